import { approvedChanges, hasEffect, isUpdate, labelOf, type Change } from "../core/changes";
import { problem, warning, type Finding } from "../core/checks/finding";
import { isLabelNamed } from "../core/labels";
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
  const written = resultOf(work, playbook);
  const { result, findings } = (await playbook.check?.(written, job)) ?? { result: written, findings: [] };
  const proposal = await playbook.propose(result, job, work);
  const proposed = proposal.changes.map((change) => adjusted(change, draft, job, tracker));
  const isReport = (change: Change) => change.kind === "comment" && change.purpose === "report";
  const isIdle = !draft.saveId && !proposed.some((change) => hasEffect(change) && !isReport(change));
  const changes = isIdle ? proposed.filter((change) => !isReport(change)) : proposed;
  return {
    ...proposal,
    changes,
    unticked: draft.unticked,
    findings: [...(proposal.findings ?? []), ...findings, ...trackerFindings(changes, job.ticket, tracker)],
    canEdit: playbook.editing !== undefined,
    isEdited: work.editedText !== undefined,
  };
}

export function resultOf<Result>(
  { result, editedText, basis }: Work,
  { storedSchema, editing }: Playbook<Result>,
): Result {
  const written = storedSchema.parse(result);
  return editedText !== undefined && editing
    ? editing.reread(editedText, basis.description, written)
    : written;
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
    ...approvedChanges(review).flatMap((change) =>
      "name" in change ? [{ key: change.id, label: phrases.fields[change.kind], value: change.name }] : [],
    ),
    ...review.summary,
  ];
}

function adjusted(
  change: Change,
  { overrides }: Draft,
  { phrases: { reasons }, catalog }: Job,
  tracker: Tracker,
): Change {
  if (
    change.kind === "label" &&
    tracker.keepsLabelList &&
    !catalog.labels.some((label) => isLabelNamed(label, change.name))
  ) {
    return { ...change, reason: `${change.reason}. ${reasons.newLabel}` };
  }
  if (!isUpdate(change)) return change;
  const chosen = change.choices.find(({ value }) => value === overrides[change.id]);
  if (chosen && chosen.value !== change.to) {
    return { ...change, to: chosen.value, reason: reasons.yourChoice };
  }
  const isOnlyReformatted =
    change.field === "description" && tracker.isSameText(String(change.from), String(change.to));
  return isOnlyReformatted ? { ...change, to: change.from } : change;
}

function trackerFindings(changes: Change[], { comments }: Ticket, tracker: Tracker): Finding[] {
  const description = changes.filter(isUpdate).find(({ field }) => field === "description");
  if (!description) return [];
  const tooLong = whyTooLong(String(description.to), tracker);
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
