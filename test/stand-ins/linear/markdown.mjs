import { createHash } from "node:crypto";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown, gfmToMarkdown } from "mdast-util-gfm";
import { defaultHandlers, toMarkdown } from "mdast-util-to-markdown";
import { gfm } from "micromark-extension-gfm";
import { SKIP, visit } from "unist-util-visit";

const DOMAIN_LIKE = /(\b[a-z0-9-]+\.(?:md|py|sh|rs|io|com|org)\b(?:\/[\w./-]*\w)?)/i;
const ISSUE_URL = /^https:\/\/linear\.app\/acme\/issue\/([A-Z\d]+-\d+)(\/[\w-]*)?$/;
const UPLOADS = "https://uploads.linear.app/";
/** Linear's own syntax, outside code: a tag with its content, or the line that opens or closes a collapsible. */
const OWN_SYNTAX =
  /^```[^]*?^```|`[^`\n]*`|<(issue|user|linear-embed) [^>\n]*>.*?<\/\1>|^(\+\+\+|>>>)(?= |$)/gm;

/**
 * Rewrites Markdown in the ways that Linear is reported to on every save. Nobody has confirmed in which form
 * an API key gets `mentions`, so a test can have either: "links" or "tags".
 */
export function rewriteAsLinear(markdown, { mentions = "links", keys = ["ENG"] } = {}) {
  const identifiers = new RegExp(String.raw`(\b(?:${keys.join("|")})-\d+\b)`);
  const held = [];
  const hold = (text) => `\ue000${held.push(text) - 1}\ue001`;
  const parsable = markdown
    .replace(OWN_SYNTAX, (found, tag, fold) => (tag ? hold(found) : fold ? "\ue002" : found))
    .replace(/^\ue002.*/gm, "\n$&\n");
  const tree = fromMarkdown(parsable, {
    extensions: [gfm({ singleTilde: false })],
    mdastExtensions: [gfmFromMarkdown()],
  });
  const mention = (identifier) => {
    const url = `https://linear.app/acme/issue/${identifier}/slug`;
    return mentions === "tags"
      ? { type: "text", value: hold(`<issue id="${idOf(identifier)}" href="${url}">${identifier}</issue>`) }
      : linkTo(url, identifier);
  };
  visit(tree, (node, index, parent) => {
    const replacement = rewrite(node, parent, mention, identifiers);
    if (!replacement) return node.type === "link" ? SKIP : undefined;
    parent.children.splice(index, 1, ...replacement);
    return ["text", "link"].includes(node.type) ? [SKIP, index + replacement.length] : index;
  });
  return toMarkdown(tree, {
    bullet: "*",
    bulletOther: "+",
    extensions: [gfmToMarkdown()],
    handlers: { link, text },
  })
    .replace(/^(\s*)\* \[([ x])\] /gm, (_, indent, mark) => `${indent}- [${mark.toUpperCase()}] `)
    .replace(/^\|( -+ \|)+$/gm, (separator) => separator.replace(/-+/g, "--"))
    .replace(/\ue000(\d+)\ue001/g, (_, index) => held[index])
    .replaceAll("\ue002", ">>>")
    .trimEnd();
}

/** A video, as Linear gives it back. */
export function videoNamed(title) {
  const file = { uploadState: "finished", src: `${UPLOADS}${idOf(title)}`, title, mimetype: "video/mp4" };
  return `<linear-embed node-type="video">${JSON.stringify(file)}</linear-embed>`;
}

function rewrite(node, parent, mention, identifiers) {
  if (node.type === "list") Object.assign(node, { spread: false, start: node.ordered ? 1 : null });
  if (node.type === "listItem" && node.children.length < 2) node.spread = false;
  if (node.type === "table") node.align = [];
  if (node.type === "table" && parent.type === "listItem") {
    visit(node, "text", (cell) => void (cell.value = cell.value.slice(2)));
  }
  if (node.type === "image" && !node.url.startsWith(UPLOADS)) node.url = UPLOADS + idOf(node.url);
  if (node.type === "html" && node.value.startsWith("<!--")) return [];
  if (node.type === "footnoteDefinition" || node.type === "footnoteReference") return [];
  if (node.type === "strong" && node.children.some(({ type }) => type === "inlineCode")) return node.children;
  if (node.type === "link" && node.children[0]?.value === node.url && ISSUE_URL.test(node.url)) {
    return [mention(ISSUE_URL.exec(node.url)[1])];
  }
  if (node.type !== "text") return undefined;
  return split(node.value, DOMAIN_LIKE, (domain) => linkTo(`http://${domain}`, domain)).flatMap((piece) =>
    piece.type === "text" ? split(piece.value, identifiers, mention) : piece,
  );
}

function split(words, pattern, nodeFor) {
  return words.split(pattern).flatMap((value, index) => {
    if (!value) return [];
    return index % 2 === 0 ? { type: "text", value } : nodeFor(value);
  });
}

const linkTo = (url, value) => ({ type: "link", url, children: [{ type: "text", value }] });
const idOf = (name) => createHash("sha256").update(name).digest("hex").slice(0, 32);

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
