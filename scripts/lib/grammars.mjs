import { copyFileSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";

const { resolve } = createRequire(import.meta.url);

/** Those that the files in src/explore/languages name, each with its copyright. All are under the MIT licence. */
export const GRAMMARS = {
  c: "2014 Max Brunsfeld",
  c_sharp: "2014-2023 Max Brunsfeld, Damien Guard, Amaan Qureshi, and contributors",
  cpp: "2014 Max Brunsfeld",
  go: "2014 Max Brunsfeld",
  java: "2017 Ayman Nadeem",
  javascript: "2014 Max Brunsfeld",
  kotlin: "2019 fwcd",
  php: "2017 Josh Vera, GitHub; 2019 Max Brunsfeld, Amaan Qureshi, Christian Frøystad, Caleb White",
  python: "2016 Max Brunsfeld",
  ruby: "2016 Rob Rix",
  rust: "2017 Maxim Sokolov",
  swift: "2021 alex-pinkus",
  tsx: "2017 Max Brunsfeld",
  typescript: "2017 Max Brunsfeld",
};

/** Fills the folder that `parseDefinitions` reads: tree-sitter's runtime, and the grammars we use. */
export function copyGrammars(targetFolder) {
  mkdirSync(targetFolder, { recursive: true });
  const grammars = Object.keys(GRAMMARS).map((name) => `tree-sitter-wasm/${name}/tree-sitter-${name}.wasm`);
  for (const file of ["web-tree-sitter/web-tree-sitter.wasm", ...grammars]) {
    copyFileSync(resolve(file), join(targetFolder, basename(file)));
  }
}
