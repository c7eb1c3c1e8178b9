import { t } from "@vscode/l10n";
import { randomUUID } from "node:crypto";
import { NEW_PROJECT, type CreateChange, type MilestoneChange } from "../core/changes";
import { reportOf } from "../core/failure";
import type { Ticket } from "../core/ticket";
import { translated } from "../core/words";
import { Journal } from "../store/journal";
import type { SaveGroup } from "../store/save-group";
import type { Milestone, NewTicket, Tracker } from "../trackers/tracker";
import type { WriteContext } from "./apply-to-ticket";
import { activityOf } from "./reversal";

/** How many ids to try: another process may take a local ticket's number before we use it. */
const MAX_ID_ATTEMPTS = 5;

interface Creation {
  saveId: string;
  group: SaveGroup;
  change: CreateChange;
  place: Pick<NewTicket, "teamId" | "parentId" | "blockedBy" | "milestone">;
}

/** The ticket's id is noted before it is made, so that repeating the save finds it and makes no other. */
export async function create(creation: Creation, writer: WriteContext): Promise<Ticket> {
  const { saveId, group, change } = creation;
  const earlier = await group.ticketIdOf(saveId, change.id);
  const entry = earlier && (await new Journal(writer.home, writer.tracker.key, earlier).read(saveId));
  // A ticket that was undone may still lie in the tracker's trash under that id.
  const noted = entry && entry.status === "undone" ? undefined : earlier;
  for (let attempt = 1; ; attempt++) {
    const id = (attempt === 1 && noted) || (await writer.tracker.newTicketId(creation.place.teamId));
    await group.noteTicket(saveId, change.id, id);
    try {
      return await createAs(id, creation, writer);
    } catch (error) {
      if (reportOf(error).kind !== "conflict" || attempt === MAX_ID_ATTEMPTS) throw error;
    }
  }
}

function createAs(
  id: string,
  { saveId, group, change, place }: Creation,
  { tracker, home, call }: WriteContext,
): Promise<Ticket> {
  const journal = new Journal(home, tracker.key, id);
  return journal.exclusively(async () => {
    const earlier = await journal.read(saveId);
    if (earlier?.created?.traits !== undefined) return tracker.get(id, call);
    const { title, description, estimate } = change;
    const entry = {
      version: 2 as const,
      id: saveId,
      group: group.id,
      savedAt: new Date().toISOString(),
      writes: [],
      commentIds: [],
    };
    await journal.write({ ...entry, identifier: id, status: "started", created: { title, description } });
    const ticket = await tracker.create({ id, title, description, estimate, ...place }, call);
    await new Journal(home, tracker.key, ticket.id).write({
      ...entry,
      identifier: ticket.identifier,
      status: "applied",
      created: { title: ticket.title, description: ticket.description, traits: activityOf(ticket, []) },
    });
    // If the tracker assigned a different id, record that one.
    if (ticket.id !== id) await group.noteTicket(saveId, change.id, ticket.id);
    return ticket;
  }, call.signal);
}

/** Reuses an existing milestone of that name, which undo then leaves alone. */
export async function createMilestone(
  { name, description, to }: MilestoneChange,
  teamId: string,
  group: SaveGroup,
  { tracker, call }: WriteContext,
): Promise<Milestone> {
  const isProjectNew = to === NEW_PROJECT;
  const projectId = to === null ? undefined : String(to);
  const noted = await group.milestone();
  const ours =
    noted && (isProjectNew ? noted.isProjectNew : noted.projectId === projectId) ? noted : undefined;
  const existing = !ours && !isProjectNew && (await tracker.findMilestone({ name, projectId, teamId }, call));
  if (existing) return existing;
  const milestone = ours ?? {
    id: await tracker.newTicketId(teamId),
    name,
    description,
    projectId: isProjectNew ? randomUUID() : projectId,
    isProjectNew,
  };
  await group.noteMilestone(milestone);
  await tracker.createMilestone({ ...milestone, description, teamId }, call);
  return milestone;
}

/** Warnings for the fields that the tracker silently dropped from a new ticket. */
export function droppedFieldWarnings(
  { estimate, blockedBy = [] }: CreateChange,
  made: Ticket,
  { name }: Tracker,
): string[] {
  return [
    ...(estimate !== undefined && made.estimate !== estimate ? ["estimate"] : []),
    ...(made.blockedBy.length < blockedBy.length ? ["blockers"] : []),
  ].map((field) => t`${name} did not take the ${translated(field)} of ${made.identifier}.`);
}
