import { createHash } from "node:crypto";
import { mkdir, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import type { Account, Layer, Row } from "../../core/listing";
import { fileNameFor } from "../../store/files";
import { RebuildableStore } from "../../store/rebuildable";
import type { CacheLayer, ServerLayer } from "./layers";

/** What is known of one workspace, through one key or none. */
export interface Mirrored {
  /** Whose the key is. */
  account?: Account;
  cache?: CacheLayer;
  server?: ServerLayer;
}

/** Part of every key. A release that changes what is stored changes it, and the mirror fills again. */
const FORMAT = "v1";
/** Few enough that parsing one piece does not hold up the editor. */
const ROWS_PER_VALUE = 2000;
const WRITE_WINDOW_MS = 30_000;
const FRESH_FOR_MS = 60_000;

/** Our own copy of the ticket list, so that it is there at once after a restart. It holds no descriptions. */
export class Mirror {
  private readonly store: RebuildableStore;
  private readonly prefix: string;

  /** `identity` tells one key and choice of workspace from another. Only its hash is stored. */
  constructor(home: string, identity: string[]) {
    this.store = storeIn(home);
    this.prefix = `${FORMAT}-${fileNameFor(...identity)}`;
  }

  async read(): Promise<Mirrored> {
    const [digest, head, ...pieces] = await this.store.read(this.prefix);
    // LevelDB does not verify its checksums on an ordinary read.
    if (head === undefined || digest !== digestOf([head, ...pieces])) return {};
    const mirrored = JSON.parse(head) as Mirrored;
    for (const piece of pieces) {
      const [name, rows] = JSON.parse(piece) as ["cache" | "server", Row[]];
      mirrored[name]?.rows.push(...rows);
      await breathe();
    }
    return mirrored;
  }

  async write({ account, cache, server }: Mirrored): Promise<boolean> {
    const withoutRows = (layer: Layer | undefined) => layer && { ...layer, rows: [] };
    const values = [JSON.stringify({ account, cache: withoutRows(cache), server: withoutRows(server) })];
    for (const [name, { rows } = { rows: [] }] of Object.entries({ cache, server })) {
      for (let start = 0; start < rows.length; start += ROWS_PER_VALUE) {
        values.push(JSON.stringify([name, rows.slice(start, start + ROWS_PER_VALUE)]));
        await breathe();
      }
    }
    return this.store.replace(this.prefix, [digestOf(values), ...values]);
  }
}

export function eraseMirror(home: string): Promise<void> {
  return storeIn(home).erase();
}

/** The app's cache takes a moment to hear of our writes. A file carries that fact to other windows and terminals. */
export async function noteWrite(home: string): Promise<void> {
  await mkdir(home, { recursive: true, mode: 0o700 });
  await writeFile(join(home, "linear-last-write"), new Date().toISOString());
}

export async function hasJustWritten(home: string): Promise<boolean> {
  return Math.abs(Date.now() - (await lastWrite(home))) < WRITE_WINDOW_MS;
}

/** Whether an answer of the server's is recent enough to serve again, with no write of ours since. */
export async function isStillFresh(asOf: string, home: string): Promise<boolean> {
  const time = Date.parse(asOf);
  return Math.abs(Date.now() - time) < FRESH_FOR_MS && time > (await lastWrite(home)) + WRITE_WINDOW_MS;
}

async function lastWrite(home: string): Promise<number> {
  return (await stat(join(home, "linear-last-write")).catch(() => undefined))?.mtimeMs ?? 0;
}

function storeIn(home: string): RebuildableStore {
  return new RebuildableStore(join(home, "mirror"));
}

function digestOf(values: string[]): string {
  return values.reduce((hash, value) => hash.update(value), createHash("sha1")).digest("hex");
}
