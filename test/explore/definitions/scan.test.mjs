import { expect, it } from "vitest";
import { scanDefinitions } from "../../../src/explore/definitions/scan";
import { described, SAMPLES } from "./samples.mjs";

it.for(SAMPLES)("scans $path, with either line end", ({ path, text, parsed, scanned }) => {
  const expected = scanned ?? parsed.replace(/\w+\./g, "");
  expect(described(scanDefinitions(path, text))).toBe(expected);
  expect(described(scanDefinitions(path, `\ufeff${text}\n`.replaceAll("\n", "\r\n")))).toBe(expected);
});

it.for([
  ["Loan.scala", "case class Loan(days: Int) {\n  def renew(): Unit = {\n  }\n}", "Loan 1-4, renew 2-3"],
  ["loan.dart", "Future<void> renew(int days) async {\n  if (late) {\n  }\n}", "renew 1-4"],
  ["loan.lua", "local function renew()\nend\nfunction Loan:close()\nend", "renew 1-2, close 3-4"],
  ["loan.ex", "defmodule App.Loan do\n  defp renew(x) do\n  end\nend", "Loan 1-4, renew 2-3"],
  ["loan.sh", "rm old/*\nrenew() {\n  true\n}", "renew 2-4"],
  ["Loan.vue", "<script setup>\nconst renew = () => {};\n</script>", "renew 2-2"],
  ["label.go", "func renew() {\nagain:\n\tfor {\n\t}\n}", "renew 1-5"],
  ["text.rs", 'const HELP: &\'static str = "\nfn quoted() {}\n";\nfn renew() {}', "HELP 1-3, renew 4-4"],
  ["nested.js", "use(`${a ? `'` : `//`}`);\nfunction renew() {}", "renew 2-2"],
  ["field.ts", "class Loan {\n  save = later(() => {\n    write();\n  });\n}", "Loan 1-5"],
  ["types.ts", "function renew(\n  done: () => void,\n) {}", "renew 1-3"],
  ["Map.java", "class Loan {\n  Map<A, B> fees = new HashMap<>();\n}", "Loan 1-3"],
  ["README.md", "class Loan:\n  pass", ""],
  ["empty.py", "", ""],
  ["unclosed.py", 'def größe():\n  """\ndef quoted():\n', "größe 1-3"],
])("scans %s", ([path, text, expected]) => expect(described(scanDefinitions(path, text))).toBe(expected));

// Quadratic time would take hours here, far beyond the limit of a test.
it.for(["a(", "a(\n", "a ", "/* ", "/*\n", "`\\", '"', "=/[", "<<AB\n", "\n", " ", "#\\\n"])(
  "gets through a megabyte of %j in every language",
  (piece) => {
    const text = piece.repeat(2 ** 20 / piece.length);
    for (const { path } of [...SAMPLES, { path: "a.lua" }]) expect(scanDefinitions(path, text)).toEqual([]);
  },
);
