// Dependency graphs of phases, tickets, or the parts of a codebase.

export interface GraphNode {
  title: string;
  note: string;
  /** The indexes of the nodes that this one depends on. */
  after: number[];
}

/** A Mermaid flowchart. Names appear only in quoted labels, with Mermaid's special characters escaped. */
export function mermaidOf(labels: string[], arrows: [from: number, to: number][]): string {
  const label = (text: string) =>
    text.replace(/\s+/g, " ").replace(/[#"<>&`%\\;]|(?<=direction) /g, (sign) => `#${sign.charCodeAt(0)};`) ||
    " ";
  return [
    "flowchart TD",
    ...labels.map((text, index) => `  n${index}["${label(text)}"]`),
    ...arrows.map(([from, to]) => `  n${from} --> n${to}`),
  ].join("\n");
}

export function mermaidOfOrder(nodes: GraphNode[]): string {
  return mermaidOf(
    nodes.map(({ title }) => title),
    nodes.flatMap(({ after }, to) => after.map((from): [number, number] => [from, to])),
  );
}

/**
 * Groups node indexes into waves that can be worked on in parallel. A node may depend only on earlier nodes.
 */
export function wavesOf(nodes: Pick<GraphNode, "after">[]): number[][] {
  const depths = nodes.reduce<number[]>(
    (known, { after }) => [...known, Math.max(0, ...after.map((position) => (known[position] ?? -1) + 1))],
    [],
  );
  return Array.from({ length: Math.max(-1, ...depths) + 1 }, (_, wave) =>
    depths.flatMap((depth, position) => (depth === wave ? [position] : [])),
  );
}

/** Transitive reduction: drops each arrow, in order, that the remaining arrows imply. */
export function withoutImplied(arrows: [number, number][]): [number, number][] {
  const kept = new Set(arrows);
  for (const arrow of arrows) {
    kept.delete(arrow);
    const reached = new Set([arrow[0]]);
    for (const node of reached) for (const [from, to] of kept) if (from === node) reached.add(to);
    if (!reached.has(arrow[1])) kept.add(arrow);
  }
  return arrows.filter((arrow) => kept.has(arrow));
}

/** Whether item `number` is `other` or depends on it, even indirectly. Both count from 1, as a model does. */
export function waitsFor(items: { after: number[] }[], number: number, other: number): boolean {
  return (
    number === other ||
    (items[number - 1]?.after ?? []).some((earlier) => earlier < number && waitsFor(items, earlier, other))
  );
}
