import { join } from "node:path";
import * as z from "zod";
import { fieldSchema, valueSchema } from "../core/changes";
import { keyHash, readRecord, readRecords, writeJson } from "./files";
import { exclusively } from "./lock";

const writeSchema = z.object({
  field: fieldSchema,
  before: valueSchema,
  /** What we sent, until the tracker has said what it stored. */
  after: valueSchema,
  /** For a plan: which of its blocks are ours. */
  seal: z.string().optional(),
});

const rewriteSchema = z.object({ id: z.string(), before: z.string(), after: z.string() });

const entrySchema = z.object({
  /** Version 2 adds `seal` and `isBeingUndone`. */
  version: z.literal([1, 2]),
  id: z.string(),
  identifier: z.string(),
  savedAt: z.iso.datetime(),
  /** `started` means that any of the writes may or may not have happened. */
  status: z.enum(["started", "applied", "undone"]),
  /** Set once an undo has begun, after which finding nothing left to take back is no error. */
  isBeingUndone: z.boolean().optional(),
  writes: z.array(writeSchema),
  commentIds: z.array(z.string()),
  /** The comments that the save edited in place, and the labels that it added and removed. */
  rewrites: z.array(rewriteSchema).optional(),
  labels: z.array(z.string()).optional(),
  removedLabels: z.array(z.string()).optional(),
  /** The `SaveGroup` of a save that reached beyond this ticket, all of which is undone together. */
  group: z.string().optional(),
  /** For a ticket in a save group: set once its comments and labels have been written too. */
  isFinished: z.boolean().optional(),
  snapshot: z.string().optional(),
  /** Set if the save made the ticket. Undoing it then removes the ticket. */
  created: z
    .object({
      title: z.string(),
      description: z.string(),
      /** The ticket's other fields, from `traitsOf`. Set once the tracker has confirmed creating it. */
      traits: z.string().optional(),
    })
    .optional(),
});

export type Write = z.infer<typeof writeSchema>;
export type Rewrite = z.infer<typeof rewriteSchema>;
export type JournalEntry = z.infer<typeof entrySchema>;

/** The record of one ticket's saves, a file each, written before the tracker is touched. */
export class Journal {
  private readonly folder: string;

  constructor(home: string, trackerKey: string, ticketId: string) {
    this.folder = join(home, "journal", keyHash(trackerKey, ticketId));
  }

  read(id: string): Promise<JournalEntry | undefined> {
    return readRecord(join(this.folder, `${id}.json`), entrySchema);
  }

  write(entry: JournalEntry): Promise<void> {
    return writeJson(join(this.folder, `${entry.id}.json`), entry);
  }

  /** The saves that have not been undone, newest first. */
  async undoable(): Promise<JournalEntry[]> {
    return (await readRecords(this.folder, entrySchema))
      .filter(({ status }) => status !== "undone")
      .sort((left, right) => right.savedAt.localeCompare(left.savedAt));
  }

  /** Keeps another window or terminal from saving this ticket between our re-read and our write. */
  exclusively<Result>(work: () => Promise<Result>, signal: AbortSignal): Promise<Result> {
    return exclusively(this.folder, work, signal);
  }
}
