import type { IndexOptions } from "./code-index/code-index";
import { LocalIndex } from "./code-index/local-index";
import { diskFiles } from "./disk-files";
import type { FileSource } from "./source";

export function diskSource(
  root: string,
  places: Partial<Pick<IndexOptions, "home" | "isReadOnly" | "dist">> = {},
): FileSource & { index: LocalIndex } {
  return {
    ...diskFiles(root),
    index: new LocalIndex({ root, owner: "terminal", dist: __dirname, ...places }),
  };
}
