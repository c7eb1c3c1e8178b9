import type { BlockContent, ListItem, PhrasingContent, TableRow } from "mdast";
import { printMarkdown } from "./syntax";

/** A node of a ProseMirror editor, as Linear's and Jira's are. Any field may be missing or of another type than we expect. */
export interface ProseNode {
  type?: unknown;
  text?: unknown;
  attrs?: Record<string, unknown> | null;
  marks?: unknown;
  content?: unknown;
}

const MAX_DEPTH = 100;

/** Takes a document, or the JSON text of one. A node that we do not know keeps its text. */
export function proseMirrorToMarkdown(document: unknown): string {
  const [root] = nodesIn([typeof document === "string" ? JSON.parse(document) : document]);
  return printMarkdown(blocksIn(root ?? {}, 0));
}

function blocksIn(parent: ProseNode, depth: number): BlockContent[] {
  if (depth > MAX_DEPTH) throw new RangeError("The document is nested too deeply.");
  const children = nodesIn(parent.content);
  if (children.some((child) => kindOf(child) === "text")) {
    return [{ type: "paragraph", children: inlinesIn(parent, depth) }];
  }
  return children.flatMap((child) => blockOf(child, depth + 1));
}

function blockOf(node: ProseNode, depth: number): BlockContent[] {
  const kind = kindOf(node);
  switch (kind) {
    case "paragraph":
      return nodesIn(node.content).length > 0
        ? [{ type: "paragraph", children: inlinesIn(node, depth) }]
        : [];
    case "heading": {
      const level = ([1, 2, 3, 4, 5, 6] as const).find(
        (candidate) => candidate === Number(node.attrs?.level),
      );
      return [{ type: "heading", depth: level ?? 1, children: inlinesIn(node, depth) }];
    }
    case "codeblock":
      return [
        {
          type: "code",
          lang: attribute(node, "language") || null,
          value: nodesIn(node.content).map(textOf).join(""),
        },
      ];
    case "blockquote":
      return [{ type: "blockquote", children: blocksIn(node, depth) }];
    case "horizontalrule":
      return [{ type: "thematicBreak" }];
    case "bulletlist":
    case "orderedlist":
    case "todolist":
    case "tasklist": {
      const children = nodesIn(node.content).map((child) => itemOf(child, kind.startsWith("t"), depth));
      return [
        {
          type: "list",
          ordered: kind === "orderedlist",
          start: Number(node.attrs?.order ?? 1) || 1,
          spread: false,
          children,
        },
      ];
    }
    case "table":
      return [{ type: "table", children: nodesIn(node.content).map((row) => rowOf(row, depth)) }];
    default: {
      if (nodesIn(node.content).length > 0) return blocksIn(node, depth);
      const children = inlineOf(node, depth);
      return children.length > 0 ? [{ type: "paragraph", children }] : [];
    }
  }
}

function itemOf(node: ProseNode, isTask: boolean, depth: number): ListItem {
  const isDone = [node.attrs?.done, node.attrs?.checked].some((value) => value === true || value === "true");
  return {
    type: "listItem",
    spread: false,
    checked: isTask ? isDone : null,
    children: blocksIn(node, depth + 1),
  };
}

function rowOf(row: ProseNode, depth: number): TableRow {
  return {
    type: "tableRow",
    children: nodesIn(row.content).map((cell) => ({ type: "tableCell", children: inlinesIn(cell, depth) })),
  };
}

function inlinesIn(parent: ProseNode, depth: number): PhrasingContent[] {
  if (depth > MAX_DEPTH) throw new RangeError("The document is nested too deeply.");
  return nodesIn(parent.content).flatMap((child, index) => [
    ...(index > 0 && kindOf(child) === "paragraph" ? [{ type: "text" as const, value: " " }] : []),
    ...inlineOf(child, depth + 1),
  ]);
}

function inlineOf(node: ProseNode, depth: number): PhrasingContent[] {
  const kind = kindOf(node);
  if (kind === "text") return [withMarks(textOf(node), nodesIn(node.marks))];
  if (kind === "hardbreak") return [{ type: "break" }];
  if (kind === "image") return [{ type: "image", url: attribute(node, "src"), alt: attribute(node, "alt") }];
  if (nodesIn(node.content).length > 0) return inlinesIn(node, depth);

  // Mentions, emoji, files and embeds are leaves with a label, an address or both.
  const url = attribute(node, "href") || attribute(node, "url");
  const label = attribute(node, "label") || attribute(node, "name") || attribute(node, "title") || url;
  const value = kind.includes("usermention")
    ? `@${label}`
    : kind === "emoji" && /^\w+$/.test(label)
      ? `:${label}:`
      : label;
  if (!label) return [];
  return [url ? { type: "link", url, children: [{ type: "text", value }] } : { type: "text", value }];
}

function withMarks(value: string, marks: ProseNode[]): PhrasingContent {
  const has = (...kinds: string[]) => marks.find((mark) => kinds.includes(kindOf(mark)));
  let node: PhrasingContent = { type: has("code") ? "inlineCode" : "text", value };
  if (has("em", "italic")) node = { type: "emphasis", children: [node] };
  if (has("strong", "bold")) node = { type: "strong", children: [node] };
  if (has("strike", "strikethrough")) node = { type: "delete", children: [node] };
  const link = has("link");
  return link ? { type: "link", url: attribute(link, "href"), children: [node] } : node;
}

/** ProseMirror's schemas spell their nodes both as `bullet_list` and as `bulletList`. */
function kindOf({ type }: ProseNode): string {
  return typeof type === "string" ? type.replaceAll("_", "").toLowerCase() : "";
}

function nodesIn(content: unknown): ProseNode[] {
  return Array.isArray(content)
    ? content.filter((node): node is ProseNode => typeof node === "object" && node !== null)
    : [];
}

function textOf({ text }: ProseNode): string {
  return typeof text === "string" ? text : "\n";
}

function attribute({ attrs }: ProseNode, name: string): string {
  const value = attrs?.[name];
  return typeof value === "string" ? value : "";
}
