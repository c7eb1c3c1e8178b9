import type { Definition } from "../core/definition";
import type { CodeIndex, IndexPlaces } from "./code-index/code-index";
import { LocalIndex } from "./code-index/local-index";
import { diskFiles, type Files } from "./disk-files";

/** Where files come from: the disk in a terminal, the workspace in the editor. `Repository` adds the guards. */
export interface FileSource extends Files {
  index: CodeIndex;
  /** What the editor's language support knows of a file, if it is ready. */
  symbolsIn?(path: string): Promise<Definition[]>;
}

export function diskSource(
  root: string,
  places: Partial<Pick<IndexPlaces, "home" | "isReadOnly" | "dist">> = {},
): FileSource & { index: LocalIndex } {
  return {
    ...diskFiles(root),
    index: new LocalIndex({ root, owner: "terminal", dist: __dirname, ...places }),
  };
}
