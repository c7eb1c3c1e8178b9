import { t } from "@vscode/l10n";
import { unique } from "../collections";
import { familyOf, holdsTestCases, isCode, isTest } from "../file-roles";
import { mayHideCode } from "../gaps";
import { sizeOf, TESTS_FOR_TIER } from "../metadata/tier";
import type { Goal, Plan, Tests } from "../plan/schema";
import { listOf } from "../words";
import type { CodeFacts, Planned } from "./facts";
import { missingFile } from "./files";
import { asWarning, problem, problemIfSure, warning, type Finding } from "./finding";

/** How the paths of each type of test beyond `unit` give it away, and how a plan speaks of it. */
const TYPE_SIGNS: Partial<Record<Tests["types"][number], { path: RegExp; words: RegExp }>> = {
  integration: {
    path: /(^|\/)(\w+\.)*[iI]ntegration[_-]?([tT]ests?)?\/|[a-z]IT\.(java|kt)$|[._-]int(egration)?[._-](test|spec)|(^|\/)spec\/requests\//,
    words: /integration|통합/i,
  },
  e2e: {
    path: /(^|[./_-])e2e[./_-]|end-?to-?end|(^|\/)(cypress|playwright|(test|spec)\/system)\/|\.cy\./,
    words: /e2e|end[- ]to[- ]end|cypress|playwright|browser test|종단/i,
  },
};
/** With a smaller share of the tests, a type is no habit of the repository's. */
const MIN_SHARE = 0.05;
/** Such as "Unit tests are enough here". */
const EXPLAINS_TYPES =
  /\bunit tests?\b.*\b(enough|suffice|sufficient|cover|only)|\bonly unit\b|단위 ?테스트/i;

export async function checkTests(plan: Plan, planned: Planned, facts: CodeFacts): Promise<Finding[]> {
  const gaps = [...uncoveredGoals(plan), ...(await checkCommand(plan, planned, facts))];
  const findings = checkCases(plan, planned.files, facts);
  if (facts.files.some(isTest)) return [...findings, ...gaps, ...missingTypes(plan, facts.files)];
  // Holding a plan to tests that the repository has no way to run would only get some invented.
  const noTests = warning(
    "no-tests",
    t`The repository has no tests, so the test strategy could not be checked.`,
  );
  const unchecked = gaps.map((gap) => ({ ...asWarning(gap), isSuspicion: false }));
  return [...findings, ...unchecked, ...(plan.goals.some(needsTest) ? [noTests] : [])];
}

function needsTest({ path, check, done }: Goal): boolean {
  return !done && isCode(path) && !check?.trim();
}

function checkCases({ goals, tests }: Plan, known: readonly string[], { gaps }: CodeFacts): Finding[] {
  return tests.cases.flatMap(({ path, goals: covered }) => [
    ...(known.includes(path) ? [] : [missingFile(t`The test strategy names`, path, known, gaps)]),
    ...covered
      .filter((goal) => goal < 1 || goal > goals.length)
      .map((goal) =>
        problem(
          "unknown-goal",
          t`\`${path}\` covers goal ${goal}, but goals run from 1 to ${goals.length}.`,
          path,
        ),
      ),
  ]);
}

function uncoveredGoals({ goals, tests }: Plan): Finding[] {
  const covered = new Set(tests.cases.flatMap((testCase) => testCase.goals));
  return goals.flatMap((goal, index) =>
    needsTest(goal) && !isTest(goal.path) && !covered.has(index + 1)
      ? problem("untested-goal", t`No test covers goal ${index + 1}, and it has no \`check\`.`, goal.path)
      : [],
  );
}

async function checkCommand(plan: Plan, planned: Planned, facts: CodeFacts): Promise<Finding[]> {
  const { framework, command, types } = plan.tests;
  if (plan.goals.some(needsTest) && (!framework || !command || types.length === 0)) {
    return [
      problem(
        "empty-section",
        t`The test strategy needs a framework, a command and at least one type of test.`,
      ),
    ];
  }
  const fault = await facts.whyCommandFails(command, planned);
  if (!fault) return skippedTests(plan, planned, facts);
  return [
    problemIfSure(
      fault.isSure && !mayHideCode(facts.gaps),
      "test-command",
      t`The test command \`${command}\` would not run: ${fault.reason}`,
    ),
  ];
}

/** It is a problem only if it leaves a goal with no test that runs. */
async function skippedTests(
  { tests: { command, cases } }: Plan,
  planned: Planned,
  facts: CodeFacts,
): Promise<Finding[]> {
  const paths = unique(cases.map(({ path }) => path)).filter(
    (path) => holdsTestCases(path) && planned.files.includes(path),
  );
  const faults = new Map(
    await Promise.all(
      paths.map(async (path) => [path, await facts.whyTestIsSkipped(path, command, planned)] as const),
    ),
  );
  const tested = new Set(cases.flatMap(({ path, goals }) => (faults.get(path)?.isSure ? [] : goals)));
  return [...faults].flatMap(([path, fault]) => {
    if (!fault) return [];
    const isOnlyTest = cases.some((one) => one.path === path && one.goals.some((goal) => !tested.has(goal)));
    return problemIfSure(
      isOnlyTest,
      "test-not-run",
      t`\`${command}\` does not run \`${path}\`: ${fault.reason}`,
      path,
    );
  });
}

/** Only for types that the repository has in the plan's languages, and that the plan says nothing about. */
function missingTypes(plan: Plan, files: readonly string[]): Finding[] {
  const { goals, tests, notes, nonGoals, background } = plan;
  const { tier } = sizeOf(plan);
  const families = new Set(goals.filter(needsTest).map(({ path }) => familyOf(path)));
  const prose = [...notes, ...nonGoals, background, ...goals.map(({ check = "" }) => check)].join("\n");
  const ours = files.filter((path) => families.has(familyOf(path)) && holdsTestCases(path));
  const missing = TESTS_FOR_TIER[tier].filter((type) => {
    const signs = TYPE_SIGNS[type];
    if (!signs || tests.types.includes(type) || signs.words.test(prose) || EXPLAINS_TYPES.test(prose)) {
      return false;
    }
    const isOfType = (path: string) => signs.path.test(path);
    return (
      ours.filter(isOfType).length > ours.length * MIN_SHARE &&
      !tests.cases.some(({ path }) => isOfType(path))
    );
  });
  if (missing.length === 0) return [];
  return [
    warning(
      "test-types",
      t`Tier ${tier} usually has ${listOf(missing)} tests, and the repository has such tests. The plan has none, and does not say why.`,
    ),
  ];
}
