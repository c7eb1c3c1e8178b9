import type { Heading, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { sum } from "../collections";
import { foldsIn } from "./folds";
import { readMarkdown } from "./parse";
import { rangeOf } from "./syntax";

const LINE_WIDTH = 100;
const WIDE = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/gu;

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

/** Versions of a text share their nodes, and composing a plan finds the sections of each version. */
const names = new WeakMap<Heading, string>();

function nameOf(heading: Heading): string {
  const name = names.get(heading) ?? sectionName(toString(heading));
  names.set(heading, name);
  return name;
}

/**
 * One section per heading. If `standsAlone` is true of a heading, it ends all open sections, at any depth.
 */
export function sectionsOf(
  blocks: readonly RootContent[],
  standsAlone: (name: string) => boolean,
): Section[] {
  // Ignore headings inside a collapsible section, so that a plan is never written into one.
  const folded = new Set(foldsIn(blocks).flatMap(({ first, last }) => blocks.slice(first, last)));
  const sections: Section[] = [];
  let open: Section[] = [];
  for (const block of blocks) {
    const name = block.type === "heading" && !folded.has(block) ? nameOf(block) : undefined;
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

/** Closes a code fence or an HTML block that was left open, which would swallow all that we add. */
export function closeOpenBlock(markdown: string): string {
  const lastBlock = (text: string) => readMarkdown(`${text}\n\n# end`).at(-1);
  const last = lastBlock(markdown);
  if (!last || last.type === "heading") return markdown;
  const opener = /^\s*(`{3,}|~{3,})/.exec(markdown.slice(rangeOf(last).start))?.[1];
  const closed = [opener ?? "-->", "</pre>", "?>", "]]>"].map((closer) => `${markdown.trimEnd()}\n${closer}`);
  return closed.find((text) => lastBlock(text)?.type === "heading") ?? markdown;
}

/**
 * Roughly how many lines a text fills on screen, not counting headings, rules, comments, URLs or empty
 * bullets.
 */
export function linesFilled(markdown: string): number {
  const lines = withoutComments(markdown)
    .split("\n")
    .filter((line) => !/^\s*#{1,6}\s/.test(line) && /[\p{L}\p{N}]/u.test(line.replace(/^\s*\d+[.)]/, "")))
    .map((line) => line.replace(/(https?:|href=|<linear-embed |\{"|id=")\S*/g, "").replace(WIDE, "xx"));
  return sum(lines.map(({ length }) => Math.max(1, Math.round(length / LINE_WIDTH))));
}

/** Issue templates write their headings in bold, or as a short line with a colon, as often as with `#`. */
export function isHeadingLike(unit: RootContent): boolean {
  if (unit.type !== "paragraph") return unit.type === "heading";
  const text = toString(unit);
  const isBold = unit.children.length === 1 && unit.children[0]?.type === "strong";
  const isLabel = text.endsWith(":") && text.split(" ").length <= 4 && !/\b(must|should)\b/i.test(text);
  return text.length <= 60 && (isBold || isLabel);
}

/** The pattern also matches an unclosed comment, which is kept. Requiring `-->` would take quadratic time. */
export function withoutComments(markdown: string): string {
  return markdown.replace(/<!--[^]*?(-->|$)/g, (comment, closing) => (closing ? "" : comment));
}
