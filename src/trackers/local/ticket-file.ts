import { t } from "@vscode/l10n";
import { groupBy } from "../../core/collections";
import { Failure } from "../../core/failure";
import { ALL_PHRASES } from "../../core/phrases";
import type { State, TicketFields } from "../../core/ticket";
import type { NewTicket } from "../tracker";
import { frontMatterWith, lineEndOf, readFields, splitFrontMatter, writeField } from "./front-matter";
import { BACKLOG, LOCAL_TEAM, stateNamed } from "./states";

export interface TicketFile {
  title: string;
  description: string;
  state: State;
  priority: number;
  estimate: number | null;
  project: string | null;
  parent: string | undefined;
  milestone: string | undefined;
  labels: string[];
  blocks: string[];
  blockedBy: string[];
}

/** Throws a `Failure` whose message continues "The file cannot be read: …". */
export function parseTicketFile(text: string): TicketFile {
  if (text.includes("\r") && !text.includes("\n")) {
    throw new Failure("failed", t`its lines end in CR alone. Save it again with LF or CRLF.`);
  }
  const { yaml, rest } = splitFrontMatter(text);
  const fields = readFields(yaml);
  const title = textOf(fields, "title");
  const { titleLine, description } = splitBody(rest, title !== undefined);
  return {
    title: (
      title ?? (titleLine.trim().split("\n")[0] ?? "").replace(/^#{1,6}\s+|\s#+\s*$/g, "").trim()
    ).normalize(),
    description: description.replaceAll("\r\n", "\n").trimEnd(),
    state: stateOf(textOf(fields, "state")),
    priority: priorityOf(textOf(fields, "priority")),
    estimate: estimateOf(textOf(fields, "estimate")),
    project: textOf(fields, "project") ?? null,
    parent: textOf(fields, "parent"),
    milestone: textOf(fields, "milestone"),
    labels: listOf(fields, "labels"),
    blocks: listOf(fields, "blocks"),
    blockedBy: listOf(fields, "blockedby"),
  };
}

export function printTicketFile({
  title,
  description,
  estimate,
  parentId,
  milestone,
  blockedBy = [],
}: NewTicket): string {
  const fields = {
    title,
    estimate,
    parent: parentId,
    milestone: milestone?.name,
    blockedBy: blockedBy.join(", ") || undefined,
  };
  const lines = Object.entries(fields).map(([key, value]) => writeField("", key, value ?? null, "\n"));
  return `---\n${lines.join("")}---\n\n${description}\n`;
}

/** Changes only the given fields. Unknown keys, comments and line ends stay. */
export function editTicketFile(text: string, { description, ...fields }: Partial<TicketFields>): string {
  const lineEnd = lineEndOf(text);
  const pieces = splitFrontMatter(text);
  const yaml = Object.entries(fields).reduce(
    (edited, [key, value]) =>
      writeField(edited, key, key === "priority" && value === 0 ? null : value, lineEnd),
    pieces.yaml,
  );
  const frontMatter = frontMatterWith(pieces, yaml, lineEnd);
  if (description === undefined) return frontMatter + pieces.rest;

  const { titleLine, description: earlier } = splitBody(
    pieces.rest,
    textOf(readFields(yaml), "title") !== undefined,
  );
  const lead = titleLine.trim() && description ? titleLine.trimEnd() + lineEnd + lineEnd : titleLine;
  return frontMatter + lead + (description && withLineEnds(description, earlier, lineEnd));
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

/** Without a title in the front matter, the first line is the title and no part of the description. */
function splitBody(rest: string, hasTitle: boolean): { titleLine: string; description: string } {
  const blankLines = String.raw`(?:[ \t]*\r?\n)*`;
  const firstLine = String.raw`.*(?:\r?\n=+[ \t]*(?=\r?\n|$))?`;
  const titleLine =
    new RegExp(`^${blankLines}${hasTitle ? "" : firstLine + blankLines}`).exec(rest)?.[0] ?? "";
  return { titleLine, description: rest.slice(titleLine.length) };
}

function textOf(fields: Map<string, unknown>, key: string): string | undefined {
  const value = fields.get(key) ?? "";
  if (typeof value !== "string") throw new Failure("failed", t`its ${key} must be text. Put it in quotes.`);
  const isUnset = key !== "title" && /^(null|~)$/.test(value);
  return isUnset ? undefined : value.trim() || undefined;
}

function listOf(fields: Map<string, unknown>, key: string): string[] {
  const value = fields.get(key);
  const items = Array.isArray(value) ? value.map(String) : (textOf(fields, key)?.split(",") ?? []);
  return items.map((item) => item.trim()).filter(Boolean);
}

function stateOf(name = BACKLOG.name): State {
  const state = stateNamed(name);
  if (state) return state;
  throw new Failure(
    "failed",
    t`its state "${name}" is not one of ${LOCAL_TEAM.states.map((known) => known.name).join(", ")}.`,
  );
}

function priorityOf(text = "0"): number {
  if (/^[0-4]$/.test(text)) return Number(text);
  const name = text
    .normalize()
    .toLowerCase()
    .replace(/^none$/, "no priority");
  const priority = Math.max(
    ...ALL_PHRASES.map(({ priorities }) => priorities.findIndex((label) => label.toLowerCase() === name)),
  );
  if (priority >= 0) return priority;
  throw new Failure("failed", t`its priority "${text}" is not 0 to 4, Urgent, High, Medium or Low.`);
}

function estimateOf(text: string | undefined): number | null {
  if (text === undefined) return null;
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new Failure("failed", t`its estimate "${text}" is not a number.`);
}
