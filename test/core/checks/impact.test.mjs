import { describe, expect, it } from "vitest";
import { impactOf } from "../../../src/core/checks/impact";
import { withFilesListed } from "../../../src/core/checks/listing";
import { Sources } from "../../../src/core/checks/sources";
import { touchedFiles } from "../../../src/core/plan/touched-files";
import { parseDefinitions } from "../../../src/explore/definitions/parse";
import { factsOf, findingsOn, saying } from "../../support/checks.mjs";
import { dist } from "../../support/folders.mjs";
import { step } from "../../support/plans.mjs";

const parse = (path, text) => parseDefinitions(path, text, `${dist}/grammars`);
const planFor = (path, symbol, steps = [step(path)], more = {}) => ({
  kind: "chore",
  goals: [{ path, symbol, behavior: "It changes.", check: "Read it." }],
  nonGoals: ["The rest."],
  background: "It is there.",
  steps,
  tests: { framework: "", command: "", types: [], cases: [] },
  notes: [],
  rollback: "Revert.",
  ...more,
});

async function impact(files, plan) {
  const facts = factsOf(files, { parse });
  return impactOf(await withFilesListed(plan, facts), new Sources(facts));
}

// The first file defines the symbol. Each whose name has "user" in it uses it, and no other does.
it.for([
  [
    "imports, re-exports and aliases",
    "fee",
    {
      "src/fees/fee.ts": "export function fee() {}\nexport function other() {}",
      "tsconfig.json": { compilerOptions: { paths: { "@fees": ["src/fees/index.ts"] } } },
      "src/fees/index.ts": 'export * from "./fee";',
      "src/api.ts": 'export { fee as charge } from "./fees";',
      "src/user-direct.ts": 'import {\n  fee as due,\n} from "./fees/fee.js";\ndue();',
      "src/user-paths.ts": 'import { fee } from "@fees";\nfee();',
      "src/user-renamed.ts": 'import { charge } from "./api";\ncharge();',
      "src/user-namespace.ts": 'import * as fees from "./fees";\nfees.fee();',
      "src/user-require.cjs": 'const { fee } = require("./fees");\nfee();',
      "src/local.ts": 'import { other } from "./fees";\nconst show = (fee) => other(fee);',
      "src/rival.ts": "export function fee() {}",
      "src/of-rival.ts": 'import { fee } from "./rival";\nfee();',
      "src/comment.ts": '/*\nimport { fee } from "./fees";\n*/',
    },
  ],
  [
    "a default export under any name",
    "LoanCard",
    {
      "card/LoanCard.tsx": "export const size = 1;\nexport default function LoanCard() {}",
      "card/index.ts": 'export { default } from "./LoanCard";',
      "user.tsx": 'import Card from "./card/LoanCard";\n<Card />;',
      "user-folder.tsx": 'import Tile from "./card";\n<Tile />;',
      "user-automatic.vue": "<template><LoanCard /></template>",
      "sized.ts": 'import { size } from "./card/LoanCard";\nsize;',
    },
  ],
  [
    "a method with a common name",
    "Loan.close",
    {
      "loan.js": "export class Loan {\n  close() {}\n}",
      "user.js": 'import { Loan } from "./loan.js";\nnew Loan().close();',
      "opens.js": 'import { Loan } from "./loan.js";\nnew Loan().open();',
      "socket.js": "socket.close();",
    },
  ],
  [
    "a method with a name of its own",
    "renewFor",
    { "loan.js": "export class Loan {\n  renewFor() {}\n}", "user.js": "loan.renewFor(1);" },
  ],
  [
    "Python's packages",
    "cap",
    {
      "shelf/fees/rules.py": "def cap(): pass",
      "shelf/__init__.py": "",
      "shelf/fees/__init__.py": 'from .rules import cap\n__all__ = ["cap"]',
      "shelf/user_a.py": "from shelf.fees import (\n    cap,\n)\ncap()",
      "shelf/user_b.py": "from shelf import fees\nfees.cap()",
      "shelf/user_c.py": "from .fees.rules import *\ncap()",
      "shelf/documented.py": 'from shelf import fees\n"""fees.cap()"""',
      "shelf/hats.py": "from hats import cap\ncap()",
    },
  ],
  [
    "Go's packages",
    "Cap",
    {
      "fees/fees.go": "package fees\nfunc Cap() {}",
      "go.mod": "module x.io/shelf",
      "fees/user.go": "package fees\nfunc a() { Cap() }",
      "api/user.go": 'package api\nimport "x.io/shelf/fees"\nfunc a() { fees.Cap() }',
      "hats/hats.go": "package hats\nfunc a() { buffer.Cap() }",
    },
  ],
  [
    "Java's packages",
    "Fees.cap",
    {
      "src/a/Fees.java": "package a;\nclass Fees {\n  static int cap() { return 1; }\n}",
      "src/a/UserA.java": "package a;\nclass UserA { int x = Fees.cap(); }",
      "src/b/UserB.java": "package b;\nimport a.Fees;\nclass UserB { int x = Fees.cap(); }",
      "src/c/Hat.java": "package c;\nclass Hat { int x = hat.cap(); }",
    },
  ],
  [
    "Rust's modules",
    "cap",
    {
      "src/fees.rs": "pub fn cap() {}",
      "src/lib.rs": "mod fees;\npub use fees::cap;",
      "src/user_a.rs": "use crate::cap;\nfn a() { cap() }",
      "src/user_b.rs": "use crate::fees;\nfn a() { fees::cap() }",
    },
  ],
  [
    "a template",
    "Fees.late_fee",
    { "fees.rb": "class Fees\n  def late_fee; end\nend", "user.html.erb": "<%= fees.late_fee %>" },
  ],
  [
    "a language with no imports",
    "lateFee",
    { "Fee.swift": "func lateFee() {}", "User.swift": "let a = lateFee()" },
  ],
])("finds users through %s", async ([, symbol, files]) => {
  const paths = Object.keys(files);
  const [{ users }] = await impact(files, planFor(paths[0], symbol));
  expect(users.map(({ path }) => path).sort()).toEqual(paths.filter((path) => /user/i.test(path)).sort());
});

const HOME = "src/money.js";
const callers = (count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `src/pages/p${index}.js`,
      'import { toMoney } from "../money.js";\n\ntoMoney(1);',
    ]),
  );
const FILES = {
  [HOME]: "export function toMoney() {}\nexport function round() {}",
  "src/index.js": 'export { toMoney } from "./money.js";',
  "src/pages/about.js": 'import { round } from "../money.js";\nround();',
  "a.test.js": "",
  ...callers(50),
};
const findings = (plan, files = FILES) => findingsOn(files, plan, { parse });

describe("a rename over 50 files", () => {
  const rename = (more) =>
    step(HOME, "modify", { detail: "Rename `toMoney` to `formatMoney`.", creates: ["formatMoney"], ...more });

  it("that names one of them is told of the others, and of the re-export", async () => {
    const plan = planFor(HOME, "formatMoney", [rename()]);
    expect(await findings(plan)).toEqual(
      saying(/^suspicion open-impact: `toMoney` is renamed .* and 48 other files/),
    );
    expect((await impact(FILES, plan))[0].users[0]).toMatchObject({
      status: "open",
      line: 3,
      text: "toMoney(1);",
    });
  });

  it("is one step with a glob, which stands for the files that have the name", async () => {
    const plan = planFor(HOME, "formatMoney", [rename({ also: ["src/**/*.js"] })]);
    expect(await findings(plan)).toEqual([]);
    expect(touchedFiles((await withFilesListed(plan, factsOf(FILES))).steps)).toHaveLength(52);
    expect(await findings({ ...plan, rollback: undefined })).toEqual(saying(/^missing-rollback/));
  });

  it("cannot quietly set them aside", async () => {
    const plan = planFor(HOME, "formatMoney", [rename()], { unaffected: [{ path: "src", reason: "Fine." }] });
    expect(await findings(plan)).toEqual(saying(/^suspicion set-aside/));
  });
});

it("gives one line for a helper with 300 users, with code before tests and the heaviest user first", async () => {
  const heavy = 'import { toMoney } from "./money.js";\ntoMoney(1);\ntoMoney(2);';
  const files = { ...FILES, ...callers(298), "src/z.js": heavy, "src/a.test.js": `${heavy}\ntoMoney(3);` };
  expect(await findings(planFor(HOME, "toMoney"), files)).toEqual([
    "suspicion open-impact: The change to `toMoney` also reaches `src/z.js`, `src/pages/p0.js`, `src/pages/p1.js` and 297 other files, which the plan does not mention.",
  ]);
});

it("gives each user a step, a reason, or neither", async () => {
  const unaffected = [{ path: "src/pages/p1.js", reason: "It passes whole cents." }];
  const plan = planFor(HOME, "toMoney", [step(HOME), step("src/pages/p0.js")], { unaffected });
  const [{ users }] = await impact({ [HOME]: FILES[HOME], ...callers(3) }, plan);
  expect(users.map(({ status }) => status)).toEqual(["step", "unaffected", "open"]);
});

it.for([
  ["In `round`, round half to even.", ["toMoney", "round"]],
  ["Add a parameter to `round`.", ["toMoney", "round"]],
  ["In `toMoney`, call `round` first.", ["toMoney"]],
  ["`round` stays as it is.", ["toMoney"]],
])("follows what a step changes, and not what it only uses: %s", async ([detail, symbols]) => {
  const found = await impact(FILES, planFor(HOME, "toMoney", [step(HOME, "modify", { detail })]));
  expect(found.map(({ symbol }) => symbol)).toEqual(symbols);
});

describe("a file that is still imported", () => {
  const removing = (files, first, ...steps) =>
    findings(planFor(first.path, "", [first, ...steps]), { ...files, "a.test.js": "" });
  const JS = { "fee.js": "", "a.js": 'import "./fee";' };
  const GO = {
    "go.mod": "module x.io/s",
    "fees/a.go": "package fees\nfunc Cap() {}",
    "fees/b.go": "package fees\nfunc b() { Cap() }",
  };

  it.for([
    [JS, step("fee.js", "delete")],
    [JS, step("fee.js", "move", { to: "lib/fee.js" })],
    [{ "lib/fee.js": "", "a.js": 'import "./lib/fee";' }, step("lib", "move", { to: "core" })],
    [{ "s/fee.py": "", "s/__init__.py": "", "a.py": "from s import fee" }, step("s/fee.py", "delete")],
    [{ "a.module.css": "", "a.js": 'import styles from "./a.module.css";' }, step("a.module.css", "delete")],
    [{ "_vars.scss": "", "a.scss": "@use './vars';" }, step("_vars.scss", "delete")],
    [GO, step("fees/a.go", "delete")],
    [
      { "a/Fee.java": "package a;\nclass Fee {}", "a/B.java": "package a;\nclass B { Fee fee; }" },
      step("a/Fee.java", "move", { to: "b/Fee.java" }),
    ],
  ])("cannot go (%#)", async ([files, first]) =>
    expect(await removing(files, first)).toEqual(saying(/^still-imported/)),
  );

  it.for([
    [JS, step("fee.js", "delete"), step("a.js")],
    [JS, step("fee.js", "move", { to: "lib/fee.js", also: ["*.js"] })],
    [JS, step("fee.js", "move", { to: "fee.ts" })],
    [JS, step("fee.js", "move", { to: "fee/index.js" })],
    [JS, step("fee.js", "move", { to: "lib/fee.js" }), step("fee.js", "add")],
    [{ ...JS, "a.js": '/*\nimport "./fee";\n*/' }, step("fee.js", "delete")],
    [GO, step("fees/a.go", "move", { to: "fees/cap.go" })],
  ])("can go if its imports are changed, or still hold (%#)", async ([files, ...steps]) =>
    expect(await removing(files, ...steps)).toEqual([]),
  );

  it("may hand its names to another file of its package", async () => {
    const heir = (more) => removing(GO, step("fees/a.go", "delete"), step("fees/cap.go", "add", more));
    expect(await heir({ creates: ["Cap"] })).toEqual([]);
    expect(await heir()).toEqual(saying(/^suspicion open-impact: `Cap` is renamed or removed/));
  });

  it("has users beyond the file that passes it on", async () => {
    const files = {
      "fee.js": "export const cap = 1;",
      "index.js": 'export * from "./fee";',
      "a.js": 'import { cap } from "./index";\ncap;',
    };
    expect(await removing(files, step("fee.js", "delete"), step("index.js"))).toEqual(
      saying(/^suspicion open-impact: .*`a.js`/),
    );
  });
});
