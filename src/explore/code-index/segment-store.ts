import { randomUUID } from "node:crypto";
import { mkdir, readdir, readFile, rm, stat, utimes, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import type { Segment } from "./segment";

const CHECKSUM_BYTES = 4;
const UNUSED_MS = 30 * 24 * 3600 * 1000;

/**
 * Keeps segments between runs, one to a file. A file never changes, so windows and terminals share the
 * folder without a lock. Nothing here rejects: what is damaged, or cannot be written, is indexed again.
 */
export class SegmentStore<Note> {
  private readonly files = new Map<Segment<Note>, string>();

  constructor(
    private readonly folder: string,
    private readonly isReadOnly: boolean,
  ) {}

  async load(): Promise<Segment<Note>[]> {
    const names = await readdir(this.folder).catch(() => []);
    await Promise.all([
      this.isReadOnly || utimes(this.folder, new Date(), new Date()).catch(() => undefined),
      ...names.map((name) => this.loadFile(join(this.folder, name))),
    ]);
    return [...this.files.keys()];
  }

  async save(segment: Segment<Note>): Promise<void> {
    if (this.isReadOnly) return;
    const file = join(this.folder, randomUUID());
    const bytes = serialize(segment);
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(bytes));
    try {
      const isFirst = await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeFile(file, [bytes, checksum], { mode: 0o600 });
      this.files.set(segment, file);
      if (isFirst) await removeUnused(dirname(this.folder));
    } catch {
      await discard(file);
    }
  }

  async remove(segment: Segment<Note>): Promise<void> {
    const file = this.files.get(segment);
    this.files.delete(segment);
    if (file && !this.isReadOnly) await discard(file);
  }

  private async loadFile(file: string): Promise<void> {
    try {
      const whole = await readFile(file);
      const bytes = whole.subarray(0, -CHECKSUM_BYTES);
      if (crc32(bytes) !== whole.readUInt32LE(bytes.length)) throw new Error("damaged");
      this.files.set(deserialize(bytes) as Segment<Note>, file);
    } catch {
      if (!this.isReadOnly) await discard(file);
    }
  }
}

/** Deletes indexes unused for 30 days. Those of old repositories and old formats would otherwise pile up. */
async function removeUnused(parent: string): Promise<void> {
  for (const name of await readdir(parent).catch(() => [])) {
    const status = await stat(join(parent, name)).catch(() => undefined);
    if (status && Date.now() - status.mtimeMs > UNUSED_MS) await discard(join(parent, name));
  }
}

function discard(path: string): Promise<void> {
  return rm(path, { force: true, recursive: true }).catch(() => undefined);
}
