import { t } from "@vscode/l10n";
import * as z from "zod";
import { checkCitedPaths } from "../../core/checks/cited-paths";
import { missingFile } from "../../core/checks/files";
import { findingsAmong, problem, type Checked, type Finding } from "../../core/checks/finding";
import { checkProse } from "../../core/checks/prose";
import { planSchema, storedPlanSchema } from "../../core/plan/schema";
import { touchedPaths } from "../../core/plan/touched-files";
import { LEVELS } from "../../core/review/thread";
import type { JobContext } from "../../pipeline/job-context";
import { checkedPlan } from "../plan/check";
import { isIdle, type ReviewStatus } from "./status";

export const reviewResultSchema = z.object({
  replies: z
    .array(z.object({ remark: z.int().describe("Its number."), answer: z.string().trim().min(1) }))
    .describe("One for each `<remark>`."),
  plan: planSchema.optional().describe("The whole plan, only if you write or revise it."),
  revision: z.string().optional().describe("If you revise it: what changed and why, in one line."),
  confidence: z.enum(LEVELS).describe("That an agent following the plan gets the ticket done."),
  risks: z.array(z.string()),
  docs: z
    .array(z.object({ path: z.string(), why: z.string() }))
    .describe("Docs that the work would make wrong or incomplete."),
});

export const storedReviewResultSchema = reviewResultSchema.extend({ plan: storedPlanSchema.optional() });

/** What one round of review has to say. */
export type ReviewResult = z.infer<typeof storedReviewResultSchema>;

export async function checkReviewResult(
  opinion: ReviewResult,
  job: JobContext<ReviewStatus>,
): Promise<Checked<ReviewResult>> {
  const { repository, facts } = job;
  if (isIdle(facts)) return { result: opinion, findings: [] };
  const checked = opinion.plan && (await checkedPlan(opinion.plan, job, ""));
  const steps = (checked?.result ?? facts.inspection?.saved.plan)?.steps ?? [];
  const known = [...repository.files, ...touchedPaths(steps)];
  const passages = [
    ...opinion.risks.map((text, index) => ({ place: t`Risk ${index + 1}`, text })),
    ...opinion.replies.map(({ remark, answer }) => ({
      place: t`The reply to remark ${remark}`,
      text: answer,
    })),
  ];
  const findings = [
    ...(checked?.findings ?? []),
    ...checkCompleteness(opinion, facts),
    ...opinion.docs
      .filter(({ path }) => !known.includes(path))
      .map(({ path }) => missingFile(t`The docs affected include`, path, known, repository.gaps)),
    // A reply may quote a remark's vague wording or wrong path, so most prose checks are skipped.
    ...passages.flatMap(checkProse).filter(({ kind }) => kind === "literal-newline"),
    ...(
      await Promise.all(
        passages.slice(0, opinion.risks.length).map((risk) => checkCitedPaths(risk, known, repository)),
      )
    ).flat(),
  ];
  return { result: { ...opinion, plan: checked?.result }, findings };
}

function checkCompleteness(
  { replies, plan, revision }: ReviewResult,
  { inspection, comment, remarks }: ReviewStatus,
): Finding[] {
  const answered = replies.map(({ remark }) => remark).sort((left, right) => left - right);
  const faults = [
    String(answered) !== String(remarks.map((_, index) => index + 1)) &&
      problem(
        "unanswered",
        remarks.length > 0
          ? t`Give one reply to each of the remarks 1 to ${remarks.length}.`
          : t`There is no remark to reply to.`,
      ),
    !plan && !inspection && problem("no-plan", t`The ticket has no plan, so \`plan\` is needed.`),
    plan &&
      comment &&
      !revision?.trim() &&
      problem("no-revision", t`Say under \`revision\` what changed in the plan.`),
  ];
  return findingsAmong(faults);
}
