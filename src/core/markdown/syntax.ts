import type { BlockContent, Nodes, Parent, Root, RootContent } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { defaultHandlers, toMarkdown, type Handle } from "mdast-util-to-markdown";
import { toString } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { readMarkdown } from "./parse";
import { rangeOf } from "./positions";

export { rangeOf };

export function printMarkdown(children: RootContent[]): string {
  return toMarkdown({ type: "root", children }, OPTIONS).trimEnd();
}

/** An underscore inside a word cannot start emphasis, and `late\_fee` would defeat a search of the ticket. */
const printText: Handle = (...parameters) =>
  defaultHandlers
    .text(...(parameters as Parameters<typeof defaultHandlers.text>))
    .replace(/(?<=[a-z0-9])\\_(?=[a-z0-9])/gi, "_");

const OPTIONS = { bullet: "-" as const, extensions: [gfmToMarkdown()], handlers: { text: printText } };

/** Swaps each node for what `replace` returns, if anything. The replacements are visited in turn. */
export function replaceNodes(
  root: Root,
  replace: (node: Nodes, parent: Parent) => RootContent[] | undefined,
): void {
  visit(root, (node: Nodes, index, parent: Parent | undefined) => {
    if (!parent || index === undefined) return;
    const replacement = replace(node, parent);
    if (!replacement) return;
    parent.children.splice(index, 1, ...replacement);
    return index;
  });
}

export function sourceOf(node: Nodes, markdown: string): string {
  const { start, end } = rangeOf(node);
  return markdown.slice(start, end);
}

/** A node's words with no markup or spacing: what is left when a tracker has reformatted it. */
export function compactTextOf(node: Nodes): string {
  return toString(node).normalize().replace(/\s+/g, "");
}

export function compactTextOfMarkdown(markdown: string): string {
  return compactTextOf({ type: "root", children: [...readMarkdown(markdown)] });
}

/** The blocks, with each list replaced by its items, since trackers merge and split adjacent lists. */
export function unitsOf(blocks: readonly RootContent[]): RootContent[] {
  return blocks.flatMap((block): RootContent[] => (block.type === "list" ? block.children : [block]));
}

/** A block, or a list item without its bullet. */
export function printUnit(unit: RootContent): string {
  return printMarkdown(unit.type === "listItem" ? unit.children : [unit]);
}

/** Empty for no items. */
export function printList(items: BlockContent[][], ordered = false): string {
  const children = items.map((blocks) => ({ type: "listItem" as const, spread: false, children: blocks }));
  return printMarkdown([{ type: "list", ordered, spread: false, children }]);
}

export function codeSpan(text: string): string {
  return printMarkdown([{ type: "paragraph", children: [{ type: "inlineCode", value: text }] }]);
}

/** Markdown that shows `text` as it is. */
export function escapeText(text: string): string {
  return printMarkdown([{ type: "paragraph", children: [{ type: "text", value: text }] }]);
}
