import { createHash } from "node:crypto";
import { isUpdate, labelOf, type Change, type Conflict, type Field, type Value } from "../core/changes";
import { Failure, messageOf } from "../core/failure";
import { fieldsOf, type Ticket, type TicketFields } from "../core/ticket";
import { Journal, type JournalEntry, type Write } from "../store/journal";
import type { Call, Tracker } from "../trackers/tracker";

export interface Save {
  /** Applying the same save again finishes what is left of it, and repeats nothing. */
  id: string;
  ticket: Ticket;
  /** Only what the user approved. */
  changes: Change[];
}

export interface Applied {
  stored: TicketFields;
  warnings: string[];
}

/** Re-reads, journals, writes and reads back. On a conflict, nothing is written. */
export function apply(save: Save, tracker: Tracker, home: string, call: Call): Promise<Applied> {
  const journal = new Journal(home, tracker.key, save.ticket.id);
  const updates = save.changes.filter(isUpdate);
  const comments = save.changes.flatMap((change) =>
    isUpdate(change) ? [] : [{ id: uuidFrom(save.id, change.id), body: change.body }],
  );
  assertFits(updates.find(({ field }) => field === "description")?.to, tracker);

  return journal.exclusively(async () => {
    const ticket = await tracker.get(save.ticket.id, call);
    const present = fieldsOf(ticket);
    const earlier = await journal.read(save.id);
    const holds = (field: Field, value: Value | undefined) =>
      value !== undefined && isSameValue(tracker, field, present[field], value);
    const earlierWrite = (field: Field) =>
      earlier?.writes.find((write) => write.field === field && holds(field, write.after));

    const pending = updates.filter(({ field, to }) => !holds(field, to));
    const conflicts = pending
      .filter(({ field, from }) => !holds(field, from) && !earlierWrite(field))
      .map((change): Conflict => ({
        field: change.field,
        expected: labelOf(change, change.from),
        actual: labelOf(change, present[change.field]),
      }));
    if (conflicts.length > 0) {
      throw new Failure(
        "conflict",
        `Someone changed ${ticket.identifier} while you were planning, so nothing was saved.`,
        conflicts,
      );
    }

    const writes = pending.map(({ field, to }): Write => ({
      field,
      before: (earlierWrite(field) ?? { before: present[field] }).before,
      after: to,
    }));
    const carried =
      earlier?.writes.filter(
        ({ field }) => earlierWrite(field) && !writes.some((write) => write.field === field),
      ) ?? [];
    const entry: JournalEntry = {
      version: 1,
      id: save.id,
      identifier: ticket.identifier,
      savedAt: new Date().toISOString(),
      status: "started",
      writes: [...carried, ...writes],
      commentIds: [...new Set([...(earlier?.commentIds ?? []), ...comments.map(({ id }) => id)])],
      snapshot: earlier?.snapshot ?? ticket.snapshot,
    };
    if (entry.writes.length + entry.commentIds.length === 0) return { stored: present, warnings: [] };
    await journal.write(entry);

    const stored =
      writes.length > 0 ? await tracker.update(ticket, fieldsFrom(writes, "after"), call) : present;
    await journal.write({
      ...entry,
      status: "applied",
      writes: entry.writes.map((write) => ({ ...write, after: stored[write.field] })),
    });

    const warnings = pending
      .filter(({ field, to }) => !isSameValue(tracker, field, stored[field], to))
      .map((change) =>
        change.field === "description"
          ? `${tracker.name} altered the description beyond its formatting. Read it there.`
          : `${tracker.name} did not take the ${change.field} "${labelOf(change, change.to)}"; it is "${labelOf(change, stored[change.field])}".`,
      );
    for (const comment of comments) {
      await tracker
        .addComment(ticket, comment, call)
        .catch((error: unknown) => warnings.push(`The comment was not posted. ${messageOf(error)}`));
    }
    return { stored, warnings };
  });
}

export function isSameValue(tracker: Tracker, field: Field, left: Value, right: Value): boolean {
  return field === "description" ? tracker.isSameText(String(left), String(right)) : left === right;
}

export function fieldsFrom(writes: Write[], side: "before" | "after"): Partial<TicketFields> {
  return Object.fromEntries(writes.map((write) => [write.field, write[side]]));
}

export function whyTooLong(body: string, { name, maxBodyLength }: Tracker): string | undefined {
  if (body.length <= maxBodyLength) return undefined;
  return `The description has ${body.length.toLocaleString("en")} characters, over the limit of ${maxBodyLength.toLocaleString("en")} for ${name}.`;
}

function assertFits(body: Value | undefined, tracker: Tracker): void {
  const reason = whyTooLong(String(body), tracker);
  if (reason) throw new Failure("limit", `${reason} Nothing was saved.`);
}

/** The same UUID each time a save is repeated, in the version 4 form that Linear insists on. */
function uuidFrom(saveId: string, changeId: string): string {
  const hex = createHash("sha256").update(`${saveId} ${changeId}`).digest("hex");
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
}
