import { t } from "@vscode/l10n";
import * as z from "zod";
import { withAdded, withPathsResolved } from "../../core/checks/files";
import { findingsAmong, problem, type Checked } from "../../core/checks/finding";
import { checkProse } from "../../core/checks/prose";
import { checkQuotes, quoteSchema } from "../../core/checks/quotes";
import { byIdentifier } from "../../core/identifier";
import type { ChangedFile } from "../../core/plan/changed-file";
import { planSchema, storedPlanSchema, type Plan } from "../../core/plan/schema";
import { touchedPaths } from "../../core/plan/touched-files";
import { text } from "../../core/schemas";
import { checkTasks, type TaskBrief } from "../../core/tasks/check";
import { taskSchema } from "../../core/tasks/schema";
import { isOpen } from "../../core/ticket";
import { triageSchema, type Triage } from "../../core/triage";
import { codeFactsOf } from "../../explore/code-facts";
import type { JobContext } from "../../pipeline/job-context";
import { planPlaybook } from "../plan";
import { listedPlan } from "../plan/check";

export const assessmentSchema = z.object({
  triage: z.object({
    verdict: z.enum(["valid", "invalid"]),
    reason: text.describe("What the code shows, in one or two sentences."),
    evidence: z.array(quoteSchema).max(4),
    duplicateOf: z
      .string()
      .optional()
      .describe("The `<related_ticket>` that asks for the same thing, if that is why it is invalid."),
  }),
  plan: planSchema.optional().describe("For a valid ticket."),
});

export const withTasksSchema = assessmentSchema.extend({
  tasks: z.array(taskSchema).optional().describe("For a valid ticket."),
});

export const storedAssessmentSchema = withTasksSchema.extend({
  triage: triageSchema,
  plan: storedPlanSchema.optional(),
});

export type Assessment = z.infer<typeof storedAssessmentSchema>;

export async function checkAssessment(
  written: Assessment,
  job: JobContext<ChangedFile[]>,
  needsTasks: boolean,
): Promise<Checked<Assessment>> {
  const { repository } = job;
  const triage = await checkTriage(written.triage, job);
  const { verdict } = triage.result;
  if (verdict === "invalid") return { result: { triage: triage.result }, findings: triage.findings };
  if (!written.plan) {
    const findings = verdict === "valid" ? [problem("no-plan", t`A valid ticket needs its \`plan\`.`)] : [];
    return { result: { triage: triage.result }, findings: [...triage.findings, ...findings] };
  }
  const plan = await planPlaybook.check(written.plan, job);
  const known = withAdded(repository.files, plan.result.steps);
  const tasks = written.tasks?.map((task) => ({
    ...task,
    tests: withPathsResolved(task.tests, known),
    edits: withPathsResolved(task.edits, known),
  }));
  const taskFindings =
    needsTasks && verdict === "valid"
      ? await checkTasks(
          tasks ?? [],
          { noun: t`goal`, count: plan.result.goals.length, files: await filesOf(plan.result, job) },
          codeFactsOf(repository),
        )
      : [];
  return {
    result: { triage: triage.result, plan: plan.result, tasks },
    findings: [...triage.findings, ...plan.findings, ...taskFindings],
  };
}

/** A task can only add, edit or delete one file, so a move is two changes. */
async function filesOf(plan: Plan, { repository }: JobContext): Promise<TaskBrief["files"]> {
  const { steps } = await listedPlan(plan, repository);
  return steps.flatMap((step) =>
    touchedPaths([step]).map((path) => ({
      path,
      creates: path === (step.to ?? step.path) ? step.creates : [],
    })),
  );
}

async function checkTriage(
  triage: Triage,
  { ticket, related, repository }: JobContext,
): Promise<Checked<Triage>> {
  const { verdict, reason, duplicateOf } = triage;
  if (verdict === "unjudged") return { result: triage, findings: [] };
  const { found, findings } = await checkQuotes(
    t`The triage`,
    withPathsResolved(triage.evidence, repository.files),
    repository,
  );
  const original = related.find(({ identifier }) => identifier === duplicateOf);
  const isDuplicate = verdict === "invalid" && original !== undefined;
  const faults = [
    duplicateOf !== undefined &&
      !original &&
      problem("unknown-ticket", t`${duplicateOf} is not among the related tickets.`),
    // Of two open duplicates, only the later may be cancelled. Otherwise a batch could cancel both.
    isDuplicate &&
      isOpen(original) &&
      byIdentifier(original, ticket) > 0 &&
      problem(
        "later-duplicate",
        t`${original.identifier} is the later of the two, so this one stays. Plan it.`,
      ),
    found.length + findings.length === 0 &&
      !isDuplicate &&
      problem("no-evidence", t`The triage quotes no line of the code.`),
  ];
  return {
    result: { ...triage, evidence: found },
    findings: [...findings, ...findingsAmong(faults), ...checkProse({ place: t`The triage`, text: reason })],
  };
}
