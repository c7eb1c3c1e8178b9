import { t } from "@vscode/l10n";
import {
  labelOf,
  ofKind,
  type Change,
  type CommentChange,
  type Conflict,
  type Field,
  type FieldChange,
  type LabelChange,
  type UnlabelChange,
  type Value,
} from "../core/changes";
import { unique } from "../core/collections";
import { Failure } from "../core/failure";
import { hasLabel } from "../core/labels";
import { fieldsOf, isOpen, remarksOn, type Ticket } from "../core/ticket";
import type { JournalEntry, Rewrite, Write } from "../store/journal";
import type { Tracker } from "../trackers/tracker";
import { isSameValue } from "../trackers/untouched";
import { uuidFrom } from "../trackers/uuid";

/** The part of a save that applies to one ticket. */
export interface TicketSave {
  id: string;
  group?: string;
  ticketId: string;
  changes: Change[];
  /** The ticket as the user saw it, if it is the job's own. */
  seen?: Ticket;
  dependsOnTicketText?: boolean;
}

/** What is left to write of a save. */
export interface PendingWrites {
  updates: FieldChange[];
  rewrites: Rewrite[];
  /** Each with the id that the tracker is to give it. */
  comments: CommentChange[];
  labels: LabelChange[];
  unlabels: UnlabelChange[];
  /** The record of the whole save, with what an earlier attempt wrote. */
  entry: JournalEntry;
}

/**
 * Compares a save with the current ticket to find what is left to write. Throws if that would lose an edit.
 */
export function pendingWritesOf(
  save: TicketSave,
  ticket: Ticket,
  earlier: JournalEntry | undefined,
  tracker: Tracker,
): PendingWrites {
  const comments = ofKind(save.changes, "comment");
  const fields = fieldsLeft(ofKind(save.changes, "update"), ticket, earlier?.writes ?? [], tracker);
  const edits = editsLeft(comments, ticket, tracker);
  const labels = ofKind(save.changes, "label").filter(({ name }) => !hasLabel(ticket, name));
  const unlabels = ofKind(save.changes, "unlabel").filter(({ name }) => hasLabel(ticket, name));
  const hasBegun = fields.hasBegun || earlier?.status === "applied";
  const isLeft = [fields.pending, edits.rewrites, labels, unlabels].some(({ length }) => length > 0);
  const added = comments
    .filter(({ replaces, purpose }) => !replaces && (purpose !== "report" || isLeft || hasBegun))
    .map((comment) => ({ ...comment, id: uuidFrom(save.id, comment.id) }))
    .filter((comment) => !isPostedMeanwhile(comment, save, ticket, tracker));
  const own = [...fields.conflicts, ...edits.conflicts];
  const moved = hasBegun ? [] : conflictsSinceSeen(save, ticket, tracker);
  const conflicts = [...own, ...moved.filter(({ field }) => !own.some((other) => other.field === field))];
  if (conflicts.length > 0) {
    throw new Failure(
      "conflict",
      earlier
        ? t`Someone changed ${ticket.identifier} while you were planning, so nothing more was saved.`
        : t`Someone changed ${ticket.identifier} while you were planning, so nothing was saved.`,
      conflicts,
    );
  }

  const entry: JournalEntry = {
    version: 2,
    id: save.id,
    identifier: ticket.identifier,
    savedAt: new Date().toISOString(),
    status: "started",
    writes: fields.writes,
    commentIds: unique([...(earlier?.commentIds ?? []), ...added.map(({ id }) => id)]),
    rewrites: mergedRewrites(earlier?.rewrites ?? [], edits.rewrites),
    labels: unique([...(earlier?.labels ?? []), ...labels.map(({ name }) => name)]),
    removedLabels: unique([...(earlier?.removedLabels ?? []), ...unlabels.map(({ name }) => name)]),
    group: save.group,
    created: earlier?.created,
    snapshot: earlier?.snapshot ?? ticket.snapshot,
  };
  return { updates: fields.pending, rewrites: edits.rewrites, comments: added, labels, unlabels, entry };
}

/** Conflicts outside what the save writes: the ticket was closed, or text that the save relies on changed. */
function conflictsSinceSeen(
  { seen, dependsOnTicketText, changes }: TicketSave,
  ticket: Ticket,
  tracker: Tracker,
): Conflict[] {
  if (!seen) return [];
  const present = fieldsOf(ticket);
  const isAsWanted = (field: Field) =>
    ofKind(changes, "update").some(
      (change) => change.field === field && isSameValue(tracker, field, present[field], change.to),
    );
  const isClosed = isOpen(seen) && !isOpen(ticket) && !isAsWanted("state");
  const words: Conflict[] = [
    { field: "title", expected: seen.title, actual: ticket.title },
    { field: "description", expected: seen.description, actual: ticket.description },
    { field: "comment", expected: remarksOn(seen).join("\n\n"), actual: remarksOn(ticket).join("\n\n") },
  ];
  return [
    ...(isClosed ? [{ field: "state" as const, expected: seen.state.name, actual: ticket.state.name }] : []),
    ...(dependsOnTicketText ? words : []).filter(
      ({ field, expected, actual }) =>
        !tracker.isSameText(expected, actual) && !(field === "description" && isAsWanted(field)),
    ),
  ];
}

/** Whether another window or terminal has posted the same comment since the user saw the ticket. */
function isPostedMeanwhile(
  comment: CommentChange,
  { seen }: TicketSave,
  ticket: Ticket,
  tracker: Tracker,
): boolean {
  const known = new Set([comment.id, ...(seen ?? ticket).comments.map(({ id }) => id)]);
  return ticket.comments.some(({ id, body }) => !known.has(id) && tracker.isSameText(body, comment.body));
}

function fieldsLeft(updates: FieldChange[], ticket: Ticket, earlier: Write[], tracker: Tracker) {
  const present = fieldsOf(ticket);
  const holds = (field: Field, value: Value) => isSameValue(tracker, field, present[field], value);
  const done = earlier.filter(({ field, after }) => holds(field, after));
  const doneTo = (field: Field) => done.find((write) => write.field === field);

  // A field that is kept as a label takes two requests to change, so the old label may still be there.
  const mayBeHalfDone = ({ field, to }: FieldChange) => doneTo(field) && tracker.labelFor?.(field, to);
  const pending = updates.filter((change) => !holds(change.field, change.to) || mayBeHalfDone(change));
  const conflicts = pending
    .filter(({ field, from }) => !holds(field, from) && !doneTo(field))
    .map((change): Conflict => ({
      field: change.field,
      expected: labelOf(change, change.from),
      actual: labelOf(change, present[change.field]),
    }));
  const writes = [
    ...done.filter(({ field }) => !pending.some((change) => change.field === field)),
    ...pending.map(({ field, to, seal }): Write => ({
      field,
      before: (doneTo(field) ?? { before: present[field] }).before,
      after: to,
      seal,
    })),
  ];
  return { pending, conflicts, writes, hasBegun: done.length > 0 };
}

function editsLeft(comments: CommentChange[], ticket: Ticket, tracker: Tracker) {
  const pending = comments.flatMap(({ replaces, body }) => {
    const now = ticket.comments.find(({ id }) => id === replaces?.id)?.body ?? "";
    return replaces && !tracker.isSameText(now, body) ? [{ replaces, body, now }] : [];
  });
  return {
    rewrites: pending.map(({ replaces, body, now }): Rewrite => ({
      id: replaces.id,
      before: now,
      after: body,
    })),
    conflicts: pending
      .filter(({ replaces, now }) => !tracker.isSameText(now, replaces.body))
      .map(({ replaces, now }): Conflict => ({ field: "comment", expected: replaces.body, actual: now })),
  };
}

/** Undo goes back to what a comment was before the first attempt. */
function mergedRewrites(earlier: Rewrite[], later: Rewrite[]): Rewrite[] {
  const merged = new Map(earlier.map((rewrite) => [rewrite.id, rewrite]));
  for (const rewrite of later) {
    merged.set(rewrite.id, { ...rewrite, before: (merged.get(rewrite.id) ?? rewrite).before });
  }
  return [...merged.values()];
}
