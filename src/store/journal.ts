import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { lock } from "proper-lockfile";
import * as z from "zod";
import { fieldSchema, valueSchema } from "../core/changes";
import { Failure, hasCode, messageOf } from "../core/failure";
import { fileNameFor, namesIn, readJson, writeJson } from "./files";

const writeSchema = z.object({
  field: fieldSchema,
  before: valueSchema,
  /** What we sent, until the tracker has said what it stored. */
  after: valueSchema,
});

const rewriteSchema = z.object({ id: z.string(), before: z.string(), after: z.string() });

const entrySchema = z.object({
  version: z.literal(1),
  id: z.string(),
  identifier: z.string(),
  savedAt: z.iso.datetime(),
  /** `started` means that any of the writes may or may not have happened. */
  status: z.enum(["started", "applied", "undone"]),
  writes: z.array(writeSchema),
  commentIds: z.array(z.string()),
  /** The comments that the save edited in place, and the labels that it added. */
  rewrites: z.array(rewriteSchema).optional(),
  labels: z.array(z.string()).optional(),
  snapshot: z.string().optional(),
  /** Set if the save made the ticket. Undoing it then removes the ticket. */
  created: z.object({ title: z.string(), description: z.string() }).optional(),
});

export type Write = z.infer<typeof writeSchema>;
export type Rewrite = z.infer<typeof rewriteSchema>;
export type JournalEntry = z.infer<typeof entrySchema>;

/** The record of one ticket's saves, a file each, written before the tracker is touched. */
export class Journal {
  private readonly folder: string;

  constructor(home: string, trackerKey: string, ticketId: string) {
    this.folder = join(home, "journal", fileNameFor(trackerKey, ticketId));
  }

  read(id: string): Promise<JournalEntry | undefined> {
    return readJson(join(this.folder, `${id}.json`), entrySchema, "failed");
  }

  write(entry: JournalEntry): Promise<void> {
    return writeJson(join(this.folder, `${entry.id}.json`), entry);
  }

  /** The saves that have not been undone, newest first. */
  async undoable(): Promise<JournalEntry[]> {
    const ids = (await namesIn(this.folder)).flatMap((name) => /^(.+)\.json$/.exec(name)?.[1] ?? []);
    const entries = await Promise.all(ids.map((id) => this.read(id)));
    return entries
      .flatMap((entry) => (entry && entry.status !== "undone" ? [entry] : []))
      .sort((left, right) => right.savedAt.localeCompare(left.savedAt));
  }

  /** Keeps another window or terminal from saving this ticket between our re-read and our write. */
  async exclusively<Result>(work: () => Promise<Result>): Promise<Result> {
    const release = await this.acquire();
    try {
      return await work();
    } finally {
      await release().catch(() => undefined);
    }
  }

  private async acquire(): Promise<() => Promise<void>> {
    // The retries outlast `stale`, so that a lock left by a killed process is taken over. A lock
    // lost while the machine slept must not throw from a timer, which would end the process.
    const options = {
      stale: 5000,
      retries: { retries: 70, minTimeout: 100, factor: 1 },
      onCompromised: () => undefined,
    };
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      return await lock(this.folder, options);
    } catch (error) {
      if (hasCode(error, "ELOCKED")) {
        throw new Failure(
          "failed",
          "Another window or terminal is saving this ticket. Try again in a moment.",
        );
      }
      throw new Failure(
        "failed",
        `Nothing was saved, because the undo journal cannot be written: ${messageOf(error)}`,
      );
    }
  }
}
