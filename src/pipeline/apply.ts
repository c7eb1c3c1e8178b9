import { labelOf, ofKind, type Change, type FieldChange } from "../core/changes";
import { Failure, messageOf } from "../core/failure";
import { hasLabel, isSameLabel, STAGE_LABELS } from "../core/labels";
import { fieldsOf, type Ticket, type TicketFields } from "../core/ticket";
import { Journal, type JournalEntry } from "../store/journal";
import type { Call, Tracker } from "../trackers/tracker";
import { isSameValue, remainderOf, type Remainder, type Save } from "./remainder";

export interface Applied {
  stored: TicketFields;
  warnings: string[];
}

/** Re-reads, journals, writes and reads back. On a conflict, nothing is written. */
export async function apply(save: Save, tracker: Tracker, home: string, call: Call): Promise<Applied> {
  assertAllowed(save.changes, tracker);
  const journal = new Journal(home, tracker.key, save.ticket.id);
  return journal.exclusively(async () => {
    const ticket = await tracker.get(save.ticket.id, call);
    const remainder = remainderOf(save, ticket, await journal.read(save.id), tracker);
    const { entry, updates } = remainder;
    if (isEmpty(entry)) return { stored: fieldsOf(ticket), warnings: [] };
    await journal.write(entry);

    const wanted = Object.fromEntries(updates.map(({ field, to }) => [field, to]));
    const stored = updates.length > 0 ? await tracker.update(ticket, wanted, call) : fieldsOf(ticket);
    await journal.write({
      ...entry,
      status: "applied",
      writes: entry.writes.map((write) => ({ ...write, after: stored[write.field] })),
    });
    const warnings = [
      ...fieldsNotTaken(updates, stored, tracker),
      ...(await writeComments(remainder, ticket, tracker, call)),
      ...(await writeLabels(remainder, ticket, tracker, call)),
    ];
    return { stored, warnings };
  });
}

export function whyTooLong(
  body: string,
  { name, maxBodyLength }: Tracker,
  what = "description",
): string | undefined {
  if (body.length <= maxBodyLength) return undefined;
  return `The ${what} has ${body.length.toLocaleString("en")} characters, over the limit of ${maxBodyLength.toLocaleString("en")} for ${name}.`;
}

function assertAllowed(changes: Change[], tracker: Tracker): void {
  if (ofKind(changes, "label").some(({ name }) => isSameLabel(name, STAGE_LABELS.agentReady))) {
    throw new Failure("failed", `Only a person may add ${STAGE_LABELS.agentReady}. Nothing was saved.`);
  }
  const description = ofKind(changes, "update").find(({ field }) => field === "description");
  const tooLong = [
    whyTooLong(String(description?.to), tracker),
    ...ofKind(changes, "comment").map(({ body }) => whyTooLong(body, tracker, "comment")),
  ].find(Boolean);
  if (tooLong) throw new Failure("limit", `${tooLong} Nothing was saved.`);
}

function isEmpty({ writes, commentIds, rewrites = [], labels = [] }: JournalEntry): boolean {
  return writes.length + commentIds.length + rewrites.length + labels.length === 0;
}

function fieldsNotTaken(updates: FieldChange[], stored: TicketFields, tracker: Tracker): string[] {
  return updates
    .filter(({ field, to }) => !isSameValue(tracker, field, stored[field], to))
    .map((change) =>
      change.field === "description"
        ? `${tracker.name} altered the description beyond its formatting. Read it there.`
        : `${tracker.name} did not take the ${change.field} "${labelOf(change, change.to)}"; it is "${labelOf(change, stored[change.field])}".`,
    );
}

/** Resolves to warnings. Edits go first, so that no reply speaks of a revision that was refused. */
async function writeComments(
  { rewrites, comments }: Remainder,
  ticket: Ticket,
  tracker: Tracker,
  call: Call,
): Promise<string[]> {
  const warnings: string[] = [];
  for (const { id, after } of rewrites) await tracker.editComment(ticket, { id, body: after }, call);
  for (const comment of comments) {
    await tracker.addComment(ticket, comment, call).catch((error: unknown) => {
      if (comment.purpose !== "report") throw error;
      warnings.push(`The comment was not posted. ${messageOf(error)}`);
    });
  }
  return warnings;
}

/** Resolves to warnings. */
async function writeLabels(
  { labels }: Remainder,
  ticket: Ticket,
  tracker: Tracker,
  call: Call,
): Promise<string[]> {
  if (labels.length === 0) return [];
  try {
    for (const name of labels) await tracker.addLabel(ticket, name, call);
    const stored = await tracker.get(ticket.id, call);
    return labels
      .filter((name) => !hasLabel(stored, name))
      .map((name) => `${tracker.name} did not take the label ${name}.`);
  } catch (error) {
    call.signal.throwIfAborted();
    return [`The label ${labels.join(", ")} may not have been added. ${messageOf(error)}`];
  }
}
