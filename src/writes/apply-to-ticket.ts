import { t } from "@vscode/l10n";
import { labelOf, type FieldChange } from "../core/changes";
import { Failure, messageOf } from "../core/failure";
import { hasLabel } from "../core/labels";
import { fieldsOf, type Ticket, type TicketFields } from "../core/ticket";
import { translated } from "../core/words";
import { Journal, type JournalEntry } from "../store/journal";
import type { Call, Tracker } from "../trackers/tracker";
import { isSameValue } from "../trackers/untouched";
import { pendingWritesOf, type PendingWrites, type TicketSave } from "./pending-writes";

/** Where a save goes, and how it is cancelled. */
export interface WriteContext {
  tracker: Tracker;
  home: string;
  call: Call;
}

/** Re-reads, journals, writes and reads back. On a conflict, nothing is written. */
export async function applyToTicket(
  save: TicketSave,
  { tracker, home, call }: WriteContext,
): Promise<{ stored: TicketFields; warnings: string[]; isJournalled: boolean }> {
  const journal = new Journal(home, tracker.key, save.ticketId);
  return journal.exclusively(async () => {
    const ticket = await tracker.get(save.ticketId, call);
    const pending = pendingWritesOf(save, ticket, await journal.read(save.id), tracker);
    const { entry, updates } = pending;
    if (isEmpty(entry)) return { stored: fieldsOf(ticket), warnings: [], isJournalled: false };
    await journal.write(entry);

    const wanted = Object.fromEntries(updates.map(({ field, to }) => [field, to]));
    const stored = updates.length > 0 ? await tracker.update(ticket, wanted, call) : fieldsOf(ticket);
    const writes = entry.writes.map((write) => ({ ...write, after: stored[write.field] }));
    await journal.write({ ...entry, status: "applied", writes });
    // Skip any comment that depends on a change which the tracker ignored.
    const ignored = updates.filter(({ field, from, to }) => from !== to && stored[field] === from);
    const comments = pending.comments.filter(({ needs }) => !ignored.some(({ id }) => id === needs));
    const warnings = [
      ...ignoredFieldWarnings(updates, stored, tracker),
      ...(await writeComments({ ...pending, comments }, ticket, tracker, call)),
    ];
    const labelled = await writeLabels(pending, ticket, tracker, call);
    if (save.group) await journal.write({ ...entry, status: "applied", writes, isFinished: true });
    return {
      stored: labelled.stored ?? stored,
      warnings: [...warnings, ...labelled.warnings],
      isJournalled: true,
    };
  }, call.signal);
}

function isEmpty({
  writes,
  commentIds,
  rewrites = [],
  labels = [],
  removedLabels = [],
  group,
}: JournalEntry): boolean {
  return !group && [writes, commentIds, rewrites, labels, removedLabels].every(({ length }) => length === 0);
}

function ignoredFieldWarnings(updates: FieldChange[], stored: TicketFields, tracker: Tracker): string[] {
  return updates
    .filter(({ field, to }) => !isSameValue(tracker, field, stored[field], to))
    .map((change) =>
      change.field === "description"
        ? t`${tracker.name} altered the description beyond its formatting. Read it there.`
        : t`${tracker.name} did not take the ${translated(change.field)} "${labelOf(change, change.to)}"; it is "${labelOf(change, stored[change.field])}".`,
    );
}

/** Resolves to warnings. Edits go before new comments, so that no reply refers to an edit that failed. */
async function writeComments(
  { rewrites, comments }: PendingWrites,
  ticket: Ticket,
  tracker: Tracker,
  call: Call,
): Promise<string[]> {
  const warnings: string[] = [];
  for (const { id, after } of rewrites) await tracker.editComment(ticket, { id, body: after }, call);
  for (const comment of comments) {
    await tracker.addComment(ticket, comment, call).catch((error: unknown) => {
      if (comment.purpose !== "report") throw error;
      warnings.push(t`The comment was not posted. ${messageOf(error)}`);
    });
  }
  return warnings;
}

/**
 * Removals go first, since a label group allows only one label. The fields are read again afterwards, since
 * some trackers store them as labels.
 */
async function writeLabels(
  { labels, unlabels }: PendingWrites,
  ticket: Ticket,
  tracker: Tracker,
  call: Call,
): Promise<{ stored?: TicketFields; warnings: string[] }> {
  const names = [...unlabels, ...labels].map(({ name }) => name);
  if (names.length === 0) return { warnings: [] };
  try {
    for (const { name } of unlabels) await tracker.removeLabel(ticket, name, call);
    for (const label of labels) await tracker.addLabel(ticket, label, call);
    const stored = await tracker.get(ticket.id, call);
    const warnings = [
      ...unlabels
        .filter(({ name }) => hasLabel(stored, name))
        .map(({ name }) => t`${tracker.name} kept the label ${name}.`),
      ...labels
        .filter(({ name }) => !hasLabel(stored, name))
        .map(({ name }) => t`${tracker.name} did not take the label ${name}.`),
    ];
    return { stored: fieldsOf(stored), warnings };
  } catch (error) {
    call.signal.throwIfAborted();
    // Only a refusal is final. Anything else leaves the save unfinished, for another try.
    if (!(error instanceof Failure && error.kind === "failed")) throw error;
    return { warnings: [t`The label ${names.join(", ")} may not have been changed. ${messageOf(error)}`] };
  }
}
