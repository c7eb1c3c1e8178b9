// The inline half of the shortcut in `flat.ts`: plain words, with code spans and reference links among them.

import type { PhrasingContent } from "mdast";
import { positionOf } from "./positions";

const MAY_HAVE_MARKUP = /[*_~`[\]<&\\@\0]|www\.|https?:/i;
const CODE = /(?<!`)`([^`\s\0](?:[^`\0]*[^`\s\0])?)`(?!`)/u;
const LABEL = /\[([\p{L}\p{N}]+(?:[ -][\p{L}\p{N}]+)*)\]/u;
const SPAN = new RegExp(`${CODE.source}|(?<!!)${LABEL.source}(?:${LABEL.source})?(?![[(])`, "gu");

/** Undefined if `words` may hold any other markup. They start at `offset`, and `labels` are those defined. */
export function parseSimpleInline(
  words: string,
  offset: number,
  labels: string[],
): PhrasingContent[] | undefined {
  if (MAY_HAVE_MARKUP.test(words.replace(SPAN, " "))) return undefined;
  const at = (start: number, end: number) => positionOf(offset + start, offset + end);
  const text = (start: number, end: number): PhrasingContent[] =>
    start < end ? [{ type: "text", value: words.slice(start, end), position: at(start, end) }] : [];
  const nodes: PhrasingContent[] = [];
  let end = 0;
  for (const { 0: span, 1: code, 2: shown = "", 3: named, index: start } of words.matchAll(SPAN)) {
    nodes.push(...text(end, start));
    end = start + span.length;
    const [position, label] = [at(start, end), named ?? shown];
    const key = label.toLowerCase().toUpperCase();
    if (code !== undefined) nodes.push({ type: "inlineCode", value: code, position });
    else if (!labels.includes(key)) return undefined;
    else {
      const [children, identifier] = [text(start + 1, start + 1 + shown.length), key.toLowerCase()];
      const referenceType = named ? "full" : "shortcut";
      nodes.push({ type: "linkReference", children, label, identifier, referenceType, position });
    }
  }
  return [...nodes, ...text(end, words.length)];
}
