import type { Nodes } from "mdast";
import { toString } from "mdast-util-to-string";
import { parseMarkdown } from "./parse";

/** Whether two texts say the same once bullets, escapes, spacing, emphasis and automatic links are set aside. */
export function isSameMarkdown(left: string, right: string): boolean {
  return left === right || contentOf(left) === contentOf(right);
}

function contentOf(markdown: string): string {
  return outline(parseMarkdown(markdown)).normalize().replace(/\s+/g, " ");
}

function outline(node: Nodes): string {
  const inner = "children" in node ? node.children.map(outline).join("") : toString(node);
  switch (node.type) {
    case "root":
    case "text":
    case "list":
    case "strong":
    case "emphasis":
      return inner;
    case "break":
      return " ";
    case "html":
      return node.value.startsWith("<!--") ? "" : inner;
    case "link":
      return isAutomaticLink(node.url, inner) ? inner : `⟦link ${node.url} ${inner}⟧`;
    case "image":
    case "definition":
      return `⟦${node.type} ${node.url} ${inner}⟧`;
    case "code":
      return `⟦code ${encodeURIComponent(node.value)}⟧`;
    case "heading":
      return `⟦heading ${node.depth} ${inner}⟧`;
    case "listItem":
      return `⟦item ${String(node.checked)} ${inner}⟧`;
    default:
      return `⟦${node.type} ${inner}⟧`;
  }
}

function isAutomaticLink(url: string, label: string): boolean {
  return url === label || url.replace(/^(https?:\/\/|mailto:)/, "") === label;
}
