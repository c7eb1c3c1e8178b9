import { rm } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod";
import { changeSchema } from "../core/changes";
import { keyHash, namesIn, readRecord, writeJson } from "./files";

const recordSchema = z.object({
  version: z.literal(1),
  group: z.string(),
  /** The save that these tickets failed in. Undoing it ends this one too. */
  failedIn: z.string().optional(),
  /** Those whose changes were approved. `isSaved` is also true after a conflict, which leaves nothing to finish. */
  tickets: z.array(
    z.object({ id: z.string(), identifier: z.string(), title: z.string(), isSaved: z.boolean() }),
  ),
  documents: z.array(changeSchema),
});

export type BatchRecord = z.infer<typeof recordSchema>;

/** A batch's save, for as long as it is unfinished. Half-saved tickets may no longer match its selection. */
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

/** A save that has been undone is not one to finish. */
export async function forgetBatchOf(home: string, group: string): Promise<void> {
  const folder = join(home, "batches");
  for (const name of await namesIn(folder)) {
    const record = await readRecord(join(folder, name), recordSchema).catch(() => undefined);
    if ([record?.group, record?.failedIn].includes(group)) await rm(join(folder, name), { force: true });
  }
}
