import { folderOf, nameOf, sharedDepth, withoutExtension } from "../../../core/paths";

export interface SourceFile {
  path: string;
  text: string;
}

/** As much of a repository as a resolver needs. */
export interface ReadableFiles {
  readonly files: readonly string[];
  has(path: string): boolean;
  read(path: string): Promise<string | undefined>;
  readEach(paths: readonly string[]): AsyncGenerator<SourceFile>;
}

/** How to find the importers of one file. */
export interface Search {
  /** Every importer has at least one of these. */
  words: string[];
  /** For languages that import names rather than files. By default, a candidate's `importsOf` is checked. */
  isUsedBy?: (file: SourceFile) => boolean;
}

/** What one family of languages knows about imports. */
export interface Resolver {
  /** Loads its parsers with `import()`, since indexing threads load every language but never call this. */
  readManifests?(): Promise<void>;
  importsOf(file: SourceFile): string[];
  /** By default, importers are found by searching for the file's module name. */
  searchFor?(target: SourceFile): Search;
}

/** The files of one family of languages. */
export class Modules {
  private readonly byEnding = new Map<string, string[]>();
  private readonly byFolder = new Map<string, string[]>();
  private readonly byModule = new Map<string, string[]>();

  constructor(readonly paths: readonly string[]) {
    for (const path of paths) {
      const module = withoutExtension(path);
      append(this.byModule, module, path);
      append(this.byFolder, folderOf(path), path);
      append(this.byEnding, nameOf(module), path);
      // Hundreds of files may be called `index` or `__init__`, but few within folders of one name.
      if (module.includes("/")) append(this.byEnding, lastTwoNames(module), path);
    }
  }

  in(folder: string): string[] {
    return this.byFolder.get(folder) ?? [];
  }

  /** The files whose path, without its extension, ends with these whole segments. */
  endingWith(ending: string): string[] {
    return (this.byEnding.get(lastTwoNames(ending)) ?? []).filter((path) =>
      `/${withoutExtension(path)}`.endsWith(`/${ending}`),
    );
  }

  /** The file at this path, whatever its extension. */
  at(module: string): string | undefined {
    return this.byModule.get(module)?.[0];
  }
}

function lastTwoNames(path: string): string {
  return path.split("/").slice(-2).join("/");
}

/** The last name in an import of the file. */
export function moduleNameOf(path: string): string {
  const stem = nameOf(withoutExtension(path));
  return ["index", "__init__", "mod"].includes(stem) ? nameOf(folderOf(path)) : stem;
}

/** The candidate nearest to the importer, as a list of one. Empty if there is none, or a tie. */
export function nearestTo(importer: string, candidates: string[]): string[] {
  const depth = Math.max(...candidates.map((path) => sharedDepth(path, importer)));
  const nearest = candidates.filter((path) => sharedDepth(path, importer) === depth);
  return nearest.length === 1 ? nearest : [];
}

/** What the first group of `pattern` matches, each time. */
export function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, captured = ""]) => captured);
}

export function readNamed(pattern: RegExp, repository: ReadableFiles): AsyncGenerator<SourceFile> {
  return repository.readEach(repository.files.filter((path) => pattern.test(nameOf(path))));
}

function append(lists: Map<string, string[]>, key: string, path: string): void {
  const list = lists.get(key);
  if (list) list.push(path);
  else lists.set(key, [path]);
}
