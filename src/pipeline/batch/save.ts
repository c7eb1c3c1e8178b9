import { randomUUID } from "node:crypto";
import pLimit from "p-limit";
import { approvedChanges, ofKind } from "../../core/changes";
import type { FileSource } from "../../explore/source";
import type { BatchFile, BatchRecord } from "../../store/batches";
import { Journal } from "../../store/journal";
import { SaveGroup } from "../../store/save-group";
import { applyDocuments } from "../../writes/apply-documents";
import type { WriteContext } from "../../writes/apply-to-ticket";
import type { Outcome } from "../state";
import type { BoardModel } from "./board-model";
import type { TicketRun, WorkerPool } from "./worker-pool";

interface BatchSave extends WriteContext {
  source: FileSource;
  board: BoardModel;
  pool: WorkerPool;
  file: BatchFile;
  group: string;
}

/** Writes the document, then saves each ticked run. Meanwhile the batch file records what is left to save. */
export async function saveAll(saving: BatchSave): Promise<Outcome> {
  const { source, board, pool, file, group, tracker, home, call } = saving;
  const ticked = board.ticked();
  const document = board.isDocumentSaved ? null : board.documentReview();
  const documents = ofKind(document ? approvedChanges(document) : [], "file");
  const tickets = ticked.map(({ id, identifier, title }) => ({ id, identifier, title, isSaved: false }));
  const record: BatchRecord = { version: 1, group, documents, tickets };
  await file.write(record);

  await applyDocuments(documents, source.root, new SaveGroup(home, group, tracker.key)).catch(
    async (error: unknown) => {
      await file.remove();
      throw error;
    },
  );
  if (documents.length > 0) [board.approvedDocument, board.isDocumentSaved] = [documents[0], true];

  const inOrder = pLimit(1);
  const saveOne = async ({ id, run }: TicketRun) => {
    await run.dispatch({ type: "save" });
    const { failure } = run.state;
    const recorded = tickets.find((ticket) => ticket.id === id);
    if (recorded) recorded.isSaved = !failure || ["conflict", "outdated"].includes(failure.kind);
    await inOrder(() => file.write(record));
  };
  await pool.each(ticked, saveOne, call.signal);
  // A ticket that failed may be half saved. Record it under a new group, for a later batch to finish.
  const failed = tickets.filter(({ isSaved }) => !isSaved);
  await (failed.length > 0
    ? file.write({ version: 1, group: randomUUID(), failedIn: group, documents, tickets: failed })
    : file.remove());

  const saved = board.withStatus("saved");
  return {
    summary: [],
    undoBy: saved[0]?.identifier ?? board.approvedDocument?.path,
    created: [],
    warnings: saved.flatMap(
      ({ identifier, run }) =>
        run.state.outcome?.warnings.map((warning) => `${identifier}: ${warning}`) ?? [],
    ),
    canUndo: saved.length > 0 || board.isDocumentSaved,
  };
}

/** The record's tickets, with `isSaved` also set where the journal shows a save that the record missed. */
export async function ticketsOf(
  { group, tickets }: BatchRecord,
  trackerKey: string,
  home: string,
): Promise<BatchRecord["tickets"]> {
  const finished = new Set<string>();
  for (const { ticketId, saveId } of await new SaveGroup(home, group, trackerKey).tickets()) {
    const entry = await new Journal(home, trackerKey, ticketId).read(saveId);
    if (entry?.isFinished && entry.status === "applied") finished.add(ticketId);
  }
  return tickets.map((ticket) => ({ ...ticket, isSaved: ticket.isSaved || finished.has(ticket.id) }));
}
