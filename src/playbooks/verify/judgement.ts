import * as z from "zod";
import { didYouMean, problem, type Finding } from "../../core/checks/finding";
import { checkProse } from "../../core/checks/prose";
import { similarPaths } from "../../core/paths";
import type { Checked, Job } from "../../pipeline/playbook";
import type { Work } from "./work";

const evidenceSchema = z.object({
  path: z.string(),
  quote: z
    .string()
    .describe("One line of the file as it is now, copied exactly. Empty for a file that was deleted."),
});

const verdictSchema = z.object({
  goal: z.int().describe("Counted from 1."),
  verdict: z.enum(["met", "unmet", "unclear"]),
  reason: z.string().trim().min(1).describe("One or two sentences."),
  evidence: z.array(evidenceSchema).describe("The one to three lines that show it: the code, then its test."),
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

/** Code adds the line of each quote that it finds. Without a model, all is empty. */
export const storedJudgementSchema = judgementSchema.extend({
  goals: z.array(
    verdictSchema.extend({ evidence: z.array(evidenceSchema.extend({ line: z.int().optional() })) }),
  ),
  summary: z.string(),
});

export type Judgement = z.infer<typeof storedJudgementSchema>;
export type Verdict = Judgement["goals"][number];

export const NO_JUDGEMENT: Judgement = { goals: [], summary: "", changes: [], deviations: [] };

/** Holds a model's judgement to the code: each goal once, and each quote where it is said to be. */
export async function checkJudgement(judgement: Judgement, job: Job<Work>): Promise<Checked<Judgement>> {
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
            `Give one verdict for each of the plan's ${numbers.length} goals, counted from 1.`,
          ),
        ]),
    ...checked.flatMap(({ findings }) => findings),
    ...judgement.changes
      .filter(({ path }) => !changed.some((file) => file.path === path))
      .map(({ path }) =>
        problem(
          "unchanged-file",
          `\`${path}\` is listed under changes, but the work does not change it.`,
          path,
        ),
      ),
    ...[judgement.summary, ...judgement.deviations].flatMap((text) =>
      checkProse({ place: "The pull request", text }),
    ),
  ];
  return { result: { ...judgement, goals: checked.map(({ result }) => result) }, findings };
}

async function checkVerdict(verdict: Verdict, { repository, facts }: Job<Work>): Promise<Checked<Verdict>> {
  const place = `The verdict on goal ${verdict.goal}`;
  const findings: Finding[] = [];
  const evidence: Verdict["evidence"] = [];
  for (const { path, quote } of verdict.evidence) {
    const text = await repository.read(path);
    const line = text === undefined ? undefined : lineOf(quote, text);
    if (line ?? facts.changed.some((file) => file.path === path && file.change === "delete")) {
      evidence.push({ path, quote, line });
      continue;
    }
    const fault =
      text === undefined
        ? `cites \`${path}\`, which cannot be read.${didYouMean(similarPaths(path, repository.files))}`
        : `quotes "${quote}", which is not in \`${path}\`. Copy a line exactly, without its number or its mark in the diff.`;
    findings.push(problem("false-evidence", `${place} ${fault}`, path));
  }
  const isUnproven = verdict.verdict === "met" && evidence.length === 0;
  if (isUnproven && findings.length === 0) {
    findings.push(problem("no-evidence", `${place} is "met" but quotes no evidence.`));
  }
  return { result: { ...verdict, evidence, verdict: isUnproven ? "unclear" : verdict.verdict }, findings };
}

function lineOf(quote: string, text: string): number | undefined {
  const squeezed = (line: string) => line.replace(/\s+/g, "");
  const wanted = quote.split("\n").map(squeezed).filter(Boolean);
  const lines = text.split("\n").map(squeezed);
  const isAllThere = wanted.length > 0 && wanted.every((part) => lines.some((line) => line.includes(part)));
  return isAllThere ? lines.findIndex((line) => line.includes(wanted[0] ?? "")) + 1 : undefined;
}
