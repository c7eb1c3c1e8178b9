import { squeezed } from "../../../core/spelling";
import { json } from "./json";
import { lineEndOf, splitFrontMatter, type Pieces } from "./split";
import type { Entry, Located, Syntax } from "./syntax";
import { toml } from "./toml";
import { yaml } from "./yaml";

/** The no-break and wide spaces that come with pasted text. Each is as long as a space, so offsets hold. */
const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u3000]/g;
const LONE_CR = /\r(?!\n)/g;

export interface Field extends Located {
  entry: Entry;
  /** The key and the value as the file writes them. */
  name: string;
  text: string;
}

const NO_FIELDS: readonly Field[] = [];

/** A Markdown file with any front matter. An edit splices text, so that comments, quoting and order all stay. */
export class MarkdownFile {
  readonly pieces: Pieces;
  readonly syntax: Syntax;
  /** The lines of the front matter that belong to no field. */
  readonly strays: string[];
  /** Squeezed, in the file's order. */
  readonly keys: string[];
  private readonly entries: Entry[];
  private readonly source: string;

  constructor(readonly text: string) {
    this.pieces = splitFrontMatter(text);
    this.source = this.pieces.source.replace(ODD_SPACE, " ").replace(LONE_CR, "\n");
    this.syntax = syntaxOf(this.source, this.pieces.opening);
    ({ entries: this.entries, strays: this.strays } = this.syntax.scan(this.source));
    this.keys = this.entries.map(({ name }) => squeezed(name));
  }

  /** The fields that have any of these squeezed keys, in the order of the keys. */
  fields(keys: readonly string[]): readonly Field[] {
    let fields = NO_FIELDS;
    for (const key of keys) {
      for (let index = this.keys.indexOf(key); index >= 0; index = this.keys.indexOf(key, index + 1)) {
        const entry = this.entries[index] as Entry;
        const { value, from, to } = this.syntax.read(this.source, entry);
        const field = { entry, name: entry.name, value, from, to, text: this.pieces.source.slice(from, to) };
        fields = fields === NO_FIELDS ? [field] : [...fields, field];
      }
    }
    return fields;
  }

  /** Gives a field a value that is already printed, adding the key if need be. Null removes the field. */
  with(name: string, printed: string | null): MarkdownFile {
    const [field] = this.fields([squeezed(name)]);
    const { source } = this.pieces;
    if (!field) {
      if (printed === null) return this;
      return this.withSource(this.syntax.add(this.ended(source), name, printed, lineEndOf(this.text)));
    }
    if (printed === null) return this.withSource(this.syntax.remove(source, field.entry, field));
    const before = source.slice(0, field.from).replace(/[ \t]*$/, (space) => {
      return /^\S/.test(printed) ? space || " " : printed && space;
    });
    return this.withSource(before + printed + source.slice(field.to));
  }

  withRest(rest: string): MarkdownFile {
    return new MarkdownFile(this.frontMatterOf(this.pieces.source) + rest);
  }

  /** If nothing is left in the front matter, its fences go too. */
  private withSource(source: string): MarkdownFile {
    const { opening, rest } = this.pieces;
    return new MarkdownFile((source ? this.frontMatterOf(source) : opening.replace(/.*\r?\n$/, "")) + rest);
  }

  /** Supplies the fences that the file lacks. */
  private frontMatterOf(source: string): string {
    const { opening, closing, missingFence = "", source: earlier } = this.pieces;
    const isNew = !opening && !earlier && source !== "";
    const [first, last] = isNew ? ["---", "---"] : [opening, closing || missingFence];
    return (isNew ? this.ended(first) : first) + this.ended(source) + this.ended(last);
  }

  private ended(lines: string): string {
    return lines === "" || lines.endsWith("\n") ? lines : lines + lineEndOf(this.text);
  }
}

/** By the first line that has a field, since people put either language between either kind of fence. */
function syntaxOf(source: string, opening: string): Syntax {
  if (/^\s*\{/.test(source)) return json;
  const separator = /^[^#\n:=]+([:=])/m.exec(source)?.[1];
  return (separator ? separator === "=" : opening.includes("+++")) ? toml : yaml;
}
