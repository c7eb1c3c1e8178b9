// The parser takes as long over a blank line as over a line of prose, and a pasted text may have thousands.

import type { Nodes, RootContent } from "mdast";
import { rangeOf } from "./positions";

const LONG_GAP = /[ \t\r\n]{16,}/g;

/** Parses each long gap as a few blank lines of the same total length, unless code or HTML has one in it. */
export function parseWithFewerBlankLines(
  text: string,
  parse: (text: string) => RootContent[],
): RootContent[] {
  const squeezed = text.replace(LONG_GAP, (gap) => {
    const [first, last] = [gap.indexOf("\n", gap.indexOf("\n") + 1) + 1, gap.lastIndexOf("\n")];
    return first > 0 && last > first ? gap.slice(0, first) + " ".repeat(last - first) + gap.slice(last) : gap;
  });
  const isAltered = (node: Nodes): boolean => {
    if ("children" in node) return node.children.some(isAltered);
    const { start, end } = rangeOf(node);
    return text.slice(start, end) !== squeezed.slice(start, end);
  };
  const blocks = parse(squeezed);
  return squeezed !== text && blocks.some(isAltered) ? parse(text) : blocks;
}
