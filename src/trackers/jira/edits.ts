import * as z from "zod";
import type { Ticket, TicketFields } from "../../core/ticket";
import type { Call } from "../tracker";
import { markdownOf } from "./adf/read";
import { adfOf } from "./adf/write";
import type { JiraClient } from "./client";
import { anything, transitionsSchema } from "./replies";
import { snapshotIn } from "./tickets";

/**
 * The fields to send to Jira, without those that it would refuse. On undo, `snapshot` restores the exact rich
 * text and priority, which Markdown and our four priorities cannot express.
 */
export function editsFor(
  ticket: Ticket,
  fields: Partial<TicketFields>,
  snapshot?: string,
): Record<string, unknown> {
  const { description, priority, estimate, project } = fields;
  const [now, earlier, lacks] = [snapshotIn(ticket.snapshot), snapshotIn(snapshot), ticket.team.lacks];
  const edits: Record<string, unknown> = {};
  if (description !== undefined) {
    const isRestored = earlier && markdownOf(earlier.description) === description;
    edits.description = isRestored ? earlier.description : adfOf(description, (earlier ?? now)?.description);
  }
  if (priority !== undefined && !lacks?.priority) {
    const ranked = now?.priorities.filter(({ rank }) => rank === priority) ?? [];
    const { id } = ranked.find((other) => other.id === earlier?.priority) ?? ranked[0] ?? {};
    if (id) edits.priority = { id };
    else if (earlier?.priority === null) edits.priority = null;
  }
  if (estimate !== undefined && now?.pointsField) edits[now.pointsField] = estimate;
  if (project !== undefined && !lacks?.project) edits.parent = project && { id: project };
  return edits;
}

/**
 * Jira changes a status only through a transition. If none leads to `statusId`, this does nothing, which the
 * caller sees when it reads the ticket back.
 */
export async function transition(
  client: JiraClient,
  { id }: Ticket,
  statusId: string,
  beforeRetry: () => Promise<unknown>,
  call: Call,
): Promise<void> {
  const reply = z.object({ transitions: transitionsSchema });
  const { transitions } = await client.send({ route: "GET issue/{}/transitions", ids: [id], reply }, call);
  const way = transitions.find(({ to }) => to.id === statusId);
  if (!way) return;
  const body = { transition: { id: way.id } };
  await client.send(
    { route: "POST issue/{}/transitions", ids: [id], body, reply: anything, beforeRetry },
    call,
  );
}
