import type { RootContent } from "mdast";
import { tally } from "../../../core/collections";
import { parseMarkdown, printMarkdown } from "../../../core/markdown/syntax";
import { documentOf, nodesUnder, type AdfNode } from "./node";
import { labelOf, markdownOf, PLAIN } from "./read";

/** Top-level nodes, and the blocks of Markdown that they read as. */
interface Passage {
  keys: string[];
  nodes: AdfNode[];
}

const ATOMS = ["mention", "emoji", "date", "status", "inlineCard", "mediaInline", "inlineExtension"];
const LEAVES = ["paragraph", "taskItem", "decisionItem", "mediaSingle", "codeBlock"];
const MAX_ATOMS = 500;
const NAMES: Record<string, string> = {
  media: "attachment",
  mediaInline: "attachment",
  layoutSection: "layout",
  inlineCard: "smart link",
  blockCard: "smart link",
};
const WRAPPERS = ["mediaSingle", "mediaGroup", "layoutColumn", "decisionItem"];

/** A document's nodes by the Markdown that they read as, so that text which has not changed is written back as it was. */
export class Originals {
  /** What comes before the first node that reads as anything. */
  readonly lead: AdfNode[] = [];
  private readonly passages = new Map<string, Passage[]>();
  private readonly leaves = new Map<string, AdfNode>();
  private readonly atoms = new Map<string, AdfNode>();
  private readonly atomPattern?: RegExp;

  constructor(document: AdfNode | null | undefined) {
    let nodes = this.lead;
    for (const node of document?.content ?? []) {
      const keys = keysOf(node);
      // An empty paragraph reads as nothing, and stays with the node before it.
      if (keys[0] !== undefined) {
        const same = this.passages.get(keys[0]) ?? [];
        same.push({ keys, nodes: (nodes = []) });
        this.passages.set(keys[0], same);
      }
      nodes.push(node);
    }
    for (const node of document ? nodesUnder(document) : []) {
      if (ATOMS.includes(node.type) && labelOf(node) && this.atoms.size < MAX_ATOMS) {
        this.atoms.set(labelOf(node), node);
      }
      if (!LEAVES.includes(node.type) || !isRich(node)) continue;
      const leaf = ["mediaSingle", "codeBlock"].includes(node.type)
        ? node
        : { type: "paragraph", content: node.content };
      this.leaves.set(keysOf(leaf).join(), leaf);
    }
    const labels = [...this.atoms.keys()].sort((left, right) => right.length - left.length);
    const escaped = labels.map((label) => label.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    if (labels.length > 0) this.atomPattern = new RegExp(`(${escaped.join("|")})(?![a-zA-Z0-9])`);
  }

  /** The top-level nodes that read as the blocks from `start` on, and how many blocks that is. Each is given once. */
  take(keys: string[], start: number): { nodes: AdfNode[]; count: number } | undefined {
    const candidates = this.passages.get(keys[start] ?? "") ?? [];
    const index = candidates.findIndex((passage) =>
      passage.keys.every((key, offset) => key === keys[start + offset]),
    );
    const [passage] = index < 0 ? [] : candidates.splice(index, 1);
    return passage && { nodes: passage.nodes, count: passage.keys.length };
  }

  /** A paragraph or a picture from anywhere in the document, as in a list that has gained items. */
  leaf(block: RootContent): AdfNode | undefined {
    return this.leaves.size > 0 ? this.leaves.get(keyOf(block)) : undefined;
  }

  /** Text from a paragraph that has changed, with its mentions and the like put back. */
  split(text: string): (string | AdfNode)[] {
    return this.atomPattern
      ? text.split(this.atomPattern).map((piece, index) => (index % 2 && this.atoms.get(piece)) || piece)
      : [text];
  }
}

export function keyOf(block: RootContent): string {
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
