// Edits lists in text that people wrote. The edits use offsets, so that the rest of the text is unchanged.

import type { ListItem, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { oneLine, prose } from "./document";
import { parseMarkdown } from "./parse";
import { closeOpenBlock, isHeadingLike } from "./sections";
import { compactTextOf, compactTextOfMarkdown, rangeOf, sourceOf } from "./syntax";

/** A section that holds a list. `names` matches its heading, and `title` is used if we have to add it. */
export interface ListSection {
  title: string;
  names: RegExp;
}

interface Found {
  heading: RootContent;
  blocks: RootContent[];
  items: ListItem[];
}

const TICK_BOX = /^\[[ xX]\]\s+/;

export function itemsIn(body: string, section: ListSection): ListItem[] {
  return find(body, section)?.items ?? [];
}

/** An item's first paragraph, as it is written. */
export function wordsOfItem({ children: [first] }: ListItem, body: string): string {
  return first ? sourceOf(first, body).replace(TICK_BOX, "") : "";
}

/**
 * `rewrite` returns an item's new text, null to remove it, or undefined to leave it. A rewritten item keeps
 * its bullet and its nested content.
 */
export function withItemsRewritten(
  body: string,
  section: ListSection,
  rewrite: (item: ListItem, index: number) => string | null | undefined,
): string {
  return itemsIn(body, section).reduceRight((text, item, index) => {
    const words = rewrite(item, index);
    const { start, end } = rangeOf(item);
    if (words === null) return text.slice(0, start) + text.slice(end).replace(/^[ \t]*\n?/, "");
    const [first] = item.children;
    if (words === undefined || !first) return text;
    const stop = rangeOf(first).end;
    return text.slice(0, stop - wordsOfItem(item, body).length) + prose(oneLine(words)) + text.slice(stop);
  }, body);
}

/**
 * Appends items in the list's own style, skipping duplicates. A missing section is inserted at offset `at`.
 */
export function withItemsAdded(
  body: string,
  section: ListSection,
  items: string[],
  at: (body: string) => number,
  firstMark = "-",
): string {
  const found = find(body, section);
  const present = new Set(found?.items.map(compactTextOf));
  const added = items
    .map((item) => prose(oneLine(item)))
    .filter((item) => !present.has(compactTextOfMarkdown(item)));
  if (added.length === 0) return body;

  const last = found?.items.at(-1);
  const [, number, mark = firstMark] = /^(\d+)?([-*+.)])/.exec(last ? sourceOf(last, body) : "") ?? [];
  const box = typeof last?.checked === "boolean" ? "[ ] " : "";
  const list = added
    .map((item, index) => `${/[.)]/.test(mark) ? Number(number ?? 0) + index + 1 : ""}${mark} ${box}${item}`)
    .join("\n");
  const insert = (offset: number, text: string) => body.slice(0, offset) + text + body.slice(offset);
  if (last) return insert(rangeOf(last).end, `\n${list}`);
  if (found) return insert(rangeOf(found.blocks.at(-1) ?? found.heading).end, `\n\n${list}`);
  const offset = at(body);
  return [closeOpenBlock(body.slice(0, offset).trimEnd()), `## ${section.title}`, list, body.slice(offset)]
    .filter(Boolean)
    .join("\n\n");
}

export function withoutEmptySection(body: string, section: ListSection): string {
  const found = find(body, section);
  if (!found || found.blocks.length > 0) return body;
  const { start, end } = rangeOf(found.heading);
  return (body.slice(0, start) + body.slice(end).trimStart()).trimEnd();
}

function find(body: string, { names }: ListSection): Found | undefined {
  const { children } = parseMarkdown(body);
  const start = children.findIndex(
    (block) => isHeadingLike(block) && names.test(toString(block).normalize().trim()),
  );
  const heading = children[start];
  if (!heading) return undefined;
  const blocks: RootContent[] = [];
  for (const block of children.slice(start + 1)) {
    const isPeer = heading.type !== "heading" || (block.type === "heading" && block.depth <= heading.depth);
    // A heading-like line after the list probably starts another topic, such as what is out of scope.
    if (isHeadingLike(block) && (isPeer || blocks.some(({ type }) => type === "list"))) break;
    blocks.push(block);
  }
  return { heading, blocks, items: blocks.flatMap((block) => (block.type === "list" ? block.children : [])) };
}
