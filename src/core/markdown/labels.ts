// `[label]` is a link only if the text defines it somewhere, so a piece cannot be parsed without knowing that.

import type { Nodes } from "mdast";

const LABEL = /\[((?:[^[\]\\]|\\[^]){1,999})\]/g;
const LIKELY_DEFINITION = new RegExp(`^ {0,3}${LABEL.source}:`, "gm");

/** A guess that needs no parsing, and is right for most texts. */
export function labelsLikelyDefinedIn(markdown: string): Set<string> {
  return labelsMatching(LIKELY_DEFINITION, markdown);
}

export function labelsDefinedBy(nodes: readonly Nodes[], labels = new Set<string>()): Set<string> {
  for (const node of nodes) {
    if (node.type === "definition") labels.add(node.identifier.toUpperCase());
    if (node.type === "footnoteDefinition") labels.add(`^${node.identifier.toUpperCase()}`);
    if ("children" in node && node.type !== "paragraph") labelsDefinedBy(node.children, labels);
  }
  return labels;
}

export function labelsUsedIn(piece: string, defined: Set<string>): string[] {
  return defined.size > 0 ? [...labelsMatching(LABEL, piece)].filter((label) => defined.has(label)) : [];
}

/** The labels as the parser compares them, without the quotation marks of a label that runs over two lines. */
function labelsMatching(pattern: RegExp, text: string): Set<string> {
  return new Set(
    Array.from(text.matchAll(pattern), ([, label = ""]) =>
      label
        .replace(/\n[ \t>]*/g, " ")
        .replace(/[ \t\r]+/g, " ")
        .replace(/^ | $/g, "")
        .toLowerCase()
        .toUpperCase(),
    ),
  );
}
