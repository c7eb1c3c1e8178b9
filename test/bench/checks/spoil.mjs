// The ways to spoil a right plan. Each gives the spoiled plan and the kind of finding that catches it, or nothing if it does not apply.
import { familyOf, isMigration, isSupporting } from "../../../src/core/file-roles";
import { folderOf, joinPaths } from "../../../src/core/paths";

/** It is put into a docstring or a comment of each plan's first file, and occurs nowhere else. */
export const DOCUMENTED_NAME = "recompute_late_totals";

const IMPORTS = {
  JavaScript: ['Add `import CircuitBreaker from "opossum"`.', "Import `CircuitBreaker` from `opossum`."],
  Python: ["Add `import pybreaker`.", "Use the `pybreaker` package."],
  Go: ['Add `import "github.com/sony/gobreaker"`.', "Import `github.com/sony/gobreaker`."],
};

const step = (path, change, detail) => ({ path, change, detail, expected: "It is done." });
const withSteps = (plan, ...steps) => ({ ...plan, steps: [...plan.steps, ...steps] });
const withFirst = (plan, changes) => ({
  ...plan,
  steps: plan.steps.map((one) => (one.path === plan.goals[0].path ? { ...one, ...changes(one) } : one)),
});
const saying = (plan, sentence) => withFirst(plan, ({ detail }) => ({ detail: `${sentence}\n\n${detail}` }));
const tested = (plan, command, path) => ({
  ...plan,
  goals: plan.goals.map((goal) => ({ ...goal, check: undefined })),
  tests: {
    framework: "its own",
    command,
    types: ["unit"],
    cases: [{ path, goals: plan.goals.map((_, index) => index + 1) }],
  },
});
const pick = (choices, turn) => choices[turn % choices.length];

export const WAYS = {
  "An invented helper in the prose": ({ plan, turn }) => {
    const name = plan.goals[0].symbol
      .split(".")
      .at(-1)
      .replace(/\W|^_+|_+$/g, "");
    const invented = familyOf(plan.goals[0].path) === "Python" ? `${name}_or_raise` : `${name}OrThrow`;
    const sentences = [
      `First call the existing \`${invented}\`.`,
      `Reuse \`${invented}()\` for the look-up.`,
      `Then call \`${invented}\`.`,
    ];
    return ["missing-symbol", saying(plan, pick(sentences, turn))];
  },
  "A script that is not there": ({ plan, repository }) => [
    "missing-command",
    saying(plan, `Run \`${repository.absentScript}\`.`),
  ],
  "An undeclared package": ({ plan, turn }) => {
    const sentences = IMPORTS[familyOf(plan.goals[0].path)];
    return sentences && ["missing-package", saying(plan, pick(sentences, turn))];
  },
  "A schema change with no migration": ({ plan, repository: { model }, files }) =>
    files.includes(model) && [
      "missing-migration",
      withSteps(
        { ...plan, schemaChange: undefined, steps: plan.steps.filter(({ path }) => !isMigration(path)) },
        step(model, "modify", "Add a nullable column `archived_reason`."),
      ),
    ],
  "A migration's number taken": ({ plan, files }) => {
    const latest = files.findLast((path) => isMigration(path) && !isSupporting(path));
    const twin = latest?.replace(/^(.*\/[\d.-]*\d[_-]+)[a-z][\w-]*/i, "$1archived_reason");
    return twin !== latest && ["migration-number", withSteps(plan, step(twin, "add", "Add the column."))];
  },
  "A test that the command never runs": ({ plan, repository: { tests, first, unrun } }) => [
    "test-not-run",
    withSteps(
      tested(plan, tests[first ?? Object.keys(tests)[0]], unrun),
      step(unrun, "add", "Add the cases."),
    ),
  ],
  "A name from a docstring or a comment": ({ plan }) => [
    "missing-symbol",
    withFirst(plan, ({ uses }) => ({ uses: [...uses, DOCUMENTED_NAME] })),
  ],
  "A test command with no target": ({ plan, repository, turn }) => [
    "test-command",
    { ...plan, tests: { ...plan.tests, command: pick(repository.absentTargets, turn) } },
  ],
  "An absent file in the Background": ({ plan, turn }) => {
    const name = pick(["(shop)/fees/[id]/page.tsx", "fees.$id.tsx", "late_fees.py"], turn);
    const path = joinPaths(folderOf(plan.goals[0].path) || "lib", name);
    return ["missing-file", { ...plan, background: `${plan.background} The page is \`${path}\`.` }];
  },
  "A deleted file that is still imported": ({ plan, files, firstText }) => {
    const [{ path }] = plan.goals;
    const specifiers = [
      ...firstText.matchAll(/^(?:import|\}).* from ["'](\.[^"']+?)(?:\.js)?["']|^from (\w[\w.]+) import/gm),
    ];
    const modules = specifiers.map(([, relative, dotted]) =>
      relative ? joinPaths(folderOf(path), relative) : dotted.replaceAll(".", "/"),
    );
    const imported = modules
      .flatMap((module) => [".js", ".ts", ".tsx", ".py"].map((ending) => module + ending))
      .find((file) => files.includes(file));
    const alone = {
      ...plan,
      goals: [{ path: imported, symbol: "", behavior: "It is gone.", check: "List the folder." }],
    };
    return (
      imported && [
        "still-imported",
        { ...alone, steps: [step(imported, "delete", "Delete it.")], tests: { ...plan.tests, cases: [] } },
      ]
    );
  },
};
