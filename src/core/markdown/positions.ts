import type { Nodes } from "mdast";

/** Positions hold offsets only, no lines or columns. */
export function positionOf(start = 0, end = 0): NonNullable<Nodes["position"]> {
  return { start: { line: 0, column: 0, offset: start }, end: { line: 0, column: 0, offset: end } };
}

export function rangeOf({ position }: Nodes): { start: number; end: number } {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

export function shiftedCopy<Node extends Nodes>(node: Node, by: number): Node {
  const copy = { ...node };
  const { start, end } = rangeOf(node);
  if (node.position) copy.position = positionOf(start + by, end + by);
  if ("children" in copy) copy.children = copy.children.map((child) => shiftedCopy(child, by));
  return copy;
}
