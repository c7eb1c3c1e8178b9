// What a job adds to its changes when the team follows Open Orchestra's protocol.

import { version } from "../../../../package.json";
import type { Change } from "../../../core/changes";
import { labelling, unlabelling } from "../../../core/labels";
import { paragraphs } from "../../../core/markdown/document";
import { compactTextOfMarkdown } from "../../../core/markdown/syntax";
import { answerText } from "../../../core/questions";
import { COMMENT_LEAD } from "../../../core/ticket";
import type { JobContext } from "../../../pipeline/job-context";
import { hashOfMarkdown, latestHandOff, printHandOff, type Summary } from "./hand-off";

interface Stage {
  name: string;
  next: string;
  labels?: { done: string; open: string };
}

export const REQUIREMENTS = {
  name: "requirements-ticket-agent",
  next: "planning-agent",
  labels: { done: "requirements-done", open: "open-requirements-questions" },
};
export const PLANNING = {
  name: "planning-agent",
  next: "implementation-agent",
  labels: { done: "planning-done", open: "open-planning-questions" },
};
export const IMPLEMENTATION = { name: "implementation-agent", next: "pr-review-agent" };

export const SIGNATURE = /^Skill-Version: \S+$/gm;

interface StageReport {
  delta: string[];
  artifacts: { name: string; text: string; summary: string }[];
  /** If there are any, the hand-off's status is "blocked". */
  blockers: string[];
  focus: string[];
}

/** Adds the stage's `Skill-Version` line to the text, or updates the one that is there. */
export function withSkillVersion(text: string, stage: Stage, { team }: JobContext): string {
  if (!team.orchestra) return text;
  // A tracker may have escaped the line's punctuation.
  const lines = text.match(SIGNATURE) ?? [];
  const earlier = lines.find((line) =>
    compactTextOfMarkdown(line).startsWith(`Skill-Version:${stage.name}@`),
  );
  if (earlier === undefined) return paragraphs(text, signatureOf(stage));
  return compactTextOfMarkdown(earlier) === compactTextOfMarkdown(signatureOf(stage))
    ? text
    : text.replace(earlier, signatureOf(stage));
}

/** The stage's label changes and hand-off comment. The comment is skipped if it repeats the latest one. */
export function handOffChanges(stage: Stage, report: StageReport, job: JobContext): Change[] {
  const { ticket, team, phrases } = job;
  if (!team.orchestra) return [];
  const words = phrases.shaping.orchestra;
  const summary = summaryOf(stage, report, job);
  const comparisonKey = ({ from_skill, status, relevant_artifacts }: Summary) =>
    String([from_skill, status, ...relevant_artifacts.map(({ hash }) => hash)]);
  const latest = latestHandOff(ticket.comments)?.summary;
  const body = paragraphs(
    `${COMMENT_LEAD} ${words.lead(stage.name, stage.next)}`,
    printHandOff(traceOf(stage, report, job), summary),
    signatureOf(stage),
  );
  const { done, open } = stage.labels ?? {};
  const [labelToAdd, labelToRemove, reason] =
    report.blockers.length > 0 ? [open, done, words.open] : [done, open, words.done];
  return [
    ...(labelToRemove ? unlabelling(ticket, labelToRemove, reason) : []),
    ...(labelToAdd ? labelling(ticket, labelToAdd, reason) : []),
    ...(latest && comparisonKey(latest) === comparisonKey(summary)
      ? []
      : [{ kind: "comment", id: "hand-off", purpose: "handOff", body } as const]),
  ];
}

function signatureOf({ name }: Stage): string {
  return `Skill-Version: ${name}@${version}`;
}

function summaryOf(
  stage: Stage,
  { delta, artifacts, blockers, focus }: StageReport,
  { decisions }: JobContext,
): Summary {
  const finished = stage.labels ? "ready" : "completed";
  return {
    from_skill: stage.name,
    to_skill: stage.next,
    status: blockers.length > 0 ? "blocked" : finished,
    delta,
    key_decisions: decisions.map((decision) => ({
      decision: answerText(decision),
      reason: `${decision.assumed ? "Assumed" : "Answered"}: ${decision.question.question}`,
    })),
    relevant_artifacts: artifacts.map(({ name, text, summary }) => ({
      artifact: name,
      hash: hashOfMarkdown(text),
      last_modified: new Date().toISOString(),
      summary,
    })),
    open_blockers: blockers.map((blocker) => ({
      blocker,
      owner: "ticket owner",
      next_action: "Resolve it on the ticket",
    })),
    // The next stage must read each artifact in full, since a summary is too little to plan or build from.
    next_guidance: { need_full: artifacts.map(({ name }) => name), focus },
  };
}

/** The execution trace has no size limit, so it has in full what the summary may have to truncate. */
function traceOf(
  stage: Stage,
  { delta, blockers }: StageReport,
  { decisions, evidence }: JobContext,
): string {
  const section = (name: string, lines: string[]) =>
    `${name}:${lines.map((line) => `\n- ${line}`).join("") || " none"}`;
  const decided = (wereAssumed: boolean) =>
    decisions
      .filter(({ assumed }) => assumed === wereAssumed)
      .map((decision) => `${decision.question.question} ${answerText(decision)}`);
  return [
    section("Actions", delta),
    section("Decisions", decided(false)),
    section(
      "References",
      evidence.files.map(({ path }) => path),
    ),
    section("Assumptions", decided(true)),
    section("Open-Questions", blockers),
    signatureOf(stage),
  ].join("\n");
}
