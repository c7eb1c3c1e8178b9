import type { Nodes, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { parseMarkdown } from "./parse";
import { printMarkdown, replaceNodes } from "./syntax";

/** The start of someone's Markdown, for a hover: it loads no image, holds no HTML and links only to the web. */
export function inertPreview(markdown: string, maxLength: number): string {
  const root = parseMarkdown(
    markdown.length > maxLength ? `${markdown.slice(0, maxLength).replace(/\s+\S*$/, "")} …` : markdown,
  );
  replaceNodes(root, inert);
  return printMarkdown(
    root.children.map((block) => (block.type === "text" ? { type: "paragraph", children: [block] } : block)),
  );
}

function inert(node: Nodes): RootContent[] | undefined {
  switch (node.type) {
    case "heading":
      return node.children.length > 0
        ? [{ type: "paragraph", children: [{ type: "strong", children: node.children }] }]
        : [];
    case "link":
      return /^https?:\/\//i.test(node.url) ? undefined : node.children;
    case "linkReference":
      return node.children;
    case "image":
    case "imageReference":
      return [{ type: "text", value: `(${toString(node) || "image"})` }];
    case "html":
      return node.value.startsWith("<!--") ? [] : [{ type: "text", value: node.value }];
    case "definition":
      return [];
    default:
      return undefined;
  }
}
