// Graphs of things that each come after others: phases, tickets, or the parts of a codebase.

export interface GraphNode {
  title: string;
  note: string;
  /** Positions in the graph, from 0. */
  after: number[];
}

/** A flowchart. Names go only into quoted labels, with all that Mermaid would act on written as entities. */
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

/** The positions that can be worked on together, once those of the wave before are done. Each comes only after earlier ones. */
export function wavesOf(nodes: Pick<GraphNode, "after">[]): number[][] {
  const depths = nodes.reduce<number[]>(
    (known, { after }) => [...known, Math.max(0, ...after.map((position) => (known[position] ?? -1) + 1))],
    [],
  );
  return Array.from({ length: Math.max(-1, ...depths) + 1 }, (_, wave) =>
    depths.flatMap((depth, position) => (depth === wave ? [position] : [])),
  );
}

/** Drops, from the first, each arrow that the remaining ones imply. */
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

/** Whether an item is the other or waits for it, through earlier ones. Here items count from 1, as a model gives them. */
export function waitsFor(items: { after: number[] }[], number: number, other: number): boolean {
  return (
    number === other ||
    (items[number - 1]?.after ?? []).some((earlier) => earlier < number && waitsFor(items, earlier, other))
  );
}
