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
