import { Cursor } from "../cursor";
import { damaged } from "../errors";
import { checksumOf, somePrefixHasChecksum } from "./checksum";

/** One version of a key. */
export interface KeyValue {
  key: Buffer;
  value: Buffer;
  isDeleted: boolean;
  sequence: number;
}

const BLOCK_SIZE = 32 * 1024;
const HEADER_SIZE = 7;
const [WHOLE, FIRST, MIDDLE, LAST] = [1, 2, 3, 4];

/** The records of a log or a MANIFEST. An unfinished last one is still being written, and is left out. */
export function recordsIn(file: Buffer, name: string): Buffer[] {
  const records: Buffer[] = [];
  let fragments: Buffer[] = [];
  for (let offset = 0; offset + HEADER_SIZE <= file.length;) {
    const room = BLOCK_SIZE - (offset % BLOCK_SIZE);
    if (room < HEADER_SIZE) {
      offset += room;
      continue;
    }
    const end = offset + HEADER_SIZE + file.readUInt16LE(offset + 4);
    const type = file.readUInt8(offset + 6);
    if (type === 0 && file.subarray(offset).every((byte) => byte === 0)) break;
    if (end - offset > room) throw damaged(`a record of ${name} overruns its block`);
    const [checked, checksum] = [file.subarray(offset + 6, end), file.readUInt32LE(offset)];
    // The length has no checksum, so a damaged one could look like an unfinished last record and hide newer
    // data. We detect that case because some shorter length then matches the checksum.
    if (end > file.length && !somePrefixHasChecksum(checked, checksum)) break;
    if (end > file.length || checksumOf(checked) !== checksum) {
      throw damaged(`a checksum in ${name} is wrong`);
    }

    const isExpected =
      fragments.length === 0 ? type === WHOLE || type === FIRST : type === MIDDLE || type === LAST;
    if (!isExpected) throw damaged(`the parts of a record in ${name} are out of order`);
    const fragment = file.subarray(offset + HEADER_SIZE, end);
    if (type === WHOLE || type === LAST) {
      records.push(type === WHOLE ? fragment : Buffer.concat([...fragments, fragment]));
    }
    fragments = type === FIRST || type === MIDDLE ? [...fragments, fragment] : [];
    offset = end;
  }
  return records;
}

/** The puts and deletes of one write batch. */
export function entriesInBatch(record: Buffer): KeyValue[] {
  const cursor = new Cursor(record);
  const first = cursor.fixed(8);
  const count = cursor.fixed(4);
  const entries: KeyValue[] = [];
  while (!cursor.isDone) {
    const type = cursor.byte();
    if (type > 1) throw damaged("a log holds an unknown operation");
    entries.push({
      key: cursor.lengthPrefixed(),
      value: cursor.take(type === 1 ? cursor.varint() : 0),
      isDeleted: type === 0,
      sequence: first + entries.length,
    });
  }
  if (entries.length !== count) throw damaged("a log's batch has the wrong count");
  return entries;
}
