// Linear writes mentions and uploaded files as tags of its own. Read as HTML, they would look like markup that a
// person had typed, so they become the links and names that they stand for.

import type { Nodes, PhrasingContent, RootContent } from "mdast";

const OPENING = /^<(issue|user|linear-embed)\s[^<>]*>$/;

/** `source` is the text that the node's offsets refer to. */
export function readLinearTags(node: Nodes, source: string): void {
  if (!("children" in node)) return;
  const children: RootContent[] = node.children;
  for (const [index, child] of children.entries()) {
    readLinearTags(child, source);
    const [opening = "", name] = (child.type === "html" && OPENING.exec(child.value)) || [];
    if (!name) continue;
    const end = children.findIndex(
      (other, at) => at > index && other.type === "html" && other.value === `</${name}>`,
    );
    const [first, last] = [child.position, children[end]?.position];
    if (!first || !last) continue;
    const meaning = meaningOf(name, opening, source.slice(first.end.offset, last.start.offset));
    children.splice(index, end - index + 1, { ...meaning, position: { start: first.start, end: last.end } });
  }
}

function meaningOf(name: string, opening: string, inner: string): PhrasingContent {
  const link = (url = "", value = url): PhrasingContent => ({
    type: "link",
    url,
    children: [{ type: "text", value }],
  });
  if (name === "user") return { type: "text", value: `@${inner}` };
  if (name === "issue") return link(/\shref="([^"]*)"/.exec(opening)?.[1], inner);
  return link(/"(?:src|href)":"([^"]*)"/.exec(inner)?.[1], /"(?:title|name)":"([^"]*)"/.exec(inner)?.[1]);
}
