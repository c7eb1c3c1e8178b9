// Some Markdown makes the parser take quadratic time or overflow its stack: thousands of brackets in a
// paragraph, or deeply nested block quotes. Such characters are swapped for placeholders of the same length,
// so that they parse as plain text.

const MAX_DEPTH = 24;
const MAX_MARKS = 400;
const MAX_ROWS = 1000;
const MAX_COLUMNS_OF_MARKERS = MAX_DEPTH * 4;

/** Each of these has a placeholder among Unicode's noncharacters, which no text should contain. */
const HIDEABLE = "*_~[]`<@|>-+.)\r\n";
const FIRST_PLACEHOLDER = 0xfdd0;
const HIDDEN_BREAK = hidden("\n", /\n/);

const FENCE = /^[ \t>]*(```|~~~)/;
/** Indented code must keep its line breaks, so that the parser can strip each line's indentation. */
const INDENTED_CODE = /^\n*[ \t]|\n[ \t]+(```|~~~)/;
const CONTAINER = /[ \t]*(?:>|(?:[-+*]|\d{1,9}[.)])(?=[ \t]))/y;
const PLAIN_LINE = /^[ \t]*(?!\d{1,9}[.)]\s)[\p{L}\p{N}[\ufdd0-\ufddf]/u;
/** A quoted line or an indented item, with the line breaks before it. */
const NESTED_LINE = /(\r?\n(?=>)|(?:\r?\n){1,2}(?=[ \t]+(?:[-+*]|\d{1,9}[.)]) )).*/g;
/** Inline markup characters. The `<` of a closing HTML tag is not counted. */
const MARK = /[*_~[\]`@]|<(?!\/)/g;
/** Where a new run of inline text starts: at a list item, table row, heading, fence or blank line. */
const RUN_START = /\n(?=[ \t>]*(?:[-+*|] |\d{1,9}[.)] |#|\r?\n|```|~~~))/;

export function maskSlowSyntax(markdown: string): string {
  const shallow = markdown.split("\n").map(withNestingLimited).join("\n");
  return withNestedLinesJoined(shallow)
    .split("\n\n")
    .map(withLinesJoined)
    .join("\n\n")
    .split(RUN_START)
    .map((run) => (countIn(run, MARK) > MAX_MARKS ? withoutMarks(run) : run))
    .join("\n");
}

export function restored(text: string): string {
  return text.replace(/[\ufdd0-\ufddf]/g, (placeholder) =>
    HIDEABLE.charAt(placeholder.charCodeAt(0) - FIRST_PLACEHOLDER),
  );
}

/** Hides inline markup, but keeps what opens a block: a code fence, or an HTML tag at the start. */
function withoutMarks(run: string): string {
  const opening = /^\s*</.exec(run)?.[0] ?? "";
  return (
    opening +
    run.slice(opening.length).replace(/.+/g, (line) => (FENCE.test(line) ? line : hidden(line, MARK)))
  );
}

/** Joins the lines of a very long table or paragraph, such as a pasted log, by hiding its line breaks. */
function withLinesJoined(block: string): string {
  if (countIn(block, /\n/g) <= MAX_ROWS || INDENTED_CODE.test(block)) return block;
  const lines = (countIn(block, /^.*\|/gm) > MAX_ROWS ? hidden(block, /\|/g) : block).split("\n");
  const joins = (index: number) => [index - 1, index].every((near) => PLAIN_LINE.test(lines[near] ?? ""));
  return lines
    .map((line, index) => `${joins(index) ? HIDDEN_BREAK : "\n"}${line}`)
    .join("")
    .slice(1)
    .replaceAll(`\r${HIDDEN_BREAK}`, hidden("\r\n", /\s/g));
}

/** A quotation or a nested list cannot be cut into pieces, so what follows its first lines becomes one line. */
function withNestedLinesJoined(markdown: string): string {
  let [count, previousEnd] = [0, 0];
  return markdown.replace(NESTED_LINE, (line, breaks: string, offset: number) => {
    count = offset === previousEnd ? count + 1 : 1;
    previousEnd = offset + line.length;
    return count > MAX_ROWS ? hidden(breaks, /\s/g) + line.slice(breaks.length) : line;
  });
}

function withNestingLimited(line: string): string {
  let end = 0;
  for (let depth = 0; end < MAX_COLUMNS_OF_MARKERS && depth < MAX_DEPTH; depth++) {
    CONTAINER.lastIndex = end;
    if (!CONTAINER.test(line)) return line;
    end = CONTAINER.lastIndex;
  }
  return line.slice(0, end - 1) + hidden(line.slice(end - 1, end), /./g) + line.slice(end);
}

function hidden(text: string, marks: RegExp): string {
  return text.replace(marks, (mark) => String.fromCharCode(FIRST_PLACEHOLDER + HIDEABLE.indexOf(mark)));
}

function countIn(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
