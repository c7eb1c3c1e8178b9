import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { GRAMMARS } from "./grammars.mjs";
import { root } from "./setup.mjs";

/** What is inside classic-level's binaries. */
const NATIVE = {
  LevelDB: "node_modules/classic-level/deps/leveldb/leveldb-1.20",
  Snappy: "node_modules/classic-level/deps/snappy/snappy",
};

const read = (...path) => readFileSync(join(root, ...path), "utf8").trim();

/** The licence of each package that has any byte in these esbuild outputs, and of what is copied beside them. */
export function noticesFor(metafiles) {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs).flatMap(({ inputs }) => Object.entries(inputs)))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [
    "Plan Ticket includes this software of others.",
    ...[...new Set([...folders, "node_modules/tree-sitter-wasm"])].sort().map(noticeOf),
    ...Object.entries(NATIVE).map(([name, folder]) => `${name}\n\n${licenceIn(folder)}`),
    ...Object.entries(GRAMMARS).map(([name, holder]) => `tree-sitter-${name}\n\n${mitLicenceOf(holder)}`),
  ].join(`\n\n${"-".repeat(79)}\n`);
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(read(folder, "package.json"));
  const text = licenceIn(folder) || (license === "MIT" && author && mitLicenceOf(author.name ?? author));
  if (!text) throw new Error(`${name} has no licence text to ship.`);
  return `${name} ${version} (${license})\n\n${text}`;
}

function licenceIn(folder) {
  const names = readdirSync(join(root, folder)).filter((name) => /^(licen[cs]e|copying|notice)/i.test(name));
  return names.map((name) => read(folder, name)).join("\n\n");
}

function mitLicenceOf(holder) {
  return read("LICENSE").replace(/^Copyright .*/m, `Copyright (c) ${holder}`);
}
