import type { RootContent } from "mdast";
import { groupBy, tally } from "../../../core/collections";
import { parseMarkdown } from "../../../core/markdown/parse";
import { printMarkdown } from "../../../core/markdown/syntax";
import { literalPattern } from "../../../core/whole-word";
import { documentOf, nodesUnder, type AdfNode } from "./node";
import { labelOf, markdownOf, PLAIN } from "./read";

/** Top-level ADF nodes. `keys` has the text of each Markdown block that they convert to. */
interface Passage {
  keys: string[];
  nodes: AdfNode[];
}

const ATOMS = ["mention", "emoji", "date", "status", "inlineCard", "mediaInline", "inlineExtension"];
const LEAVES = ["paragraph", "taskItem", "decisionItem", "mediaSingle"];
const MAX_ATOMS = 500;
const NAMES: Record<string, string> = {
  media: "attachment",
  mediaInline: "attachment",
  layoutSection: "layout",
  inlineCard: "smart link",
  blockCard: "smart link",
};
const WRAPPERS = ["mediaSingle", "mediaGroup", "layoutColumn", "decisionItem"];

/**
 * Finds the document's top-level nodes whose Markdown is unchanged in `blocks`. `matches` is keyed by the
 * index of the first block, `rest` has the unmatched nodes, and `lead` any empty ones at the start.
 */
export function matchPassages(document: AdfNode, blocks: RootContent[]) {
  const lead: AdfNode[] = [];
  const passages: Passage[] = [];
  for (const node of document.content ?? []) {
    const keys = keysOf(node);
    // An empty paragraph produces no Markdown, so it is kept with the node before it.
    if (keys.length > 0) passages.push({ keys, nodes: [node] });
    else (passages.at(-1)?.nodes ?? lead).push(node);
  }
  const byFirstKey = groupBy(passages, ({ keys }) => keys[0] ?? "");
  const keys = passages.length > 0 ? blocks.map(keyOf) : [];
  const matches = new Map<number, Passage>();
  for (let start = 0; start < keys.length; start += matches.get(start)?.keys.length ?? 1) {
    const queue = byFirstKey.get(keys[start] ?? "") ?? [];
    const index = queue.findIndex((passage) =>
      passage.keys.every((key, offset) => key === keys[start + offset]),
    );
    for (const passage of index < 0 ? [] : queue.splice(index, 1)) matches.set(start, passage);
  }
  const taken = new Set(matches.values());
  return {
    lead,
    matches,
    rest: passages.filter((passage) => !taken.has(passage)).flatMap(({ nodes }) => nodes),
  };
}

/** Reusable ADF nodes from inside edited blocks, such as a list's unchanged items, keyed by Markdown. */
export class Originals {
  private readonly leaves: Map<string, AdfNode[]>;
  private readonly atoms: Map<string, AdfNode[]>;
  private readonly atomPattern?: RegExp;

  constructor(nodes: AdfNode[]) {
    const all = [...nodesUnder(documentOf(nodes))];
    const leaves = all
      .filter((node) => LEAVES.includes(node.type) && isRich(node))
      .map((node) => (node.type === "mediaSingle" ? node : { type: "paragraph", content: node.content }));
    this.leaves = groupBy(leaves, (leaf) => keysOf(leaf).join());
    this.atoms = groupBy(
      all.filter((node) => ATOMS.includes(node.type) && labelOf(node)).slice(0, MAX_ATOMS),
      labelOf,
    );
    const labels = [...this.atoms.keys()].sort((left, right) => right.length - left.length);
    const escaped = labels.map(literalPattern);
    if (labels.length > 0) this.atomPattern = new RegExp(`(?<!\\w)(${escaped.join("|")})(?!\\w)`);
  }

  leaf(block: RootContent): AdfNode | undefined {
    return this.leaves.size > 0 ? next(this.leaves.get(keyOf(block))) : undefined;
  }

  atom(label: string): AdfNode | undefined {
    return next(this.atoms.get(label));
  }

  /** Text from a paragraph that has changed, with its mentions and the like put back. */
  split(text: string): (string | AdfNode)[] {
    return this.atomPattern
      ? text.split(this.atomPattern).map((piece, index) => (index % 2 && this.atom(piece)) || piece)
      : [text];
  }
}

/** Whether `now` has a picture, a panel or the like that `before` does not, which Markdown may well not show. */
export function hasGainedRichNodes(before: AdfNode, now: AdfNode): boolean {
  const [had, has = []] = [before, now].map((document) =>
    [...nodesUnder(document)]
      .filter(({ type }) => !PLAIN.has(type))
      .map(({ type, attrs = {} }) =>
        JSON.stringify([type, attrs.id, attrs.url, attrs.panelType, attrs.color]),
      ),
  );
  return has.some((node) => !had?.includes(node));
}

/** Takes the next node and repeats the last one. There can be several, as when two pictures share a name. */
function next(queue: AdfNode[] = []): AdfNode | undefined {
  return queue.length > 1 ? queue.shift() : queue[0];
}

function keyOf(block: RootContent): string {
  return printMarkdown([block]);
}

/** Counts, by kind, the nodes with no Markdown form that are in `before` but missing from `after`. */
export function lossesBetween(before: AdfNode, after: AdfNode): [name: string, count: number][] {
  const [had, has] = [before, after].map(
    (document) =>
      new Map(
        tally(
          [...nodesUnder(document)].flatMap(({ type }) =>
            PLAIN.has(type) || WRAPPERS.includes(type) ? [] : [NAMES[type] ?? type],
          ),
        ),
      ),
  );
  return [...(had ?? [])]
    .map(([name, count]): [string, number] => [name, count - (has?.get(name) ?? 0)])
    .filter(([, lost]) => lost > 0);
}

function keysOf(node: AdfNode): string[] {
  return parseMarkdown(markdownOf(documentOf([node]))).children.map(keyOf);
}

/** Whether a node has more than unformatted text. Plain text converts back exactly, so needs no reuse. */
function isRich(node: AdfNode): boolean {
  return [...nodesUnder(node)].some(({ type, marks }) => type !== "text" || marks?.length);
}
