/** A file cut into `opening`, `source`, `closing` and `rest`, which join up again byte for byte. */
export interface Pieces {
  /** With any comments before it. */
  opening: string;
  source: string;
  closing: string;
  rest: string;
  /** The line that should close the front matter, if the file lacks it. */
  missingFence?: string;
}

/** Blank space and HTML comments, such as a linter's directive or a template's instructions. */
export const PREAMBLE = /^(?:\s*<!--[^]*?-->)*\s*/;

const OPENING = /^(-{3,}|\+{3})(?:ya?ml|toml|json)?[^\S\n]*\n/;
const YAML_CLOSING = /^(?:-{3,}|\.{3}|\+{3})[^\S\n]*(?:\n|$)/m;
const TOML_CLOSING = /^\+{3}[^\S\n]*(?:\n|$)/m;
const JSON_OBJECT = /^\{\s*"(?:.*\}|[^]*?\n\})[^\S\n]*(?:\n|$)/;
/** Lines of `key: value` or `key = value` with their continuations, as far as a blank line or other text. */
const FIELD_LINES =
  /^(?:(?:#.*\r?\n)*?(?:[\p{L}_][\p{L}\d_-]*[^\S\n]*[:=].*(?:\r?\n|$)(?:(?:[^\S\n]+\S|- ).*(?:\r?\n|$))*)+)?/u;
const FIELD = /^["']?[\p{L}_][\p{L}\d_-]*["']?\s*[:=]/u;
/** As `FIELD`, or with a key of a few words, such as `date created`. */
const SPACED_FIELD = /^["']?[\p{L}_][\p{L}\d_-]*(?: [\p{L}\d]+){0,2}["']?\s*[:=]/u;
const BLANK_LINES = /\n(?:[^\S\n]*\n)+/;
/** A paragraph that has `#` or `-` at the start of every line, and so no field. */
const HEADING_OR_LIST = /^(?:[#-].*\r?(?:\n|$))+$/;
const TICKET_FIELD = /^(?:title|state|status)\s*[:=]/im;

export function splitFrontMatter(text: string): Pieces {
  const preamble = PREAMBLE.exec(text)?.[0] ?? "";
  const after = text.slice(preamble.length);
  const pieces = fenced(after) ?? unfenced(after);
  if (!pieces) return wrapped(text) ?? { opening: "", source: "", closing: "", rest: text };
  pieces.opening = preamble + pieces.opening;
  return pieces;
}

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

function fenced(text: string): Pieces | undefined {
  const [opening, fence = ""] = OPENING.exec(text) ?? [];
  if (opening === undefined) return undefined;
  const inside = text.slice(opening.length);
  const own = fence === "+++" ? TOML_CLOSING.exec(inside) : null;
  const closing = own ?? YAML_CLOSING.exec(inside);
  if (closing && (own || !runsIntoText(inside.slice(0, closing.index)))) {
    return cut(opening, inside, closing.index, closing[0]);
  }
  const fields = fieldLinesOf(inside);
  return fields ? { ...cut(opening, inside, fields.length, ""), missingFence: fence } : undefined;
}

/** Hugo's JSON, or the bare header of Pelican and MultiMarkdown. */
function unfenced(text: string): Pieces | undefined {
  const json = JSON_OBJECT.exec(text)?.[0];
  if (json && /"(?:title|state|status)"\s*:/i.test(json)) return cut("", text, json.length, "");
  const fields = FIELD.test(text) ? fieldLinesOf(text) : "";
  const closing = /^(?:-{3,})?[^\S\n]*\n/.exec(text.slice(fields.length))?.[0];
  if (!closing) return undefined;
  const pieces = cut("", text, fields.length, closing);
  // A line such as "Status: page is down" may well be the title, unless another title follows.
  const hasTitle = /^title\s*:/im.test(fields) ? fields.trim().includes("\n") : /^\s*#\s/.test(pieces.rest);
  return hasTitle && TICKET_FIELD.test(fields) ? pieces : undefined;
}

/** Front matter inside a comment or a code block, either of which makes for a neater rendered page. */
function wrapped(text: string): Pieces | undefined {
  const opening = /^\s*(?:<!--|```(?:ya?ml|toml))\s*\n(?:---\s*\n)?/.exec(text)?.[0];
  if (opening === undefined) return undefined;
  const inside = text.slice(opening.length);
  const fields = fieldLinesOf(inside);
  const closing = /^(?:---\s*)?\s*(?:-->|```)[^\S\n]*\n/.exec(inside.slice(fields.length))?.[0];
  return closing && TICKET_FIELD.test(fields) ? cut(opening, inside, fields.length, closing) : undefined;
}

/** Whether the fence that follows `source` is only a rule in the description, with paragraphs before it. */
function runsIntoText(source: string): boolean {
  const [, ...paragraphs] = source.split(BLANK_LINES);
  if (paragraphs.length === 0) return false;
  const isProse = (line: string) => /^[^\s#[\]{}-]/.test(line) && !SPACED_FIELD.test(line);
  // A rule needs a blank line above it, which a closing fence seldom has.
  if (paragraphs.at(-1) !== "") {
    return isProse(source.split("\n").findLast((line) => /^[^\s#[\]{}-]/.test(line)) ?? "");
  }
  return paragraphs.some(
    (paragraph) => paragraph.split("\n").some(isProse) || HEADING_OR_LIST.test(paragraph),
  );
}

function fieldLinesOf(text: string): string {
  return FIELD_LINES.exec(text)?.[0] ?? "";
}

function cut(opening: string, inside: string, length: number, closing: string): Pieces {
  return { opening, source: inside.slice(0, length), closing, rest: inside.slice(length + closing.length) };
}
