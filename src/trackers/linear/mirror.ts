import { createHash } from "node:crypto";
import { join } from "node:path";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { Account, Layer, Row } from "../../core/listing";
import { keyHash } from "../../store/files";
import { RebuildableStore } from "../../store/rebuildable";
import type { CacheLayer, ServerLayer } from "./layers";

/** What is stored about one workspace, as seen with one API key or without any. */
export interface Mirrored {
  /** The API key's owner. */
  account?: Account;
  cache?: CacheLayer;
  server?: ServerLayer;
}

/** Part of every storage key. Change it when the stored format changes, and the mirror is rebuilt. */
const FORMAT = "v1";
/** Few enough that parsing one piece does not hold up the editor. */
const ROWS_PER_VALUE = 2000;

/** Our own copy of the ticket list, so that it is there at once after a restart. It holds no descriptions. */
export class Mirror {
  private readonly store: RebuildableStore;
  private readonly prefix: string;

  /** `identity` is the API key and the chosen workspace. Only its hash is stored. */
  constructor(home: string, identity: string[]) {
    this.store = storeIn(home);
    this.prefix = `${FORMAT}-${keyHash(...identity)}`;
  }

  async read(): Promise<Mirrored> {
    const [digest, head, ...pieces] = await this.store.read(this.prefix);
    // LevelDB does not verify its checksums on an ordinary read.
    if (head === undefined || digest !== digestOf([head, ...pieces])) return {};
    const mirrored = JSON.parse(head) as Mirrored;
    for (const piece of pieces) {
      const [name, rows] = JSON.parse(piece) as ["cache" | "server", Row[]];
      mirrored[name]?.rows.push(...rows);
      await yieldToEventLoop();
    }
    return mirrored;
  }

  async write({ account, cache, server }: Mirrored): Promise<boolean> {
    const withoutRows = (layer: Layer | undefined) => layer && { ...layer, rows: [] };
    const values = [JSON.stringify({ account, cache: withoutRows(cache), server: withoutRows(server) })];
    for (const [name, { rows } = { rows: [] }] of Object.entries({ cache, server })) {
      for (let start = 0; start < rows.length; start += ROWS_PER_VALUE) {
        values.push(JSON.stringify([name, rows.slice(start, start + ROWS_PER_VALUE)]));
        await yieldToEventLoop();
      }
    }
    return this.store.replace(this.prefix, [digestOf(values), ...values]);
  }
}

export function eraseMirror(home: string): Promise<void> {
  return storeIn(home).erase();
}

function storeIn(home: string): RebuildableStore {
  return new RebuildableStore(join(home, "mirror"));
}

function digestOf(values: string[]): string {
  return values.reduce((hash, value) => hash.update(value), createHash("sha1")).digest("hex");
}
