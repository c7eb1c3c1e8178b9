// Parses one piece of a text. `parse.ts` cuts the text and joins the results.

import type { Nodes, RootContent } from "mdast";
import { fromMarkdown, type Options } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";
import { parseWithFewerBlankLines } from "./blank-lines";
import { maskSlowSyntax, restored } from "./defuse";
import { parseFlat } from "./flat";
import { readLinearTags } from "./linear-tags";

type Syntax = ReturnType<typeof gfm>;
type Construct = NonNullable<Syntax["text"]>[string];

// A single tilde writes a range in Korean ("3~5일") and strikes nothing out.
const GFM = gfm({ singleTilde: false });
const GFM_NODES = gfmFromMarkdown();

// The parser tries bare links at every word and tables at every line, so each is left out where it cannot occur.
const MAY_HAVE_BARE_LINK = /@|www\.|https?:|&#?\w+;|\\/i;
const MAY_HAVE_TABLE = /\||:-|-:/;
const LINE_MARKERS = /^[ \u00a0]*(?:(?:#{1,6}|[-*+>]|\d{1,9}[.)])[ \u00a0]+)+(?:\[[ \u00a0xX]\][ \u00a0])?/gm;
const WITHOUT_BARE_LINKS = {
  text: Object.fromEntries(Object.entries(GFM.text ?? {}).filter(([code]) => "[]~".includes(charOf(code)))),
  nodes: GFM_NODES.map((extension) => ({ ...extension, transforms: [] })),
};

/** `labels` are those that the piece uses and the whole text defines. A footnote's starts with `^`. */
export function parsePiece(piece: string, labels: string[]): RootContent[] {
  const safe = maskSlowSyntax(withPlainMarkers(piece));
  const parse = (text: string) => fromMarkdown(text, optionsFor(text, labels)).children;
  const children = parseFlat(safe, labels, parse) ?? parseWithFewerBlankLines(safe, parse);
  if (safe !== piece) children.forEach(restore);
  if (piece.includes("</")) readLinearTags({ type: "root", children }, piece);
  return children;
}

/** Pasted text may have no-break spaces around a heading's or an item's marker. Offsets stay as they are. */
function withPlainMarkers(piece: string): string {
  if (!piece.includes("\u00a0")) return piece;
  return piece.replace(LINE_MARKERS, (markers) => markers.replaceAll("\u00a0", " "));
}

function optionsFor(piece: string, labels: string[]): Options {
  const { text, nodes } = MAY_HAVE_BARE_LINK.test(piece) ? { ...GFM, nodes: GFM_NODES } : WITHOUT_BARE_LINKS;
  const flow = MAY_HAVE_TABLE.test(piece) ? GFM.flow : {};
  return {
    extensions: [{ ...GFM, text, flow }, ...(labels.length > 0 ? [defining(labels)] : [])],
    mdastExtensions: [nodes],
  };
}

/** Tells the parser of definitions in other pieces, on its way into a link or an image. It matches no text itself. */
function defining(labels: string[]): Syntax {
  const footnotes = labels.flatMap((label) => (label.startsWith("^") ? label.slice(1) : []));
  const defined = labels.filter((label) => !label.startsWith("^"));
  const construct: Construct = {
    tokenize(_effects, _ok, nok) {
      Object.assign(this.parser, { defined, gfmFootnotes: footnotes });
      return nok;
    },
  };
  return { text: { ["[".charCodeAt(0)]: construct, ["!".charCodeAt(0)]: construct } };
}

function charOf(code: string): string {
  return String.fromCharCode(Number(code));
}

function restore(node: Nodes): void {
  if ("value" in node) node.value = restored(node.value);
  if ("url" in node) node.url = restored(node.url);
  if ("children" in node) node.children.forEach(restore);
}
