import { approvedChanges, isUpdate, labelOf, ofKind } from "../core/changes";
import { problemsIn } from "../core/checks/finding";
import { phrasesFor } from "../core/phrases";
import type { Ticket } from "../core/ticket";
import { describeUsage } from "../core/usage";
import type { ScopeFile } from "../pipeline/playbook";
import { findingsOf, jsonOf } from "../pipeline/report";
import { fieldsAfter, summaryOf } from "../pipeline/review";
import type { Review, RunState } from "../pipeline/state";
import type { Context } from "./context";
import { colors, exitCodeFor, plain, print, printJson, reportFailure, table, warn } from "./output";

const RULE = colors.dim("─".repeat(40));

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
  findingsOf(state).warnings.forEach(warn);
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
