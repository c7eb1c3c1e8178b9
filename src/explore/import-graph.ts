import type { RepositoryFacts } from "../core/checks/facts";
import { groupBy, unique } from "../core/collections";
import { familyOf } from "../core/file-roles";
import { sharedDepth } from "../core/paths";
import { languageOfFamily } from "./languages";
import {
  moduleNameOf,
  Modules,
  type ReadableFiles,
  type Resolver,
  type Search,
  type SourceFile,
} from "./languages/shared/resolver";

const MAX_IMPORTER_READS = 1500;

/**
 * Follows imports between a repository's files. External packages, ambiguous names and imports from another
 * language family resolve to nothing.
 */
export class ImportGraph {
  private readonly resolvers = new Map<string, Resolver | undefined>();
  /** What the candidates read so far import. A graph serves one version of the files. */
  private readonly known = new Map<string, string[]>();
  private readonly preparations = new Map<Resolver, Promise<void> | undefined>();

  constructor(private readonly repository: ReadableFiles & Pick<RepositoryFacts, "candidatesFor">) {}

  /** Reads the manifests, such as `go.mod`, that give names to packages in the languages of `paths`. */
  async prepare(paths: string[]): Promise<void> {
    for (const resolver of paths.flatMap((path) => this.resolverFor(path) ?? [])) {
      if (!this.preparations.has(resolver)) this.preparations.set(resolver, resolver.readManifests?.());
      await this.preparations.get(resolver);
    }
  }

  /** Imports by a package's name are found only after `prepare` or `importersOf` has seen the language. */
  importsOf(path: string, text: string): string[] {
    return unique(this.resolverFor(path)?.importsOf({ path, text }) ?? []).filter((other) => other !== path);
  }

  /** The files that import each of `paths`, or that use it where the language needs no import. */
  async importersOf(paths: string[]): Promise<Map<string, string[]>> {
    await this.prepare(paths);
    const importers = new Map(paths.map((path) => [path, [] as string[]]));
    const searches = await this.searchesFor([...importers.keys()]);
    const candidates = await this.candidatesFor(searches);
    const needsText = [...searches.values()].some(({ isUsedBy }) => isUsedBy);
    const consider = (path: string, text = "") => {
      for (const [target, { isUsedBy }] of searches) {
        if (target === path || familyOf(target) !== familyOf(path)) continue;
        const isImporter = isUsedBy
          ? isUsedBy({ path, text })
          : this.knownImports(path, text).includes(target);
        if (isImporter) importers.get(target)?.push(path);
      }
    };
    const byKnown = groupBy(candidates, (path) => !needsText && this.known.has(path));
    for (const path of byKnown.get(true) ?? []) consider(path);
    for await (const { path, text } of this.repository.readEach(byKnown.get(false) ?? [])) {
      consider(path, text);
    }
    for (const paths of importers.values()) paths.sort();
    return importers;
  }

  /** Tests whether a file imports `target` or, where the language needs no import, uses it. */
  async importerTest(target: string): Promise<(file: SourceFile) => boolean> {
    await this.prepare([target]);
    const { isUsedBy } = (await this.searchesFor([target])).get(target) ?? {};
    return isUsedBy ?? (({ path, text }) => this.importsOf(path, text).includes(target));
  }

  private knownImports(path: string, text: string): string[] {
    const imports = this.known.get(path) ?? this.importsOf(path, text);
    this.known.set(path, imports);
    return imports;
  }

  private async searchesFor(paths: string[]): Promise<Map<string, Search>> {
    const searches = new Map<string, Search>();
    for (const path of paths) {
      const resolver = this.resolverFor(path);
      if (!resolver) continue;
      const target: SourceFile = { path, text: (await this.repository.read(path)) ?? "" };
      searches.set(path, resolver.searchFor?.(target) ?? { words: [moduleNameOf(path)] });
    }
    return searches;
  }

  /** When too many files have the words, those nearest to a target are read. */
  private async candidatesFor(searches: Map<string, Search>): Promise<string[]> {
    const targets = [...searches.keys()];
    const families = new Set(targets.map(familyOf));
    const words = unique([...searches.values()].flatMap((search) => search.words)).filter(Boolean);
    return (await this.repository.candidatesFor(words))
      .filter((path) => families.has(familyOf(path)))
      .map((path) => ({ path, depth: Math.max(...targets.map((target) => sharedDepth(target, path))) }))
      .sort((left, right) => right.depth - left.depth)
      .slice(0, MAX_IMPORTER_READS)
      .map(({ path }) => path)
      .sort();
  }

  private resolverFor(path: string): Resolver | undefined {
    const family = familyOf(path) ?? "";
    if (!this.resolvers.has(family)) {
      const files = this.repository.files.filter((file) => familyOf(file) === family);
      this.resolvers.set(family, languageOfFamily(family)?.imports?.(new Modules(files), this.repository));
    }
    return this.resolvers.get(family);
  }
}
