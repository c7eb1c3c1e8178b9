// Parse time grows faster than a text's length, and composing a plan parses nearly the same text many times.
// So a text is parsed in pieces, and the pieces are cached.

import type { List, Root, RootContent } from "mdast";
import { rememberingLast } from "../memo";
import { cutAfter, shortestPieceOf } from "./cuts";
import { labelsDefinedBy, labelsLikelyDefinedIn, labelsUsedIn } from "./labels";
import { parsePiece } from "./piece";
import { rangeOf, shiftedCopy } from "./positions";

const PIECE_LENGTH = 4000;
/**
 * The cache's size in characters of source. A tree takes about a hundred times its text's memory, so the
 * cache grows beyond this only for a very long text.
 */
const MAX_CACHED_LENGTH = 200_000;

/**
 * A sentinel heading added to a piece. It parses as its own block only if no block before it is left open.
 */
const SENTINEL = "# edge\n";

/** A piece's blocks, with the offsets that they had when it last stood at `start` in a text. */
interface Piece {
  blocks: RootContent[];
  start: number;
}

const cache = new Map<string, Piece>();
let cachedLength = 0;
let longestText = 0;

const parsedLongText = rememberingLast(3, (markdown) => parsed(markdown, PIECE_LENGTH));

/** Positions hold offsets only, no lines or columns. The tree is a copy, which the caller may modify. */
export function parseMarkdown(markdown: string, pieceLength = PIECE_LENGTH): Root {
  return { type: "root", children: parsed(markdown, pieceLength).map((block) => shiftedCopy(block, 0)) };
}

/** The children of `parseMarkdown`, without the cost of a copy. They are shared, and must not be modified. */
export function readMarkdown(markdown: string): readonly RootContent[] {
  return markdown.length < PIECE_LENGTH ? parsed(markdown, PIECE_LENGTH) : parsedLongText(markdown);
}

function parsed(markdown: string, pieceLength: number): RootContent[] {
  longestText = Math.max(longestText, markdown.length);
  if (!markdown.includes("]:")) return inPieces(markdown, pieceLength, new Set());
  const guessed = labelsLikelyDefinedIn(markdown);
  const blocks = inPieces(markdown, pieceLength, guessed);
  const defined = labelsDefinedBy(blocks);
  const isRight = defined.size === guessed.size && [...defined].every((label) => guessed.has(label));
  return isRight ? blocks : inPieces(markdown, pieceLength, defined);
}

function inPieces(markdown: string, pieceLength: number, labels: Set<string>): RootContent[] {
  const all: RootContent[] = [];
  const least = shortestPieceOf(markdown, pieceLength);
  for (let [start, length] = [0, least]; start < markdown.length;) {
    const end = cutAfter(markdown, start + length, pieceLength);
    const [piece, isLast] = [markdown.slice(start, end), end === markdown.length];
    const blocks = [...blocksIn(isLast ? piece : piece + SENTINEL, start, labels)];
    const sentinel = isLast ? undefined : blocks.pop();
    const isCleanCut =
      sentinel && rangeOf(sentinel).start === end && startsBlock(markdown, end, blocks.at(-1));
    // The cut fell inside a code block or the like. Doubling the piece keeps the total work linear.
    if (!isLast && !isCleanCut) {
      length = 2 * (end - start);
      continue;
    }
    append(all, blocks, markdown);
    [start, length] = [end, least];
  }
  return all;
}

/** Whether a new block surely starts at `end`, where a piece has ended with `last`. */
function startsBlock(markdown: string, end: number, last: RootContent | undefined): boolean {
  if (/\n\r?\n$/.test(markdown.slice(Math.max(0, end - 3), end))) return true;
  return last?.type === (markdown[end] === "[" ? "definition" : "list");
}

function blocksIn(text: string, start: number, defined: Set<string>): RootContent[] {
  const labels = labelsUsedIn(text, defined);
  const key = labels.length > 0 ? [text, ...labels].join("\0") : text;
  const cached = cache.get(key);
  if (cached?.start === start) return cached.blocks;
  if (!cached) makeRoomFor(text);
  const piece = cached ?? { blocks: parsePiece(text, labels), start: 0 };
  const blocks = piece.blocks.map((block) => shiftedCopy(block, start - piece.start));
  cache.set(key, { blocks, start });
  return blocks;
}

function makeRoomFor({ length }: string): void {
  cachedLength += length + 100;
  if (cachedLength <= Math.max(MAX_CACHED_LENGTH, 4 * longestText)) return;
  cache.clear();
  cachedLength = length;
}

/** A list that was cut in two is joined again. */
function append(blocks: RootContent[], more: RootContent[], markdown: string): void {
  const [last, first] = [blocks.at(-1), more[0]];
  const markerOf = ({ position }: List) =>
    /[^\s\d]/.exec(markdown.slice(position?.start.offset, (position?.start.offset ?? 0) + 14))?.[0];
  const isCut = last?.type === "list" && first?.type === "list" && markerOf(last) === markerOf(first);
  if (isCut && last.position && first.position) {
    const gap = markdown.slice(last.position.end.offset, first.position.start.offset);
    blocks[blocks.length - 1] = {
      ...last,
      spread: [last.spread, first.spread, gap.split("\n").length > 2].includes(true),
      position: { start: last.position.start, end: first.position.end },
      children: last.children.concat(first.children),
    };
  }
  for (const block of more.slice(Number(isCut))) blocks.push(block);
}
