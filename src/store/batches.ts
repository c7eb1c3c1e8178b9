import { rm } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod";
import { changeSchema } from "../core/changes";
import { keyHash, namesIn, readRecord, writeJson } from "./files";

const recordSchema = z.object({
  version: z.literal(1),
  group: z.string(),
  /** The earlier save group in which these tickets failed. Undoing that group deletes this record too. */
  failedIn: z.string().optional(),
  /** The approved tickets. `isSaved` is also true after a conflict, which leaves nothing to retry. */
  tickets: z.array(
    z.object({ id: z.string(), identifier: z.string(), title: z.string(), isSaved: z.boolean() }),
  ),
  documents: z.array(changeSchema),
});

export type BatchRecord = z.infer<typeof recordSchema>;

/** Records a batch's unfinished save, since half-saved tickets may no longer match the batch's selection. */
export class BatchFile {
  private readonly path: string;

  constructor(home: string, key: string[]) {
    this.path = join(home, "batches", `${keyHash(...key)}.json`);
  }

  read(): Promise<BatchRecord | undefined> {
    return readRecord(this.path, recordSchema);
  }

  write(record: BatchRecord): Promise<void> {
    return writeJson(this.path, record);
  }

  remove(): Promise<void> {
    return rm(this.path, { force: true });
  }
}

/** Deletes the batch records of a save group that is undone, so that the save is not resumed. */
export async function forgetBatchOf(home: string, group: string): Promise<void> {
  const folder = join(home, "batches");
  for (const name of await namesIn(folder)) {
    const record = await readRecord(join(folder, name), recordSchema).catch(() => undefined);
    if ([record?.group, record?.failedIn].includes(group)) await rm(join(folder, name), { force: true });
  }
}
