import { t } from "@vscode/l10n";
import { hasEffect, isGitAction, isTicketChange, ofKind, type Change } from "../core/changes";
import { unique } from "../core/collections";
import { Failure } from "../core/failure";
import { isSameLabel, STAGE_LABELS } from "../core/labels";
import { fieldsOf, isPending, NEW_TICKET, type Ticket, type TicketFields } from "../core/ticket";
import { Journal } from "../store/journal";
import { SaveGroup } from "../store/save-group";
import type { Tracker } from "../trackers/tracker";
import { applyDocuments, assertUnchanged } from "./apply-documents";
import { applyToTicket, type WriteContext } from "./apply-to-ticket";
import { create, createMilestone, notTaken } from "./create";
import { pendingWritesOf, type TicketSave } from "./pending-writes";

export interface Save {
  /** Applying the same save again finishes what is left of it, and repeats nothing. */
  id: string;
  /** Set if other saves were approved with this one, and are undone with it. */
  group?: string;
  root: string;
  /** As the user saw it. */
  ticket: Ticket;
  /** Set if the changes follow from what people said on it, so that any other words are a conflict. */
  restsOnWords?: boolean;
  /** Only what the user approved. */
  changes: Change[];
}

export interface Applied {
  /** The job's own ticket, which the save may have made. */
  ticket: Ticket;
  stored: TicketFields;
  created: Ticket[];
  /** False if the ticket already held all of it, so that there is nothing to undo. */
  isJournalled: boolean;
  warnings: string[];
}

/** Re-reads, journals, writes and reads back. On a conflict found by re-reading, nothing is written. */
export async function apply(save: Save, writer: WriteContext): Promise<Applied> {
  const { id, ticket, changes } = save;
  assertAllowed(changes, writer.tracker);
  const group = new SaveGroup(writer.home, save.group ?? id, writer.tracker.key);
  if (needsSaveGroup(changes)) {
    return group.exclusively(() => applyAsGroup(save, group, writer), writer.call.signal);
  }
  if (save.group) await group.noteTicket(id, ticket.id, ticket.id);
  return {
    ticket,
    created: [],
    ...(await applyToTicket({ ...save, ticketId: ticket.id, seen: ticket }, writer)),
  };
}

/** Holds every part of a save against what is there now, and writes nothing. */
export async function assertNoConflict(save: Save, { tracker, home, call }: WriteContext): Promise<void> {
  for (const ticketId of ticketsReached(save)) {
    const earlier = await new Journal(home, tracker.key, ticketId).read(save.id);
    pendingWritesOf(ticketSaveOf(save, ticketId), await tracker.get(ticketId, call), earlier, tracker);
  }
  const group = new SaveGroup(home, save.group ?? save.id, tracker.key);
  await assertUnchanged(ofKind(save.changes, "file"), save.root, group);
}

/** Those that exist already, with the job's own last. */
function ticketsReached({ ticket, changes }: Save): string[] {
  const others = unique(changes.filter(isTicketChange).flatMap(({ on }) => on?.id ?? []));
  return isPending(ticket) ? others : [...others, ticket.id];
}

function ticketSaveOf({ id, group = id, ticket, restsOnWords, changes }: Save, ticketId: string): TicketSave {
  return {
    id,
    group,
    ticketId,
    changes: changes.filter(isTicketChange).filter(({ on }) => (on ?? ticket).id === ticketId),
    ...(ticketId === ticket.id && !isPending(ticket) && { seen: ticket, restsOnWords }),
  };
}

export function needsSaveGroup(changes: Change[]): boolean {
  return changes.some((change) => (isTicketChange(change) ? change.on : !isGitAction(change)));
}

export function whyTooLong(change: Change, { name, maxBodyLength }: Tracker): string | undefined {
  const { length } = bodyOf(change);
  if (length <= maxBodyLength) return undefined;
  return t`The ${change.kind === "comment" ? t`comment` : t`description`} has ${length.toLocaleString("en")} characters, over the limit of ${maxBodyLength.toLocaleString("en")} for ${name}.`;
}

function bodyOf(change: Change): string {
  if (change.kind === "update") return hasEffect(change) ? String(change.to) : "";
  if (change.kind === "create") return change.description;
  return "body" in change ? change.body : "";
}

/** Documents first, unless they name new tickets. Then those tickets, and last the job's own ticket, which tells of the rest. */
async function applyAsGroup(save: Save, group: SaveGroup, writer: WriteContext): Promise<Applied> {
  const { id, root, ticket, changes } = save;
  await assertNoConflict(save, writer);
  const existing = ticketsReached(save);
  for (const name of existing) await group.noteTicket(id, name, name);
  // An entry with no writes, so that a save which breaks off early can still be undone by this ticket's name.
  if (!isPending(ticket)) {
    await applyToTicket({ id, group: group.id, ticketId: ticket.id, changes: [] }, writer);
  }

  const documents = ofKind(changes, "file");
  const hasBlanks = documents.some(({ blanks }) => blanks);
  if (!hasBlanks) await applyDocuments(documents, root, group);
  const [wanted] = ofKind(changes, "milestone");
  const milestone = wanted && (await createMilestone(wanted, ticket.team.id, group, writer));
  const made = new Map<string, Ticket>();
  const warnings: string[] = [];
  const idOf = (name: string) => made.get(name)?.id ?? name;
  for (const change of ofKind(changes, "create")) {
    const place = {
      teamId: ticket.team.id,
      parentId: change.parent && idOf(change.parent),
      blockedBy: change.blockedBy?.map(idOf),
      milestone: change.isInMilestone ? milestone : undefined,
    };
    const created = await create({ saveId: id, group, change, place }, writer);
    made.set(change.id, created);
    warnings.push(...notTaken(change, created, writer.tracker));
  }
  if (hasBlanks) await applyDocuments(documents, root, group, (name) => made.get(name)?.identifier);
  for (const name of existing.filter((other) => other !== ticket.id)) {
    warnings.push(...(await applyToTicket(ticketSaveOf(save, name), writer)).warnings);
  }
  const own = made.get(NEW_TICKET) ?? ticket;
  const share = { ...ticketSaveOf(save, ticket.id), ticketId: own.id };
  const last =
    share.changes.length > 0 ? await applyToTicket(share, writer) : { stored: fieldsOf(own), warnings: [] };
  return {
    ticket: own,
    stored: last.stored,
    created: [...made.values()],
    isJournalled: true,
    warnings: [...warnings, ...last.warnings],
  };
}

export function assertAllowed(changes: Change[], tracker: Tracker): void {
  const labels = [...ofKind(changes, "label"), ...ofKind(changes, "unlabel")];
  if (labels.some(({ name }) => isSameLabel(name, STAGE_LABELS.agentReady))) {
    throw new Failure(
      "failed",
      t`Only a person may add ${STAGE_LABELS.agentReady}, or remove it. Nothing was saved.`,
    );
  }
  const tooLong = changes.map((change) => whyTooLong(change, tracker)).find(Boolean);
  if (tooLong) throw new Failure("limit", t`${tooLong} Nothing was saved.`);
}
