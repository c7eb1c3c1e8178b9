import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { copyGrammars } from "../../../scripts/lib/grammars.mjs";
import { Sources } from "../../../src/core/checks/sources";
import { checkSymbols } from "../../../src/core/checks/symbols";
import { parseDefinitions } from "../../../src/explore/definitions/parse";
import { factsOf } from "../../support/checks.mjs";

const grammars = mkdtempSync(join(tmpdir(), "grammars-"));
copyGrammars(grammars);
afterAll(() => rmSync(grammars, { recursive: true }));

/** What the checks say of a goal, or of a step, in the first of the files. */
async function findings(files, { symbol, ...step }) {
  const [path] = Object.keys(files);
  const found = await checkSymbols(
    { goals: [{ path, symbol }], steps: [{ path, change: "modify", detail: "", ...step }] },
    new Sources(factsOf(files, { parse: (file, text) => parseDefinitions(file, text, grammars) })),
  );
  return found.map(({ severity, message }) => `${severity}: ${message}`).join("\n");
}

const HOLD = "class Hold {\n  renew() {}\n}\n";
const TWO_TYPES = {
  "a.js": `${HOLD}class Loan {\n  close(hold) {\n    hold.renew();\n  }\n}\nexport { Hold, Loan };`,
};
const FEE = { "fee.js": "\nexport function lateFee() {}" };
const CALLER = { "a.js": 'import { lateFee } from "./fee";\nlateFee();', ...FEE };

it.for([
  [
    TWO_TYPES,
    { symbol: "Loan.renew" },
    "warning: Goal 1 names `Loan.renew`, but `a.js` defines `renew` only as `Hold.renew`.",
  ],
  [
    { "b.js": "", ...TWO_TYPES },
    { uses: ["Loan#renew()"] },
    "warning: Step 1 uses `Loan#renew()`, but `a.js` defines `renew` only as `Hold.renew`.",
  ],
  [
    CALLER,
    { symbol: "lateFee" },
    "warning: Goal 1 names `lateFee`, but `a.js` only uses it. There is `lateFee` at `fee.js:2`.",
  ],
  [{ "a.js": "", ...FEE }, { symbol: "lateFee" }, /^problem: .* There is `lateFee` at `fee.js:2`\.$/],
  [{ "a.js": `${HOLD}use(renewed);` }, { symbol: "renews" }, /^problem: .* Did you mean `Hold.renew`\?$/],
  [{ "a.js": "use({ maxDays: 1 });" }, { symbol: "maxDay" }, /^problem: .* Did you mean `maxDays`\?$/],
])("says where it really is (%#)", async ([files, plan, expected]) =>
  expect(await findings(files, plan)).toEqual(
    typeof expected === "string" ? expected : expect.stringMatching(expected),
  ),
);

it.for([
  ["the right owner", TWO_TYPES, "Hold.prototype.renew"],
  ["a member alone", TWO_TYPES, "renew"],
  ["a variable's member", TWO_TYPES, "hold.renew"],
  ["a list of names", TWO_TYPES, "Loan, renew"],
  ["a member of a grandparent", { "a.js": `${HOLD}class Item extends Hold {}\nclass Loan extends Item {}` }],
  [
    "a member of a base in another file",
    { "a.js": `${HOLD}class Loan extends Base {}`, "b.js": "class Base { renew() {} }" },
  ],
  ["a mixin's member", { "a.rb": "module Hold\n  def renew; end\nend\nclass Loan\n  include Hold\nend" }],
  ["a trait's member", { "a.rs": "trait Hold {\n  fn renew() {}\n}\nstruct Loan;\nimpl Hold for Loan {}" }],
  [
    "an embedded type's member",
    { "a.go": "package a\nfunc (h Hold) renew() {}\ntype Loan struct {\n\tHold\n}" },
  ],
  ["a field", { "a.js": `${HOLD}class Loan {\n  renew = true;\n}` }],
  [
    "a field set in a method",
    { "a.py": "class Hold:\n  def renew(self): pass\nclass Loan:\n  def open(self):\n    self.renew = 1" },
  ],
  ["a key of a configuration", { "a.js": "use({ lateFee: 1 }).lateFee.toFixed();", ...FEE }, "lateFee"],
  ["a re-export", { "a.js": `${CALLER["a.js"]}\nexport { lateFee };`, ...FEE }, "lateFee"],
  ["a package's import", { "__init__.py": "from .fee import late", "fee.py": "def late(): pass" }, "late"],
  ["a header's declaration", { "a.h": "int late(void);", "a.c": "int late(void) {}" }, "late"],
  ["a library's function", { "a.js": CALLER["a.js"] }, "lateFee"],
])("accepts %s", async ([, files, symbol = "Loan.renew"]) =>
  expect(await findings(files, { symbol })).toBe(""),
);

it("accepts what a step creates, though another type has the name", async () => {
  const plan = { symbol: "Loan.renew", creates: ["Loan.renew"], uses: ["Loan.renew"] };
  expect(await findings(TWO_TYPES, plan)).toBe("");
});
