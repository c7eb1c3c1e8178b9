// Some Markdown takes a parser quadratic time or all of its stack: thousands of brackets in a paragraph, or of
// quotations in one another. Such marks are swapped for stand-ins of the same length, and so parse as plain text.

const MAX_DEPTH = 24;
const MAX_MARKS = 400;
const MAX_ROWS = 1000;
const MAX_COLUMNS_OF_MARKERS = MAX_DEPTH * 4;

/** Each has a stand-in among Unicode's noncharacters, which no text should hold. */
const HIDEABLE = "*_~[]`<@|>-+.)\r\n";
const FIRST_STAND_IN = 0xfdd0;
const HIDDEN_BREAK = hidden("\n", /\n/);

const FENCE = /^[ \t>]*(```|~~~)/;
/** Its lines must stay lines, for the parser to take their indentation off. */
const INDENTED_CODE = /^\n*[ \t]|\n[ \t]+(```|~~~)/;
const CONTAINER = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])(?=[ \t]))/y;
const PLAIN_LINE = /^[ \t]*(?!\d{1,9}[.)]\s)[\p{L}\p{N}[\ufdd0-\ufddf]/u;
/** Not a `<` that closes HTML. */
const MARK = /[*_~[\]`@]|<(?!\/)/g;
/** An item, a row or a heading starts afresh, as does a blank line. */
const RUN_START = /\n(?=[ \t>]*(?:[-+*|] |\d{1,9}[.)] |#|\r?\n|```|~~~))/;

export function defused(markdown: string): string {
  const shallow = markdown.split("\n").map(flattened).join("\n");
  return shallow
    .split("\n\n")
    .map(shortened)
    .join("\n\n")
    .split(RUN_START)
    .map((run) => (countIn(run, MARK) > MAX_MARKS ? withoutMarks(run) : run))
    .join("\n");
}

export function restored(text: string): string {
  return text.replace(/[\ufdd0-\ufddf]/g, (standIn) =>
    HIDEABLE.charAt(standIn.charCodeAt(0) - FIRST_STAND_IN),
  );
}

/** What opens a block stays: a fence, or HTML at the start. */
function withoutMarks(run: string): string {
  const opening = /^\s*</.exec(run)?.[0] ?? "";
  return (
    opening +
    run.slice(opening.length).replace(/.+/g, (line) => (FENCE.test(line) ? line : hidden(line, MARK)))
  );
}

/** A table or a paragraph of very many lines, such as a pasted log, becomes text on few. */
function shortened(block: string): string {
  if (countIn(block, /\n/g) <= MAX_ROWS || INDENTED_CODE.test(block)) return block;
  const lines = (countIn(block, /^.*\|/gm) > MAX_ROWS ? hidden(block, /\|/g) : block).split("\n");
  const joins = (index: number) => [index - 1, index].every((near) => PLAIN_LINE.test(lines[near] ?? ""));
  return lines
    .map((line, index) => `${joins(index) ? HIDDEN_BREAK : "\n"}${line}`)
    .join("")
    .slice(1)
    .replaceAll(`\r${HIDDEN_BREAK}`, hidden("\r\n", /\s/g));
}

function flattened(line: string): string {
  let end = 0;
  for (let depth = 0; end < MAX_COLUMNS_OF_MARKERS && depth < MAX_DEPTH; depth++) {
    CONTAINER.lastIndex = end;
    if (!CONTAINER.test(line)) return line;
    end = CONTAINER.lastIndex;
  }
  return line.slice(0, end - 1) + hidden(line.slice(end - 1, end), /./g) + line.slice(end);
}

function hidden(text: string, marks: RegExp): string {
  return text.replace(marks, (mark) => String.fromCharCode(FIRST_STAND_IN + HIDEABLE.indexOf(mark)));
}

function countIn(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
