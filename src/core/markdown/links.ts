import { visit } from "unist-util-visit";
import { folderOf, joinPaths } from "../paths";
import { parseMarkdown } from "./parse";
import { rangeOf } from "./syntax";

/** Rewrites the relative links of a page that moves from `from` to `to`, so that they keep their targets. */
export function withLinksMoved(markdown: string, from: string, to: string): string {
  const up = "../".repeat(folderOf(to).split("/").filter(Boolean).length);
  const places: { at: number; url: string }[] = [];
  visit(parseMarkdown(markdown), (node) => {
    if (!("url" in node) || /^([\w+.-]+:|[#/]|$)/.test(node.url)) return;
    const { start, end } = rangeOf(node);
    const source = markdown.slice(start, end);
    const mark = node.type === "definition" ? source.indexOf("]:") : source.lastIndexOf("](");
    const offset = source.indexOf(node.url, mark);
    if (mark >= 0 && offset >= 0) places.push({ at: start + offset, url: node.url });
  });
  return places
    .sort((left, right) => right.at - left.at)
    .reduce(
      (text, { at, url }) =>
        text.slice(0, at) + up + joinPaths(folderOf(from), url) + text.slice(at + url.length),
      markdown,
    );
}
