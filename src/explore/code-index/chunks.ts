import type { Definition } from "../../core/definition";

const MIN_LINES = 10;
const MAX_LINES = 60;
/** The most lines above a definition, such as its comment, that go into its chunk. */
const MAX_LEADING_LINES = 30;

/** Cuts a file where its definitions start, so that a function is scored whole and with its comment. */
export function chunkStarts(lineCount: number, definitions: Definition[]): number[] {
  let last = 1;
  const starts = [last];
  const splitLongRunBefore = (line: number) => {
    while (line - last > MAX_LINES) {
      const length = line - last;
      starts.push((last += Math.ceil(length / Math.ceil(length / MAX_LINES))));
    }
  };
  let previousEnd = Infinity;
  for (const { start, end } of definitions) {
    const from = previousEnd < start ? Math.max(previousEnd + 1, start - MAX_LEADING_LINES) : start;
    splitLongRunBefore(from);
    if (from - last >= MIN_LINES) starts.push((last = from));
    previousEnd = end;
  }
  splitLongRunBefore(lineCount + 1);
  return starts;
}
