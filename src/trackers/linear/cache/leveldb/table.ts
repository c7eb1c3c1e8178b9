import { t } from "@vscode/l10n";
import { Cursor } from "../cursor";
import { damaged, UnknownFormat } from "../errors";
import { unsnappy } from "../snappy";
import { checksumOf } from "./checksum";
import type { KeyValue } from "./log";

/** Maps a key to its group's number. The numbers must never decrease in the database's own key order. */
export type Grouping = (key: Buffer) => number;

export interface TableFile {
  name: string;
  size: number;
  smallestKey: Buffer;
  read(offset: number, length: number): Buffer;
}

interface Block {
  offset: number;
  size: number;
  lastGroup: number;
}

const FOOTER_SIZE = 48;
const MAGIC = Buffer.from("57fb808b247547db", "hex");
const KEY_SUFFIX_SIZE = 8;

/** An `.ldb` file. Its index says which blocks can hold a group, and only those are read. */
export class Table {
  private readonly blocks: Block[] = [];
  private readonly firstGroup: number;
  private lastRead?: { block: Block; entries: KeyValue[] };

  constructor(
    private readonly file: TableFile,
    private readonly groupOf: Grouping,
  ) {
    const footer = new Cursor(file.read(Math.max(0, file.size - FOOTER_SIZE), FOOTER_SIZE));
    if (!footer.bytes.subarray(-MAGIC.length).equals(MAGIC)) throw damaged(`${file.name} has no footer`);
    const [, , offset, size] = [footer.varint(), footer.varint(), footer.varint(), footer.varint()];
    this.firstGroup = groupOf(file.smallestKey);
    for (const { key, value } of this.readBlock(offset, size)) {
      const handle = new Cursor(value);
      this.blocks.push({ offset: handle.varint(), size: handle.varint(), lastGroup: groupOf(key) });
    }
  }

  *entriesOf(group: number): Generator<KeyValue> {
    if (group < this.firstGroup) return;
    let previousGroup = this.firstGroup;
    for (const block of this.blocks) {
      if (previousGroup > group) return;
      if (block.lastGroup >= group) {
        const isWhollyInside = previousGroup === group && block.lastGroup === group;
        const entries = this.entriesIn(block);
        yield* isWhollyInside ? entries : entries.filter(({ key }) => this.groupOf(key) === group);
      }
      previousGroup = block.lastGroup;
    }
  }

  /** Caches the last block read, since many small groups share one block and are asked for in order. */
  private entriesIn(block: Block): KeyValue[] {
    if (this.lastRead?.block !== block) {
      this.lastRead = { block, entries: this.readBlock(block.offset, block.size) };
    }
    return this.lastRead.entries;
  }

  private readBlock(offset: number, size: number): KeyValue[] {
    const { name } = this.file;
    if (offset + size + 5 > this.file.size) throw damaged(`a block lies outside ${name}`);
    const bytes = this.file.read(offset, size + 5);
    if (checksumOf(bytes.subarray(0, size + 1)) !== bytes.readUInt32LE(size + 1)) {
      throw damaged(`a checksum in ${name} is wrong`);
    }
    const compression = bytes.readUInt8(size);
    if (compression > 1) {
      throw new UnknownFormat(t`its tables use a compression that this version does not know.`);
    }
    return entriesInBlock(compression === 1 ? unsnappy(bytes.subarray(0, size)) : bytes.subarray(0, size));
  }
}

export function entriesInBlock(block: Buffer): KeyValue[] {
  const restarts = block.length >= 4 ? block.readUInt32LE(block.length - 4) : Infinity;
  const end = block.length - 4 * (restarts + 1);
  if (end < 0) throw damaged("a block has no restart array");
  const cursor = new Cursor(block.subarray(0, end));
  const entries: KeyValue[] = [];
  let previous = Buffer.alloc(0);
  while (!cursor.isDone) {
    const [shared, unshared, valueLength] = [cursor.varint(), cursor.varint(), cursor.varint()];
    const suffix = cursor.take(unshared);
    const keyLength = shared + unshared - KEY_SUFFIX_SIZE;
    if (shared > previous.length || keyLength < 0) throw damaged("a block has an impossible key");
    const key = Buffer.allocUnsafe(shared + unshared);
    previous.copy(key, 0, 0, shared);
    key.set(suffix, shared);
    const value = cursor.take(valueLength);
    const sequence = key.readUIntLE(keyLength + 1, 6) + key.readUInt8(keyLength + 7) * 2 ** 48;
    entries.push({
      key: key.subarray(0, keyLength),
      value,
      isDeleted: key[keyLength] === 0,
      sequence,
    });
    previous = key;
  }
  return entries;
}
