import { t } from "@vscode/l10n";
import { parsePlan } from "../plan/parse";
import type { Plan } from "../plan/schema";
import { checkCitedPaths, checkRequired, checkStepFiles, withAdded } from "./files";
import { warning, type Finding, type RepositoryFacts } from "./finding";
import { checkProse, type Passage } from "./prose";
import { checkStructure } from "./structure";
import { checkSymbols } from "./symbols";
import { checkTests } from "./tests";

export interface CheckContext {
  repository: RepositoryFacts;
  commit: string | undefined;
  /** Files that the user pinned or confirmed. */
  required: readonly string[];
  /** Text that people wrote and that is kept beside the plan. A section that it fills is not empty. */
  keptText: string;
  template?: string;
}

/** Checks a plan against the repository. Its paths must have been through `resolvePaths`. */
export async function checkPlan(plan: Plan, context: CheckContext): Promise<Finding[]> {
  const { repository, commit, required } = context;
  const cited = [...plan.steps, ...plan.tests.cases].map(({ path }) => path);
  const findings = [
    ...(await checkStepFiles(plan.steps, repository)),
    ...(await checkSymbols(plan, repository)),
    ...checkRequired(required, cited),
    // A draft need not be complete.
    ...(plan.isDraft ? [] : await checkCompleteness(plan, context)),
  ];
  if (!commit) {
    findings.push(
      warning("no-commit", t`There is no git commit, so the plan cannot name what it was checked against.`),
    );
  }
  return findings;
}

async function checkCompleteness(
  plan: Plan,
  { repository, keptText, template }: CheckContext,
): Promise<Finding[]> {
  const known = withAdded(repository.files, plan.steps);
  const passages = passagesOf(plan);
  // Paths in non-goals are not checked: one may name a file to say that it will not be created.
  const nonGoals = plan.nonGoals.map((text, index) => ({ place: t`Non-goal ${index + 1}`, text }));
  const theirs = parsePlan(keptText).plan;
  const filled = {
    ...plan,
    nonGoals: [...theirs.nonGoals, ...plan.nonGoals],
    background: theirs.background + plan.background,
  };
  return [
    ...checkStructure(filled, template),
    ...[...passages, ...nonGoals].flatMap(checkProse),
    ...(await Promise.all(passages.map((passage) => checkCitedPaths(passage, known, repository)))).flat(),
    ...(await checkTests(plan, known, repository)),
  ];
}

function passagesOf({ goals, background, steps, notes, rollback = "", sections = [] }: Plan): Passage[] {
  return [
    ...goals.map(({ behavior }, index) => ({ place: t`Goal ${index + 1}`, text: behavior })),
    { place: t`The Background`, text: background },
    ...steps.map(({ detail, expected }, index) => ({
      place: t`Step ${index + 1}`,
      text: `${detail}\n\n${expected}`,
    })),
    ...notes.map((text, index) => ({ place: t`Note ${index + 1}`, text })),
    { place: t`The rollback`, text: rollback },
    ...sections.map(({ heading, text }) => ({ place: t`The "${heading}" section`, text })),
  ];
}
