import type { List, ListItem, PhrasingContent, RootContent, Table } from "mdast";
import { randomBytes } from "node:crypto";
import { parseMarkdown } from "../../../core/markdown/parse";
import { printMarkdown } from "../../../core/markdown/syntax";
import { documentOf, type AdfNode } from "./node";
import { matchPassages, Originals } from "./originals";

type Marks = NonNullable<AdfNode["marks"]>;
type Place = "document" | "item" | "quotation";

const MARKS = { strong: "strong", emphasis: "em", delete: "strike" };
const BREAK: AdfNode = { type: "hardBreak" };

/** Converts Markdown to ADF. Content whose Markdown is unchanged from `earlier` reuses its original nodes. */
export function adfOf(markdown: string, earlier?: AdfNode | null): AdfNode {
  const blocks = parseMarkdown(markdown).children;
  const { lead: content, matches, rest } = matchPassages(earlier ?? documentOf([]), blocks);
  const originals = new Originals(rest);
  for (let index = 0; index < blocks.length; index += matches.get(index)?.keys.length ?? 1) {
    content.push(
      ...(matches.get(index)?.nodes ?? blocksOf(blocks.slice(index, index + 1), originals, "document")),
    );
  }
  return documentOf(content);
}

/** In ADF, lists and quotations may hold only paragraphs, code, pictures and lists. */
function blocksOf(blocks: RootContent[], originals: Originals, place: Place): AdfNode[] {
  const isTop = place === "document";
  return blocks.flatMap((block): AdfNode[] => {
    switch (block.type) {
      case "paragraph":
        return [
          originals.leaf(block) ?? { type: "paragraph", content: inlinesOf(block.children, originals) },
        ];
      case "heading": {
        const content = inlinesOf(block.children, originals);
        return [
          isTop
            ? { type: "heading", attrs: { level: block.depth }, content }
            : { type: "paragraph", content },
        ];
      }
      case "code":
        return [codeBlock(block.value, block.lang)];
      case "list":
        return listsOf(block, originals, place);
      case "blockquote": {
        const content = blocksOf(block.children, originals, isTop ? "quotation" : place);
        return isTop && content.length > 0 ? [{ type: "blockquote", content }] : content;
      }
      case "thematicBreak":
        return isTop ? [{ type: "rule" }] : [];
      case "table":
        return [isTop ? tableOf(block, originals) : codeBlock(printMarkdown([block]))];
      default:
        return [{ type: "paragraph", content: linesOf(printMarkdown([block]), []) }];
    }
  });
}

/** An ADF list holds either tasks or plain items. In a quotation, a task's checkbox becomes plain text. */
function listsOf({ children, ordered, start }: List, originals: Originals, place: Place): AdfNode[] {
  const lists: (AdfNode & { content: AdfNode[] })[] = [];
  for (const [index, item] of children.entries()) {
    const isTask = place !== "quotation" && typeof item.checked === "boolean";
    const kind = isTask
      ? { type: "taskList", attrs: { localId: localId() } }
      : {
          type: ordered ? "orderedList" : "bulletList",
          ...(ordered && { attrs: { order: (start ?? 1) + index } }),
        };
    if (lists.at(-1)?.type !== kind.type) lists.push({ ...kind, content: [] });
    lists.at(-1)?.content.push(...(isTask ? taskOf(item, originals) : [itemOf(item, originals)]));
  }
  return lists;
}

function itemOf({ children, checked }: ListItem, originals: Originals): AdfNode {
  const content = blocksOf(children, originals, "item");
  const [first] = content;
  if (!first || first.type.endsWith("List")) content.unshift({ type: "paragraph", content: [] });
  else if (typeof checked === "boolean" && first.type === "paragraph") {
    content[0] = { ...first, content: [...linesOf(checked ? "[x] " : "[ ] ", []), ...(first.content ?? [])] };
  }
  return { type: "listItem", content };
}

/** A task holds one paragraph, so its other blocks become lines of that. */
function taskOf({ children, checked }: ListItem, originals: Originals): AdfNode[] {
  const last = children.at(-1);
  const subTasks =
    last?.type === "list" && last.children.every((item) => typeof item.checked === "boolean")
      ? last
      : undefined;
  const lines = blocksOf(
    children.filter((child) => child !== subTasks),
    originals,
    "quotation",
  ).flatMap(flattened);
  const content = lines.flatMap((line) => [BREAK, ...line]).slice(1);
  return [
    { type: "taskItem", attrs: { localId: localId(), state: checked ? "DONE" : "TODO" }, content },
    ...(subTasks ? listsOf(subTasks, originals, "item") : []),
  ];
}

function flattened({ type, content = [] }: AdfNode): AdfNode[][] {
  if (type === "paragraph") return content.length > 0 ? [content] : [];
  return type === "codeBlock"
    ? content.map(({ text = "" }) => linesOf(text, [{ type: "code" }]))
    : content.flatMap(flattened);
}

function tableOf({ children: rows }: Table, originals: Originals): AdfNode {
  const content = rows.map(({ children: cells }, index) => ({
    type: "tableRow",
    content: cells.map(({ children }) => ({
      type: index === 0 ? "tableHeader" : "tableCell",
      content: [{ type: "paragraph", content: inlinesOf(children, originals) }],
    })),
  }));
  return { type: "table", content };
}

function inlinesOf(nodes: PhrasingContent[], originals: Originals, marks: Marks = []): AdfNode[] {
  const marked = (type: string, attrs?: Record<string, unknown>) => [
    ...marks.filter((mark) => mark.type !== type),
    { type, ...(attrs && { attrs }) },
  ];
  return nodes.flatMap((node): AdfNode[] => {
    switch (node.type) {
      case "text": {
        // In a link, only the whole text may match an original, so part of a URL is never a smart link.
        const isLinked = marks.some(({ type }) => type === "link");
        const pieces = isLinked ? [originals.atom(node.value) ?? node.value] : originals.split(node.value);
        return pieces.flatMap((piece) => (typeof piece === "string" ? linesOf(piece, marks) : [piece]));
      }
      case "inlineCode":
        // Code takes no other mark but a link.
        return linesOf(
          node.value.replace(/\r?\n/g, " "),
          marked("code").filter(({ type }) => type === "code" || type === "link"),
        );
      case "break":
        return [BREAK];
      case "strong":
      case "emphasis":
      case "delete":
        return inlinesOf(node.children, originals, marked(MARKS[node.type]));
      case "link":
        return inlinesOf(node.children, originals, node.url ? marked("link", { href: node.url }) : marks);
      case "image":
        return linesOf(node.alt || node.url, node.url ? marked("link", { href: node.url }) : marks);
      default:
        return linesOf(printMarkdown([{ type: "paragraph", children: [node] }]), marks);
    }
  });
}

function linesOf(text: string, marks: Marks): AdfNode[] {
  return text
    .split(/\r?\n/)
    .flatMap((line) => [
      BREAK,
      ...(line ? [{ type: "text", text: line, ...(marks.length > 0 && { marks }) }] : []),
    ])
    .slice(1);
}

function codeBlock(text: string, language?: string | null): AdfNode {
  return {
    type: "codeBlock",
    ...(language && { attrs: { language } }),
    content: text ? [{ type: "text", text }] : [],
  };
}

function localId(): string {
  return randomBytes(6).toString("hex");
}
