import { t } from "@vscode/l10n";
import * as z from "zod";
import { problem, type Checked } from "../../core/checks/finding";
import { checkProse } from "../../core/checks/prose";
import { checkQuotes, quoteSchema, storedQuoteSchema } from "../../core/checks/quotes";
import type { JobContext } from "../../pipeline/job-context";
import type { Progress } from "./progress";

const verdictSchema = z.object({
  goal: z.int().describe("Counted from 1."),
  verdict: z.enum(["met", "unmet", "unclear"]),
  reason: z.string().trim().min(1).describe("One or two sentences."),
  evidence: z
    .array(quoteSchema)
    .describe(
      "The one to three lines that show it: the code, then its test. For a deleted file, an empty quote.",
    ),
});

export const judgementSchema = z.object({
  goals: z.array(verdictSchema),
  summary: z
    .string()
    .trim()
    .min(1)
    .describe("For the pull request: what the work does and why, in one to three sentences."),
  changes: z.array(
    z.object({ path: z.string(), what: z.string().describe("What changed there, in one line.") }),
  ),
  deviations: z
    .array(z.string())
    .describe("Where the work differs from the plan within its files, or enters a non-goal."),
});

/** As stored: each quote also has its line number. Without a model, every field is empty. */
export const storedJudgementSchema = judgementSchema.extend({
  goals: z.array(verdictSchema.extend({ evidence: z.array(storedQuoteSchema) })),
  summary: z.string(),
});

export type Judgement = z.infer<typeof storedJudgementSchema>;
export type Verdict = Judgement["goals"][number];

export const NO_JUDGEMENT: Judgement = { goals: [], summary: "", changes: [], deviations: [] };

/** Checks that each goal has exactly one verdict, and that each quote is really in the file that it cites. */
export async function checkJudgement(
  judgement: Judgement,
  job: JobContext<Progress>,
): Promise<Checked<Judgement>> {
  if (!judgement.summary) return { result: judgement, findings: [] };
  const { saved, changed } = job.facts;
  const checked = await Promise.all(judgement.goals.map((verdict) => checkVerdict(verdict, job)));
  const numbers = saved.plan.goals.map((_, index) => index + 1);
  const isComplete =
    String(judgement.goals.map(({ goal }) => goal).sort((left, right) => left - right)) === String(numbers);
  const findings = [
    ...(isComplete
      ? []
      : [
          problem(
            "unknown-goal",
            t`Give one verdict for each of the plan's ${numbers.length} goals, counted from 1.`,
          ),
        ]),
    ...checked.flatMap(({ findings }) => findings),
    ...judgement.changes
      .filter(({ path }) => !changed.some((file) => file.path === path))
      .map(({ path }) =>
        problem(
          "unchanged-file",
          t`\`${path}\` is listed under changes, but the work does not change it.`,
          path,
        ),
      ),
    ...[judgement.summary, ...judgement.deviations].flatMap((text) =>
      checkProse({ place: t`The pull request`, text }),
    ),
  ];
  return { result: { ...judgement, goals: checked.map(({ result }) => result) }, findings };
}

async function checkVerdict(
  verdict: Verdict,
  { repository, facts }: JobContext<Progress>,
): Promise<Checked<Verdict>> {
  const place = t`The verdict on goal ${verdict.goal}`;
  const deleted = facts.changed.filter(({ change }) => change === "delete").map(({ path }) => path);
  const { found: evidence, findings } = await checkQuotes(place, verdict.evidence, repository, deleted);
  const isUnproven = verdict.verdict === "met" && evidence.length === 0;
  if (isUnproven && findings.length === 0) {
    findings.push(problem("no-evidence", t`${place} is "met" but quotes no evidence.`));
  }
  return { result: { ...verdict, evidence, verdict: isUnproven ? "unclear" : verdict.verdict }, findings };
}
