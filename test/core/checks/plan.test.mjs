import { describe, expect, it } from "vitest";
import { resolvePaths, withPathsResolved } from "../../../src/core/checks/files";
import { findingsOn, saying } from "../../support/checks.mjs";
import { FEE_FILE, FEE_TEST, feePlan, step } from "../../support/plans.mjs";

const FILES = {
  "package.json": JSON.stringify({
    scripts: { test: "node --test", "test:unit": "node --test" },
    devDependencies: { vitest: "1", typescript: "1" },
  }),
  [FEE_FILE]: "// TODO: add waiveFee\nexport function daysOverdue() {}\nexport function lateFee() {}",
  [FEE_TEST]: "",
  "src/loans/index.js": "export class Loan { renew() {} }",
  "src/holds/index.js": "",
  "README.md": "Call refundFee.",
};

const findings = (changes, { files = FILES, ...more } = {}) => findingsOn(files, feePlan(changes), more);

const goal = (changes) => ({ goals: [{ ...feePlan().goals[0], ...changes }] });
const tests = (changes) => ({ tests: { ...feePlan().tests, ...changes } });
const withStep = (...steps) => ({ steps: [step(FEE_FILE), ...steps] });

it("a sound plan passes", async () => expect(await findings({})).toEqual([]));

describe("files", () => {
  it("takes a bare name for the one file that has it, unless the file is new", () => {
    const items = ["modify", "add"].map((change) => ({ path: "late-fee.js", change }));
    expect(items.flatMap((item) => withPathsResolved([item], [FEE_FILE])).map(({ path }) => path)).toEqual([
      FEE_FILE,
      "late-fee.js",
    ]);
  });

  it.for([
    [
      "a missing file, with near matches",
      [step("src/late-fees.js")],
      /^missing-file: .*Did you mean `src\/loans\/late-fee.js`/,
    ],
    ["a new file that exists", [step("README.md", "add")], /^file-exists/],
    [
      "an ambiguous name",
      [step("index.js")],
      /^ambiguous-path: .*`src\/loans\/index.js`, `src\/holds\/index.js`/,
    ],
    ["a folder", [step("src/holds")], /^missing-file: .*folder/],
    [
      "a change after a deletion",
      [step("README.md", "delete"), step("README.md")],
      /after a step deletes it/,
    ],
    ["a path out of the repository", [step("../other/a.js", "add")], /^outside-repository/],
    ["an absolute path", [step("/etc/hosts")], /^outside-repository/],
    ["a path in .git", [step(".git/hooks/pre-commit", "add")], /^outside-repository/],
  ])("flags %s", async ([, steps, pattern]) =>
    expect(await findings(withStep(...steps))).toEqual(saying(pattern)),
  );

  it("resolves a unique suffix, and Windows slashes", () => {
    const { steps } = resolvePaths(
      feePlan({ steps: [step("late-fee.js"), step(".\\src\\holds\\index.js")] }),
      Object.keys(FILES),
    );
    expect(steps.map(({ path }) => path)).toEqual([FEE_FILE, "src/holds/index.js"]);
  });

  it("lets a step modify what an earlier one adds", async () => {
    expect(await findings(withStep(step("src/cap.js", "add"), step("src/cap.js")))).toEqual([]);
  });

  it("knows that an ignored file exists", async () => {
    const context = { ignored: [".env"] };
    expect(await findings(withStep(step(".env", "add")), context)).toEqual(saying(/^file-exists/));
    expect(await findings(withStep(step(".env")), context)).toEqual(saying(/^warning unread-file/));
  });

  it("flags a missing path in prose, but not an import or an example", async () => {
    const background =
      "See `src/loans/fees.js:12`, `./calendar.js`, `vendor/x/y.js` and `src/loans/index.js`.";
    expect(await findings({ background })).toEqual(
      saying(/^missing-file: The Background cites `src\/loans\/fees.js`/),
    );
  });

  it.for([
    "src/app/(shop)/fees/[id]/page.tsx",
    "src/routes/loans.$id.tsx",
    "src/routes/[...slug]/+page.svelte",
    "src/app/@modal/(.)fee/page.tsx",
    "src/연체료/계산.js",
  ])("flags the absent %s, and takes it once it is there", async (path) => {
    const background = `The page is \`${path}\`.`;
    expect(await findings({ background })).toEqual(saying(/^missing-file: The Background cites/));
    expect(await findings({ background }, { files: { ...FILES, [path]: "" } })).toEqual([]);
  });

  it.for([
    "There is no `src/loans/cap.js` yet.",
    "`src/loans/cap.js` does not exist.",
    "Neither `src/loans/cap.js` nor `src/env.js` exists.",
    "The ticket mentions `src/utils/fee.js`, which is wrong. A follow-up could add `src/billing/cap.js`.",
    "Each `src/[area]/index.js` exports it, as do `src/**/*.js` and `src/.../index.js`.",
    "It imports `src/generated/prisma/client.ts`.",
  ])("takes %j for no claim that a file is there", async (background) =>
    expect(await findings({ background })).toEqual([]),
  );

  it("suspects an absent path outside backticks", async () =>
    expect(await findings({ background: "See the code (src/loans/fees.js)." })).toEqual(
      saying(/^suspicion missing-file/),
    ));

  it.for([
    ["a move to a path in use", step("README.md", "move", { to: FEE_TEST }), /^file-exists/],
    ["a move with no end", step("README.md", "move"), /^incomplete-step/],
    ["a move out of the repository", step("README.md", "move", { to: "../a.md" }), /^outside-repository/],
    ["a move of nothing", step("GUIDE.md", "move", { to: "docs/a.md" }), /^missing-file: Step 2 moves/],
    [
      "a glob that matches nothing",
      step("README.md", "modify", { also: ["docs/*.md"] }),
      /^missing-file: .*glob/,
    ],
    ["a missing file under `also`", step("README.md", "modify", { also: ["GUIDE.md"] }), /^missing-file/],
  ])("flags %s", async ([, wrong, pattern]) =>
    expect(await findings(withStep(wrong))).toEqual(saying(pattern)),
  );

  it("follows a file to where it is moved", async () => {
    const path = "src/fees/late.js";
    const steps = [step(FEE_FILE, "move", { to: path }), step(path)];
    expect(await findings({ steps, ...goal({ path }) })).toEqual([]);
    expect(await findings({ steps, ...goal({ path, symbol: "fine" }) })).toEqual(saying(/^missing-symbol/));
  });

  it("wants every file that the user chose", async () => {
    expect(await findings({}, { required: [FEE_FILE, "README.md"] })).toEqual(
      saying(/^missing-pinned-file: .*README/),
    );
  });
});

describe("symbols", () => {
  const using = (...uses) => ({ steps: [step(FEE_FILE, "modify", { uses })] });

  it.for([
    [
      "an invented one, with near matches",
      using("dayOverdue"),
      /^missing-symbol: .*Did you mean `daysOverdue`/,
    ],
    ["one that only a comment names", using("waiveFee"), /^missing-symbol/],
    ["one that only the docs name", using("refundFee"), /^missing-symbol/],
    ["an invented member", using("Loan.cancel"), /^missing-symbol/],
    ["a goal's symbol from another file", goal({ symbol: "Loan" }), /^missing-symbol: Goal 1/],
    [
      "a use before its creation",
      {
        steps: [step(FEE_FILE, "modify", { uses: ["cap"] }), step("src/cap.js", "add", { creates: ["cap"] })],
      },
      /^step-order: .*step 2 creates/,
    ],
  ])("flags %s", async ([, changes, pattern]) => expect(await findings(changes)).toEqual(saying(pattern)));

  it("accepts members, calls, and what an earlier step creates", async () => {
    const steps = [
      step("src/cap.js", "add", { creates: ["capFor"] }),
      step(FEE_FILE, "modify", { uses: ["capFor(book)", "Loan#renew", "Math.min"], creates: ["cappedFee"] }),
    ];
    expect(await findings({ steps, ...goal({ symbol: "cappedFee" }) })).toEqual([]);
  });
});

describe("structure", () => {
  it.for([
    ["no non-goal", { nonGoals: [] }, /^empty-section: The Non-goals/],
    ["no background", { background: " " }, /^empty-section: The Background/],
    [
      "a step with no outcome",
      { steps: [step(FEE_FILE, "modify", { expected: "" })] },
      /^empty-section: The expected result of step 1/,
    ],
    ["a goal on code with no symbol", goal({ symbol: "" }), /^incomplete-goal/],
    ["a goal with no step", { steps: [step("README.md")] }, /^goal-without-step/],
    [
      "a file set aside with no reason",
      { unaffected: [{ path: "src", reason: " " }] },
      /^empty-section: The reason/,
    ],
  ])("flags %s", async ([, changes, pattern]) => expect(await findings(changes)).toEqual(saying(pattern)));

  it("lets tests come first, and use what a later step creates", async () => {
    const steps = [
      step(FEE_TEST, "modify", { uses: ["capFor"] }),
      step(FEE_FILE, "modify", { creates: ["capFor"] }),
    ];
    expect(await findings({ steps })).toEqual([]);
  });

  it.for(["shelf/test/client.py", "src/components/test/Card.tsx", "app/(exam)/tests/[id]/page.tsx"])(
    "takes %s for product code, which needs a test",
    async (path) => {
      const plan = { ...goal({ path }), steps: [step(path, "add")], ...tests({ cases: [] }) };
      expect(await findings(plan)).toEqual(saying(/^untested-goal/));
    },
  );

  it("wants a rollback for tier L", async () => {
    const large = { newModule: true, ...tests({ types: ["unit", "integration", "e2e"] }) };
    expect(await findings(large)).toEqual(saying(/^missing-rollback/));
    expect(await findings({ ...large, rollback: "Revert the commit." })).toEqual([]);
  });

  it("counts a section that a person has filled", async () => {
    expect(await findings({ nonGoals: [] }, { keptText: "## Non-goals\n\n- Refunds" })).toEqual([]);
  });

  it("wants the sections that a team's template leaves open", async () => {
    expect(await findings({}, { template: "## Risks" })).toEqual(
      saying(/^empty-section: The team's "Risks"/),
    );
  });
});

describe("prose", () => {
  it.for([
    "The cap is TBD.",
    "Update callers as needed.",
    "Similar to step 2.",
    "Handle edge cases.",
    "상한은 추후 결정.",
    "필요에 따라 수정한다.",
    "2단계와 유사하게 한다.",
  ])("flags the placeholder in %j", async (background) =>
    expect(await findings({ background })).toEqual(saying(/^placeholder/)),
  );

  it("lets a plan speak of a TODO, and of a condition", async () => {
    expect(await findings({ background: "It creates the folder if necessary. Delete the TODO" })).toEqual([]);
  });

  it("catches a literal \\n in prose and keeps it in code", async () => {
    expect(await findings({ background: "One.\\nTwo." })).toEqual(saying(/^literal-newline/));
    expect(
      await findings({ background: "Split on `\\n`, not `TBD`.\n\n```js\nprint('\\n'); // as needed\n```" }),
    ).toEqual([]);
  });
});

describe("tests", () => {
  it.for([
    ["an uncovered goal", tests({ cases: [] }), /^untested-goal/],
    ["a goal that does not exist", tests({ cases: [{ path: FEE_TEST, goals: [1, 2] }] }), /^unknown-goal/],
    [
      "a test file that no step adds",
      tests({ cases: [{ path: "test/cap.test.js", goals: [1] }] }),
      /^missing-file/,
    ],
    ["no command", tests({ command: "" }), /^empty-section/],
  ])("flags %s", async ([, changes, pattern]) => expect(await findings(changes)).toEqual(saying(pattern)));

  it("asks no symbol or test of a goal that is not code", async () => {
    const docs = {
      ...goal({ path: "README.md", symbol: "" }),
      steps: [step("README.md")],
      ...tests({ cases: [], types: [], command: "", framework: "" }),
    };
    expect(await findings(docs)).toEqual([]);
  });

  it("warns of test types short of the tier only where the repository has them, and the plan no reason", async () => {
    const plan = withStep(step("test/cap.test.js", "add"));
    const having = (path) => ({ files: { ...FILES, [path]: "" } });
    const integration = having("test/integration/loans.test.js");
    expect(await findings(plan, integration)).toEqual(saying(/^warning test-types: Tier M .*integration/));
    expect(await findings(plan)).toEqual([]);
    expect(await findings(plan, having("api/tests/integration/test_loans.py"))).toEqual([]);
    expect(await findings({ ...plan, notes: ["No integration test: it is pure."] }, integration)).toEqual([]);
  });

  it("asks no test, symbol or command of a goal that has a check", async () => {
    const none = tests({ cases: [], types: [], command: "", framework: "" });
    expect(await findings({ ...goal({ symbol: "", check: "Search for the old name." }), ...none })).toEqual(
      [],
    );
  });

  it("only warns where the repository has no tests, or no git", async () => {
    const found = await findings(
      { steps: [step(FEE_FILE)], ...tests({ cases: [] }) },
      { files: { [FEE_FILE]: FILES[FEE_FILE] }, commit: undefined },
    );
    expect(found).toEqual(
      saying(/^warning untested-goal/, /^warning test-command/, /^warning no-tests/, /^warning no-commit/),
    );
  });

  const files = {
    ...FILES,
    "packages/api/package.json": JSON.stringify({ name: "@shelf/api", scripts: { check: "x" } }),
    Makefile: "lint test-all: build\n\techo",
    "py/GNUmakefile": "check:\n\techo",
    "ci.mk": "smoke:\n\techo",
    "py/test_fee.py": "",
    "py/runtests.py": "",
    "packages/api/fee.test.js": "",
  };
  /** The plan's test is one that the command is meant for. */
  const running = (command) => {
    const path = /py/.test(command)
      ? "py/test_fee.py"
      : /api/.test(command)
        ? "packages/api/fee.test.js"
        : FEE_TEST;
    return tests({ command, cases: [{ path, goals: [1] }] });
  };

  it.for([
    `npm test -- ${FEE_TEST}`,
    "CI=1 npm run test:unit 2>&1 | tail -n 5",
    `npx vitest run ${FEE_TEST} -t 'a cap'`,
    `node --test ${FEE_TEST}`,
    "cd packages/api && npm run check",
    "pnpm --filter @shelf/api check",
    "npm run check --workspace=packages/api",
    "yarn vitest",
    "make test-all",
    "make -C py check",
    "make -f ci.mk smoke",
    "npm i && npm test",
    "python -m pytest py/test_fee.py::test_cap",
    "python py/runtests.py fees",
    "uv run --frozen --extra dev pytest py/",
    "source .venv/bin/activate && python -W error -m pytest",
    `node --import tsx ${FEE_TEST}`,
    "npx tsc --noEmit && npm t",
    "yarn workspaces foreach run check",
    "pnpm --filter api exec vitest",
  ])("accepts %s", async (command) => expect(await findings(running(command), { files })).toEqual([]));

  it.for([
    ["npm run test:units", /no script `test:units`. Did you mean `test:unit`/],
    ["npm run check", /no script `check`/],
    ["npx jest", /nothing in the repository uses `jest`/],
    ["cargo test", /nothing in the repository uses `cargo`/],
    ["make tests", /no target `tests`/],
    ["make -f ci.mk test-all", /no target `test-all`/],
    ["cd web && npm test", /no folder `web`/],
    ["./scripts/test.sh", /no `scripts\/test.sh`/],
    ["node --test test/cap.test.js", /no `test\/cap.test.js`/],
    ["npm test -- ./test/cap.test.js", /no `test\/cap.test.js`/],
    ["pytest tests/fees/", /no `tests\/fees\/`/],
    ["npm test ${", /cannot be read/],
  ])("refuses %s", async ([command, pattern]) =>
    expect(await findings(tests({ command }), { files })).toEqual(saying(pattern)),
  );
});

it("holds a draft only to what it states", async () => {
  const draft = {
    isDraft: true,
    ...goal({ path: "", symbol: "", behavior: "TBD" }),
    ...tests({ cases: [], types: [] }),
  };
  expect(await findings(draft)).toEqual([]);
  expect(await findings({ ...draft, steps: [step("gone.js")] })).toEqual(saying(/^missing-file/));
});
