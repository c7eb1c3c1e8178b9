// What the checks may ask about a repository. `explore` finds the answers, and the checks judge them.

import type { Definition } from "../definition";
import type { Gaps } from "../gaps";

export interface SearchOptions {
  /** Allows the search to leave out files that have a word only in another case, or inside a longer one. */
  wholeWords?: boolean;
}

export interface RepositoryFacts {
  /** Every file that may be read. */
  files: readonly string[];
  gaps?: Gaps;
  /** Also true of ignored files and those outside a sparse checkout, which are not in `files`. */
  exists(path: string): Promise<boolean>;
  read(path: string): Promise<string | undefined>;
  /** Empty for a file that is missing or is not code. */
  definitionsIn(path: string): Promise<Definition[]>;
  /** The files that may contain any of these words. */
  candidatesFor(words: string[], options?: SearchOptions): Promise<string[]>;
}

/** The answers that take knowledge of a language or its tools. Each is empty where nothing is known. */
export interface CodeFacts extends RepositoryFacts {
  /** A file's text with its comments and docstrings blanked. Line numbers are kept. */
  codeOf(path: string): Promise<string | undefined>;
  /** Like `definitionsIn`, but many times quicker, and a little less exact. */
  outlineOf(path: string): Promise<Definition[]>;
  /** For each symbol, the other files that use it. */
  usersOf(symbols: SymbolPlace[]): Promise<Use[][]>;
  /** For each file, those that import it. */
  importersOf(paths: string[]): Promise<Use[][]>;
  /** Whether the language of `path`, an installed package or a code generator supplies the symbol. */
  isSupplied(symbol: string, path: string): Promise<boolean>;
  /** Whether the file's language has any dependencies declared, from which an unknown name might come. */
  hasPackagesFor(path: string): Promise<boolean>;
  /** The packages from outside that this code, or these names, would import into the file at `path`. */
  packagesIn(imports: Imports, path: string, planned: Planned): Promise<Package[]>;
  /** Why a command would fail from the repository's root. It is read, never run. */
  whyCommandFails(command: string, planned: Planned): Promise<Fault | undefined>;
  /** The same for a command in prose, which may be meant for any package. Only scripts and targets are judged. */
  whyScriptFails(command: string, planned: Planned): Promise<Fault | undefined>;
  whyTestIsSkipped(test: string, command: string, planned: Planned): Promise<Fault | undefined>;
}

export interface SymbolPlace {
  path: string;
  symbol: string;
}

/** A file that uses something, at the line that shows it best. */
export interface Use {
  path: string;
  line: number;
  text: string;
  /** How many lines use it, imports and re-exports aside. */
  count: number;
}

/** The repository as a plan would leave it. */
export interface Planned {
  /** Its files, and those that the plan adds. */
  files: readonly string[];
  /** What the plan says it does to each file that it touches. */
  edits?: ReadonlyMap<string, string>;
}

export interface Imports {
  code: string[];
  specifiers: string[];
}

export interface Package {
  name: string;
  /** Set if it is one of the repository's own modules, which are listed only when missing. */
  isOwn?: boolean;
  /** Set if it is neither there nor added by the plan. */
  fault?: Fault;
}

export interface Fault {
  /** The end of a sentence. */
  reason: string;
  isSure: boolean;
}
