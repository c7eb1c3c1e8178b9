import { t } from "@vscode/l10n";
import { Failure } from "../../core/failure";
import type { State } from "../../core/ticket";
import type { NewTicket } from "../tracker";
import { FieldReader } from "./fields";
import { MarkdownFile } from "./front-matter/markdown-file";
import { PREAMBLE } from "./front-matter/split";
import { yaml } from "./front-matter/yaml";

const BLANK_LINES = /^(?:[^\S\n]*\n)*/;
/** A line, with any rule above it, any underline, and the blank lines after it. */
const TITLE_LINE = /^(?:-{3,}\s*\n\s*)?(.*)(?:\r?\n(?:=+|-{3,})[^\S\r\n]*(?=\r?\n|$))?(?:[^\S\n]*\n)*/;

export interface TicketFile extends Pick<FieldReader, "tool" | "warnings" | "spellings" | "kept"> {
  /** The `id` of its front matter, by which other tickets may name it. */
  ownId: string | undefined;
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
  if (!text.includes("\n") && text.includes("\r")) {
    throw new Failure("failed", t`its lines end in CR alone. Save it again with LF or CRLF.`);
  }
  const file = new MarkdownFile(text);
  const fields = new FieldReader(file);
  const { tool, warnings, spellings, kept } = fields;
  const { missingFence, rest } = file.pieces;
  if (missingFence) {
    warnings.push(
      t`its front matter is not closed by ${missingFence}, so it is taken to end where its fields do.`,
    );
  }
  warnings.push(...strayWarnings(file.strays));
  const body = splitBody(rest, fields.text("title"));
  const description = body.description.replaceAll("\r\n", "\n").trimEnd();
  if (!description && file.fields(["description"]).some(({ value }) => value)) {
    warnings.push(t`its description is in the front matter, where it is not read. Move it below.`);
  }
  return {
    ownId: fields.text("id"),
    title: body.title.normalize(),
    description,
    state: fields.state(description),
    priority: fields.priority(),
    estimate: fields.estimate(),
    project: fields.text("project") ?? null,
    parent: fields.text("parent"),
    milestone: fields.text("milestone"),
    labels: fields.list("labels"),
    blocks: fields.list("blocks"),
    blockedBy: fields.list("blockedBy"),
    tool,
    warnings,
    spellings,
    kept,
  };
}

function strayWarnings(lines: string[]): string[] {
  if (lines.some((line) => line.startsWith("<<<<<<<"))) {
    return [t`its front matter has a merge conflict that is not resolved.`];
  }
  return lines
    .slice(0, 3)
    .map(
      (line) =>
        t`the line "${line.slice(0, 80)}" of its front matter is not a field, so it is kept but not used.`,
    );
}

/** Other trackers say `status` where we say `state`. */
export function hasOurKeys({ spellings }: TicketFile): boolean {
  return (spellings.state?.key.toLowerCase() ?? "state") === "state";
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
  const lines = Object.entries(fields).map(([key, value]) =>
    value === undefined ? "" : yaml.add("", key, yaml.print(value), "\n"),
  );
  return `---\n${lines.join("")}---\n\n${description}\n`;
}

/**
 * `lead` is all that precedes the description. Without a title in the front matter, that takes in the first
 * line, which is the title, and any comments above it.
 */
export function splitBody(
  rest: string,
  title?: string,
): { title: string; lead: string; description: string } {
  const above = (title === undefined ? PREAMBLE : BLANK_LINES).exec(rest)?.[0] ?? "";
  if (title !== undefined) return { title, lead: above, description: rest.slice(above.length) };
  const [lines = "", line = ""] = TITLE_LINE.exec(rest.slice(above.length)) ?? [];
  const lead = above + lines;
  return {
    title: line
      .replace(/^#{1,6}\s+|\s#+\s*$/g, "")
      .replaceAll("\u00a0", " ")
      .trim(),
    lead,
    description: rest.slice(lead.length),
  };
}
