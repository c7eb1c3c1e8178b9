// Builds documents of titled sections. A model's text goes in only through these functions, so that it cannot
// break out of its section.

import type { PhrasingContent } from "mdast";
import { toString } from "mdast-util-to-string";
import * as z from "zod";
import { parseMarkdown } from "./parse";
import { containedBlocks } from "./prose";
import { sectionName, sectionsOf } from "./sections";
import { escapeText, printList, printMarkdown, rangeOf } from "./syntax";

/** From each title to its Markdown, in order. */
export type Parts = Record<string, string>;

export const extraSectionsSchema = z
  .array(z.object({ heading: z.string(), text: z.string() }))
  .optional()
  .describe("Only the further sections that the task asks for.");

export function prose(markdown: string): string {
  return printMarkdown(containedBlocks(markdown));
}

export function oneLine(text: string): string {
  return text.trim().replace(/\s*\n\s*/g, " ");
}

export function bullets(items: string[]): string {
  return printList(items.map(containedBlocks));
}

export function numbered(items: string[]): string {
  return printList(items.map(containedBlocks), true);
}

export function checklist(items: string[]): string {
  return items.map((item) => `- [ ] ${prose(oneLine(item))}`).join("\n");
}

export function codeBlock(value: string, lang?: string): string {
  return printMarkdown([{ type: "code", lang, value: asPrinted(value) }]);
}

export function asPrinted(code: string): string {
  return code.replace(/^\n+/, "").trimEnd();
}

export function blockquote(markdown: string): string {
  return printMarkdown([{ type: "blockquote", children: containedBlocks(markdown) }]);
}

export function table(rows: string[][]): string {
  const inline = (markdown: string): PhrasingContent[] => {
    const [block] = containedBlocks(oneLine(markdown));
    return block?.type === "paragraph" ? block.children : [{ type: "text", value: oneLine(markdown) }];
  };
  const children = rows.map((row) => ({
    type: "tableRow" as const,
    children: row.map((cell) => ({ type: "tableCell" as const, children: inline(cell) })),
  }));
  return printMarkdown([{ type: "table", children }]);
}

export function paragraphs(...blocks: (string | false | undefined)[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

export function printParts(parts: Parts, depth = 2): string {
  return paragraphs(
    ...Object.entries(parts).flatMap(([title, body]) => [
      `${"#".repeat(depth)} ${escapeText(oneLine(title))}`,
      body,
    ]),
  );
}

/**
 * The template's sections in its order, then any of `parts` that it leaves out. A section that only the
 * template has keeps the template's text or, if that is empty, takes its text from `filled`.
 */
export function applyTemplate(
  parts: Parts,
  template = "",
  filled: z.infer<typeof extraSectionsSchema> = [],
): Parts {
  const slots = sectionsOf(parseMarkdown(template).children, () => true).map(
    ({ heading, name, end }): [string, string] => {
      const own = Object.entries(parts).find(([title]) => sectionName(title) === name);
      const written = filled.find((section) => sectionName(section.heading) === name)?.text ?? "";
      return own ?? [toString(heading), template.slice(rangeOf(heading).end, end).trim() || prose(written)];
    },
  );
  return { ...Object.fromEntries(slots), ...parts };
}

/** The sections that a template adds to ours and leaves empty. */
export function openSections(titles: readonly string[], template: string | undefined): string[] {
  const all = applyTemplate(Object.fromEntries(titles.map((title) => [title, title])), template);
  return Object.keys(all).filter((title) => !all[title]);
}

export function titled(title: string, body: string): string {
  return paragraphs(`# ${escapeText(oneLine(title))}`, body);
}

/** The reverse of `titled`, for a text that the user may have edited. */
export function splitTitle(text: string): { title: string; body: string } {
  const [, first = "", body = ""] = /^\s*(.*)([^]*)$/.exec(text) ?? [];
  return { title: toString(parseMarkdown(first)).trim(), body: body.trim() };
}
