import type { PhrasingContent, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { ALL_PHRASES, type Phrases } from "../phrases";

export type Label = keyof Phrases["labels"] | "goal";

/** A list item of the form ``**Label** `path` › `symbol`: body``, in any of our languages. */
export interface PlanItem {
  label: Label;
  /** For a goal, the number in its label. */
  number: number;
  path: string;
  symbol: string;
  /** For a move, the path after `→`. */
  to: string;
  isTicked: boolean;
  body: RootContent[];
}

const LABELS = new Map(
  ALL_PHRASES.flatMap(({ labels }) => Object.entries(labels)).map(([label, word]) => [
    word.toLowerCase(),
    label as Label,
  ]),
);

export function readPlanItem(unit: RootContent): PlanItem | undefined {
  if (unit.type !== "listItem") return undefined;
  const [first, ...blocks] = unit.children;
  if (first?.type !== "paragraph") return undefined;
  const [lead, ...inline] = first.children;
  if (lead?.type !== "strong") return undefined;
  const word = toString(lead).normalize().toLowerCase();
  const label = /^g\d+$/.test(word) ? "goal" : LABELS.get(word);
  const head = readHead(inline);
  if (!label || !head) return undefined;
  const { rest, ...names } = head;
  const body: RootContent[] = rest.length > 0 ? [{ type: "paragraph", children: rest }, ...blocks] : blocks;
  return { label, number: Number(word.slice(1)), ...names, isTicked: unit.checked === true, body };
}

function readHead(
  inline: PhrasingContent[],
): (Pick<PlanItem, "path" | "symbol" | "to"> & { rest: PhrasingContent[] }) | undefined {
  const head = { path: "", symbol: "", to: "" };
  let next: keyof typeof head = "path";
  for (const [index, node] of inline.entries()) {
    if (node.type === "inlineCode") head[next] = node.value;
    else if (node.type !== "text") return undefined;
    else if (node.value.trim() === "›") next = "symbol";
    else if (["→", "->"].includes(node.value.trim())) next = "to";
    else if (node.value.startsWith(":")) {
      const value = node.value.slice(1).trimStart();
      return {
        ...head,
        rest: [...(value ? [{ type: "text" as const, value }] : []), ...inline.slice(index + 1)],
      };
    } else if (node.value.trim()) return undefined;
  }
  return { ...head, rest: [] };
}

/** Whether `**Covers**:` or `**Check**:` stands at this place in a paragraph, and which. */
export function goalFactAt(words: PhrasingContent[], index: number): "covers" | "check" | undefined {
  const [node, next] = [words[index], words[index + 1]];
  if (node?.type !== "strong" || next?.type !== "text" || !next.value.startsWith(":")) return undefined;
  const label = LABELS.get(toString(node).normalize().toLowerCase());
  return label === "covers" || label === "check" ? label : undefined;
}
