import { t } from "@vscode/l10n";
import { deserialize } from "node:v8";
import { Cursor } from "../cursor";
import { damaged, UnknownFormat } from "../errors";
import { unsnappy } from "../snappy";

const VERSION_TAG = 0xff;
/** Not a real version: it says that a command follows. */
const WRAPPED = 0x11;
const [IN_BLOB, SNAPPY] = [1, 2];
const TRAILER_TAG = 0xfe;
const TRAILER_OFFSET_SIZE = 12;
const NEWEST_V8_FORMAT = 16;
/** Below 4 GB, format 16 is format 15, which every Node that we run on can read. */
const READABLE_V8_FORMAT = 15;

/** Reads the blob at this index in a record's list of blobs. */
export type BlobReader = (index: number) => Buffer;

/** Takes a stored record out of its blob, its compression and Blink's envelope, down to V8's own bytes. */
export function unwrap(stored: Buffer, readBlob: BlobReader): Buffer {
  let cursor = afterVersion(stored);
  if (takeCommand(cursor, IN_BLOB)) {
    const [size, blob] = [cursor.varint(), readBlob(cursor.varint())];
    if (blob.length !== size) throw damaged("a blob has the wrong size");
    cursor = new Cursor(blob);
  }
  if (takeCommand(cursor, SNAPPY)) cursor = new Cursor(unsnappy(cursor.rest()));

  if (cursor.byte() !== VERSION_TAG) throw damaged("a value has no version");
  if (cursor.varint() === WRAPPED && cursor.bytes[cursor.offset] !== VERSION_TAG) {
    throw new UnknownFormat(t`its values are wrapped in a way that this version does not know.`);
  }
  if (cursor.bytes[cursor.offset] === TRAILER_TAG) cursor.take(1 + TRAILER_OFFSET_SIZE);
  return cursor.rest();
}

export function isInBlob(stored: Buffer): boolean {
  return takeCommand(afterVersion(stored), IN_BLOB);
}

export function decode(serialized: Buffer): unknown {
  const [tag, format = 0] = serialized;
  if (tag !== VERSION_TAG) throw damaged("a value has no V8 header");
  if (format > NEWEST_V8_FORMAT) {
    throw new UnknownFormat(
      t`it uses V8's format ${format}, and this version knows formats up to ${NEWEST_V8_FORMAT}.`,
    );
  }
  // This changes only our in-memory copy, never the file.
  serialized[1] = Math.min(format, READABLE_V8_FORMAT);
  try {
    return deserialize(serialized);
  } catch {
    throw damaged("a value does not decode");
  }
}

/** A record starts with a version that only indexes use. */
function afterVersion(stored: Buffer): Cursor {
  const cursor = new Cursor(stored);
  cursor.varint();
  return cursor;
}

function takeCommand(cursor: Cursor, command: number): boolean {
  const { bytes, offset } = cursor;
  const isThere =
    bytes[offset] === VERSION_TAG && bytes[offset + 1] === WRAPPED && bytes[offset + 2] === command;
  if (isThere) cursor.take(3);
  return isThere;
}
