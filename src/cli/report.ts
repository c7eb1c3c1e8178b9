import { approvedChanges, isUpdate, labelOf, ofKind, type Change } from "../core/changes";
import { problem, problemsIn } from "../core/checks/finding";
import { phrasesFor } from "../core/phrases";
import type { Ticket } from "../core/ticket";
import { describeUsage } from "../core/usage";
import type { ScopeFile } from "../pipeline/playbook";
import { fieldsAfter, summaryOf } from "../pipeline/review";
import type { Review, RunState } from "../pipeline/state";
import type { Context } from "./context";
import { colors, exitCodeFor, plain, print, printJson, reportFailure, table, warn } from "./output";

const RULE = colors.dim("─".repeat(40));

export function warningsOf({ warnings, review, outcome }: RunState): string[] {
  const found =
    review?.findings.filter(({ severity }) => severity === "warning").map(({ message }) => message) ?? [];
  return [...warnings, ...found, ...(outcome?.warnings ?? [])];
}

export function jsonOf(state: RunState): object {
  const { job, review, ticket, outcome, failure, usage, author } = state;
  const isRefused = failure?.kind === "no-plan" || failure?.kind === "not-ready";
  const problems = isRefused ? [problem(failure.kind, failure.message)] : problemsIn(review?.findings ?? []);
  return {
    identifier: ticket?.identifier ?? null,
    ...(job === "plan" ? metadataOf(state) : { status: review?.headline ?? null, ...review?.report }),
    body: review?.text ?? null,
    draft: review?.isDraft ?? false,
    files: review?.files ?? [],
    problems: problems.map(({ kind, message, path }) => ({ kind, message, path })),
    warnings: warningsOf(state),
    changes: review ? approvedChanges(review).map(jsonOfChange) : [],
    saved: outcome !== null,
    model: author,
    usage,
    ...(failure && { error: failure }),
  };
}

function metadataOf({ review, ticket, outcome }: RunState): object {
  const fields = outcome ? ticket : review && ticket && fieldsAfter(review, ticket);
  return {
    tier: review?.summary.find(({ key }) => key === "tier")?.value ?? null,
    priority: fields?.priority ?? null,
    estimate: fields?.estimate ?? null,
  };
}

function jsonOfChange(change: Change): object {
  switch (change.kind) {
    case "comment":
      return {
        kind: change.kind,
        body: change.body,
        ...(change.replaces && { replaces: change.replaces.id }),
      };
    case "label":
    case "branch":
      return { kind: change.kind, name: change.name, reason: change.reason };
    case "update": {
      const { kind, field, from, to, reason, choices } = change;
      return { kind, field, from, to, reason, ...(choices.length > 0 && { label: labelOf(change, to) }) };
    }
  }
}

/** Prints the end of a job that reports on a plan, and returns the exit code. `empty` is its JSON if it failed. */
export function conclude(
  state: RunState,
  { options }: Context,
  empty: object,
  describe: (review: Review) => string[],
): number {
  const { review, failure } = state;
  if (options.json) printJson({ ...empty, ...jsonOf(state) });
  else if (review) print(plain(review.headline ?? ""), ...describe(review));
  warningsOf(state).forEach(warn);
  if (failure) reportFailure(failure);
  return failure ? exitCodeFor(failure.kind) : Math.min(1, problemsIn(review?.findings ?? []).length);
}

/** The text to be saved, then any replies, then each change with its reason, then the problems. */
export function describeReview(review: Review, language: string): string[] {
  const replies = ofKind(review.changes, "comment").filter(({ purpose }) => purpose === "reply");
  return [
    plain(review.text),
    RULE,
    ...replies.flatMap(({ body }) => [plain(body), RULE]),
    describeChanges(review, language),
    describeProblems(review),
  ];
}

export function describeChanges(review: Review, language: string): string {
  const { fields } = phrasesFor(language);
  const rows = approvedChanges(review).map((change) => {
    if (change.kind === "comment") {
      return [
        fields.comment,
        change.replaces ? "edited" : "",
        change.body.replace(/( `\S+-v\d+:\w*`)?(\n[^]*)?$/, ""),
      ];
    }
    if (!isUpdate(change)) return [fields[change.kind], change.name, change.reason];
    const move =
      change.choices.length > 0 ? `${labelOf(change, change.from)} → ${labelOf(change, change.to)}` : "";
    return [fields[change.field], move, change.reason];
  });
  return table(rows) || "The ticket already holds all of this.";
}

export function describeProblems({ findings }: Review): string {
  return problemsIn(findings)
    .map(({ message }) => `${colors.red("Problem:")} ${plain(message)}`)
    .join("\n");
}

export function describeScope(files: ScopeFile[]): string {
  const rows = files.map(({ path, change, status = "", note }) => [status, path, note ?? change]);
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
    ...(usage.calls > 0 ? [[author, describeUsage(usage)]] : []),
  ]);
}
