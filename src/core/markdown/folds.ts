// Linear's collapsible sections. They are written as `+++ Title` … `+++`, and read back as `>>> Title` …
// `>>>`.

import type { RootContent } from "mdast";
import { toString } from "mdast-util-to-string";

/** The outermost collapsible sections, each as the indexes of its first and last block. */
export function foldsIn(blocks: readonly RootContent[]): { first: number; last: number }[] {
  const open: number[] = [];
  let folds: { first: number; last: number }[] = [];
  for (const [index, block] of blocks.entries()) {
    if (open.length === 0 && !mayOpenFold(block)) continue;
    const text = markedText(block);
    const isBare = text === "+++";
    if (/^\+\+\+ \S/.test(text) || (isBare && open.length === 0)) {
      open.push(index);
      if (isBare) continue;
    }
    const first = /(^|\n)\+\+\+$/.test(text) ? open.pop() : undefined;
    if (first !== undefined) folds = [...folds.filter(({ last }) => last < first), { first, last: index }];
  }
  return folds;
}

/** Looks only at the block's start, since the whole of it may be a list of thousands of items. */
function mayOpenFold(node: RootContent): boolean {
  if (node.type === "blockquote") return true;
  const [first] = "children" in node ? node.children : [];
  return first ? mayOpenFold(first) : node.type === "text" && node.value.startsWith("+++");
}

/** A block's text, with `>>>` (which Markdown parses as three nested block quotes) rewritten as `+++`. */
function markedText(block: RootContent): string {
  let inner: RootContent | undefined = block;
  for (let depth = 0; depth < 3; depth++) {
    if (inner?.type !== "blockquote") return ["heading", "code"].includes(block.type) ? "" : toString(block);
    inner = inner.children[0];
    if (!inner && depth < 2) return "";
  }
  return `+++ ${toString(inner)}`.trim();
}
