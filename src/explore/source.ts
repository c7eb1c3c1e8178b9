import type { Definition } from "../core/definition";
import type { CodeIndex } from "./code-index/code-index";
import type { Files } from "./disk-files";

/** Where files come from: the disk in a terminal, the workspace in the editor. `Repository` adds the guards. */
export interface FileSource extends Files {
  index: CodeIndex;
  /** What the editor's language support knows of a file, if it is ready. */
  symbolsIn?(path: string): Promise<Definition[]>;
  /** Where its reference providers find the symbol at this place, if they are ready. All count from 1. */
  referencesTo?(path: string, line: number, column: number): Promise<{ path: string; line: number }[]>;
}
