import type { Conflict, Field, Value } from "../core/changes";
import { Failure } from "../core/failure";
import { phrasesFor } from "../core/phrases";
import { fieldsOf, isOpen, type Ticket } from "../core/ticket";
import { Journal, type JournalEntry, type Write } from "../store/journal";
import type { Call, Tracker } from "../trackers/tracker";
import { fieldsFrom, isSameValue } from "./apply";

export interface Undone {
  identifier: string;
  restored: Field[];
  removedComments: number;
  removedTicket: boolean;
}

interface Reversal {
  ticket: Ticket;
  entry: JournalEntry;
  writes: Write[];
  commentIds: string[];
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
    const { ticket, entry, writes, commentIds } = reversal;
    if (writes.length > 0) {
      const stored = await tracker.update(ticket, fieldsFrom(writes, "before"), call, entry.snapshot);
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
  const conflicts = writes
    .filter(({ field, after }) => differs(field, after))
    .map(({ field, after }): Conflict => ({
      field,
      expected: describe(field, after, ticket),
      actual: describe(field, present[field], ticket),
    }));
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
  };
}

function undoneBy({ ticket, entry, writes, commentIds }: Reversal): Undone {
  return {
    identifier: ticket.identifier,
    restored: writes.map(({ field }) => field),
    removedComments: commentIds.length,
    removedTicket: entry.created !== undefined,
  };
}

export function describeIntent({ identifier, restored, removedComments, removedTicket }: Undone): string {
  if (removedTicket) return `Undo would remove ${identifier}, which Plan Ticket made.`;
  return `Undo would restore: ${restored.join(", ") || "nothing"}${removedComments > 0 ? "; and remove the comment" : ""}.`;
}

export function describeUndone({ identifier, restored, removedComments, removedTicket }: Undone): string {
  if (removedTicket) return `Removed ${identifier}, which Plan Ticket had made.`;
  const parts = [
    ...(restored.length > 0 ? [`restored the ${new Intl.ListFormat("en-GB").format(restored)}`] : []),
    ...(removedComments > 0 ? ["removed the comment"] : []),
  ];
  return `Undid the last save of ${identifier}: ${parts.join("; ") || "it was already as before"}.`;
}

function describe(field: Field, value: Value, { team, project }: Ticket): string {
  if (field === "priority") return phrasesFor("en").priorities[Number(value)] ?? String(value);
  return (
    [...team.states, ...(project ? [project] : [])].find(({ id }) => id === value)?.name ??
    String(value ?? "none")
  );
}
