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
import { allSaidOn, fieldsOf, type Ticket } from "../core/ticket";
import type { JournalEntry, Rewrite, Write } from "../store/journal";
import type { Tracker } from "../trackers/tracker";
import { isSameValue } from "../trackers/untouched";
import { uuidFrom } from "../trackers/uuid";

/** One ticket's share of a save. */
export interface TicketSave {
  id: string;
  group?: string;
  ticketId: string;
  changes: Change[];
}

/** What is left to write of a save. */
export interface Remainder {
  updates: FieldChange[];
  rewrites: Rewrite[];
  /** Each with the id that the tracker is to give it. */
  comments: CommentChange[];
  labels: LabelChange[];
  unlabels: UnlabelChange[];
  /** The record of the whole save, with what an earlier attempt wrote. */
  entry: JournalEntry;
}

/** Holds a save against the ticket as it now is. Throws if writing would lose someone's change. */
export function remainderOf(
  save: TicketSave,
  ticket: Ticket,
  earlier: JournalEntry | undefined,
  tracker: Tracker,
): Remainder {
  const comments = ofKind(save.changes, "comment");
  const fields = fieldsLeft(ofKind(save.changes, "update"), ticket, earlier?.writes ?? [], tracker);
  const edits = editsLeft(comments, ticket, tracker);
  const said = allSaidOn(ticket);
  const outdated = fields.pending.flatMap(({ premise = said }): Conflict[] =>
    premise === said ? [] : [{ field: "description", expected: premise, actual: said }],
  );
  const conflicts = [...fields.conflicts, ...edits.conflicts, ...outdated];
  if (conflicts.length > 0) {
    throw new Failure(
      "conflict",
      earlier
        ? t`Someone changed ${ticket.identifier} while you were planning, so nothing more was saved.`
        : t`Someone changed ${ticket.identifier} while you were planning, so nothing was saved.`,
      conflicts,
    );
  }

  const added = comments
    .filter(({ replaces }) => !replaces)
    .map((comment) => ({ ...comment, id: uuidFrom(save.id, comment.id) }));
  const labels = ofKind(save.changes, "label").filter(({ name }) => !hasLabel(ticket, name));
  const unlabels = ofKind(save.changes, "unlabel").filter(({ name }) => hasLabel(ticket, name));
  const entry: JournalEntry = {
    version: 1,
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
    ...pending.map(({ field, to }): Write => ({
      field,
      before: (doneTo(field) ?? { before: present[field] }).before,
      after: to,
    })),
  ];
  return { pending, conflicts, writes };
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
