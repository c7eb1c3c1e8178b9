// Compares Markdown by content, ignoring what trackers rewrite: bullets, escapes, spacing and automatic
// links.

import type { Nodes, PhrasingContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { parseMarkdown } from "./parse";

/** A stretch of text with one style. */
interface Span {
  text: string;
  marks: string[];
  isCode?: boolean;
}

const STRUCTURE = /⟦[^⟧]*⟧/g;
const IMAGE = /⟨image ([^ ⟩]*)/g;
const LINEAR_UPLOAD = "https://uploads.linear.app/";
const LINEAR_ISSUE = /^https:\/\/linear\.app\/[^/]+\/issue\/(\w+-\d+)(?:\/[^/?#]*)?$/;
const LINEAR_PROFILE = /^https:\/\/linear\.app\/[^/]+\/profiles\/([^/?#]+)$/;

/**
 * Whether two texts differ only by a tracker's rewriting, which may also strip comments and rehost images.
 */
export function isSameMarkdown(left: string, right: string): boolean {
  if (left === right) return true;
  const [one = "", other = ""] = [left, right].map((markdown) =>
    contentOf(parseMarkdown(markdown.replace(/^(?:\+\+\+|>>>)( .*)?\r?$/gm, "\n+++$1\n")), false),
  );
  const [images = [], otherImages = []] = [one, other].map((content) =>
    [...content.matchAll(IMAGE)].map(([, url = ""]) => url),
  );
  return (
    one.replace(IMAGE, "") === other.replace(IMAGE, "") &&
    images.every((url, index) => mayBeSameImage(url, otherImages[index] ?? ""))
  );
}

/** Equal for two nodes only if they have the same words, links, images, styles, ticks and structure. */
export function contentOf(node: Nodes, countsComments = true): string {
  return outline(node, countsComments).normalize().replace(/\s+/g, " ");
}

/** A node's content without its structure, which Jira's format cannot always keep. */
export function wordingIn(content: string): string {
  return content.replace(STRUCTURE, "").replaceAll(" ", "");
}

/** What people add to a text without changing its words: links, images, ticks and strike-through. */
export function annotationsOf(root: Nodes): string {
  const found: string[] = [];
  visit(root, (node) => {
    if (node.type === "image" || (node.type === "link" && autolinkSource(node) === undefined)) {
      found.push(withoutSignature(node.url));
    }
    if (node.type === "delete" || (node.type === "listItem" && node.checked)) found.push(toString(node));
  });
  return found.join("\n").normalize();
}

function outline(node: Nodes, countsComments: boolean): string {
  const inner = () =>
    "children" in node ? node.children.map((child) => outline(child, countsComments)).join("") : "";
  switch (node.type) {
    case "root":
    case "list":
      return inner();
    case "paragraph":
    case "tableCell":
      return `⟦${node.type}⟧${styledText(node.children, countsComments)}`;
    case "heading":
      return `⟦heading ${node.depth}⟧${styledText(node.children, countsComments)}`;
    case "listItem":
      return `${node.checked ? "⟨ticked⟩" : ""}⟦item${typeof node.checked === "boolean" ? " task" : ""}⟧${inner()}⟦end⟧`;
    case "code":
      return `⟦code ${node.value.replace(/\S/g, "x").replace(/\s/g, encodeURIComponent)}⟧${node.value}`;
    case "html":
      return htmlOf(node.value, countsComments);
    case "definition":
      return `⟨definition ${node.identifier} ${node.url}⟩`;
    default:
      return `⟦${node.type}⟧${inner()}⟦end⟧`;
  }
}

function htmlOf(html: string, countsComments: boolean): string {
  return countsComments || !html.startsWith("<!--") ? html : "";
}

/** Emits a marker wherever the style changes, ignoring how marks nest and whether they cover a space. */
function styledText(nodes: PhrasingContent[], countsComments: boolean): string {
  const spans = spansOf(nodes, [], countsComments);
  for (const mark of ["strong", "emphasis"]) dropBesideCode(mark, spans);
  let style = "";
  const printed = spans.map(({ text, marks, isCode }) => {
    const next = text.trim() ? [...new Set(marks)].sort().join(" ") : style;
    const marked = next === style ? text : text.replace(/\S/, (first) => `⟨${next}⟩${first}`);
    style = next;
    return isCode ? `⟦code⟧${marked}⟦end⟧` : marked;
  });
  return printed.join("").trim() + (style && "⟨⟩");
}

function spansOf(nodes: PhrasingContent[], marks: string[], countsComments: boolean): Span[] {
  return nodes.flatMap((node): Span[] => {
    const inside = (mark: string) =>
      "children" in node ? spansOf(node.children, [...marks, mark], countsComments) : [];
    switch (node.type) {
      case "text":
        return [{ text: node.value, marks }];
      case "break":
        return [{ text: " ", marks }];
      case "html":
        return [{ text: htmlOf(node.value, countsComments), marks }];
      case "inlineCode":
        return [{ text: node.value, marks, isCode: true }];
      case "image":
        return [
          { text: `⟨image ${withoutSignature(node.url).replaceAll(" ", "%20")} ${node.alt ?? ""}⟩`, marks },
        ];
      case "imageReference":
      case "footnoteReference":
        return [{ text: `⟨${node.type} ${node.identifier}⟩`, marks }];
      case "linkReference":
        return inside(`reference ${node.identifier}`);
      case "link": {
        const text = autolinkSource(node);
        return text === undefined ? inside(`link ${withoutSignature(node.url)}`) : [{ text, marks }];
      }
      default:
        return inside(node.type);
    }
  });
}

/**
 * Removes `mark` from inline code and the styled text next to it. Linear and Jira have no bold or italic
 * code, and drop the style either from the code or from the whole styled run.
 */
function dropBesideCode(mark: string, spans: Span[]): void {
  const visible = spans.filter(({ text }) => text.trim());
  for (const inOrder of [visible, [...visible].reverse()]) {
    let isBesideCode = false;
    for (const span of inOrder) {
      isBesideCode = span.isCode ?? (isBesideCode && span.marks.includes(mark));
      if (isBesideCode) span.marks = span.marks.filter((other) => other !== mark);
    }
  }
}

/** If a tracker could have made this link automatically, the plain text that it was made from. */
function autolinkSource(link: Extract<Nodes, { type: "link" }>): string | undefined {
  const [{ url }, label] = [link, toString(link)];
  const [issue, person] = [LINEAR_ISSUE.exec(url)?.[1], LINEAR_PROFILE.exec(url)?.[1]];
  if (issue && [issue, url].includes(label)) return issue;
  if (person && label === url) return `@${person}`;
  return [url, url.replace(/^(https?:\/\/|mailto:)/, "")].includes(label) ? label : undefined;
}

/** Strips the signature from a Linear upload's URL, since it differs in every response. */
function withoutSignature(url: string): string {
  return url.startsWith(LINEAR_UPLOAD) ? url.replace(/\?.*/, "") : url;
}

function mayBeSameImage(left: string, right: string): boolean {
  return left === right || left.startsWith(LINEAR_UPLOAD) !== right.startsWith(LINEAR_UPLOAD);
}
