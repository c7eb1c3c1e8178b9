import type { BlockContent, Code, Nodes, Parent, RootContent } from "mdast";
import { visit } from "unist-util-visit";
import { parseMarkdown } from "./parse";
import { replaceNodes, sourceOf } from "./syntax";

/**
 * Parses text that will sit inside one of our sections or list items. Whatever could break out of
 * that place, or be mangled there by a tracker, becomes plain text or code.
 */
export function containedBlocks(markdown: string): BlockContent[] {
  const root = parseMarkdown(markdown.trim());
  replaceNodes(root, (node, parent) => contain(node, parent, markdown.trim()));
  return root.children as BlockContent[];
}

function contain(node: Nodes, parent: Parent, markdown: string): RootContent[] | undefined {
  const asText = () => ({ type: "text" as const, value: sourceOf(node, markdown).trim() });
  switch (node.type) {
    case "heading":
      return node.children.length > 0 ? [{ type: "paragraph", children: node.children }] : [];
    case "thematicBreak":
      return [];
    // Linear drops characters from a table under a bullet.
    case "table":
      return [{ type: "code", value: asText().value }];
    case "definition":
    case "footnoteDefinition":
      return [{ type: "paragraph", children: [asText()] }];
    // A tracker would fetch an image, and its URL could leak anything that the model has read.
    case "image":
      return [{ type: "link", url: node.url, children: [{ type: "text", value: node.alt || node.url }] }];
    case "linkReference":
    case "imageReference":
    case "footnoteReference":
      return [asText()];
    // Usually a generic such as `Promise<T>`, which would vanish as a tag.
    case "html": {
      const isBlock = ["root", "listItem", "blockquote"].includes(parent.type);
      return [isBlock ? { type: "code", value: node.value } : { type: "text", value: node.value }];
    }
    default:
      return undefined;
  }
}

/** The words of a text outside its code, and its inline code spans. */
export function splitProse(markdown: string): { words: string; spans: string[] } {
  const words: string[] = [];
  const spans: string[] = [];
  visit(parseMarkdown(markdown), (node) => {
    if (node.type === "text") words.push(node.value);
    if (node.type === "inlineCode") spans.push(node.value);
  });
  return { words: words.join(" … "), spans };
}

/** A code span, with the rest of its sentence. Other spans there keep their backticks. */
export interface Mention {
  code: string;
  before: string;
  after: string;
}

/** More than this says nothing about a span, and would make a long sentence take quadratic time. */
const CONTEXT_LENGTH = 120;
const SENTENCE_END = /[.!?。](?<!\b(?:e\.g|i\.e|etc|vs)\.)\s/g;

/** A text's code spans in their context, and its code blocks. */
export function codeIn(markdown: string): { mentions: Mention[]; blocks: Code[] } {
  const mentions: Mention[] = [];
  const blocks: Code[] = [];
  visit(parseMarkdown(markdown), (node) => {
    if (node.type === "code") blocks.push(node);
    if (["paragraph", "heading", "tableCell"].includes(node.type)) mentions.push(...mentionsIn(node));
  });
  return { mentions, blocks };
}

function mentionsIn(paragraph: Nodes): Mention[] {
  const spans: { code: string; start: number; end: number }[] = [];
  let text = "";
  visit(paragraph, (node) => {
    const start = text.length;
    if (node.type === "text") text += node.value.replace(SENTENCE_END, "\0").replace(/\s+/g, " ");
    if (node.type !== "inlineCode") return;
    text += `\`${node.value}\``;
    spans.push({ code: node.value, start, end: text.length });
  });
  return spans.map(({ code, start, end }) => ({
    code,
    before:
      text
        .slice(Math.max(0, start - CONTEXT_LENGTH), start)
        .split("\0")
        .at(-1) ?? "",
    after: text.slice(end, end + CONTEXT_LENGTH).split("\0")[0] ?? "",
  }));
}
