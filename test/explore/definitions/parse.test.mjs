import { build } from "esbuild";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { afterAll, expect, it, vi } from "vitest";
import { nodeBuild } from "../../../scripts/build.mjs";
import { copyGrammars } from "../../../scripts/lib/grammars.mjs";
import { parseDefinitions } from "../../../src/explore/definitions/parse";
import { described, SAMPLES } from "./samples.mjs";

const folder = mkdtempSync(join(tmpdir(), "grammars-"));
copyGrammars(folder);
afterAll(() => rmSync(folder, { recursive: true }));

const parsed = async (path, text, from = folder) => described(await parseDefinitions(path, text, from));
const LOAN = "class Loan:\n  def renew(self): pass";

it.for(SAMPLES)("parses $path, with either line end", async ({ path, text, parsed: expected }) => {
  expect(await parsed(path, text)).toBe(expected);
  expect(await parsed(path, `\ufeff${text}\n`.replaceAll("\n", "\r\n"))).toBe(expected);
});

it.for([
  [
    "an anonymous class",
    "A.java",
    "class A {\n  Task t = new Task() { void run() {} };\n}",
    "A 1-3, run 2-2",
  ],
  ["an object passed on", "a.js", "class A {\n  x = use({ run() {} });\n}", "A 1-3, run 2-2"],
  ["a prototype's object", "a.js", "A.prototype = { run() {} };", "A.run 1-1"],
  ["a stored class", "a.js", "const A = class { #run() {} };", "A 1-1, A.run 1-1"],
  ["a template", "a.h", "template <class T>\nT& A<T>::run() {}", "A.run 1-2"],
  ["a pointer to a function", "a.c", "struct a {\n  void (*run)(int);\n};", "a 1-3"],
  ["what a syntax error hides", "a.py", "x = [(\nclass A:\n  pass\ndef run():\n  pass", "A 2-3, run 4-5"],
  ["a language with no grammar", "a.lua", "function run()\nend", "run 1-2"],
  ["a file that is not code", "a.md", LOAN, ""],
])("reads %s", async ([, path, text, expected]) => expect(await parsed(path, text)).toBe(expected));

it("scans when a grammar is missing or damaged", async () => {
  expect(await parsed("a.py", LOAN, join(folder, "missing"))).toBe("Loan 1-2, renew 2-2");
  const damaged = join(folder, "damaged");
  copyGrammars(damaged);
  writeFileSync(join(damaged, "tree-sitter-python.wasm"), "not a grammar");
  expect(await parsed("a.py", LOAN, damaged)).toBe("Loan 1-2, renew 2-2");
});

it("scans a file that takes too long, and parses the next one afresh", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 10_000));
  const slow = await parsed("a.py", LOAN + "\nprint(1)".repeat(5000));
  clock.mockRestore();
  expect(slow).toBe("Loan 1-2, renew 2-2");
  expect(await parsed("a.py", LOAN)).toBe("Loan 1-2, Loan.renew 2-2");
});

it("works as a bundle in a worker, away from node_modules", async () => {
  const contents = `
    import { parentPort } from "node:worker_threads";
    import { parseDefinitions } from "./src/explore/definitions/parse";
    parseDefinitions("a.py", ${JSON.stringify(LOAN)}, __dirname).then((found) => parentPort.postMessage(found));`;
  await build({ ...nodeBuild, stdin: { contents, resolveDir: nodeBuild.absWorkingDir }, outdir: folder });
  const [found] = await once(new Worker(join(folder, "stdin.js")), "message");
  expect(found).toStrictEqual([
    { name: "Loan", start: 1, end: 2 },
    { name: "renew", owner: "Loan", start: 2, end: 2 },
  ]);
});
