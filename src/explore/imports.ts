import { unique } from "../core/collections";
import { extensionOf, folderOf, isCode, joinPaths, nameOf, stemOf } from "../core/paths";
import type { Repository } from "./repository";

const QUOTED_IMPORT = /(?:\bfrom|\bimport|\brequire(?:_relative)?|#include)\s*\(?\s*["']([^"'\n]+)["']/g;
const DOTTED_IMPORT = /^\s*(?:from\s+([\w.]+)\s+import\s+(\([^)]*\)|.*)|(?:import|use)\s+([\w.:\\]+))/gm;
const FOLDER_FILES = ["index", "__init__", "mod"];
const MAX_IMPORTER_READS = 1500;

/** Follows imports between a repository's files. Packages from elsewhere resolve to nothing. */
export class ImportGraph {
  /** From the last name in an import to the modules that end with it. */
  private readonly modules = new Map<string, { module: string; path: string }[]>();

  constructor(private readonly repository: Repository) {
    for (const path of repository.files.filter(isCode)) {
      const module = moduleOf(path);
      const namesakes = this.modules.get(nameOf(module)) ?? [];
      namesakes.push({ module, path });
      this.modules.set(nameOf(module), namesakes);
    }
  }

  importsOf(path: string, text: string): string[] {
    const quoted = [...text.matchAll(QUOTED_IMPORT)].map(([, specifier = ""]) =>
      isCode(specifier) ? moduleOf(specifier) : specifier,
    );
    const dotted = /\.(py|java|kt|scala|rs|php)$/.test(path)
      ? [...text.matchAll(DOTTED_IMPORT)].flatMap(dottedSpecifiers)
      : [];
    return unique([...quoted, ...dotted].flatMap((specifier) => this.resolve(specifier, path) ?? [])).filter(
      (other) => other !== path,
    );
  }

  /** The files that import each of `paths`. */
  async importersOf(paths: string[]): Promise<Map<string, string[]>> {
    const importers = new Map(paths.map((path) => [path, [] as string[]]));
    const candidates = await this.repository.candidatesFor(
      paths.filter(isCode).map((path) => nameOf(moduleOf(path))),
    );
    for await (const { path, text } of this.repository.readEach(
      candidates.filter(isCode).slice(0, MAX_IMPORTER_READS),
    )) {
      for (const imported of this.importsOf(path, text)) importers.get(imported)?.push(path);
    }
    return importers;
  }

  private resolve(specifier: string, importer: string): string | undefined {
    const relative = joinPaths(folderOf(importer), specifier);
    const namesakes = this.modules.get(nameOf(relative)) ?? [];
    if (specifier.startsWith(".")) return namesakes.find(({ module }) => module === relative)?.path;
    // An alias such as `@/` or `crate::` stands for some source folder, so only a unique ending will do.
    const ending = specifier.replace(/^([@~#]|crate)\//, "");
    const matches = namesakes.filter(
      ({ module }) => module === ending || (specifier.includes("/") && module.endsWith(`/${ending}`)),
    );
    return matches.length === 1 ? matches[0]?.path : undefined;
  }
}

function moduleOf(path: string): string {
  return FOLDER_FILES.includes(stemOf(path)) ? folderOf(path) : path.slice(0, -extensionOf(path).length);
}

/** In `from a import b`, `b` may be a module or only a name, so both `a` and `a/b` are tried. */
function dottedSpecifiers([, from, names = "", whole]: RegExpMatchArray): string[] {
  const dotted = from ?? whole ?? "";
  const dots = /^\.*/.exec(dotted)?.[0].length ?? 0;
  const module =
    (dots > 0 ? `./${"../".repeat(dots - 1)}` : "") + dotted.slice(dots).replace(/[.:\\]+/g, "/");
  return [module, ...(names.match(/\w+/g) ?? []).map((name) => `${module}/${name}`)];
}
