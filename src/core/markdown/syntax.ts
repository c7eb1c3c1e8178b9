import type { Nodes, Root, RootContent } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown, gfmToMarkdown } from "mdast-util-gfm";
import { defaultHandlers, toMarkdown, type Handle } from "mdast-util-to-markdown";
import { toString } from "mdast-util-to-string";
import { gfm } from "micromark-extension-gfm";

export function parseMarkdown(markdown: string): Root {
  // A single tilde writes a range in Korean ("3~5일") and strikes nothing out.
  return fromMarkdown(markdown, {
    extensions: [gfm({ singleTilde: false })],
    mdastExtensions: [gfmFromMarkdown()],
  });
}

export function printMarkdown(children: RootContent[]): string {
  const options = { bullet: "-" as const, extensions: [gfmToMarkdown()], handlers: { text: printText } };
  return toMarkdown({ type: "root", children }, options).trimEnd();
}

/** An underscore inside a word cannot start emphasis, and `late\_fee` would defeat a search of the ticket. */
const printText: Handle = (...parameters) =>
  defaultHandlers
    .text(...(parameters as Parameters<typeof defaultHandlers.text>))
    .replace(/(?<=[a-z0-9])\\_(?=[a-z0-9])/gi, "_");

export function rangeOf({ position }: Nodes): { start: number; end: number } {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

export function sourceOf(node: Nodes, markdown: string): string {
  const { start, end } = rangeOf(node);
  return markdown.slice(start, end);
}

/** A node's words with no markup or spacing: what is left when a tracker has reformatted it. */
export function gistOf(node: Nodes): string {
  return toString(node).normalize().replace(/\s+/g, "");
}

/** Blocks, with lists opened into their items, since trackers merge and split adjacent lists. */
export function unitsOf(blocks: RootContent[]): RootContent[] {
  return blocks.flatMap((block): RootContent[] => (block.type === "list" ? block.children : [block]));
}

export function codeSpan(text: string): string {
  return printMarkdown([{ type: "paragraph", children: [{ type: "inlineCode", value: text }] }]);
}

/** Markdown that shows `text` as it is. */
export function escapeText(text: string): string {
  return printMarkdown([{ type: "paragraph", children: [{ type: "text", value: text }] }]);
}
