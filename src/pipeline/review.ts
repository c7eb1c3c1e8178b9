import { approvedChanges, hasEffect, isUpdate, labelOf, type Change } from "../core/changes";
import { problem, warning, type Finding } from "../core/checks/finding";
import type { Phrases } from "../core/phrases";
import { fieldsOf, type Ticket, type TicketFields } from "../core/ticket";
import type { Draft, Work } from "../store/drafts";
import type { Tracker } from "../trackers/tracker";
import { whyTooLong } from "./apply";
import type { Job, Playbook, SummaryRow } from "./playbook";
import type { Review } from "./state";

/** Checks the draft's work afresh, and lays out what saving it would do. */
export async function reviewOf<Result>(
  work: Work,
  draft: Draft,
  job: Job,
  playbook: Playbook<Result>,
  tracker: Tracker,
): Promise<Review> {
  const { result, findings } = await playbook.check(resultOf(work, playbook), job);
  const proposal = playbook.propose(result, job, work);
  const proposed = proposal.changes.map((change) => adjusted(change, draft, job.phrases, tracker));
  // A comment reports a save, so there is none without one.
  const isIdle = !draft.saveId && !proposed.filter(isUpdate).some(hasEffect);
  const changes = proposed.filter((change) => isUpdate(change) || !isIdle);
  return {
    ...proposal,
    changes,
    unticked: draft.unticked,
    findings: [...findings, ...trackerFindings(proposal.text, job.ticket, tracker)],
    isEdited: work.editedText !== undefined,
  };
}

export function resultOf<Result>({ result, editedText, basis }: Work, playbook: Playbook<Result>): Result {
  const written = playbook.storedSchema.parse(result);
  return editedText === undefined ? written : playbook.reread(editedText, basis.description, written);
}

/** The ticket's fields once the approved changes are made. */
export function fieldsAfter(review: Review, ticket: Ticket): TicketFields {
  const updates = approvedChanges(review).filter(isUpdate);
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

export function summaryOf(
  review: Review,
  ticket: Ticket,
  fields: TicketFields,
  phrases: Phrases,
): SummaryRow[] {
  const fieldRows = review.changes
    .filter(isUpdate)
    .filter(({ field }) => field !== "description")
    .map((change) => ({
      key: change.field,
      label: phrases.fields[change.field],
      value: labelOf(change, fields[change.field]),
    }));
  return [
    { key: "ticket", label: phrases.summary.ticket, value: `${ticket.identifier} ${ticket.title}` },
    ...fieldRows,
    ...review.summary,
  ];
}

function adjusted(change: Change, { overrides }: Draft, { reasons }: Phrases, tracker: Tracker): Change {
  if (!isUpdate(change)) return change;
  const chosen = change.choices.find(({ value }) => value === overrides[change.id]);
  if (chosen && chosen.value !== change.to) {
    return { ...change, to: chosen.value, reason: reasons.yourChoice };
  }
  const isOnlyReformatted =
    change.field === "description" && tracker.isSameText(String(change.from), String(change.to));
  return isOnlyReformatted ? { ...change, to: change.from } : change;
}

function trackerFindings(text: string, { comments }: Ticket, tracker: Tracker): Finding[] {
  const tooLong = whyTooLong(text, tracker);
  const anchored = comments.filter(({ anchor }) => anchor).length;
  return [
    ...(tooLong ? [problem("too-long", tooLong)] : []),
    ...(anchored > 0
      ? [
          warning(
            "inline-comments",
            `Saving may detach the description's unresolved inline comments (${anchored}).`,
          ),
        ]
      : []),
  ];
}
