// Which files use a symbol, by imports and definitions.

import type { SymbolPlace, Use } from "../../core/checks/facts";
import { isCompound } from "../../core/checks/sources";
import { groupBy, sum, unique } from "../../core/collections";
import { familyOf, isSupporting } from "../../core/file-roles";
import { sharedDepth } from "../../core/paths";
import { hasWord, wordPattern } from "../../core/whole-word";
import type { CachedFiles } from "../cached-files";
import { scanDefinitions } from "../definitions/scan";
import type { ImportGraph } from "../import-graph";
import { captures, type SourceFile } from "../languages/shared/resolver";
import type { Repository } from "../repository";
import { isReExport, Statements } from "./statements";
import { mayUse, searchWordsOf, targetOf, type Target } from "./target";
import { useAt } from "./use";
import { firstMatch, useIn } from "./use-in-file";

/** When more files have the names, those nearest to a symbol are read. */
const MAX_READS = 3000;
/** These call code with no import that we follow. */
const TEMPLATE =
  /\.(erb|haml|slim|jbuilder|rake|razor|cshtml|html|jinja2?|j2|twig|heex|hbs|ejs|astro|ipynb)$/;

export class UserFinder {
  private readonly imports: Statements;

  /** In the editor, the reference providers of `workingTree` add to what is found. */
  constructor(
    private readonly files: CachedFiles,
    private readonly graph: ImportGraph,
    private readonly workingTree?: Repository,
  ) {
    this.imports = new Statements(files, graph);
  }

  /** For each symbol, the other files that use it. */
  async usersOf(symbols: SymbolPlace[]): Promise<Use[][]> {
    const targets = await Promise.all(
      symbols.map(async (symbol) => targetOf(symbol, (await this.files.codeOf(symbol.path)) ?? "")),
    );
    const [found, referenced] = await Promise.all([
      this.find(targets),
      Promise.all(targets.map((target) => this.referencesTo(target))),
    ]);
    const aliases = await Promise.all(
      targets.map((target, index) => this.aliasesOf(target, found[index] ?? [])),
    );
    const byAlias = await this.find(aliases.flat());
    return targets.map((target, index) => {
      const renamed = byAlias.splice(0, aliases[index]?.length).flat();
      const uses = [...(referenced[index] ?? []), ...renamed, ...(found[index] ?? [])];
      return [...new Map(uses.map((use) => [use.path, use])).values()].filter(
        ({ path }) => path !== target.path,
      );
    });
  }

  /** One search serves all the targets. */
  private async find(targets: Target[]): Promise<Use[][]> {
    const families = new Set(targets.map(({ path }) => familyOf(path)));
    const nearness = (path: string) => Math.max(...targets.map((target) => sharedDepth(target.path, path)));
    const words = unique(targets.flatMap(searchWordsOf));
    const nearest = (await this.files.candidatesFor(words, { wholeWords: true }))
      .filter((path) => families.has(familyOf(path)) || TEMPLATE.test(path))
      .map((path) => ({ path, depth: nearness(path) }))
      .sort((left, right) => right.depth - left.depth)
      .slice(0, MAX_READS);
    const candidates: SourceFile[] = [];
    for await (const file of this.files.readEach(nearest.map(({ path }) => path))) candidates.push(file);
    const found: Use[][] = [];
    for (const target of targets) found.push(await this.usersAmong(candidates, target));
    return found;
  }

  private async usersAmong(candidates: SourceFile[], target: Target): Promise<Use[]> {
    const { path: home, name, owner } = target;
    const mentioning = candidates.filter(({ path, text }) => path !== home && mayUse(text, target));
    const sources = mentioning.filter(({ path }) => familyOf(path) === familyOf(home));
    // A subclass that overrides a method is its user, not its rival.
    const isRival = ({ path, text }: SourceFile) =>
      !isSupporting(path) &&
      !(owner && hasWord(text, owner)) &&
      scanDefinitions(path, text).some((definition) => definition.name === name);
    const isUnique = isCompound(name) && !sources.some(isRival);
    const subject = {
      ...target,
      isUnique,
      isImporter: await this.graph.importerTest(home),
      imports: this.imports,
    };
    const templates = mentioning.filter(({ path }) => isUnique && TEMPLATE.test(path) && !isSupporting(path));

    const uses: (Use | undefined)[] = [];
    for (const { path } of sources) uses.push(await useIn(await this.imports.split(path), subject));
    for (const { path } of templates) {
      uses.push(firstMatch(wordPattern(name), await this.imports.split(path)));
    }
    return uses.filter((use) => use !== undefined);
  }

  /** `export { lateFee as fee }` gives a symbol a second name, with users of its own. */
  private async aliasesOf({ name, isDefault }: Target, users: Use[]): Promise<Target[]> {
    const renaming = new RegExp(String.raw`${wordPattern(name)}\s+as\s+([\w$]+)`, "g");
    const lists = users.map(async ({ path }) => {
      const { statements = [] } = await this.imports.split(path);
      return statements
        .filter((statement) => isReExport(statement, path))
        .flatMap(({ text }) =>
          isDefault && /\bdefault\s*[,}]/.test(text) ? ["default"] : captures(text, renaming),
        )
        .filter((alias) => alias !== name)
        .map((alias) => ({ path, name: alias, isDefault: alias === "default" }));
    });
    return (await Promise.all(lists)).flat();
  }

  private async referencesTo({ path: home, name }: Target): Promise<Use[]> {
    const byFile = groupBy((await this.workingTree?.referencesTo(home, name)) ?? [], ({ path }) => path);
    return Promise.all(
      [...byFile].map(async ([path, references]) => {
        const code = (await this.files.codeOf(path)) ?? "";
        // The first is often only the import.
        const before = code.split("\n", (references.at(-1)?.line ?? 1) - 1);
        return useAt(path, code, sum(before.map(({ length }) => length + 1)), references.length);
      }),
    );
  }
}
