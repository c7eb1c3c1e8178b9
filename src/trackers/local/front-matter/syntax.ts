/** Where one `key: value` lies in the front matter. */
export interface Entry {
  name: string;
  start: number;
  /** Just past the colon or the equals sign. */
  afterKey: number;
  /** Just past the line end of its last line. */
  end: number;
}

/** Scalars stay text, so that a title of `1.10` is kept. Undefined for what is neither text nor a list. */
export type FieldValue = string | string[] | undefined;

/** A value, and where it is written, without any comment after it. */
export interface Located {
  value: FieldValue;
  from: number;
  to: number;
}

/** A language of front matter. Entries are found first and read one by one, so an odd one spoils no other. */
export interface Syntax {
  /** `strays` are the lines that belong to no entry. */
  scan(source: string): { entries: Entry[]; strays: string[] };
  read(source: string, entry: Entry): Located;
  print(value: string | number): string;
  add(source: string, name: string, printed: string, lineEnd: string): string;
  remove(source: string, entry: Entry, located: Located): string;
}

/** The tables under which site generators keep a page's own fields. */
export const FIELD_TABLES = /^(?:params|extra|taxonomies|metadata)$/;

/** What a library parsed, as a field's value. An item that is a map, as in Obsidian's TaskNotes, gives its id. */
export function fieldValueOf(parsed: unknown): FieldValue {
  if (!Array.isArray(parsed)) return textOf(parsed);
  const items = parsed.flat(2).map((item: unknown) => textOf(item) ?? idOf(item));
  return items.every((item) => item !== undefined) ? items : undefined;
}

/** Takes out an entry's lines, but not a comment after its value. */
export function withoutLines(source: string, { start }: Entry, { to }: Located): string {
  return source.slice(0, start) + source.slice(to).replace(/^[^\S\n]*\n?/, "");
}

export function eachLine(source: string, visit: (line: string, start: number, end: number) => void): void {
  for (let start = 0, end; start < source.length; start = end) {
    end = source.indexOf("\n", start) + 1 || source.length;
    visit(source.slice(start, end).trimEnd(), start, end);
  }
}

function textOf(value: unknown): string | undefined {
  if (value === null) return "";
  if (value instanceof Date) return value.toISOString();
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean"
    ? String(value)
    : undefined;
}

function idOf(item: unknown): string | undefined {
  const { uid, id = uid } = Object(item) as Record<string, unknown>;
  return textOf(id);
}
