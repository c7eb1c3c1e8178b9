// A batch as a front shows it: a line for each ticket, worked out from its run.

import { approvedChanges, hasEffect, isUpdate, labelOf } from "../../core/changes";
import { problemsIn } from "../../core/checks/finding";
import { phrasesFor } from "../../core/phrases";
import type { Answers, Question } from "../../core/questions";
import { blockersOf } from "../../writes/blockers";
import type { Overlap, Review, Row, RunState } from "../state";
import type { SelectedTicket } from "./selection";

export const DOCUMENT_ROW = "document:";

/** A result with problems is saved only if the user has ticked its row. */
export function rowOf(
  member: SelectedTicket,
  state: Pick<RunState, "stage" | "review" | "failure" | "activity" | "language">,
  isTickedByUser: boolean,
): Row {
  const { review, failure, activity, language } = state;
  const status = statusOf(state);
  const blockers = review ? blockersOf(review).length : 0;
  const problems = blockers + problemsIn(review?.findings ?? []).length;
  const isBlocked = blockers > 0 || (problems > 0 && !isTickedByUser && !review?.isApproved);
  const shown = status === "ready" || status === "saved" ? review : null;
  return {
    ...member,
    status,
    note:
      activity ?? (status === "failed" ? failure?.message : shown && describeChanges(shown, language)) ?? "",
    triage: review?.row?.triage,
    problems,
    ticked: shown && !isBlocked ? approvedChanges(shown).length : 0,
    changes: shown?.changes.filter(hasEffect).length ?? 0,
  };
}

/** The files that more than one plan would change. */
export function overlapsIn(plans: { identifier: string; review: Review | null }[]): Overlap[] {
  const ticketsByPath = new Map<string, string[]>();
  for (const { identifier, review } of plans) {
    for (const { path } of review?.files ?? []) {
      ticketsByPath.set(path, [...(ticketsByPath.get(path) ?? []), identifier]);
    }
  }
  return [...ticketsByPath]
    .filter(([, identifiers]) => identifiers.length > 1)
    .map(([path, identifiers]) => ({ path, identifiers }))
    .sort(
      (left, right) =>
        right.identifiers.length - left.identifiers.length || left.path.localeCompare(right.path),
    );
}

/** All tickets' questions are one form, so each header begins with its ticket. */
export function formOf(
  { identifier, title }: SelectedTicket,
  { questions, answers }: RunState,
): { questions: Question[]; answers: Answers } {
  const named = (header: string) => `${identifier} ${title} · ${header}`;
  return {
    questions: questions.map((question) => ({ ...question, header: named(question.header) })),
    answers: Object.fromEntries(Object.entries(answers).map(([header, answer]) => [named(header), answer])),
  };
}

export function answersFor(member: SelectedTicket, state: RunState, all: Answers): Answers {
  const { questions } = formOf(member, state);
  return Object.fromEntries(
    state.questions.map(({ header }, index) => [header, all[questions[index]?.header ?? ""] ?? []]),
  );
}

function statusOf({
  stage,
  failure,
  activity,
  review,
}: Pick<RunState, "stage" | "failure" | "activity" | "review">): Row["status"] {
  if (activity !== null) return "working";
  if (stage === "saved") return "saved";
  if (failure) return failure.kind === "cancelled" ? "waiting" : "failed";
  if (stage === "ask") return "asking";
  return stage === "review" && !review?.outdated.length ? "ready" : "waiting";
}

function describeChanges(review: Review, language: string): string {
  const { fields } = phrasesFor(language);
  const parts = approvedChanges(review).map((change) => {
    if (!isUpdate(change)) return fields[change.kind];
    return change.choices.length > 0
      ? `${fields[change.field]} ${labelOf(change, change.to)}`
      : fields[change.field];
  });
  return parts.join(" · ");
}
