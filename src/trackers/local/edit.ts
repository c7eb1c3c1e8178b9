import { groupBy } from "../../core/collections";
import { squeezed } from "../../core/spelling";
import type { TicketFields } from "../../core/ticket";
import { FieldReader, KEYS, type SavedField } from "./fields";
import { MarkdownFile } from "./front-matter/markdown-file";
import { lineEndOf } from "./front-matter/split";
import { parseTicketFile, splitBody, type TicketFile } from "./ticket-file";
import type { Vocabulary } from "./vocabulary";

type Edits = Partial<TicketFields>;

/** Changes only the given fields, under the file's own keys. One that `vocabulary` has no word for is left. */
export function editTicketFile(
  text: string,
  { description, ...fields }: Edits,
  vocabulary: Vocabulary,
): string {
  let file = new MarkdownFile(text);
  for (const [field, value] of Object.entries(fields) as [SavedField, string | number | null][]) {
    const word = wordFor(field, value, vocabulary);
    if (word !== undefined) file = withWord(file, keyOf(field, file), word);
  }
  return (description === undefined ? file : withDescription(file, description)).text;
}

/** Undoes a save. Each field gets back the very words that it had in `snapshot`, the file before that save. */
export function restoreTicketFile(
  text: string,
  fields: Edits,
  snapshot: string,
  vocabulary: Vocabulary,
): string {
  const [now, earlier] = [parseTicketFile(text), parseTicketFile(snapshot)];
  const names = Object.keys(fields) as (keyof TicketFields)[];
  const saved = Object.fromEntries(names.map((name) => [name, valueOf(now, name)]));
  if (editTicketFile(snapshot, saved, vocabulary) === text) return snapshot;

  const original = new MarkdownFile(snapshot);
  let file = new MarkdownFile(text);
  for (const name of names) {
    if (name === "description" || valueOf(earlier, name) !== fields[name]) {
      file = new MarkdownFile(editTicketFile(file.text, { [name]: fields[name] }, vocabulary));
    } else {
      const key = keyOf(name, file);
      file = file.with(key, original.fields([squeezed(key)])[0]?.text ?? null);
    }
  }
  return file.text;
}

/** The key that the file keeps a field under, or ours if it has none. */
function keyOf(field: SavedField, file: MarkdownFile): string {
  const spelling = field === "state" ? parseTicketFile(file.text).spellings.state : undefined;
  return spelling?.key ?? file.fields(KEYS[field])[0]?.name ?? field;
}

function valueOf(ticket: TicketFile, field: keyof TicketFields): string | number | null {
  return field === "state" ? ticket.state.id : ticket[field];
}

/** Null removes the field, and undefined leaves it. */
function wordFor(
  field: SavedField,
  value: string | number | null,
  { states, priorities, lacks }: Vocabulary,
) {
  if (lacks[field]) return undefined;
  if (field === "state") return states[String(value)];
  if (field === "priority") return value === 0 ? null : (priorities[Number(value) - 1] ?? undefined);
  return value;
}

/** A list of one, as Obsidian writes a value, stays a list. */
function withWord(file: MarkdownFile, key: string, word: string | number | null): MarkdownFile {
  if (word === null) return file.with(key, null);
  const [field] = file.fields([squeezed(key)]);
  const [item] = Array.isArray(field?.value) ? field.value : [];
  return file.with(
    key,
    field && item ? field.text.replace(item, () => String(word)) : file.syntax.print(word),
  );
}

function withDescription(file: MarkdownFile, description: string): MarkdownFile {
  const lineEnd = lineEndOf(file.text);
  const { lead, description: earlier } = splitBody(file.pieces.rest, new FieldReader(file).text("title"));
  const spaced = lead.trim() && description ? lead.trimEnd() + lineEnd + lineEnd : lead;
  return file.withRest(spaced + (description && withLineEnds(description, earlier, lineEnd)));
}

/** Unchanged lines keep their own line endings, since a file may mix LF and CRLF. */
function withLineEnds(text: string, earlier: string, usual: string): string {
  const endOf = (line: string) => /\r?\n$/.exec(line)?.[0];
  const lines = groupBy(
    earlier
      .split(/(?<=\n)/)
      .filter(endOf)
      .reverse(),
    (line) => line.replace(/\r?\n$/, ""),
  );
  return text
    .split(/\r?\n/)
    .map((line) => lines.get(line)?.pop() ?? line + usual)
    .join("");
}
