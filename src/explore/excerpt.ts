import { overlap, type Definition, type LineRange } from "../core/definition";
import { isTest } from "../core/file-roles";
import { sharedTerms, termsIn } from "../core/terms";
import type { RankedFile } from "./ranking/ranked-file";

export interface OpenedFile extends RankedFile {
  text: string;
  /** All its definitions, in order. */
  outline: Definition[];
}

const MAX_LINE_LENGTH = 400;
const HEAD_LINES = 30;
const MAX_OUTLINE = 50;
/** With a budget below this many characters, the file's head and the outline are left out. */
const SMALL_BUDGET = 4000;

/** Lines with their numbers. A minified line is cut, so that one line cannot use up a budget. */
export function numbered(lines: readonly string[], { start, end }: LineRange): string[] {
  return lines.slice(start - 1, end).map((line, index) => {
    const cut = line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)} [line cut]` : line;
    return `${start + index}\t${cut}`;
  });
}

/** The whole file if it fits in `budget` characters; else its head, the parts that match, and an outline of the rest. */
export function excerptOf(file: OpenedFile, budget: number): string {
  const { text, outline: definitions } = file;
  const lines = text.replace(/\n$/, "").split("\n");
  const whole = numbered(lines, { start: 1, end: lines.length });
  if (sizeOf(whole) <= budget) return whole.join("\n");

  // Half a function is of little use, so a passage grows to the definitions that it cuts through.
  const expandToDefinitions = (range: LineRange): LineRange => {
    const cut = definitions.filter(
      ({ start, end }) => end - start < 120 && start <= range.end && end >= range.start,
    );
    return {
      start: Math.min(range.start, ...cut.map(({ start }) => start)),
      end: Math.max(range.end, ...cut.map(({ end }) => end)),
    };
  };
  const [best, ...others] = [
    ...file.definitions.map((found) => {
      // The parser's range takes in the decorators.
      const { start, end } =
        definitions.findLast((parsed) => parsed.name === found.name && overlap(parsed, found)) ?? found;
      return { start, end: Math.min(end, start + 150) };
    }),
    ...file.passages.map(expandToDefinitions),
    ...definitionsMatchingReasons(file),
  ];
  const head = budget < SMALL_BUDGET ? [] : [{ start: 1, end: HEAD_LINES }];
  const shown = new Set<number>();
  let spent = 0;
  for (const { start, end } of best ? [best, ...head, ...others] : [{ start: 1, end: lines.length }]) {
    const fresh = whole.flatMap((text, index) =>
      index + 1 >= start && index < end && !shown.has(index + 1) ? [{ text, line: index + 1 }] : [],
    );
    // Only the first part may be cut short. A later one that does not fit is skipped.
    if (shown.size > 0 && spent + sizeOf(fresh.map(({ text }) => text)) > budget * 0.9) continue;
    for (const { text, line } of fresh) if ((spent += text.length + 1) <= budget * 0.9) shown.add(line);
  }

  // A method means little without the line that opens its class.
  const inside = [...shown];
  for (const { name, start, end } of definitions) {
    if (!inside.some((line) => line > start && line <= end)) continue;
    shown.add(
      start +
        Math.max(
          0,
          lines.slice(start - 1, end).findIndex((line) => line.includes(name)),
        ),
    );
  }

  const body = whole.flatMap((line, index) =>
    shown.has(index + 1) ? [line] : shown.has(index) ? ["⋮"] : [],
  );
  const room = budget < SMALL_BUDGET || isTest(file.path) ? 0 : Math.min(MAX_OUTLINE, (budget * 0.1) / 25);
  const hidden = definitions.filter(({ start }) => !shown.has(start)).slice(0, room);
  const outline = hidden.map(({ name, start, end }) => `${name} ${start}-${end}`).join(", ");
  return [...body, `[Excerpt of ${lines.length} lines.${outline && ` Not shown: ${outline}`}]`].join("\n");
}

/** Short definitions named after a word that the file was found by, such as `applyRef` for "refs". */
function definitionsMatchingReasons({ reasons, outline }: OpenedFile): LineRange[] {
  const terms = termsIn(reasons.flatMap((reason) => ("words" in reason ? reason.words : [])).join(" "));
  return outline
    .filter(({ name, start, end }) => end - start < 40 && sharedTerms(termsIn(name), terms).length > 0)
    .slice(0, 3);
}

function sizeOf(lines: readonly string[]): number {
  return lines.reduce((size, line) => size + line.length + 1, 0);
}
