import { isMap, isNode, isScalar, parseDocument, stringify, type Pair } from "yaml";
import { Failure } from "../../core/failure";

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
  const pairs = pairsOf(yaml);
  return new Map(
    pairs.map((pair) => [keyOf(pair), isNode(pair.value) ? (pair.value.toJSON() as unknown) : undefined]),
  );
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

/** The front matter with other fields in it. A file that had none gets the fences too. */
export function frontMatterWith({ opening, closing }: Pieces, yaml: string, lineEnd: string): string {
  const fence = `---${lineEnd}`;
  return opening || yaml ? (opening || fence) + yaml + (closing.endsWith("\n") ? closing : fence) : "";
}

export function lineEndOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

function pairsOf(yaml: string): Pair[] {
  const { contents, errors } = parseDocument(yaml, { schema: "failsafe" });
  const [error] = errors;
  if (error) {
    const line = error.linePos?.[0].line ?? 1;
    const cause = error.message.replace(/ at line [^]*/, "");
    const text = yaml.split("\n")[line - 1]?.trim() ?? "";
    throw new Failure(
      "failed",
      `its front matter is not valid YAML at "${text}" (${cause}). Put a value that contains ": " in quotes.`,
    );
  }
  if (contents === null) return [];
  if (!isMap(contents) || contents.flow) {
    throw new Failure("failed", 'its front matter must be lines of "key: value".');
  }
  return contents.items;
}

function keyOf({ key }: Pair): string {
  return String(isScalar(key) ? key.value : key).toLowerCase();
}
