import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type * as TreeSitter from "web-tree-sitter";

let runtime: Promise<typeof TreeSitter> | undefined;
const parsers = new Map<string, Promise<TreeSitter.Parser>>();

/** Loads a grammar once. One that could not be loaded keeps rejecting, and is not tried again. */
export function parserFor(grammar: string, folder: string): Promise<TreeSitter.Parser> {
  const file = join(folder, `tree-sitter-${grammar}.wasm`);
  const parser = parsers.get(file) ?? loadParser(file, folder);
  parsers.set(file, parser);
  return parser;
}

async function loadParser(file: string, folder: string): Promise<TreeSitter.Parser> {
  const bytes = await readFile(file);
  const { Language, Parser } = await (runtime ??= loadRuntime(folder));
  return new Parser().setLanguage(await Language.load(bytes));
}

async function loadRuntime(folder: string): Promise<typeof TreeSitter> {
  const wasmBinary = await readFile(join(folder, "web-tree-sitter.wasm"));
  const { treeSitter } = await import("./tree-sitter");
  // A failure is thrown too, and printing it would garble the CLI's output.
  await treeSitter.Parser.init({ wasmBinary, printErr: () => undefined });
  return treeSitter;
}
