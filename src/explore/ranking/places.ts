import { namesOf } from "../../core/checks/sources";
import { overlap, type Definition, type LineRange } from "../../core/definition";
import { chunkRange } from "./bm25";
import type { Matcher } from "./matcher";
import { NAME_WEIGHTS, type Query } from "./query";
import type { Passage } from "./ranked-file";
import type { Reason } from "./reasons";
import type { IndexedFile, Search } from "./search";

// Where in a file to look.

const MAX_DEFINITIONS = 3;
/** A definition this long that holds others is a class or a module, and would outscore the one method that matters. */
const CONTAINER_LINES = 60;
/** The reasons that point at the very line behind something that the reporter saw. */
const ON_SCREEN: Reason["kind"][] = ["message", "quote", "route"];

/** What is known of one file once its best passages have been read. */
export interface Reading {
  passages: Passage[];
  wordsByLine: Map<number, string[]>;
  reasons: Reason[];
}

/** The matching chunks, best first. One with a text, key or route of the ticket leads, even with no score. */
export function passagesOf(file: IndexedFile, reasons: Reason[], { chunkScores }: Search): Passage[] {
  const { first, length } = chunkRange(file);
  const { segment, firstChunk } = file.part;
  const chunks = Array.from(
    chunkScores.subarray(firstChunk + first, firstChunk + first + length),
    (score, index) => ({
      start: segment.lines[first + index] ?? 1,
      end: index + 1 < length ? (segment.lines[first + index + 1] ?? 1) - 1 : file.note.lineCount,
      score,
    }),
  );
  const leads = (chunk: LineRange) => Number(isPointedAt(chunk, ON_SCREEN, reasons));
  return chunks
    .filter((chunk) => chunk.score > 0 || leads(chunk))
    .sort((left, right) => leads(right) - leads(left) || right.score - left.score);
}

export function bestDefinitions(
  all: Definition[],
  reading: Reading,
  { names, text }: Query,
  matcher: Matcher,
): Definition[] {
  const { passages, wordsByLine, reasons } = reading;
  const isContainer = ({ start, end }: Definition, index: number) =>
    end - start >= CONTAINER_LINES && (all[index + 1]?.start ?? Infinity) <= end;
  const leads = (definition: Definition) =>
    names.get(definition.name) === NAME_WEIGHTS.title ||
    isPointedAt(definition, ON_SCREEN, reasons) ||
    // The trace may be from another version, so its line counts only if the ticket also names the definition.
    (isPointedAt(definition, ["frame"], reasons) && namesOf(text).includes(definition.name));
  const rows = [...wordsByLine];
  const scored = all.flatMap((definition, index) => {
    const { name, start, end } = definition;
    const isWhole = !isContainer(definition, index);
    const isFirst = isWhole && leads(definition);
    const isInView = isWhole && passages.some((passage) => overlap(passage, definition));
    if (!isFirst && !isInView && !names.has(name)) return [];
    // Include the line above the definition, which is the last line of its comment.
    const words = isWhole
      ? rows.filter(([line]) => line >= start - 1 && line <= end).flatMap(([, row]) => row)
      : [];
    const score = (matcher.score(words) + matcher.score([name])) * (1 + (names.get(name) ?? 0));
    return [{ definition, score, isFirst }];
  });
  const best = scored.reduce((highest, { score }) => Math.max(highest, score), 0);
  return scored
    .filter(({ score, isFirst }) => isFirst || score > best / 2)
    .sort((left, right) => Number(right.isFirst) - Number(left.isFirst) || right.score - left.score)
    .slice(0, MAX_DEFINITIONS)
    .map(({ definition }) => definition);
}

function isPointedAt({ start, end }: LineRange, kinds: Reason["kind"][], reasons: Reason[]): boolean {
  return reasons.some(
    (reason) => kinds.includes(reason.kind) && "line" in reason && reason.line >= start && reason.line <= end,
  );
}
