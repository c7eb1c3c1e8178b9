import type { Heading, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { parseMarkdown } from "./parse";
import { rangeOf } from "./syntax";

export interface Section {
  /** Lower case, letters and digits only, so that "Non-goals:" and "non goals" are one name. */
  name: string;
  heading: Heading;
  /** Deeper headings and their text included. */
  blocks: RootContent[];
  /** The offset at which the last block, or else the heading, ends. */
  end: number;
}

export function sectionName(title: string): string {
  return title
    .normalize()
    .toLowerCase()
    .replace(/^\d+[.)]|[^\p{L}\p{N}]/gu, "");
}

/** One section per heading. A heading for which `standsAlone` holds ends the one before, whatever its depth. */
export function sectionsOf(blocks: RootContent[], standsAlone: (name: string) => boolean): Section[] {
  const folded = foldedBlocks(blocks);
  const sections: Section[] = [];
  let open: Section[] = [];
  for (const block of blocks) {
    const name = block.type === "heading" && !folded.has(block) ? sectionName(toString(block)) : undefined;
    const isHeading = block.type === "heading" && name !== undefined;
    if (isHeading) open = standsAlone(name) ? [] : open.filter(({ heading }) => heading.depth < block.depth);
    const { end } = rangeOf(block);
    for (const section of open) {
      section.blocks.push(block);
      section.end = end;
    }
    if (!isHeading) continue;
    const section = { name, heading: block, blocks: [], end };
    sections.push(section);
    open.push(section);
  }
  return sections;
}

/** What lies inside Linear's collapsibles, `+++ Title` to `+++`. A plan must not be filed away in one. */
function foldedBlocks(blocks: RootContent[]): Set<RootContent> {
  const folded = new Set<RootContent>();
  let opening: number | undefined;
  blocks.forEach((block, index) => {
    const text = block.type === "heading" ? "" : toString(block);
    if (block.type === "paragraph" && /^\+\+\+ \S/.test(text)) opening ??= index;
    if (opening === undefined || !/(^|\n)\+\+\+$/.test(text)) return;
    for (const inner of blocks.slice(opening, index)) folded.add(inner);
    opening = undefined;
  });
  return folded;
}

/** Closes a code fence or an HTML block that was left open, which would swallow all that we add. */
export function closeOpenBlock(markdown: string): string {
  const lastBlock = (text: string) => parseMarkdown(`${text}\n\n# end`).children.at(-1);
  const last = lastBlock(markdown);
  if (!last || last.type === "heading") return markdown;
  const opener = /^\s*(`{3,}|~{3,})/.exec(markdown.slice(rangeOf(last).start))?.[1];
  const closed = [opener ?? "-->", "</pre>", "?>", "]]>"].map((closer) => `${markdown.trimEnd()}\n${closer}`);
  return closed.find((text) => lastBlock(text)?.type === "heading") ?? markdown;
}

/** Lines that say something: not headings, rules, comments or a template's empty bullets. */
export function substantiveLines(markdown: string): string[] {
  return withoutComments(markdown)
    .split("\n")
    .filter((line) => !/^\s*#{1,6}\s/.test(line) && /[\p{L}\p{N}]/u.test(line.replace(/^\s*\d+[.)]/, "")));
}

/** Issue templates write their headings in bold, or as a short line with a colon, as often as with `#`. */
export function isHeadingLike(unit: RootContent): boolean {
  if (unit.type !== "paragraph") return unit.type === "heading";
  const text = toString(unit);
  const isBold = unit.children.length === 1 && unit.children[0]?.type === "strong";
  const isLabel = text.endsWith(":") && text.split(" ").length <= 4 && !/\b(must|should)\b/i.test(text);
  return text.length <= 60 && (isBold || isLabel);
}

/** A pattern that needed the closing mark would look for it again from each opening one. */
export function withoutComments(markdown: string): string {
  return markdown.replace(/<!--[^]*?(-->|$)/g, (comment, closing) => (closing ? "" : comment));
}
