import { copyFileSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";

const { resolve } = createRequire(import.meta.url);

/** Those that src/explore/definitions/grammars.ts names. */
export const GRAMMARS = "c c_sharp cpp go java javascript kotlin php python ruby rust swift tsx typescript".split(
  " ",
);

/** Fills the folder that `parseDefinitions` reads: tree-sitter's runtime, and the grammars we use. */
export function copyGrammars(targetFolder) {
  mkdirSync(targetFolder, { recursive: true });
  const grammars = GRAMMARS.map((name) => `tree-sitter-wasm/${name}/tree-sitter-${name}.wasm`);
  for (const file of ["web-tree-sitter/web-tree-sitter.wasm", ...grammars]) {
    copyFileSync(resolve(file), join(targetFolder, basename(file)));
  }
}
