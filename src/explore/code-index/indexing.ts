import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { UNREAD } from "./disk";
import { contentOf, type FileNote } from "./file-content";
import type { Segment } from "./segment";
import { SegmentBuilder } from "./segment-builder";

/** Files to index. Two threads can share one, by each taking from its own end until they meet. */
export interface IndexBatch {
  paths: string[];
  stamps: string[];
  /** How many files have been taken, in memory that both threads see. */
  taken: Int32Array;
}

/** In characters. This limits the memory used in building, and the work lost when a search is cancelled. */
const MAX_SEGMENT_SIZE = 16 * 2 ** 20;
const FILES_BETWEEN_YIELDS = 25;

export function batchOf(paths: string[], stamps: string[]): IndexBatch {
  return { paths, stamps, taken: new Int32Array(new SharedArrayBuffer(4)) };
}

/** Makes every thread that is working on the batch stop after its current file. */
export function close({ paths, taken }: IndexBatch): void {
  Atomics.add(taken, 0, paths.length);
}

export async function* segmentsOf(
  { paths, stamps, taken }: IndexBatch,
  end: "front" | "back",
  read: (path: string) => string | undefined,
): AsyncGenerator<Segment<FileNote>> {
  let builder: SegmentBuilder<FileNote> | undefined;
  for (let count = 0; Atomics.add(taken, 0, 1) < paths.length; count++) {
    const index = end === "front" ? count : paths.length - 1 - count;
    const [path = "", stamp = UNREAD] = [paths[index], stamps[index]];
    builder ??= new SegmentBuilder();
    builder.add(path, stamp, contentOf(path, stamp === UNREAD ? undefined : read(path)));
    if (builder.size >= MAX_SEGMENT_SIZE) {
      yield builder.build();
      builder = undefined;
    }
    // Git's output, and a request to cancel, arrive only while this thread is idle.
    if (count % FILES_BETWEEN_YIELDS === FILES_BETWEEN_YIELDS - 1) await yieldToEventLoop();
  }
  if (builder) yield builder.build();
}
