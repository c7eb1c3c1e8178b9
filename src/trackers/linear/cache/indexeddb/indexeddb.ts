import { t } from "@vscode/l10n";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Cursor } from "../cursor";
import { damaged, UnknownFormat } from "../errors";
import { Snapshot } from "../leveldb/snapshot";
import {
  afterPrefix,
  BLOBS,
  DATABASE_NAMES,
  fromUtf16BigEndian,
  group,
  groupOf,
  readString,
  RECORDS,
  stringKeyOf,
} from "./keys";
import { rollBack, undoStepsIn, type UndoStep } from "./rollback";
import { decode, isInBlob, unwrap } from "./values";

export interface Store {
  database: number;
  id: number;
  name: string;
}

const COMPARATOR = "idb_cmp1";

const STORE_METADATA = 50;
const STORE_NAME = 0;

/** One origin's IndexedDB, as its committed transactions have left it. */
export class IndexedDb {
  private readonly snapshot: Snapshot;
  private readonly undoSteps: UndoStep[] = [];

  /** `folder` ends in `.leveldb`. */
  constructor(private readonly folder: string) {
    this.snapshot = new Snapshot(folder, groupOf);
    try {
      if (this.snapshot.comparator !== COMPARATOR) {
        throw new UnknownFormat(t`it is not an IndexedDB of Chromium's.`);
      }
      this.undoSteps = undoStepsIn((wanted) => this.snapshot.read(wanted));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The ids of the databases, by name. */
  databases(): Map<string, number> {
    const databases = new Map<string, number>();
    for (const [key, value] of this.read(DATABASE_NAMES)) {
      const cursor = afterPrefix(key);
      const [, , name] = [cursor.byte(), readString(cursor), readString(cursor)];
      databases.set(name, new Cursor(value).fixed(value.length));
    }
    return databases;
  }

  stores(database: number): Store[] {
    const stores: Store[] = [];
    for (const [key, value] of this.read(group(database, 0, 0))) {
      const cursor = afterPrefix(key);
      if (cursor.byte() !== STORE_METADATA) continue;
      const id = cursor.varint();
      if (cursor.byte() === STORE_NAME) stores.push({ database, id, name: fromUtf16BigEndian(value) });
    }
    return stores.sort((left, right) => left.id - right.id);
  }

  /** With `mentioning`, records that lack that text are skipped before decoding, which is the costly step. */
  *records(store: Store, mentioning?: string): Generator<{ key: () => string | undefined; value: unknown }> {
    const spellings =
      mentioning === undefined ? [] : [Buffer.from(mentioning, "latin1"), Buffer.from(mentioning, "utf16le")];
    let blobLists: Map<string | undefined, Buffer> | undefined;
    for (const [key, stored] of this.read(group(store.database, store.id, RECORDS))) {
      const serialized = unwrap(stored, (index) => {
        blobLists ??= new Map(
          [...this.read(group(store.database, store.id, BLOBS))].map(([blobKey, list]) => [
            stringKeyOf(blobKey),
            list,
          ]),
        );
        return this.readBlob(store.database, blobLists.get(stringKeyOf(key)), index);
      });
      if (spellings.length > 0 && !spellings.some((spelling) => serialized.includes(spelling))) continue;
      yield { key: () => stringKeyOf(key), value: decode(serialized) };
    }
  }

  /** A few current or stale records: enough to tell the store's shape without reading all of it. */
  sample(store: Store, count: number): unknown[] {
    const values: unknown[] = [];
    for (const { value, isDeleted } of this.snapshot.versionsIn(group(store.database, store.id, RECORDS))) {
      // The blob of a stale version may be gone.
      if (!isDeleted && !isInBlob(value)) values.push(decode(unwrap(value, () => Buffer.alloc(0))));
      if (values.length === count) break;
    }
    return values;
  }

  close(): void {
    this.snapshot.close();
  }

  private read(wanted: number): Map<string, Buffer> {
    const entries = this.snapshot.read(wanted);
    rollBack(entries, wanted, this.undoSteps);
    return entries;
  }

  private readBlob(database: number, list: Buffer | undefined, index: number): Buffer {
    if (!list) throw damaged("a record's blob is not listed");
    const cursor = new Cursor(list);
    let number = 0;
    for (let position = 0; position <= index; position++) {
      if (cursor.byte() !== 0) {
        throw new UnknownFormat(t`a record holds a kind of file that this version does not know.`);
      }
      [number] = [cursor.varint(), readString(cursor), cursor.varint()];
    }
    const shard = (Math.floor(number / 256) % 256).toString(16).padStart(2, "0");
    return readFileSync(
      join(this.folder.replace(/\.leveldb$/, ".blob"), database.toString(16), shard, number.toString(16)),
    );
  }
}
