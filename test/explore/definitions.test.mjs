import { expect, it } from "vitest";
import { definitionsIn } from "../../src/explore/definitions";

it.for([
  [
    "TypeScript",
    "export class Loan {\n  async renew(days: number): Promise<void> {\n    if (days) {\n    }\n  }\n}",
    "Loan 1-6, renew 2-5",
  ],
  [
    "JavaScript",
    "const fs = require('fs');\nconst fee = (days) => days;\nLoan.prototype.renew = function () {\n};",
    "fee 2-2, renew 3-4",
  ],
  [
    "Python",
    "LIMIT = 3\nclass Loan:\n    def renew(\n        self,\n    ):\n        pass\n\nx = 1",
    "LIMIT 1-1, Loan 2-6, renew 3-6",
  ],
  ["Go", "func (l *Loan) Renew() error {\n\treturn nil\n}", "Renew 1-3"],
  ["Rust", "pub(crate) fn renew() {\n}", "renew 1-2"],
  ["Ruby", "def self.renew\n  1\nend", "renew 1-3"],
  ["Java", "  public static List<Loan> overdue(int days) throws Refusal {\n  }", "overdue 1-2"],
])("finds them in %s", ([, source, expected]) => {
  expect(
    definitionsIn(source.split("\n"))
      .map(({ name, start, end }) => `${name} ${start}-${end}`)
      .join(", "),
  ).toBe(expected);
});
