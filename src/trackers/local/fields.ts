import { t } from "@vscode/l10n";
import { distance } from "fastest-levenshtein";
import { unique } from "../../core/collections";
import type { State, TicketFields } from "../../core/ticket";
import type { Field, MarkdownFile } from "./front-matter/markdown-file";
import { priorityNamed } from "./priorities";
import { BACKLOG, DONE, IN_PROGRESS, LOCAL_TEAM, stateNamed } from "./states";
import { toolOf, type Tool } from "./tools";

/** The squeezed keys that each field is known by. */
export const KEYS = {
  id: ["id"],
  title: ["title", "제목"],
  state: ["state", "status", "상태"],
  priority: ["priority", "우선순위"],
  estimate: ["estimate", "points", "storypoints"],
  project: ["project"],
  milestone: ["milestone"],
  parent: ["parent", "parentid", "parenttaskid"],
  labels: ["labels", "tags", "label"],
  blocks: ["blocks", "blocking"],
  blockedBy: ["blockedby", "deps", "dependencies", "dependson"],
};

/** Keys that say a ticket is finished, by `true` or by a date. */
const DONE_FLAGS = ["done", "completed", "closed", "resolved", "archived"].flatMap((key) =>
  ["", "at", "on", "date"].map((ending) => key + ending),
);
/** A line such as `**Status:** Done`, among the labelled lines that a text starts with. */
const STATE_LINE =
  /^(?:[-*>\s]*\p{L}[\p{L} ]{0,29}\**:\**[^\S\n]+\S.*\n)*?[-*>\s]*(?:state|status|상태)\**:[:*]*[^\S\n]*(\S.*)/iu;
/** A section whose first line is the state, as in a decision record. */
const STATE_SECTION = /^(?:> )?#{2,3} (?:state|status|상태):?[^\S\n]*\n[>\s]*(\S.*)/im;
/** A row of a table of fields, if the text starts with one. */
const STATE_ROW = /^(?:\|.*\n)*?\|[*\s]*(?:state|status|상태)[*:\s]*\|([^|\n]+)\|[^\S\n]*(?:\n|$)/i;
/** What follows the state in `Done (in 2.1)` or `Closed, see #7`. */
const REMARK = /\s*(?:[(,;.–—]| - | on \d).*/;
/** Where a short description is once the ticket has been planned. */
const BACKGROUND = /^## Background\n/m;

export type SavedField = Exclude<keyof TicketFields, "description">;

/** A field as a file spells it. */
export interface Spelling {
  key: string;
  word: string;
}

/** Reads a ticket's fields under any of their keys. What it does not understand is noted, and never thrown. */
export class FieldReader {
  readonly tool: Tool | undefined;
  /** Each continues "The file: …". */
  readonly warnings: string[] = [];
  readonly spellings: { state?: Spelling; priority?: Spelling } = {};
  /** The fields that a save must leave alone, each with the value that the file has. */
  readonly kept: Partial<Record<keyof typeof KEYS, string>> = {};

  constructor(private readonly file: MarkdownFile) {
    this.tool = toolOf(file.keys);
  }

  text(name: keyof typeof KEYS): string | undefined {
    const fields = this.file.fields(KEYS[name]);
    const field = fields[0];
    if (!field) return undefined;
    const word = wordOf(field, name === "title");
    const isContradicted =
      fields.length > 1 && fields.some((other) => other.name === field.name && wordOf(other) !== word);
    if (word === undefined || isContradicted) {
      this.keep(name, fields.map(({ text }) => oneLine(text)).join(" / "));
      return undefined;
    }
    if (name === "priority") this.spellings[name] = { key: field.name, word };
    return word || undefined;
  }

  list(name: keyof typeof KEYS): string[] {
    let items: string[] = [];
    for (const field of this.file.fields(KEYS[name])) {
      if (field.value === undefined) this.keep(name, oneLine(field.text));
      items = items.length === 0 ? itemsOf(field) : unique([...items, ...itemsOf(field)]);
    }
    return items;
  }

  /** A state that is not understood counts as started, since no job then takes the ticket for untouched. */
  state(description: string): State {
    const fields = this.stateFields();
    let latest: State | undefined;
    for (const field of fields) {
      const word = wordOf(field) ?? "";
      const state = stateNamed(word);
      // Of two states, the later is the safer to believe: it never makes finished work look new.
      if (!state || (latest && stageOf(latest) >= stageOf(state))) continue;
      latest = state;
      this.spellings.state = { key: field.name, word };
    }
    if (latest && fields.length === 1) return latest;
    const words = fields.map((field) => wordOf(field) ?? oneLine(field.text)).filter(Boolean);
    if (latest) {
      if (words.some((word) => stateNamed(word)?.id !== latest.id)) {
        this.warnings.push(
          t`it has more than one state (${words.join(", ")}), and is read as ${latest.name}.`,
        );
      }
      return latest;
    }
    const unknown = words[0] ?? this.file.strays.find((line) => /^\W*stat(?:e|us)\b/i.test(line));
    if (unknown === undefined) return this.stateElsewhere(description);
    this.kept.state = unknown;
    this.warnings.push(
      t`its state "${unknown}" is not a known one, so it is kept, and does not count as backlog.`,
    );
    return { ...IN_PROGRESS, name: unknown };
  }

  priority(): number {
    const word = this.text("priority");
    if (word === undefined) return 0;
    if (this.tool?.priorities[0] === 0 && /^[0-4]$/.test(word)) return Math.min(Number(word) + 1, 4);
    // Our 0 is no priority, but that of many other trackers is their highest.
    const isAmbiguous =
      word === "0" && !this.file.keys.includes("state") && this.file.keys.includes("status");
    const priority = isAmbiguous ? undefined : priorityNamed(word);
    if (priority === undefined) this.keep("priority", word);
    return priority ?? 0;
  }

  estimate(): number | null {
    const word = this.text("estimate");
    if (word === undefined) return null;
    const points = /^(\d+(?:\.\d+)?)\s*(?:points?|pts?|sp)?$/i.exec(word)?.[1];
    if (points !== undefined) return Number(points);
    this.kept.estimate = word;
    this.warnings.push(t`its estimate "${word}" is not a number of points, so it is kept but not used.`);
    return null;
  }

  /** Failing the usual keys, one like them that holds a state, such as `stage` or `stauts`. */
  private stateFields(): readonly Field[] {
    const fields = this.file.fields(KEYS.state);
    if (fields.length > 0) return fields;
    const similar = this.file.keys.filter(
      (key) => distance(key, "status") <= 2 || distance(key, "state") <= 2,
    );
    return this.file.fields(similar).filter((field) => stateNamed(wordOf(field) ?? ""));
  }

  /** From `done: true` or a line of the description, neither of which a save can set. */
  private stateElsewhere(description: string): State {
    const flag = this.file
      .fields(this.file.keys.filter((key) => DONE_FLAGS.includes(key)))
      .find((field) => /^(?:true|yes|\d{4}-.*)$/i.test(wordOf(field) ?? ""));
    if (flag) {
      this.kept.state = `${flag.name}: ${flag.text}`;
      return DONE;
    }
    const word = stateWordIn(description);
    const state = stateNamed(word);
    if (!state) return BACKLOG;
    this.kept.state = word;
    this.warnings.push(
      t`its state, ${state.name}, is taken from a line of its text. A state in front matter overrides that.`,
    );
    return state;
  }

  private keep(name: keyof typeof KEYS, value: string): void {
    this.kept[name] = value;
    this.warnings.push(t`"${name}: ${value}" is not understood, so it is kept but not used.`);
  }
}

/** A list's items, or the words between a value's commas. */
export function itemsOf(field: Field): string[] {
  const items = Array.isArray(field.value) ? field.value : (wordOf(field)?.split(/[,;]/) ?? []);
  return items.filter((item) => /\S/.test(item)).map((item) => item.trim());
}

/** Empty if the text states none. */
function stateWordIn(description: string): string {
  const openings = description.split(BACKGROUND, 2).map((text) => text.slice(0, 1000).trimStart());
  const [written = STATE_SECTION.exec(description)?.[1] ?? ""] = openings.flatMap(
    (text) => (STATE_LINE.exec(text) ?? STATE_ROW.exec(text))?.[1] ?? [],
  );
  return written.replace(REMARK, "").trim();
}

/** Empty if the field is unset. Obsidian may write a single value as a list of one. */
function wordOf({ value }: Field, isLiteral = false): string | undefined {
  if (Array.isArray(value)) return value.length > 1 ? undefined : (value[0] ?? "").trim();
  return !isLiteral && (value === "null" || value === "~") ? "" : value?.trim();
}

function stageOf({ id }: State): number {
  return LOCAL_TEAM.states.findIndex((state) => state.id === id);
}

function oneLine(text: string): string {
  return text.trim().replace(/\s+/g, " ").slice(0, 80);
}
