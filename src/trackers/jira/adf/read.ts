import { proseMirrorToMarkdown } from "../../../core/markdown/prosemirror";
import { documentOf, type AdfNode } from "./node";

/** The nodes that Markdown has a form for. */
export const PLAIN = new Set(
  `doc paragraph text hardBreak heading codeBlock blockquote rule bulletList orderedList listItem taskList taskItem
  table tableRow tableHeader tableCell`.split(/\s+/),
);

/** What Markdown lacks is shown as near as it can be: a panel as a quotation, and a mention or a picture by its name. */
export function markdownOf(document: AdfNode | null | undefined): string {
  return document ? proseMirrorToMarkdown(documentOf(simplifiedBlocks(document.content))) : "";
}

/** The text that stands for a leaf which Markdown has no form for. */
export function labelOf({ type, attrs = {} }: AdfNode): string {
  const said = (...names: string[]) =>
    names
      .map((name) => attrs[name])
      .find((value): value is string => typeof value === "string" && value !== "");
  switch (type) {
    case "mention":
      return `@${said("text", "id")?.replace(/^@/, "") ?? ""}`;
    case "emoji":
      return said("text", "shortName") ?? "";
    case "date":
      return (new Date(Number(attrs.timestamp)).toJSON() as string | null)?.slice(0, 10) ?? "";
    case "media":
    case "mediaInline":
      return `[Attachment ${said("alt", "url", "id") ?? ""}]`;
    default:
      return said("url") ?? `[${said("text", "extensionKey") ?? type}]`;
  }
}

function simplifiedBlocks(nodes: AdfNode[] = []): AdfNode[] {
  return nodes.flatMap(simplifiedBlock);
}

/** Only the kinds that `proseMirrorToMarkdown` knows are left. */
function simplifiedBlock(node: AdfNode): AdfNode[] {
  const { type, content = [], attrs } = node;
  const paragraph = (inlines: AdfNode[]): AdfNode => ({
    type: "paragraph",
    content: simplifiedInlines(inlines),
  });
  switch (type) {
    case "codeBlock":
      return [node];
    case "paragraph":
    case "heading":
      return splitAtBlankLines(content)
        .map((inlines) => ({ ...node, content: simplifiedInlines(inlines) }))
        .filter((block) => block.content.some(({ text }) => text?.trim()));
    case "rule":
      return [{ type: "horizontalRule" }];
    case "taskList":
      return [{ type, content: tasksIn(content) }];
    case "decisionList":
      return [
        {
          type: "bulletList",
          content: content.map((item) => ({ type: "listItem", content: [paragraph(item.content ?? [])] })),
        },
      ];
    case "mediaSingle":
    case "mediaGroup":
      return [
        paragraph(
          content.flatMap((child) => [{ type: "text", text: " " }, ...(child.content ?? [child])]).slice(1),
        ),
      ];
    case "layoutColumn":
      return simplifiedBlocks(content);
    default: {
      if (PLAIN.has(type)) return [{ ...node, content: simplifiedBlocks(content) }];
      if (content.length === 0) return [paragraph([node])];
      // Wrap it in one blockquote, so that a heading inside it is not mistaken for a section of the ticket.
      const title =
        typeof attrs?.title === "string" && attrs.title
          ? [paragraph([{ type: "text", text: attrs.title }])]
          : [];
      return [{ type: "blockquote", content: [...title, ...simplifiedBlocks(content)] }];
    }
  }
}

/** A list of sub-tasks follows its task in ADF, and lies inside it in Markdown. */
function tasksIn(nodes: AdfNode[]): AdfNode[] {
  const tasks: AdfNode[] = [];
  for (const node of nodes) {
    if (node.type !== "taskList") {
      const content =
        node.type === "taskItem"
          ? simplifiedBlock({ ...node, type: "paragraph" })
          : simplifiedBlocks(node.content);
      tasks.push({ type: "taskItem", attrs: { done: node.attrs?.state === "DONE" }, content });
    } else {
      const last = tasks.at(-1)?.content;
      if (last) last.push(...simplifiedBlock(node));
      else tasks.push(...tasksIn(node.content ?? []));
    }
  }
  return tasks;
}

/** Splits at two consecutive line breaks, which Markdown can only write as separate paragraphs. */
function splitAtBlankLines(nodes: AdfNode[]): AdfNode[][] {
  const parts: AdfNode[][] = [[]];
  for (const [index, node] of nodes.entries()) {
    if (node.type === "hardBreak" && nodes[index + 1]?.type === "hardBreak") parts.push([]);
    else parts.at(-1)?.push(node);
  }
  return parts;
}

function simplifiedInlines(nodes: AdfNode[]): AdfNode[] {
  const runs: AdfNode[] = [];
  for (const node of nodes) {
    const text = node.type === "hardBreak" ? "\n" : (node.text ?? labelOf(node));
    const marks =
      text === node.attrs?.url
        ? [{ type: "link", attrs: { href: text } }]
        : (node.marks ?? []).filter(({ type }) => ["code", "em", "strong", "strike", "link"].includes(type));
    const last = runs.at(-1);
    // Two runs that differ only in colour would print as `**a****b**`.
    if (last && JSON.stringify(last.marks) === JSON.stringify(marks)) last.text = `${last.text ?? ""}${text}`;
    else if (text) runs.push({ type: "text", text, marks });
  }
  const [first, last] = [runs[0], runs.at(-1)];
  if (first?.marks?.length === 0) first.text = first.text?.trimStart();
  if (last?.marks?.length === 0) last.text = last.text?.trimEnd();
  // Spaces beside a line break would print as entities.
  const tidy = (text = "") =>
    text
      .split("\n")
      .map((line, index, { length }) => {
        const start = index > 0 ? line.trimStart() : line;
        return index < length - 1 ? start.trimEnd() : start;
      })
      .join("\n");
  return runs.map((run) => ({ ...run, text: tidy(run.text) })).filter(({ text }) => text);
}
