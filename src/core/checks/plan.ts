import { t } from "@vscode/l10n";
import { unique } from "../collections";
import type { Criterion } from "../plan/criteria";
import { parsePlan } from "../plan/parse";
import type { Plan } from "../plan/schema";
import { filesOfStep, newPaths, touchedPaths } from "../plan/touched-files";
import { checkCitedPaths } from "./cited-paths";
import type { CodeFacts, Planned } from "./facts";
import { checkRequired, checkStepFiles } from "./files";
import { warning, type Finding } from "./finding";
import { checkImpact, impactOf } from "./impact";
import { withFilesListed } from "./listing";
import { checkMigrations } from "./migrations";
import { checkPackages } from "./packages";
import { checkProse, type Passage } from "./prose";
import { checkProseCommands } from "./prose-commands";
import { checkProseSymbols } from "./prose-symbols";
import { checkRequirements } from "./requirements";
import { Sources } from "./sources";
import { checkStructure } from "./structure";
import { checkSymbols } from "./symbols";
import { checkTests } from "./tests";

export interface CheckContext {
  facts: CodeFacts;
  commit: string | undefined;
  /** Files that the user pinned or confirmed. */
  required: readonly string[];
  /** Text that people wrote and that is kept beside the plan. A section that it fills is not empty. */
  keptText: string;
  /** The ticket's requirements, and all that people have written in it. */
  criteria?: Criterion[];
  ticketText?: string;
  template?: string;
}

/** Checks a plan against the repository. Its paths must have been through `resolvePaths`. */
export async function checkPlan(written: Plan, context: CheckContext): Promise<Finding[]> {
  const { facts, commit, required } = context;
  const plan = await withFilesListed(written, facts);
  const sources = new Sources(facts, unique(plan.steps.map(({ path }) => path)));
  const [ofFiles, ofSymbols, ofTheRest] = await Promise.all([
    checkStepFiles(plan.steps, facts),
    checkSymbols(plan, sources),
    // A draft need not be complete.
    plan.isDraft ? Promise.resolve([]) : checkFullPlan(plan, context, sources),
  ]);
  const cited = [...touchedPaths(plan.steps), ...plan.tests.cases.map(({ path }) => path)];
  const noCommit = t`There is no git commit, so the plan cannot name what it was checked against.`;
  return [
    ...ofFiles,
    ...ofSymbols,
    ...checkRequired(required, cited),
    ...ofTheRest,
    ...(commit ? [] : [warning("no-commit", noCommit)]),
  ];
}

async function checkFullPlan(plan: Plan, context: CheckContext, sources: Sources): Promise<Finding[]> {
  const { facts, keptText, criteria = [], ticketText = "", template } = context;
  const planned = plannedBy(plan, facts.files);
  const { orders, statements, exclusions } = passagesOf(plan);
  const theirs = parsePlan(keptText).plan;
  const filled = {
    ...plan,
    nonGoals: [...theirs.nonGoals, ...plan.nonGoals],
    background: theirs.background + plan.background,
  };
  const findings = await Promise.all([
    ...[...orders, ...statements].map((passage) => checkCitedPaths(passage, planned.files, facts)),
    ...orders.map((passage) => checkProseCommands(passage, planned, facts)),
    checkProseSymbols(plan, ticketText, sources),
    checkPackages(plan.steps, planned, sources),
    checkMigrations(plan, facts),
    checkTests(plan, planned, facts),
    impactOf(plan, sources).then(checkImpact),
  ]);
  return [
    ...checkStructure(filled, template),
    ...checkRequirements(plan, criteria),
    ...[...orders, ...statements, ...exclusions].flatMap(checkProse),
    ...findings.flat(),
  ];
}

function plannedBy({ steps }: Plan, files: readonly string[]): Planned {
  const edits = new Map<string, string>();
  for (const step of steps) {
    const text = [step.detail, step.expected, ...(step.creates ?? [])].join("\n");
    for (const { path, to = path } of filesOfStep(step)) edits.set(to, `${edits.get(to) ?? ""}\n${text}`);
  }
  return { files: unique([...files, ...newPaths(steps)]), edits };
}

/** What the plan says to do, what it says is so, and what it rules out, which may well not exist. */
function passagesOf(plan: Plan): Record<"orders" | "statements" | "exclusions", Passage[]> {
  const { goals, nonGoals, background, steps, notes, unaffected = [], rollback = "", sections = [] } = plan;
  return {
    orders: [
      ...steps.map(({ detail, expected }, index) => ({
        place: t`Step ${index + 1}`,
        text: `${detail}\n\n${expected}`,
      })),
      ...goals.map(({ check = "" }, index) => ({ place: t`The check of goal ${index + 1}`, text: check })),
      { place: t`The rollback`, text: rollback },
    ],
    statements: [
      ...goals.map(({ behavior }, index) => ({ place: t`Goal ${index + 1}`, text: behavior })),
      { place: t`The Background`, text: background },
      ...notes.map((text, index) => ({ place: t`Note ${index + 1}`, text })),
      ...unaffected.map(({ path, reason }) => ({
        place: t`The reason why \`${path}\` is unaffected`,
        text: reason,
      })),
      ...sections.map(({ heading, text }) => ({ place: t`The "${heading}" section`, text })),
    ],
    exclusions: nonGoals.map((text, index) => ({ place: t`Non-goal ${index + 1}`, text })),
  };
}
