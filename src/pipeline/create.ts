import { randomUUID } from "node:crypto";
import type { Ticket } from "../core/ticket";
import { Journal } from "../store/journal";
import type { Call, NewTicket, Tracker } from "../trackers/tracker";

/** Files a ticket that the user has approved. Repeating it with the same `draft.id` files nothing twice. */
export function applyCreation(draft: NewTicket, tracker: Tracker, home: string, call: Call): Promise<Ticket> {
  const journal = new Journal(home, tracker.key, draft.id);
  return journal.exclusively(async () => {
    const { title, description } = draft;
    const earlier = (await journal.undoable()).find(
      ({ created, status }) => created?.title === title && status === "started",
    );
    const entry = {
      version: 1 as const,
      id: earlier?.id ?? randomUUID(),
      identifier: draft.id,
      savedAt: new Date().toISOString(),
      writes: [],
      commentIds: [],
    };
    await journal.write({ ...entry, status: "started", created: { title, description } });
    const ticket = await tracker.create(draft, call);
    await journal.write({
      ...entry,
      status: "applied",
      identifier: ticket.identifier,
      created: { title: ticket.title, description: ticket.description },
    });
    return ticket;
  });
}
