import { approvedChanges, isUpdate, labelOf, type Change } from "../core/changes";
import { problemsIn } from "../core/checks/finding";
import { phrasesFor } from "../core/phrases";
import type { Ticket } from "../core/ticket";
import { describeUsage } from "../core/usage";
import { fieldsAfter, summaryOf } from "../pipeline/review";
import type { Review, RunState } from "../pipeline/state";
import { colors, plain, table } from "./output";

export function warningsOf({ warnings, review, outcome }: RunState): string[] {
  const found =
    review?.findings.filter(({ severity }) => severity === "warning").map(({ message }) => message) ?? [];
  return [...warnings, ...found, ...(outcome?.warnings ?? [])];
}

export function jsonOf(state: RunState): object {
  const { review, ticket, outcome, failure, usage, author } = state;
  const fields = review && ticket && fieldsAfter(review, ticket);
  return {
    identifier: ticket?.identifier ?? null,
    tier: review?.summary.find(({ key }) => key === "tier")?.value ?? null,
    priority: (outcome ? ticket : fields)?.priority ?? null,
    estimate: (outcome ? ticket : fields)?.estimate ?? null,
    body: review?.text ?? null,
    draft: review?.isDraft ?? false,
    files: review?.files ?? [],
    problems: problemsIn(review?.findings ?? []).map(({ kind, message, path }) => ({ kind, message, path })),
    warnings: warningsOf(state),
    changes: review ? approvedChanges(review).map(jsonOfChange) : [],
    saved: outcome !== null,
    model: author,
    usage,
    ...(failure && { error: failure }),
  };
}

function jsonOfChange(change: Change): object {
  if (!isUpdate(change)) return { kind: change.kind, body: change.body };
  const { kind, field, from, to, reason, choices } = change;
  return { kind, field, from, to, reason, ...(choices.length > 0 && { label: labelOf(change, to) }) };
}

/** The text to be saved, then each change with its reason, then the problems. */
export function describeReview(review: Review, language: string): string[] {
  const { fields } = phrasesFor(language);
  const rows = approvedChanges(review).map((change) => {
    if (!isUpdate(change)) return [fields.comment, "", change.body.split("\n")[0] ?? ""];
    const move =
      change.choices.length > 0 ? `${labelOf(change, change.from)} → ${labelOf(change, change.to)}` : "";
    return [fields[change.field], move, change.reason];
  });
  const problems = problemsIn(review.findings).map(
    ({ message }) => `${colors.red("Problem:")} ${plain(message)}`,
  );
  return [
    plain(review.text),
    colors.dim("─".repeat(40)),
    table(rows) || "The ticket already holds all of this.",
    problems.join("\n"),
  ];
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
