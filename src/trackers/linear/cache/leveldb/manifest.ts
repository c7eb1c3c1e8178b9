import { Cursor } from "../cursor";
import { damaged } from "../errors";
import { recordsIn } from "./log";

export interface LiveTable {
  number: number;
  size: number;
  /** With its 8 bytes of type and sequence. */
  smallestKey: Buffer;
}

/** Which files hold the database now. Any others in the folder are leftovers that hold stale data. */
export interface Manifest {
  comparator: string;
  firstLog: number;
  tables: LiveTable[];
}

export function parseManifest(file: Buffer): Manifest {
  const manifest = { comparator: "", firstLog: -1 };
  const tables = new Map<number, LiveTable>();
  for (const record of recordsIn(file, "the MANIFEST")) {
    const cursor = new Cursor(record);
    // A table that moves down a level is removed and added in one edit, in either order.
    const added: LiveTable[] = [];
    while (!cursor.isDone) {
      const tag = cursor.varint();
      const hasLevel = tag >= 5 && tag <= 7;
      if (hasLevel) cursor.varint();
      if (tag === 1) manifest.comparator = cursor.lengthPrefixed().toString();
      else if (tag === 2) manifest.firstLog = cursor.varint();
      else if (tag === 3 || tag === 4 || tag === 9) cursor.varint();
      else if (tag === 5) cursor.lengthPrefixed();
      else if (tag === 6) tables.delete(cursor.varint());
      else if (tag === 7) added.push(readTable(cursor));
      else throw damaged("the MANIFEST has an unknown field");
    }
    for (const table of added) tables.set(table.number, table);
  }
  if (manifest.firstLog < 0) throw damaged("the MANIFEST names no log");
  return { ...manifest, tables: [...tables.values()] };
}

function readTable(cursor: Cursor): LiveTable {
  const table = { number: cursor.varint(), size: cursor.varint(), smallestKey: cursor.lengthPrefixed() };
  cursor.lengthPrefixed();
  return table;
}
