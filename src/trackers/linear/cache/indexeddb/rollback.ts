import { t } from "@vscode/l10n";
import { Cursor } from "../cursor";
import { damaged, UnknownFormat } from "../errors";
import { compareKeys, groupOf, SCOPE_METADATA, SCOPE_TASKS } from "./keys";

/** One step of taking back an open transaction. Keys are Latin-1. */
export type UndoStep =
  | { kind: "put"; key: string; value: Buffer }
  | { kind: "delete"; key: string }
  | { kind: "deleteRange"; key: string; end: string };

const SCOPES = "\0\0\0\0\x32";
const [METADATA, TASKS] = [`${SCOPES}\x01`, `${SCOPES}\x02`];
const UNDO_LOG = "\0";

/**
 * Chromium writes a large transaction to disk before it commits, with a log of how to take it back.
 * A transaction is still open while its metadata lists locks.
 */
export function undoStepsIn(read: (group: number) => Map<string, Buffer>): UndoStep[] {
  const openLogs = [...read(SCOPE_METADATA)]
    .filter(([, value]) => fieldsOf(value).has(1))
    .map(([key]) => TASKS + key.slice(METADATA.length) + UNDO_LOG);
  if (openLogs.length === 0) return [];
  // The keys count downwards, so their byte order is newest first, which is the order to undo in.
  return [...read(SCOPE_TASKS)]
    .filter(([key]) => openLogs.some((prefix) => key.startsWith(prefix)))
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([, value]) => stepOf(value));
}

export function rollBack(entries: Map<string, Buffer>, group: number, steps: UndoStep[]): void {
  const groupOfKey = (key: string) => groupOf(Buffer.from(key, "latin1"));
  for (const step of steps) {
    if (step.kind === "deleteRange") {
      if (groupOfKey(step.key) > group || groupOfKey(step.end) < group) continue;
      for (const key of entries.keys()) {
        if (compareKeys(step.key, key) <= 0 && compareKeys(key, step.end) < 0) entries.delete(key);
      }
    } else if (groupOfKey(step.key) === group) {
      if (step.kind === "put") entries.set(step.key, step.value);
      else entries.delete(step.key);
    }
  }
}

function stepOf(task: Buffer): UndoStep {
  const [[number, body] = [0, undefined]] = fieldsOf(task);
  if (!body || number > 3) {
    throw new UnknownFormat(t`an open transaction has a step that this version does not know.`);
  }
  const fields = fieldsOf(body);
  const [key = "", second = Buffer.alloc(0)] = [fields.get(1)?.toString("latin1"), fields.get(2)];
  if (number === 1) return { kind: "put", key, value: second };
  return number === 2
    ? { kind: "delete", key }
    : { kind: "deleteRange", key, end: second.toString("latin1") };
}

/** The length-delimited fields of a protobuf message. The others here are booleans, and are skipped. */
function fieldsOf(message: Buffer): Map<number, Buffer> {
  const fields = new Map<number, Buffer>();
  for (const cursor = new Cursor(message); !cursor.isDone;) {
    const tag = cursor.varint();
    if (tag % 8 === 2) fields.set(Math.floor(tag / 8), cursor.lengthPrefixed());
    else if (tag % 8 === 0) cursor.varint();
    else throw damaged("a transaction's log does not parse");
  }
  return fields;
}
