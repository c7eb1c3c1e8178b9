import { t } from "@vscode/l10n";
import { closeSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { join } from "node:path";
import { damaged, UnreadableCache } from "../errors";
import { entriesInBatch, recordsIn, type KeyValue } from "./log";
import { parseManifest, type LiveTable } from "./manifest";
import { Table, type Grouping } from "./table";

/**
 * A LevelDB as it was at one moment, read in place while its owner goes on writing. Nothing is locked
 * or changed. Tables stay open, so that a compaction that deletes them cannot pull them from under us.
 */
export class Snapshot {
  readonly comparator: string;
  private readonly descriptors: number[] = [];
  private readonly tables: Table[];
  private readonly logged = new Map<number, KeyValue[]>();

  constructor(
    private readonly folder: string,
    private readonly groupOf: Grouping,
  ) {
    try {
      const manifestBytes = this.readManifest();
      const { comparator, firstLog, tables } = parseManifest(manifestBytes);
      const files = tables.map((table) => this.openTable(table));
      const logs = this.readLogs(firstLog);
      if (!this.readManifest().equals(manifestBytes)) {
        throw new UnreadableCache(t`it kept changing while it was read.`);
      }

      this.comparator = comparator;
      this.tables = files.map((file) => new Table(file, groupOf));
      for (const { name, bytes } of logs) {
        for (const record of recordsIn(bytes, name)) this.addLogged(entriesInBatch(record));
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** A group's live values by their keys, as Latin-1. The highest sequence wins, and deletes drop out. */
  read(group: number): Map<string, Buffer> {
    const newest = new Map<string, KeyValue>();
    for (const entry of this.versionsIn(group)) {
      const key = entry.key.toString("latin1");
      if (entry.sequence >= (newest.get(key)?.sequence ?? 0)) newest.set(key, entry);
    }
    const live = new Map<string, Buffer>();
    for (const [key, { value, isDeleted }] of newest) if (!isDeleted) live.set(key, value);
    return live;
  }

  /** Lazily yields every version of every key in a group, including stale ones. */
  *versionsIn(group: number): Generator<KeyValue> {
    yield* this.logged.get(group) ?? [];
    for (const table of this.tables) yield* table.entriesOf(group);
  }

  close(): void {
    for (const descriptor of this.descriptors.splice(0)) closeSync(descriptor);
  }

  private readManifest(): Buffer {
    const name = /^MANIFEST-\d+(?=\n$)/.exec(readFileSync(join(this.folder, "CURRENT"), "latin1"))?.[0];
    if (!name) throw damaged("CURRENT names no MANIFEST");
    return readFileSync(join(this.folder, name));
  }

  private openTable({ number, size, smallestKey }: LiveTable) {
    const name = `${String(number).padStart(6, "0")}.ldb`;
    const descriptor = openSync(join(this.folder, name), "r");
    this.descriptors.push(descriptor);
    const read = (offset: number, length: number) => {
      const bytes = Buffer.allocUnsafe(length);
      if (readSync(descriptor, bytes, 0, length, offset) < length) throw damaged(`${name} is cut short`);
      return bytes;
    };
    return { name, size, smallestKey, read };
  }

  private readLogs(firstLog: number): { name: string; bytes: Buffer }[] {
    const names = readdirSync(this.folder).filter(
      (name) => /^\d+\.log$/.test(name) && parseInt(name) >= firstLog,
    );
    if (firstLog > 0 && !names.some((name) => parseInt(name) === firstLog)) {
      throw damaged("its log is missing");
    }
    return names.map((name) => ({ name, bytes: readFileSync(join(this.folder, name)) }));
  }

  private addLogged(entries: KeyValue[]): void {
    for (const entry of entries) {
      const group = this.groupOf(entry.key);
      const others = this.logged.get(group);
      if (others) others.push(entry);
      else this.logged.set(group, [entry]);
    }
  }
}
