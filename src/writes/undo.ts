import { t } from "@vscode/l10n";
import { Failure, reportOf, unlessMissing } from "../core/failure";
import { byIdentifier } from "../core/identifier";
import type { Ticket } from "../core/ticket";
import { readDocument, writeDocument } from "../explore/documents";
import { forgetBatchOf } from "../store/batches";
import { Journal } from "../store/journal";
import { SaveGroup, type FilePart, type TicketPart } from "../store/save-group";
import type { WriteContext } from "./apply-to-ticket";
import { isStillThere, reversalOf, reverse, tookEffect, type Reversal } from "./reversal";
import { NOTHING_UNDONE, takesBackAnything, undoneBy, type Undone, type UndoneTicket } from "./undone";

export interface UndoOptions {
  /** Says what would be undone, and writes nothing. */
  isPreview?: boolean;
  /** Set to skip whatever someone has changed since the save, instead of failing. */
  sparesEdited?: boolean;
}

/** Takes back a ticket's latest save, or the one given, with all that was approved together with it. */
export async function undo(
  { id }: Pick<Ticket, "id">,
  writer: WriteContext,
  options: UndoOptions & { saveId?: string } = {},
): Promise<Undone> {
  const { tracker, home, call } = writer;
  const ticket = await tracker.get(id, call);
  const saves = (await new Journal(home, tracker.key, id).undoable())
    .filter((candidate) => candidate.id === (options.saveId ?? candidate.id))
    .filter((candidate) => tookEffect(candidate, ticket, tracker));
  // A group's save counts even if this ticket no longer shows it, since its other parts may remain.
  const entry = saves.find((candidate) => candidate.group ?? isStillThere(candidate, ticket, tracker));
  if (!entry) {
    if (saves.length > 0) throw alreadyRevertedFailure(ticket.identifier);
    throw new Failure("not-found", t`There is no save of ${ticket.identifier} to undo on this machine.`);
  }
  if (entry.group) return undoGroup(entry.group, writer, { ...options, ticket });
  const reversal = options.isPreview
    ? reversalOf(entry, ticket, tracker)
    : await undoPart({ ticketId: id, saveId: entry.id }, writer);
  return { ...NOTHING_UNDONE, identifier: ticket.identifier, ...(reversal && undoneBy(reversal)) };
}

/**
 * Checks every part before it reverts any. `ticket` goes last, so that undoing it again resumes an
 * interrupted undo.
 */
export async function undoGroup(
  id: string,
  writer: WriteContext,
  { ticket, isPreview, sparesEdited }: UndoOptions & { ticket?: Ticket },
): Promise<Undone> {
  const group = new SaveGroup(writer.home, id, writer.tracker.key);
  const spared: string[] = [];
  const [ticketParts, fileParts] = [await group.tickets(), await group.files()];
  if (ticketParts.some(({ tracker }) => tracker !== writer.tracker.key)) {
    throw new Failure(
      "usage",
      t`That save also changed tickets, which are not in ${writer.tracker.name}. Choose their tracker.`,
    );
  }
  const unlessEdited = async <Found>(name: string, look: () => Found | Promise<Found>) => {
    try {
      return await look();
    } catch (error) {
      const { kind, message, conflicts } = reportOf(error);
      if (kind !== "conflict" || ticketParts.length + fileParts.length === 1) throw error;
      if (!sparesEdited) throw new Failure("partly-changed", message, conflicts);
      spared.push(name);
      return undefined;
    }
  };

  const parts: [TicketPart, UndoneTicket][] = [];
  const reached = [];
  for (const part of ticketParts) reached.push({ part, found: await entryOf(part, writer) });
  const ours = reached.map(({ part, found }) => found?.ticket.id ?? part.ticketId);
  for (const { part, found } of reached) {
    if (!found?.isHere) continue;
    const reversal = await unlessEdited(found.ticket.identifier, async () => {
      if (found.entry.created) await assertNoOtherRelatives(found.ticket, ours, writer);
      return reversalOf(found.entry, found.ticket, writer.tracker);
    });
    if (reversal) parts.push([part, undoneBy(reversal)]);
  }
  const isOwn = ([{ ticketId }]: (typeof parts)[number]) => ticketId === ticket?.id;
  parts.sort((left, right) => Number(isOwn(left)) - Number(isOwn(right)));
  const files: FilePart[] = [];
  for (const file of fileParts) {
    if (await unlessEdited(file.path, () => isStillOurs(file))) files.push(file);
  }

  const isResumed = await group.isBeingUndone();
  const isAnyHere = files.length + spared.length > 0 || parts.some(([, undone]) => takesBackAnything(undone));
  if (
    !isAnyHere &&
    !isResumed &&
    (fileParts.length > 0 || reached.some(({ found }) => found?.isHere === false))
  ) {
    throw alreadyRevertedFailure(ticket?.identifier ?? fileParts[0]?.path ?? "");
  }

  if (!isPreview) {
    await group.noteUndoing(true);
    await forgetBatchOf(writer.home, id);
    for (const { root, path, before } of files) await writeDocument(root, path, before);
    for (const [part] of parts) await undoPart(part, writer);
    await undoMilestone(group, writer);
    // Keep the record of a file that was not reverted here, so that it can be undone on the branch that has
    // it.
    for (const { path } of (isResumed ? fileParts : files).filter((file) => !spared.includes(file.path))) {
      await group.forgetFile(path);
    }
    await group.noteUndoing(false);
  }
  const own = parts.find(isOwn)?.[1];
  const others = parts.map(([, undone]) => undone).filter((undone) => undone !== own);
  others.sort(byIdentifier);
  return {
    ...NOTHING_UNDONE,
    identifier: ticket?.identifier ?? "",
    ...own,
    others,
    files: files.map(({ path }) => path),
    spared,
  };
}

function undoPart(
  part: Pick<TicketPart, "ticketId" | "saveId">,
  writer: WriteContext,
): Promise<Reversal | undefined> {
  const { tracker, home, call } = writer;
  const journal = new Journal(home, tracker.key, part.ticketId);
  return journal.exclusively(async () => {
    const entry = await journal.read(part.saveId);
    if (!entry || entry.status === "undone") return undefined;
    // The journal comes first, so that nothing slow stands between reading the ticket and writing to it.
    await journal.write({ ...entry, version: 2, isBeingUndone: true });
    const reversal = await entryOf(part, writer)
      .then((found) => found && reversalOf(entry, found.ticket, tracker))
      .catch(async (error: unknown) => {
        await journal.write(entry);
        throw error;
      });
    if (!reversal) return undefined;
    await reverse(reversal, tracker, call);
    await journal.write({ ...entry, status: "undone" });
    return reversal;
  }, call.signal);
}

/** Undefined if the save never reached the ticket, has been taken back, or the ticket has gone. */
async function entryOf(
  { ticketId, saveId }: Pick<TicketPart, "ticketId" | "saveId">,
  { tracker, home, call }: WriteContext,
) {
  const entry = await new Journal(home, tracker.key, ticketId).read(saveId);
  if (!entry || entry.status === "undone") return undefined;
  const ticket = await tracker.get(ticketId, call).catch(unlessMissing);
  if (!ticket || !tookEffect(entry, ticket, tracker)) return undefined;
  return { entry, ticket, isHere: isStillThere(entry, ticket, tracker) };
}

function alreadyRevertedFailure(name: string): Failure {
  return new Failure(
    "not-found",
    t`${name} is as it was before its last save, so nothing was undone. If that save is on another branch, switch to it and undo there.`,
  );
}

/** Removes the milestone that the save created, unless it still has a ticket. */
async function undoMilestone(group: SaveGroup, { tracker, call }: WriteContext): Promise<void> {
  const milestone = await group.milestone();
  if (!milestone || (await tracker.find({ milestone }, call)).length > 0) return;
  await tracker.removeMilestone(milestone, call);
  await group.forgetMilestone();
}

async function assertNoOtherRelatives(
  { id, identifier, blocks }: Ticket,
  ours: string[],
  { tracker, call }: WriteContext,
): Promise<void> {
  const children = await tracker.find({ parentId: id }, call);
  const other = [...children, ...blocks].find((relative) => !ours.includes(relative.id));
  if (other) {
    throw new Failure(
      "conflict",
      blocks.includes(other)
        ? t`${identifier} has since come to block ${other.identifier}, so it was not removed.`
        : t`${identifier} has since gained the sub-ticket ${other.identifier}, so it was not removed.`,
    );
  }
}

/** Whether the file still has what we wrote. False if it is already reverted; throws if someone edited it. */
async function isStillOurs({ root, path, before, after }: FilePart): Promise<boolean> {
  const now = await readDocument(root, path);
  if (now === before || now === after) return now !== before;
  throw new Failure(
    "conflict",
    t`Someone has changed ${path} since it was saved. Undoing would lose that, so nothing was undone.`,
    [{ field: "file", expected: after ?? "", actual: now ?? "" }],
  );
}
