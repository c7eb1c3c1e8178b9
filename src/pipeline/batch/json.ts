import { approvedChanges } from "../../core/changes";
import { findingsOf, jsonOfChange, metadataOf } from "../review/json";
import type { RunState } from "../state";
import type { BoardModel } from "./board-model";

/** A batch as JSON. Problems and changes name their ticket, and a ticket that failed counts as a problem. */
export function jsonOfBatch(batch: RunState, board: BoardModel) {
  const { board: shown, outcome, failure, usage, author } = batch;
  const tickets = board.tickets.map((ticket) => {
    const {
      identifier,
      title,
      run: { state },
    } = ticket;
    const { status, triage = null, ticked } = board.rowOf(ticket);
    const { problems, warnings } = findingsOf(state);
    const failures =
      status === "failed" && state.failure
        ? [{ kind: state.failure.kind, message: state.failure.message }]
        : [];
    const { review } = state;
    return {
      summary: {
        identifier,
        title,
        status,
        triage,
        ...metadataOf(state),
        body: review?.text ?? null,
        draft: review?.isDraft ?? false,
        files: review?.files ?? [],
        saved: status === "saved",
      },
      problems: [...problems, ...failures].map((problem) => ({ ...problem, ticket: identifier })),
      warnings: warnings
        .filter((warning) => !batch.warnings.includes(warning))
        .map((warning) => `${identifier}: ${warning}`),
      changes: (review && ticked > 0 ? approvedChanges(review) : []).map((change) => ({
        ...jsonOfChange(change),
        ticket: identifier,
      })),
    };
  });
  const document = board.documentReview();
  return {
    tickets: tickets.map(({ summary }) => summary),
    overlaps: (shown?.overlaps ?? []).map(({ path, identifiers }) => ({ path, tickets: identifiers })),
    problems: tickets.flatMap(({ problems }) => problems),
    warnings: [...batch.warnings, ...tickets.flatMap(({ warnings }) => warnings)],
    changes: [
      ...tickets.flatMap(({ changes }) => changes),
      ...(document ? approvedChanges(document).map(jsonOfChange) : []),
    ],
    saved: outcome?.canUndo ?? false,
    model: author,
    estimatedUsage: shown?.estimate ?? null,
    usage,
    ...(failure && { error: failure }),
  };
}
