// A shortcut for the usual stuff of a very long ticket: items, paragraphs and headings of one line each. The
// parser starts three tokenizers for each such block, which takes most of its time. A test holds the two equal.

import type { Definition, Heading, List, ListItem, PhrasingContent, RootContent } from "mdast";
import { positionOf, rangeOf, shiftedCopy } from "./positions";
import { parseSimpleInline } from "./simple-inline";

interface Line {
  kind: "heading" | "item" | "paragraph" | "definition";
  /** A heading's `#`s, or an item's bullet or number. */
  marker: string;
  /** What is in an item's tick box. */
  tick: string | undefined;
  words: string;
  start: number;
  end: number;
  followsBlankLine: boolean;
}

const MAX_LABEL_LENGTH = 999;
const LINE = /^(?:(#{1,6}) |([-+*]|\d{1,9}[.)]) (?:\[([ xX])\] )?)?(.*)$/;
const DEFINITION = /^\[(\w+(?:[ -]\w+)*)\]: (\w[\w:/.?=#%-]*)$/;
/** Words that start no block of their own, and have nothing at their end that a heading would drop. */
const INLINE = /^(?!\d+[.)](?:\s|$)|```|\[.\]\s|\[.*\]:)(?:[\p{L}\p{N}`[("]|\*\*?\p{L}).*(?<![\s#])$/u;

type Parse = (text: string) => RootContent[];

/** Undefined unless every block of `piece` is such a line. `labels` are the link labels that are defined. */
export function parseFlat(piece: string, labels: string[], parse: Parse): RootContent[] | undefined {
  const lines = linesOf(piece);
  if (!lines) return undefined;
  const inline = inlineOf(
    lines.filter(({ kind }) => kind !== "definition"),
    labels,
    parse,
  );
  const blocks: RootContent[] = [];
  for (const [index, line] of lines.entries()) {
    const { kind, marker, words, start, end } = line;
    const children = inline.get(line) ?? [];
    const position = positionOf(start, end);
    if (kind === "definition") blocks.push({ ...definitionOf(words), position });
    else if (kind === "item") addItem(listFor(line, lines[index - 1], blocks), line, children);
    else if (kind === "paragraph") blocks.push({ type: kind, children, position });
    else blocks.push({ type: kind, depth: marker.length as Heading["depth"], children, position });
  }
  return blocks;
}

function linesOf(piece: string): Line[] | undefined {
  if (/\r(?!\n)|[\u2028\u2029]/.test(piece)) return undefined;
  const lines: Line[] = [];
  for (const { 0: text, index: start } of piece.matchAll(/.+/g)) {
    if (/^[ \t]+$/.test(text)) continue;
    const [, hashes, bullet, tick, words = ""] = LINE.exec(text) ?? [];
    const kind = hashes ? "heading" : bullet ? "item" : kindOfUnmarked(words);
    const previous = lines.at(-1);
    const followsBlankLine = /\n\s*\n/.test(piece.slice(previous?.end, start));
    const startsBlock =
      !previous ||
      followsBlankLine ||
      [previous.kind, kind].includes("heading") ||
      (previous.kind === kind && kind !== "paragraph");
    if (!startsBlock || !(kind === "definition" || INLINE.test(words))) return undefined;
    const marker = hashes ?? bullet ?? "";
    lines.push({ kind, marker, tick, words, start, end: start + text.length, followsBlankLine });
  }
  return lines;
}

function kindOfUnmarked(words: string): Line["kind"] {
  return words.length < MAX_LABEL_LENGTH && DEFINITION.test(words) ? "definition" : "paragraph";
}

/** Lines with richer markup go to the parser together, each as a heading, the cheapest block that can hold it. */
function inlineOf(lines: Line[], labels: string[], parse: Parse): Map<Line, PhrasingContent[] | undefined> {
  const inline = new Map(
    lines.map((line) => [line, parseSimpleInline(line.words, line.end - line.words.length, labels)]),
  );
  const rich = lines.filter((line) => !inline.get(line));
  const headings = rich.length > 0 ? parse(rich.map(({ words }) => `# ${words}`).join("\n")) : [];
  for (const [index, line] of rich.entries()) {
    const heading = headings[index];
    if (heading?.type === "heading") {
      inline.set(line, shiftedCopy(heading, line.end - rangeOf(heading).end).children);
    }
  }
  return inline;
}

function definitionOf(words: string): Definition {
  const [, label = "", url = ""] = DEFINITION.exec(words) ?? [];
  return { type: "definition", identifier: label.toLowerCase(), label, title: null, url };
}

/** The list that an item continues, or else a new one at the end of `blocks`. */
function listFor(
  { marker, start, followsBlankLine }: Line,
  previous: Line | undefined,
  blocks: RootContent[],
): List {
  const last = blocks.at(-1);
  if (last?.type === "list" && previous?.marker.at(-1) === marker.at(-1)) {
    if (followsBlankLine) last.spread = true;
    return last;
  }
  const ordered = marker.length > 1;
  const list: List = {
    type: "list",
    ordered,
    start: ordered ? parseInt(marker) : null,
    spread: false,
    children: [],
    position: positionOf(start),
  };
  blocks.push(list);
  return list;
}

function addItem(list: List, { marker, tick, words, start, end }: Line, children: PhrasingContent[]): void {
  // The parser counts the tick box into a paragraph that starts with markup.
  const startsWithMarkup = children[0]?.position && children[0].type !== "text";
  const from = startsWithMarkup ? start + marker.length + 1 : end - words.length;
  const item: ListItem = {
    type: "listItem",
    spread: false,
    checked: tick === undefined ? null : tick !== " ",
    children: [{ type: "paragraph", children, position: positionOf(from, end) }],
    position: positionOf(start, end),
  };
  list.children.push(item);
  list.position = positionOf(rangeOf(list).start, end);
}
