import { t } from "@vscode/l10n";
import type { Conflict, Field, Value } from "../core/changes";
import { Failure } from "../core/failure";
import { hasLabel, isSameLabel } from "../core/labels";
import { fieldsOf, isOpen, PRIORITY_NAMES, type Ticket } from "../core/ticket";
import { listOf, translated } from "../core/words";
import type { JournalEntry, Rewrite, Write } from "../store/journal";
import type { Call, Tracker } from "../trackers/tracker";
import { isSameValue } from "../trackers/untouched";

/** What is left to undo of a save on one ticket. */
export interface Reversal {
  ticket: Ticket;
  entry: JournalEntry;
  writes: Write[];
  /** Set if the tracker has no transition back to the ticket's earlier state. */
  isStateKept: boolean;
  commentIds: string[];
  rewrites: Rewrite[];
  labels: string[];
  removedLabels: string[];
}

/** A save that failed before it changed anything leaves an entry with nothing to take back. */
export function tookEffect(
  { status, writes, created, group }: JournalEntry,
  ticket: Ticket,
  tracker: Tracker,
): boolean {
  // Where a ticket cannot be removed, one that is cancelled is as good as gone.
  if (created && ticket.team.lacks?.removal && ticket.state.type === "canceled") return false;
  if (status !== "started") return status === "applied";
  if (created) return created.traits !== undefined || created.title === ticket.title;
  const present = fieldsOf(ticket);
  return (
    group !== undefined ||
    writes.some(({ field, after }) => isSameValue(tracker, field, present[field], after))
  );
}

/**
 * Whether the save's changes are still on the ticket. False on a branch that lacks them, or if someone has
 * reverted them.
 */
export function isStillThere(
  { writes, isBeingUndone }: JournalEntry,
  ticket: Ticket,
  tracker: Tracker,
): boolean {
  const present = fieldsOf(ticket);
  const changed = writes.filter(({ field, before, after }) => !isSameValue(tracker, field, before, after));
  return (
    isBeingUndone === true ||
    changed.length === 0 ||
    changed.some(({ field, before }) => !isSameValue(tracker, field, present[field], before))
  );
}

/**
 * Serialises the fields that show someone has worked on a ticket, ignoring the labels that we added (`ours`).
 */
export function activityOf(
  { priority, estimate, project, labels, activity }: Ticket,
  ours: string[],
): string {
  const theirs = labels.filter((label) => !ours.some((name) => isSameLabel(name, label)));
  return JSON.stringify([
    priority,
    estimate,
    project?.id ?? null,
    theirs.sort(),
    ...(activity ? [activity] : []),
  ]);
}

/** Throws if taking the entry back would lose someone's change. */
export function reversalOf(entry: JournalEntry, ticket: Ticket, tracker: Tracker): Reversal {
  const present = fieldsOf(ticket);
  const differs = (field: Field, value: Value) => !isSameValue(tracker, field, present[field], value);
  const { created } = entry;
  if (
    created &&
    (created.title !== ticket.title ||
      differs("description", created.description) ||
      ticket.comments.some(({ id }) => !entry.commentIds.includes(id)) ||
      (created.traits !== undefined && created.traits !== activityOf(ticket, entry.labels ?? [])) ||
      ticket.state.type === "started" ||
      !isOpen(ticket))
  ) {
    throw new Failure(
      "conflict",
      t`${ticket.identifier} has been worked on since it was made, so it was not removed.`,
    );
  }
  const changed = entry.writes.filter(({ field, before }) => differs(field, before));
  const writes = changed.filter(
    ({ field, before }) =>
      field !== "state" ||
      tracker.restoresAnyState === true ||
      ticket.team.states.some(({ id }) => id === before),
  );
  const hasUnseenEdits =
    entry.snapshot &&
    writes.some(({ field }) => field === "description") &&
    tracker.hasUnseenEdits?.(ticket, entry.snapshot);
  const rewrites = (entry.rewrites ?? []).flatMap((rewrite) => {
    const now = ticket.comments.find(({ id }) => id === rewrite.id)?.body;
    return now === undefined || tracker.isSameText(now, rewrite.before) ? [] : [{ ...rewrite, now }];
  });
  const conflicts = [
    ...writes
      .filter(({ field, after }) => differs(field, after))
      .map(({ field, after }): Conflict => ({
        field,
        expected: describe(field, after, ticket),
        actual: describe(field, present[field], ticket),
      })),
    ...rewrites
      .filter(({ now, after }) => !tracker.isSameText(now, after))
      .map(({ now, after }): Conflict => ({ field: "comment", expected: after, actual: now })),
  ];
  if (conflicts.length > 0 || hasUnseenEdits) {
    throw new Failure(
      "conflict",
      t`Someone has changed ${ticket.identifier} since it was saved. Undoing would lose that, so nothing was undone.`,
      conflicts,
    );
  }
  return {
    ticket,
    entry,
    writes,
    isStateKept: writes.length < changed.length,
    commentIds: entry.commentIds.filter((id) => ticket.comments.some((comment) => comment.id === id)),
    rewrites,
    labels: (entry.labels ?? []).filter((name) => hasLabel(ticket, name)),
    removedLabels: (entry.removedLabels ?? []).filter((name) => !hasLabel(ticket, name)),
  };
}

export async function reverse(reversal: Reversal, tracker: Tracker, call: Call): Promise<void> {
  const { entry, writes, commentIds, rewrites, labels, removedLabels } = reversal;
  if (entry.created) return tracker.remove(reversal.ticket, call);
  for (const name of labels) await tracker.removeLabel(reversal.ticket, name, call);
  for (const name of removedLabels) await tracker.addLabel(reversal.ticket, { name }, call);
  const ticket =
    labels.length + removedLabels.length > 0 ? await tracker.get(reversal.ticket.id, call) : reversal.ticket;
  const [expected, actual] = [reversal.ticket.description, ticket.description];
  if (!tracker.isSameText(expected, actual) && writes.some(({ field }) => field === "description")) {
    const message = t`Someone changed ${ticket.identifier} while it was being undone. Their change was kept.`;
    throw new Failure("conflict", message, [{ field: "description", expected, actual }]);
  }
  if (writes.length > 0) {
    const fields = Object.fromEntries(writes.map(({ field, before }) => [field, before]));
    const stored = await tracker.update(ticket, fields, call, entry.snapshot);
    const refused = writes.filter(({ field, before }) => field !== "description" && stored[field] !== before);
    if (refused.length > 0) {
      throw new Failure(
        "failed",
        t`${tracker.name} did not restore the ${listOf(refused.map(({ field }) => translated(field)))}.`,
      );
    }
  }
  for (const commentId of commentIds) await tracker.removeComment(ticket, commentId, call);
  for (const { id, before } of rewrites) await tracker.editComment(ticket, { id, body: before }, call);
}

function describe(field: Field, value: Value, { team, project }: Ticket): string {
  if (field === "priority") return translated(PRIORITY_NAMES[Number(value)] ?? String(value));
  return (
    [...team.states, ...(project ? [project] : [])].find(({ id }) => id === value)?.name ??
    String(value ?? t`none`)
  );
}
