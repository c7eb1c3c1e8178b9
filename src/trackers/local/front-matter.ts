import { t } from "@vscode/l10n";
import { isMap, isNode, isScalar, parseDocument, stringify, type Pair } from "yaml";
import { Failure } from "../../core/failure";

const PROSE_LINE = /^((?:title|project|milestone)[ \t]*:[ \t]+)(\S.*)$/gim;
const QUOTED_OR_BLOCK = /^("(\\.|[^"\\])*"|'(''|[^'])*'|[|>][+\d-]*)(\s+#(?!\d).*|\s*)$/;
const FILLER = "\ue000";

/** A file cut into pieces that join up again byte for byte. The first three are empty without front matter. */
export interface Pieces {
  opening: string;
  yaml: string;
  closing: string;
  rest: string;
}

export function splitFrontMatter(text: string): Pieces {
  const [, opening = "", yaml = "", closing = "", rest = text] =
    /^(\s*---[ \t]*\r?\n)((?:.*\r?\n)*?)(---[ \t]*(?:\r?\n|$))([^]*)$/.exec(text) ?? [];
  return { opening, yaml, closing, rest };
}

/** The fields by their lower-case keys. Scalars stay text, so that a title of `1.10` or `null` is kept. */
export function readFields(yaml: string): Map<string, unknown> {
  const valueOf = ({ value }: Pair): unknown => {
    if (!isNode(value)) return undefined;
    const [start, end] = value.range ?? [];
    return isScalar(value) && String(value.value).startsWith(FILLER)
      ? yaml.slice(start, end).replace(/\s*\n\s*/g, " ")
      : value.toJSON();
  };
  return new Map(pairsOf(yaml).map((pair) => [keyOf(pair), valueOf(pair)]));
}

/** Sets or removes one key by splicing its text, so that comments, quoting and order all stay. */
export function writeField(
  yaml: string,
  key: string,
  value: string | number | null,
  lineEnd: string,
): string {
  const pair = pairNamed(yaml, key);
  const printed = value === null ? "" : stringify(value, { lineWidth: 0, blockQuote: false }).trim();
  if (!isNode(pair?.key) || !pair.key.range) {
    return value === null ? yaml : `${yaml}${key}: ${printed}${lineEnd}`;
  }
  const [keyStart, keyEnd] = pair.key.range;
  const afterColon = yaml.indexOf(":", keyEnd) + 1;
  const [start = afterColon, end = afterColon] = (isNode(pair.value) && pair.value.range) || [];
  const [from, to] = start === end ? [afterColon, afterColon] : [start, yaml.slice(0, end).trimEnd().length];
  if (value === null) return yaml.slice(0, keyStart) + yaml.slice(to).replace(/^[ \t]*(\r?\n)?/, "");
  return yaml.slice(0, from) + (from === to ? ` ${printed}` : printed) + yaml.slice(to);
}

export function pairNamed(yaml: string, key: string): Pair | undefined {
  return pairsOf(yaml).find((pair) => keyOf(pair) === key);
}

/** The front matter with its YAML replaced by `yaml`. A file that had none gets the `---` fences too. */
export function frontMatterWith({ opening, closing }: Pieces, yaml: string, lineEnd: string): string {
  const fence = `---${lineEnd}`;
  return opening || yaml ? (opening || fence) + yaml + (closing.endsWith("\n") ? closing : fence) : "";
}

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

function pairsOf(yaml: string): Pair[] {
  const { contents, errors } = parseDocument(withProseMasked(yaml), { schema: "failsafe" });
  const [error] = errors;
  if (error) {
    const line = error.linePos?.[0].line ?? 1;
    const cause = error.message.replace(/ at line [^]*/, "");
    const text = yaml.split("\n")[line - 1]?.trim() ?? "";
    throw new Failure(
      "failed",
      t`its front matter is not valid YAML at "${text}" (${cause}). Put a value that contains ": " in quotes.`,
    );
  }
  if (contents === null) return [];
  if (!isMap(contents) || contents.flow) {
    throw new Failure("failed", t`its front matter must be lines of "key: value".`);
  }
  return contents.items;
}

/**
 * People write unquoted titles with a colon, `#12` or `[WIP]`, which YAML would misread. Such a value is
 * replaced by filler of the same length, so that it parses and every offset stays valid. A `#` with spaces
 * around it and no number after it still starts a comment.
 */
function withProseMasked(yaml: string): string {
  return yaml.replace(PROSE_LINE, (line, key: string, rest: string) => {
    if (QUOTED_OR_BLOCK.test(rest) || opensQuote(rest, yaml)) return line;
    const value = rest.slice(0, `${rest} # `.search(/\s#\s(?!\d)/)).trimEnd();
    return /^[^\p{L}\p{N}~]|:(\s|$)|\s#/u.test(value)
      ? key + FILLER.repeat(value.length) + rest.slice(value.length)
      : line;
  });
}

/** Whether the value opens a quoted string that continues on indented lines. */
function opensQuote(rest: string, yaml: string): boolean {
  return /^["']/.test(rest) && /^\r?\n[ \t]/.test(yaml.slice(yaml.indexOf(rest) + rest.length));
}

function keyOf({ key }: Pair): string {
  return String(isScalar(key) ? key.value : key).toLowerCase();
}
