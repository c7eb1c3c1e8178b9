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
import { create, createMilestone, droppedFieldWarnings } from "./create";
import { pendingWritesOf, type TicketSave } from "./pending-writes";

export interface Save {
  /** Applying the same save again finishes what is left of it, and repeats nothing. */
  id: string;
  /** Set if other saves were approved with this one, and are undone with it. */
  group?: string;
  root: string;
  /** As the user saw it. */
  ticket: Ticket;
  /**
   * Set if the changes derive from the title, description and comments, so that editing those is a conflict.
   */
  dependsOnTicketText?: boolean;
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

/** Checks every part of a save for conflicts with the current tickets and files, and writes nothing. */
export async function assertNoConflict(save: Save, { tracker, home, call }: WriteContext): Promise<void> {
  for (const ticketId of affectedTicketIds(save)) {
    const earlier = await new Journal(home, tracker.key, ticketId).read(save.id);
    pendingWritesOf(ticketSaveOf(save, ticketId), await tracker.get(ticketId, call), earlier, tracker);
  }
  const group = new SaveGroup(home, save.group ?? save.id, tracker.key);
  await assertUnchanged(ofKind(save.changes, "file"), save.root, group);
}

/** The ids of the existing tickets that a save touches, with the job's own ticket last. */
function affectedTicketIds({ ticket, changes }: Save): string[] {
  const others = unique(changes.filter(isTicketChange).flatMap(({ on }) => on?.id ?? []));
  return isPending(ticket) ? others : [...others, ticket.id];
}

function ticketSaveOf(
  { id, group = id, ticket, dependsOnTicketText, changes }: Save,
  ticketId: string,
): TicketSave {
  return {
    id,
    group,
    ticketId,
    changes: changes.filter(isTicketChange).filter(({ on }) => (on ?? ticket).id === ticketId),
    ...(ticketId === ticket.id && !isPending(ticket) && { seen: ticket, dependsOnTicketText }),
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

/**
 * Writes documents, then new tickets, then other tickets, and last the job's own, which refers to the rest.
 * Documents that name new tickets are written after those are created.
 */
async function applyAsGroup(save: Save, group: SaveGroup, writer: WriteContext): Promise<Applied> {
  const { id, root, ticket, changes } = save;
  await assertNoConflict(save, writer);
  const existing = affectedTicketIds(save);
  for (const name of existing) await group.noteTicket(id, name, name);
  // Journal an empty entry, so that a save which is interrupted early can still be undone from this ticket.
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
    warnings.push(...droppedFieldWarnings(change, created, writer.tracker));
  }
  if (hasBlanks) await applyDocuments(documents, root, group, (name) => made.get(name)?.identifier);
  for (const name of existing.filter((other) => other !== ticket.id)) {
    warnings.push(...(await applyToTicket(ticketSaveOf(save, name), writer)).warnings);
  }
  const own = made.get(NEW_TICKET) ?? ticket;
  const ownSave = { ...ticketSaveOf(save, ticket.id), ticketId: own.id };
  const last =
    ownSave.changes.length > 0
      ? await applyToTicket(ownSave, writer)
      : { stored: fieldsOf(own), warnings: [] };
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
