import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown, gfmToMarkdown } from "mdast-util-gfm";
import { defaultHandlers, toMarkdown } from "mdast-util-to-markdown";
import { gfm } from "micromark-extension-gfm";
import { SKIP, visit } from "unist-util-visit";

const DOMAIN_LIKE = /(\b[a-z0-9-]+\.(?:md|py|sh|rs|io|com|org)\b(?:\/[\w./-]*\w)?)/i;

/** Rewrites Markdown in the ways that Linear is reported to on every save. */
export function rewriteAsLinear(markdown) {
  const tree = fromMarkdown(markdown, {
    extensions: [gfm({ singleTilde: false })],
    mdastExtensions: [gfmFromMarkdown()],
  });
  visit(tree, (node, index, parent) => {
    const replacement = rewrite(node, parent);
    if (!replacement) return node.type === "link" ? SKIP : undefined;
    parent.children.splice(index, 1, ...replacement);
    return node.type === "text" ? index + replacement.length : index;
  });
  return toMarkdown(tree, {
    bullet: "*",
    bulletOther: "+",
    extensions: [gfmToMarkdown()],
    handlers: { link, text },
  })
    .replace(/^(\s*)\* \[([ x])\] /gm, (_, indent, mark) => `${indent}- [${mark.toUpperCase()}] `)
    .replace(/^\|( -+ \|)+$/gm, (separator) => separator.replace(/-+/g, "--"))
    .trimEnd();
}

function rewrite(node, parent) {
  if (node.type === "list") Object.assign(node, { spread: false, start: node.ordered ? 1 : null });
  if (node.type === "listItem" && node.children.length < 2) node.spread = false;
  if (node.type === "table") node.align = [];
  if (node.type === "table" && parent.type === "listItem") {
    visit(node, "text", (cell) => void (cell.value = cell.value.slice(2)));
  }
  if (node.type === "html" && node.value.startsWith("<!--")) return [];
  if (node.type === "footnoteDefinition" || node.type === "footnoteReference") return [];
  if (node.type === "strong" && node.children.some(({ type }) => type === "inlineCode")) return node.children;
  if (node.type !== "text" || !DOMAIN_LIKE.test(node.value)) return undefined;
  return node.value.split(DOMAIN_LIKE).flatMap((value, index) => {
    if (!value) return [];
    return index % 2 === 0
      ? { type: "text", value }
      : { type: "link", url: `http://${value}`, children: [{ type: "text", value }] };
  });
}

function link(node, _parent, state, info) {
  return `[${state.containerPhrasing(node, { ...info, before: "[", after: "]" })}](<${node.url}>)`;
}
link.peek = () => "[";

function text(...parameters) {
  return defaultHandlers
    .text(...parameters)
    .replace(/\\.|\]/g, (match) => (match === "]" ? "\\]" : match))
    .replace(/(?<=[A-Za-z0-9])\\_(?=[A-Za-z0-9])/g, "_");
}
