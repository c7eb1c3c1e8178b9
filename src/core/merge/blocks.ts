// A text as the blocks that a merge takes or leaves whole: paragraphs, headings, list items, tables and the like.

import type { RootContent } from "mdast";
import { contentOf } from "../markdown/compare";
import { foldsIn } from "../markdown/folds";
import { readMarkdown } from "../markdown/parse";
import { closeOpenBlock } from "../markdown/sections";
import { rangeOf, unitsOf } from "../markdown/syntax";
import { readPlanItem, type PlanItem } from "../plan/item";
import { stampLineIn } from "../plan/stamp";

export interface Block {
  /** The block's exact text. */
  source: string;
  start: number;
  node: RootContent;
  /** Equal for two blocks that differ only as a tracker's rewriting would make them. */
  content: string;
  kind: "heading" | "item" | "stamp" | "text";
  /** Set if it is a goal, a step or another item of a plan. */
  entry?: PlanItem;
  /** The nearest heading above it. */
  heading?: Block;
  /** The block before it in its own text, and the space between the two. */
  previous?: Block;
  gap: string;
  /** Set on a placeholder for a base block that we wrote, whose original text is no longer known. */
  isUnknown?: boolean;
}

/** A block in a merged text, where its source may have had to change. */
export interface Placed {
  block: Block;
  source: string;
}

const MARKER = /^( *)(?:(\d+)([.)])|([-+*]))/;

/** Versions of a text share the nodes of the pieces that they have in common. */
const contents = new WeakMap<RootContent, string>();

export function blocksOf(markdown: string): Block[] {
  const blocks: Block[] = [];
  let end = 0;
  const add = (node: RootContent, from: number, to: number, kind = kindOf(node)) => {
    const start = Math.max(end, markdown.lastIndexOf("\n", from - 1) + 1);
    const source = markdown.slice(start, to).trimEnd();
    const previous = blocks.at(-1);
    const entry = readPlanItem(node);
    const content = comparedContentOf(node, entry);
    const heading = previous?.kind === "heading" ? previous : previous?.heading;
    const gap = markdown.slice(end, start);
    blocks.push({
      source,
      start,
      node,
      content,
      kind,
      entry,
      previous,
      gap,
      heading: kind === "heading" ? undefined : heading,
    });
    end = start + source.length;
  };

  for (const node of unitsOf(withFoldsGrouped(readMarkdown(markdown)))) {
    const range = rangeOf(node);
    const stamp = node.type === "paragraph" && stampLineIn(markdown.slice(range.start, range.end));
    if (!stamp) {
      add(node, range.start, range.end);
      continue;
    }
    // Text that someone typed in the stamp's paragraph is theirs, so it becomes a separate block.
    const [from, to] = [range.start + stamp.start, range.start + stamp.end];
    for (const [start, stop] of [
      [range.start, from],
      [from, to],
      [to, range.end],
    ] as const) {
      const text = markdown.slice(start, stop);
      const skipped = text.search(/\S/);
      if (skipped < 0) continue;
      const [piece = node] = readMarkdown(text.trim());
      add({ ...piece, position: node.position }, start + skipped, stop, start === from ? "stamp" : "text");
    }
  }
  return blocks;
}

/** Blocks that were neighbours keep the space between them, so a text that nobody changed comes out as it went in. */
export function printBlocks(placed: Placed[]): string {
  let last: Placed | undefined;
  let isRenumbered = false;
  const pieces = placed.map(({ block, source }, index) => {
    const wereNeighbours = last !== undefined && block.previous === last.block;
    const [lastMarker, marker] = [last && markerOf(last), markerOf({ block, source })];
    const isOneList = marker !== undefined && marker.sign === lastMarker?.sign;
    // A list keeps its own numbers up to its first change.
    isRenumbered = isOneList
      ? isRenumbered || !wereNeighbours
      : block.previous !== undefined && isContinued(block);
    const number = isOneList ? lastMarker.number + 1 : 1;
    const numbered = isRenumbered
      ? source.replace(/^( *)\d+[.)][^]*/, (item) => withNumber(item, number))
      : source;
    const mayBeOpen = ["code", "html"].includes(block.node.type) && index < placed.length - 1;
    const gap = !last ? "" : wereNeighbours ? block.gap : isOneList ? "\n" : "\n\n";
    last = { block, source: numbered };
    return gap + (mayBeOpen ? closeOpenBlock(numbered) : numbered);
  });
  return pieces.join("");
}

export function textOf(blocks: Block[]): string {
  return printBlocks(blocks.map((block) => ({ block, source: block.source })));
}

/** Makes each collapsible section one block, so that nothing is merged into it where it would be hidden. */
function withFoldsGrouped(nodes: readonly RootContent[]): RootContent[] {
  const closed = [...nodes];
  for (const { first, last } of foldsIn(nodes).reverse()) {
    const children = nodes.slice(first, last + 1);
    const [start, end] = [children[0]?.position?.start, children.at(-1)?.position?.end];
    const fold = { type: "blockquote", children, position: start && end && { start, end } } as RootContent;
    closed.splice(first, children.length, fold);
  }
  return closed;
}

/** A goal's number only gives its position, so it is left out of the comparison. */
function comparedContentOf(node: RootContent, entry: PlanItem | undefined): string {
  let content = contents.get(node);
  if (content === undefined) contents.set(node, (content = contentOf(node)));
  return entry?.label === "goal" ? content.replace(/G\d+/i, "G") : content;
}

function kindOf({ type }: RootContent): Block["kind"] {
  return type === "heading" ? type : type === "listItem" ? "item" : "text";
}

function markerOf({ block, source }: Placed): { sign: string; number: number } | undefined {
  const [, , number, delimiter, bullet] = (block.kind === "item" && MARKER.exec(source)) || [];
  const sign = delimiter ?? bullet;
  return sign === undefined ? undefined : { sign, number: Number(number) };
}

/** Whether the block followed another item of the same list in its original text. */
function isContinued(block: Block): boolean {
  const [before, own] = [block.previous, block].map(
    (one) => one && markerOf({ block: one, source: one.source }),
  );
  return own !== undefined && own.sign === before?.sign;
}

/** Renumbers an item, and re-indents its nested lines if the number gains or loses a digit. */
function withNumber(item: string, number: number): string {
  const shift = String(number).length - (/\d+/.exec(item)?.[0].length ?? 0);
  return item
    .replace(/\d+/, String(number))
    .replace(/\n( +)/g, (_, indent: string) => `\n${" ".repeat(Math.max(0, indent.length + shift))}`);
}
