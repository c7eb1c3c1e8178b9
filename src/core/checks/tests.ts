import { t } from "@vscode/l10n";
import { isCode, isTest } from "../file-roles";
import { sizeOf, TESTS_FOR_TIER } from "../metadata/tier";
import type { Plan } from "../plan/schema";
import { listOf } from "../words";
import { missingFile } from "./files";
import { asWarning, problem, warning, type Finding, type RepositoryFacts } from "./finding";
import { whyCommandFails } from "./test-command";

/** `known` is the repository's files and those that the plan adds. */
export async function checkTests(
  plan: Plan,
  known: readonly string[],
  repository: RepositoryFacts,
): Promise<Finding[]> {
  const gaps = [...uncoveredGoals(plan), ...(await checkCommand(plan, known, repository))];
  const hasTests = repository.files.some(isTest);
  return [
    ...checkCases(plan, known),
    // With no tests in the repository these are only warnings, or the model would invent a test setup.
    ...(hasTests ? gaps : gaps.map(asWarning)),
    ...(hasTests
      ? missingTestTypes(plan)
      : [warning("no-tests", t`The repository has no tests, so the test strategy could not be checked.`)]),
  ];
}

function checkCases({ goals, tests }: Plan, known: readonly string[]): Finding[] {
  return tests.cases.flatMap(({ path, goals: covered }) => [
    ...(known.includes(path) ? [] : [missingFile(t`The test strategy names`, path, known)]),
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
  return goals.flatMap(({ path, done }, index) =>
    done || !isCode(path) || isTest(path) || covered.has(index + 1)
      ? []
      : [problem("untested-goal", t`No test covers goal ${index + 1}.`, path)],
  );
}

async function checkCommand(
  plan: Plan,
  known: readonly string[],
  repository: RepositoryFacts,
): Promise<Finding[]> {
  const { framework, command, types } = plan.tests;
  if (needsTests(plan) && (!framework || !command || types.length === 0)) {
    return [
      problem(
        "empty-section",
        t`The test strategy needs a framework, a command and at least one type of test.`,
      ),
    ];
  }
  const reason = await whyCommandFails(command, known, repository);
  return reason ? [problem("test-command", t`The test command \`${command}\` would not run: ${reason}`)] : [];
}

function missingTestTypes(plan: Plan): Finding[] {
  const { tier } = sizeOf(plan);
  const missing = TESTS_FOR_TIER[tier].filter((type) => !plan.tests.types.includes(type));
  if (missing.length === 0 || !needsTests(plan)) return [];
  return [warning("test-types", t`Tier ${tier} usually has ${listOf(missing)} tests; this plan has none.`)];
}

function needsTests({ goals }: Plan): boolean {
  return goals.some(({ path }) => isCode(path));
}
