import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { GRAMMARS } from "./grammars.mjs";
import { root } from "./setup.mjs";

/** What is copied into `dist` rather than bundled. */
const COPIED = [
  ...GRAMMARS.map((name) => [`tree-sitter-${name}`, `node_modules/tree-sitter-wasm/out/${name}`]),
  ["LevelDB", "node_modules/classic-level/deps/leveldb/leveldb-1.20"],
  ["Snappy", "node_modules/classic-level/deps/snappy/snappy"],
];

/** The licence of each package that has any byte in these esbuild outputs. */
export function noticesFor(metafiles) {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs).flatMap(({ inputs }) => Object.entries(inputs)))
    .flatMap(([path, { bytesInOutput }]) =>
      bytesInOutput > 0 ? (/^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []) : [],
    );
  const bundled = [...new Set([...folders, "node_modules/tree-sitter-wasm"])].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    return [`${name} ${version} (${license})`, folder];
  });
  const notices = [...bundled, ...COPIED].map(([title, folder]) => `${title}\n\n${licenceIn(folder)}`);
  return ["Plan Ticket includes this software of others.", ...notices].join(`\n\n${"-".repeat(79)}\n`);
}

function licenceIn(folder) {
  const texts = readdirSync(join(root, folder))
    .filter((name) => /^(licen[cs]e|copying|notice)/i.test(name))
    .map((name) => readFileSync(join(root, folder, name), "utf8").trim());
  return texts.join("\n\n") || "Its package holds no licence text.";
}
