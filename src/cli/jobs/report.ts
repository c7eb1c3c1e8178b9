import { jobNamed } from "../../app/jobs";
import {
  describeConflict,
  fieldsAfter,
  findingsOf,
  jsonOf,
  sidesOf,
  summaryOf,
  type Review,
  type RunState,
  type ScopeFile,
} from "../../app/view";
import { approvedChanges, isTextOf, isUpdate, labelOf, type Change } from "../../core/changes";
import { problemsIn } from "../../core/checks/finding";
import type { TracedRequirement } from "../../core/checks/traced";
import { tally } from "../../core/collections";
import type { GraphNode } from "../../core/graph";
import { oneLine, titled } from "../../core/markdown/document";
import { unresolved, type MergeConflict } from "../../core/merge/conflict";
import { phrasesFor } from "../../core/phrases";
import type { Ticket } from "../../core/ticket";
import { describeUsage } from "../../core/usage";
import type { Context } from "../context";
import { colors, diffOf, exitCodeFor, plain, print, printJson, reportFailure, table, warn } from "../output";

const RULE = colors.dim("─".repeat(40));

/**
 * Prints the result of a job that reports on a plan, and returns the exit code. `empty` holds default JSON
 * fields, for a run that failed.
 */
export function printReport(
  state: RunState,
  { options }: Context,
  empty: object,
  describe: (review: Review) => string[],
): number {
  const { review, failure } = state;
  if (options.json) printJson({ ...empty, ...jsonOf(state, jobNamed(state.job)) });
  else if (review) print(plain(review.headline ?? ""), ...describe(review));
  findingsOf(state).warnings.forEach(warn);
  if (failure) reportFailure(failure);
  return failure ? exitCodeFor(failure.kind) : Math.min(1, problemsIn(review?.findings ?? []).length);
}

/** All the text to be saved, then each change with its reason, then the problems. */
export function describeReview(review: Review, { job, language }: RunState): string[] {
  const { text, before = "", graph } = review;
  const isDiff = jobNamed(job).screen.leadsWith === "diff";
  const others = approvedChanges(review).flatMap((change) => extraTextOf(change, review) ?? []);
  return [
    ...[
      isDiff ? diffOf(before, text) || "No difference." : text,
      ...others,
      ...(graph ? [describeGraph(graph)] : []),
    ].flatMap((block) => [plain(block), RULE]),
    describeRequirements(review),
    describeImpact(review),
    describeRemovedText(review),
    ...describeVerdict(review, language),
  ];
}

/** The changes, conflicts and problems: the parts of a review that can differ for the same text. */
export function describeVerdict(review: Review, language: string): string[] {
  return [
    describeChanges(review, language),
    ...unresolved(review).map(describeBothSides),
    describeProblems(review),
  ];
}

function describeRequirements({ requirements = [] }: Review): string {
  const rows = requirements.map((requirement, index) => [
    `${index + 1}.`,
    coverOf(requirement),
    oneLine(requirement.text).replace(/(?<=^.{90}).+/u, "…"),
  ]);
  return rows.length > 0 ? `Requirements:\n${table(rows).replace(/^/gm, "  ")}` : "";
}

function coverOf({ goals, deferred, isDone }: TracedRequirement): string {
  if (goals.length > 0) return goals.map((goal) => `G${goal}`).join(", ");
  if (deferred !== undefined) return "deferred";
  return isDone ? "done" : "no goal";
}

/** Only the counts. The warnings name the files that are open. */
function describeImpact({ impact = [] }: Review): string {
  const words = { step: "with a step", unaffected: "unaffected", open: "open" };
  const rows = impact.map(({ symbol, users }) => [
    symbol,
    tally(users.map(({ status }) => status))
      .map(([status, count]) => `${count} ${words[status]}`)
      .join(", "),
  ]);
  return rows.length > 0 ? `Other files that use what changes:\n${table(rows).replace(/^/gm, "  ")}` : "";
}

function describeRemovedText({ going = [] }: Review): string {
  if (going.length === 0) return "";
  return `${colors.yellow("Saving removes this text from the ticket:")}\n${going.map(indented).join("\n\n")}`;
}

function describeBothSides(conflict: MergeConflict): string {
  const sides = sidesOf(conflict);
  return [
    `${colors.red("Conflict:")} ${plain(describeConflict(conflict))}`,
    ...(["current", "incoming"] as const).map(
      (side) => `  ${sides[side]}:\n${indented(conflict[side] || "(removed)")}`,
    ),
  ].join("\n");
}

function indented(text: string): string {
  return plain(text).replace(/^/gm, "    ");
}

export function describeChanges(review: Review, language: string): string {
  return (
    table(approvedChanges(review).map((change) => rowOf(change, language))) ||
    "The ticket already holds all of this."
  );
}

export function rowOf(change: Change, language: string): string[] {
  const { fields } = phrasesFor(language);
  switch (change.kind) {
    case "comment":
      return [
        fields.comment,
        change.replaces ? "edited" : "",
        change.body.replace(/( `\S+-v\d+(:\w*)?`)?(\n[^]*)?$/, ""),
      ];
    case "create":
      return [
        fields.create,
        change.title,
        change.estimate === undefined
          ? change.reason
          : `${change.reason}. ${fields.estimate}: ${change.estimate}`,
      ];
    case "file":
      return [fields.file, [change.movedFrom?.path, change.path].filter(Boolean).join(" → "), change.reason];
    case "milestone":
      return [fields.milestone, change.name, labelOf(change, change.to) || change.reason];
    case "update": {
      const move =
        change.choices.length > 0 ? `${labelOf(change, change.from)} → ${labelOf(change, change.to)}` : "";
      return [`${change.on?.identifier ?? ""} ${fields[change.field]}`.trim(), move, change.reason];
    }
    default:
      return [fields[change.kind], change.name, change.reason];
  }
}

/** What a change would write that the review's own text does not show. */
function extraTextOf(change: Change, { text }: Review): string | undefined {
  if (change.kind === "comment") {
    if (change.replaces && change.body !== text) {
      return `The comment:\n${diffOf(change.replaces.body, change.body)}`;
    }
    return ["reply", "handOff"].includes(change.purpose) ? change.body : undefined;
  }
  if (change.kind === "create") {
    const whole = titled(change.title, change.description);
    return whole.startsWith(text.trim()) ? undefined : whole;
  }
  if (change.kind === "file") {
    const { path, before, after, movedFrom } = change;
    if (movedFrom ?? (before === null && isTextOf(change, text))) return undefined;
    return `${path}:\n${before === null ? (after ?? "").trimEnd() : diffOf(before, after ?? "")}`;
  }
  if (!isUpdate(change) || change.field !== "description" || String(change.to).startsWith(text)) {
    return undefined;
  }
  return `${change.on?.identifier ?? "The ticket"}'s description:\n${diffOf(String(change.from), String(change.to))}`;
}

function describeGraph(graph: GraphNode[]): string {
  return table(
    graph.map(({ title, note, after }, index) => [
      `${index + 1}.`,
      title,
      note,
      after.length > 0 ? `after ${after.map((position) => position + 1).join(", ")}` : "",
    ]),
  );
}

export function describeProblems({ findings, outdated }: Review): string {
  return [...outdated, ...problemsIn(findings).map(({ message }) => message)]
    .map((message) => `${colors.red("Problem:")} ${plain(message)}`)
    .join("\n");
}

export function describeScope(files: ScopeFile[]): string {
  const rows = files.map(({ path, change, to, status = "", note }) => [
    status,
    to ? `${path} → ${to}` : path,
    note ?? change,
  ]);
  return table(rows).replace(/^(?=.)/gm, "  ");
}

export function describeSummary(
  { outcome, language, usage, author }: RunState,
  review: Review,
  ticket: Ticket,
): string {
  const summary =
    outcome?.summary ?? summaryOf(review, ticket, fieldsAfter(review, ticket), phrasesFor(language));
  return table([
    ...summary.map(({ label, value }) => [label, value]),
    ...(outcome?.created ?? []).map(({ identifier, title, url }) => [identifier, `${title} ${url}`]),
    ...(usage.calls > 0 ? [[author, describeUsage(usage)]] : []),
  ]);
}
