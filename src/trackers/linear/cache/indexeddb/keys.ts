import { Cursor } from "../cursor";
import { damaged } from "../errors";

/** Index ids that Chromium keeps for a store's own records and for the blobs that they refer to. */
export const RECORDS = 1;
export const BLOBS = 3;

const [MAX_DATABASE, MAX_STORE, MAX_INDEX] = [2 ** 21, 2 ** 20, 2 ** 12];
const STRING_KEY = 1;

/** Keys sort by database, store and index first, so those three make one number that sorts the same way. */
export function group(database: number, store: number, index: number): number {
  if (database >= MAX_DATABASE || store >= MAX_STORE || index >= MAX_INDEX) {
    throw damaged("a key has an impossible id");
  }
  return (database * MAX_STORE + store) * MAX_INDEX + index;
}

/**
 * Global keys sort by the type byte after their prefix, and transaction (scope) keys also by the next byte.
 * Separate groups let us skip the logs of finished transactions, which can outnumber the records.
 */
export const DATABASE_NAMES = 201 * 4;
const SCOPES = 50;
export const [SCOPE_METADATA, SCOPE_TASKS] = [SCOPES * 4 + 1, SCOPES * 4 + 2];

export function groupOf(key: Buffer): number {
  const cursor = new Cursor(key);
  const prefix = readPrefix(cursor);
  if (prefix > 0) return prefix;
  const [type = 0, subtype = 0] = cursor.rest();
  return type * 4 + (type === SCOPES ? Math.min(subtype, 3) : 0);
}

/** A cursor on what follows a key's prefix. */
export function afterPrefix(key: string): Cursor {
  const cursor = new Cursor(Buffer.from(key, "latin1"));
  readPrefix(cursor);
  return cursor;
}

function readPrefix(cursor: Cursor): number {
  const lengths = cursor.byte();
  return group(
    cursor.fixed((lengths >> 5) + 1),
    cursor.fixed(((lengths >> 2) & 7) + 1),
    cursor.fixed((lengths & 3) + 1),
  );
}

export function readString(cursor: Cursor): string {
  return fromUtf16BigEndian(cursor.take(cursor.varint() * 2));
}

export function fromUtf16BigEndian(bytes: Buffer): string {
  if (bytes.length % 2 === 1) throw damaged("a name has half a character");
  return Buffer.from(bytes).swap16().toString("utf16le");
}

/** A record's own key, if it is a string, as all that we read are. */
export function stringKeyOf(key: string): string | undefined {
  const cursor = afterPrefix(key);
  return !cursor.isDone && cursor.byte() === STRING_KEY ? readString(cursor) : undefined;
}

/** Sort rank, indexed by a key's type byte: null (highest), string, date, number, array, min key, binary. */
const TYPE_ORDER = [6, 3, 2, 1, 5, 0, 4];

/** Chromium's order, as far as records with string keys need it. */
export function compareKeys(left: string, right: string): number {
  const positionOf = (key: string) => {
    const cursor = afterPrefix(key);
    return {
      group: groupOf(cursor.bytes),
      type: cursor.isDone ? -1 : (TYPE_ORDER[cursor.byte()] ?? 0),
      text: stringKeyOf(key) ?? "",
    };
  };
  const [first, second] = [positionOf(left), positionOf(right)];
  return (
    first.group - second.group ||
    first.type - second.type ||
    Number(first.text > second.text) - Number(first.text < second.text)
  );
}
