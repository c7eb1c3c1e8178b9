// Parse time grows faster than a text's length, and composing a plan parses nearly the same text many times.
// So a text is parsed in pieces, and the pieces are cached.

import type { List, Nodes, Root, RootContent } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";
import { visit } from "unist-util-visit";
import { maskSlowSyntax, restored } from "./defuse";
import { readLinearTags } from "./linear-tags";

const PIECE_LENGTH = 4000;
const MIN_SECTION_LENGTH = 40;
/**
 * The cache's size in characters of source. A tree takes about a hundred times its text's memory, so the
 * cache grows beyond this only for a very long text.
 */
const MAX_CACHED_LENGTH = 200_000;
const MAX_LABELS = 200;

/** Where a text may be cut: before an unindented line that is a list item or follows a blank line. */
const BOUNDARY = /(?<=\n)(?=(?:[-+*]|\d{1,9}[.)]) \S)|(?<=\n\r?\n)(?=\S)/g;
/**
 * A sentinel heading added to a piece. It parses as its own block only if no block before it is left open.
 */
const SENTINEL = "# edge\n";

// A single tilde writes a range in Korean ("3~5일") and strikes nothing out.
const OPTIONS = { extensions: [gfm({ singleTilde: false })], mdastExtensions: [gfmFromMarkdown()] };

const cache = new Map<string, RootContent[]>();
let cachedLength = 0;
let longestText = 0;

/** Positions hold offsets only, no lines or columns. The tree is a copy, which the caller may modify. */
export function parseMarkdown(markdown: string, pieceLength = PIECE_LENGTH): Root {
  longestText = Math.max(longestText, markdown.length);
  const root = inPieces(markdown, pieceLength, []);
  if (!markdown.includes("]:")) return root;
  // Parse again with the link labels that all pieces define, or `[label]` would be read as plain text.
  const labels: string[] = [];
  visit(root, (node) => {
    if (node.type === "definition") labels.push(node.identifier);
    if (node.type === "footnoteDefinition") labels.push(`^${node.identifier}`);
  });
  return labels.length > 0 ? inPieces(markdown, pieceLength, labels.slice(0, MAX_LABELS)) : root;
}

function inPieces(markdown: string, pieceLength: number, labels: string[]): Root {
  const root: Root = { type: "root", children: [] };
  const head = labels.length > 0 ? [...labels.map((label) => `[${label}]: x`), SENTINEL].join("\n\n") : "";
  const least = Math.min(MIN_SECTION_LENGTH, pieceLength);
  for (let [start, length] = [0, least]; start < markdown.length;) {
    const end = boundaryAfter(markdown, start + length, pieceLength);
    const [piece, isLast] = [markdown.slice(start, end), end === markdown.length];
    const blocks = blocksIn(head + piece + (isLast ? "" : SENTINEL)).filter(
      (block) => startOf(block) >= head.length,
    );
    const sentinel = isLast ? undefined : blocks.pop();
    const isCleanCut =
      startOf(sentinel) === head.length + piece.length && endsAtBlockBoundary(blocks.at(-1), piece);
    // The cut fell inside a code block or the like. Doubling the piece keeps the total work linear.
    if (!isLast && !isCleanCut) {
      length = 2 * (end - start);
      continue;
    }
    append(
      root.children,
      blocks.map((block) => shiftedCopy(block, start - head.length)),
      markdown,
    );
    [start, length] = [end, least];
  }
  return root;
}

/** Prefers to cut at a heading, so that an edit leaves the other sections' pieces cached. */
function boundaryAfter(markdown: string, offset: number, reach: number): number {
  const heading = markdown.slice(offset, offset + reach).indexOf("\n\n#");
  BOUNDARY.lastIndex = offset + (heading < 0 ? reach : heading + 2);
  return BOUNDARY.exec(markdown)?.index ?? markdown.length;
}

function startOf(block: RootContent | undefined): number {
  return block?.position?.start.offset ?? 0;
}

/** Whether the next piece surely starts a new block: this one ends in a list or with a blank line. */
function endsAtBlockBoundary(last: RootContent | undefined, piece: string): boolean {
  return last?.type === "list" || /\n\r?\n$/.test(piece.slice(-3));
}

function blocksIn(piece: string): RootContent[] {
  let blocks = cache.get(piece);
  if (blocks) return blocks;
  const safe = maskSlowSyntax(piece);
  blocks = fromMarkdown(safe, OPTIONS).children;
  if (safe !== piece) blocks.forEach(restore);
  if (piece.includes("</")) readLinearTags({ type: "root", children: blocks }, piece);
  cachedLength += piece.length + 100;
  if (cachedLength > Math.max(MAX_CACHED_LENGTH, 4 * longestText)) {
    cache.clear();
    cachedLength = piece.length;
  }
  cache.set(piece, blocks);
  return blocks;
}

function restore(node: Nodes): void {
  if ("value" in node) node.value = restored(node.value);
  if ("url" in node) node.url = restored(node.url);
  if ("children" in node) node.children.forEach(restore);
}

/** A list that was cut in two is joined again. */
function append(blocks: RootContent[], more: RootContent[], markdown: string): void {
  const [last, first] = [blocks.at(-1), more[0]];
  const markerOf = ({ position }: List) =>
    /[^\s\d]/.exec(markdown.slice(position?.start.offset, (position?.start.offset ?? 0) + 14))?.[0];
  const isCut = last?.type === "list" && first?.type === "list" && markerOf(last) === markerOf(first);
  if (isCut && last.position && first.position) {
    const gap = markdown.slice(last.position.end.offset, first.position.start.offset);
    last.spread = [last.spread, first.spread, gap.split("\n").length > 2].includes(true);
    last.position.end = first.position.end;
    for (const item of first.children) last.children.push(item);
  }
  for (const block of more.slice(Number(isCut))) blocks.push(block);
}

function shiftedCopy<Node extends Nodes>(node: Node, by: number): Node {
  const point = (offset = 0) => ({ line: 0, column: 0, offset: offset + by });
  const { position } = node;
  return {
    ...node,
    ...(position && { position: { start: point(position.start.offset), end: point(position.end.offset) } }),
    ...("children" in node && { children: node.children.map((child) => shiftedCopy(child, by)) }),
  };
}
