import type { Conflict, Field, Value } from "../core/changes";
import { Failure } from "../core/failure";
import { hasLabel } from "../core/labels";
import { phrasesFor } from "../core/phrases";
import { fieldsOf, isOpen, type Ticket } from "../core/ticket";
import { Journal, type JournalEntry, type Rewrite, type Write } from "../store/journal";
import type { Call, Tracker } from "../trackers/tracker";
import { isSameValue } from "./remainder";

export interface Undone {
  identifier: string;
  restored: Field[];
  removedComments: number;
  restoredComments: number;
  removedLabels: string[];
  removedTicket: boolean;
}

interface Reversal {
  ticket: Ticket;
  entry: JournalEntry;
  writes: Write[];
  commentIds: string[];
  rewrites: Rewrite[];
  labels: string[];
}

/** Takes back one save, by default the latest. If anyone has changed one of its fields since, nothing is written. */
export function undo(
  { id }: Ticket,
  tracker: Tracker,
  home: string,
  call: Call,
  saveId?: string,
): Promise<Undone> {
  const journal = new Journal(home, tracker.key, id);
  return journal.exclusively(async () => {
    const reversal = await reversalFor(await tracker.get(id, call), journal, tracker, saveId);
    const { entry, writes, commentIds, rewrites, labels } = reversal;
    for (const name of labels) await tracker.removeLabel(reversal.ticket, name, call);
    const ticket = labels.length > 0 ? await tracker.get(id, call) : reversal.ticket;
    if (writes.length > 0) {
      const fields = Object.fromEntries(writes.map(({ field, before }) => [field, before]));
      const stored = await tracker.update(ticket, fields, call, entry.snapshot);
      const refused = writes.filter(
        ({ field, before }) => field !== "description" && stored[field] !== before,
      );
      if (refused.length > 0) {
        throw new Failure(
          "failed",
          `${tracker.name} did not restore the ${refused.map(({ field }) => field).join(" and ")}.`,
        );
      }
    }
    for (const commentId of commentIds) await tracker.removeComment(ticket, commentId, call);
    for (const { id, before } of rewrites) await tracker.editComment(ticket, { id, body: before }, call);
    if (entry.created) await tracker.remove(ticket, call);
    await journal.write({ ...entry, status: "undone" });
    return undoneBy(reversal);
  });
}

export async function previewUndo(ticket: Ticket, tracker: Tracker, home: string): Promise<Undone> {
  return undoneBy(await reversalFor(ticket, new Journal(home, tracker.key, ticket.id), tracker));
}

async function reversalFor(
  ticket: Ticket,
  journal: Journal,
  tracker: Tracker,
  saveId?: string,
): Promise<Reversal> {
  const present = fieldsOf(ticket);
  const differs = (field: Field, value: Value) => !isSameValue(tracker, field, present[field], value);
  // A save that failed before it changed anything leaves an entry with nothing to take back.
  const tookEffect = ({ status, writes, created }: JournalEntry) =>
    status === "applied" ||
    created?.title === ticket.title ||
    writes.some(({ field, after }) => !differs(field, after));
  const entry = (await journal.undoable()).filter(({ id }) => id === (saveId ?? id)).find(tookEffect);
  if (!entry) {
    throw new Failure("not-found", `There is no save of ${ticket.identifier} to undo on this machine.`);
  }

  const { created } = entry;
  if (
    created &&
    (created.title !== ticket.title ||
      differs("description", created.description) ||
      ticket.comments.length > 0 ||
      ticket.state.type === "started" ||
      !isOpen(ticket))
  ) {
    throw new Failure(
      "conflict",
      `${ticket.identifier} has been worked on since it was made, so it was not removed.`,
    );
  }
  const writes = entry.writes.filter(({ field, before }) => differs(field, before));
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
  if (conflicts.length > 0) {
    throw new Failure(
      "conflict",
      `Someone has changed ${ticket.identifier} since it was saved. Undoing would lose that, so nothing was undone.`,
      conflicts,
    );
  }
  return {
    ticket,
    entry,
    writes,
    commentIds: entry.commentIds.filter((id) => ticket.comments.some((comment) => comment.id === id)),
    rewrites,
    labels: (entry.labels ?? []).filter((name) => hasLabel(ticket, name)),
  };
}

function undoneBy({ ticket, entry, writes, commentIds, rewrites, labels }: Reversal): Undone {
  return {
    identifier: ticket.identifier,
    restored: writes.map(({ field }) => field),
    removedComments: commentIds.length,
    restoredComments: rewrites.length,
    removedLabels: labels,
    removedTicket: entry.created !== undefined,
  };
}

export function describeIntent(undone: Undone): string {
  if (undone.removedTicket) return `Undo would remove ${undone.identifier}, which Plan Ticket made.`;
  const { restored, removed } = partsOf(undone);
  return `Undo would restore: ${restored.join(", ") || "nothing"}${removed.length > 0 ? `; and remove the ${listOf(removed)}` : ""}.`;
}

export function describeUndone(undone: Undone): string {
  if (undone.removedTicket) return `Removed ${undone.identifier}, which Plan Ticket had made.`;
  const parts = Object.entries(partsOf(undone)).flatMap(([verb, things]) =>
    things.length > 0 ? [`${verb} the ${listOf(things)}`] : [],
  );
  return `Undid the last save of ${undone.identifier}: ${parts.join("; ") || "it was already as before"}.`;
}

function partsOf({ restored, restoredComments, removedComments, removedLabels }: Undone) {
  return {
    restored: [...restored, ...(restoredComments > 0 ? ["edited comment"] : [])],
    removed: [
      ...(removedComments > 0 ? [removedComments === 1 ? "comment" : `${removedComments} comments`] : []),
      ...removedLabels.map((name) => `label ${name}`),
    ],
  };
}

function listOf(things: string[]): string {
  return new Intl.ListFormat("en-GB").format(things);
}

function describe(field: Field, value: Value, { team, project }: Ticket): string {
  if (field === "priority") return phrasesFor("en").priorities[Number(value)] ?? String(value);
  return (
    [...team.states, ...(project ? [project] : [])].find(({ id }) => id === value)?.name ??
    String(value ?? "none")
  );
}
