import type { RootContent } from "mdast";
import { groupBy, tally } from "../../../core/collections";
import { parseMarkdown } from "../../../core/markdown/parse";
import { printMarkdown } from "../../../core/markdown/syntax";
import { documentOf, nodesUnder, type AdfNode } from "./node";
import { labelOf, markdownOf, PLAIN } from "./read";

/** Top-level nodes, and the blocks of Markdown that they read as. */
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

/** The top-level nodes that some blocks still read as, by the first of those blocks, and the nodes that are left over. */
export function matchPassages(document: AdfNode, blocks: RootContent[]) {
  const lead: AdfNode[] = [];
  const passages: Passage[] = [];
  for (const node of document.content ?? []) {
    const keys = keysOf(node);
    // An empty paragraph reads as nothing, and stays with the node before it.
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

/** The parts of blocks that have changed, such as a list that has gained items, by the Markdown that they read as. */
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
    const escaped = labels.map((label) => label.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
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

/** Two pictures may well have one name, so each is given in its turn, and the last again if more are wanted. */
function next(queue: AdfNode[] = []): AdfNode | undefined {
  return queue.length > 1 ? queue.shift() : queue[0];
}

function keyOf(block: RootContent): string {
  return printMarkdown([block]);
}

/** What `before` holds that Markdown cannot, and `after` has less of. */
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

/** Plain text comes out the same when it is converted afresh. */
function isRich(node: AdfNode): boolean {
  return [...nodesUnder(node)].some(({ type, marks }) => type !== "text" || marks?.length);
}
