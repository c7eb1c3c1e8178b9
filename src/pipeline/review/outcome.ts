// The summary shown to the user of what a save has done, or would do.

import { approvedChanges, isOwnUpdate, isUpdate, labelOf, leavesTextOut, ofKind } from "../../core/changes";
import type { Phrases } from "../../core/phrases";
import {
  fieldsOf,
  isPending,
  summaryOf as ticketSummaryOf,
  type Ticket,
  type TicketFields,
} from "../../core/ticket";
import type { Saved } from "../../writes/approve";
import type { SummaryRow } from "../proposal";
import type { Outcome, Review } from "../state";

/** The ticket's fields once the approved changes are made. */
export function fieldsAfter(review: Review, ticket: Ticket): TicketFields {
  const updates = approvedChanges(review).filter(isOwnUpdate);
  return { ...fieldsOf(ticket), ...Object.fromEntries(updates.map(({ field, to }) => [field, to])) };
}

export function ticketWith(fields: TicketFields, ticket: Ticket, { changes }: Review): Ticket {
  const projectChange = changes.filter(isUpdate).find(({ field }) => field === "project") ?? { choices: [] };
  return {
    ...ticket,
    ...fields,
    project:
      fields.project === null ? null : { id: fields.project, name: labelOf(projectChange, fields.project) },
    state: ticket.team.states.find(({ id }) => id === fields.state) ?? ticket.state,
  };
}

export function outcomeOf(saved: Saved, phrases: Phrases): Outcome {
  const { review, made, ticket, stored, created, warnings, pullRequest, isJournalled } = saved;
  return {
    summary: summaryOf(review, ticket, stored, phrases),
    warnings,
    pullRequest,
    created: created.map(ticketSummaryOf),
    isTextLeftOut: leavesTextOut(review, made),
    canUndo: isJournalled,
    undoBy: isPending(ticket)
      ? (ofKind(made, "file").find(({ path }) => path.endsWith(".md"))?.path ?? created[0]?.identifier)
      : ticket.identifier,
  };
}

export function summaryOf(
  review: Review,
  ticket: Ticket,
  fields: TicketFields,
  phrases: Phrases,
): SummaryRow[] {
  const name = nameOf(ticket, review);
  const fieldRows = review.changes
    .filter(isOwnUpdate)
    .filter(({ field }) => field !== "description")
    .map((change) => ({
      key: change.field,
      label: phrases.fields[change.field],
      value: labelOf(change, fields[change.field]),
    }));
  return [
    ...(name === undefined ? [] : [{ key: "ticket", label: phrases.summary.ticket, value: name }]),
    ...fieldRows,
    ...approvedChanges(review).flatMap((change) =>
      "name" in change || "path" in change
        ? [
            {
              key: change.id,
              label: phrases.fields[change.kind],
              value: "name" in change ? change.name : change.path,
            },
          ]
        : [],
    ),
    ...(leavesTextOut(review, approvedChanges(review)) ? [] : review.summary),
  ];
}

function nameOf(ticket: Ticket, { changes }: Review): string | undefined {
  return isPending(ticket)
    ? ofKind(changes, "create").find(({ id }) => id === ticket.id)?.title
    : `${ticket.identifier} ${ticket.title}`;
}
