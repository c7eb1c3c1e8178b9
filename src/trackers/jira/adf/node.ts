import * as z from "zod";

/** A node of Atlassian Document Format. Whatever else it holds is carried along untouched. */
export interface AdfNode {
  type: string;
  text?: string;
  attrs?: Record<string, unknown>;
  marks?: { type: string; attrs?: Record<string, unknown> }[];
  content?: AdfNode[];
  version?: number;
}

const MAX_DEPTH = 100;

export const adfSchema = z.custom<AdfNode>(
  (value) => isNode(value, 0),
  "Not a document, or one that is nested too deeply.",
);

export function documentOf(content: AdfNode[]): AdfNode {
  return { type: "doc", version: 1, content };
}

export function* nodesUnder({ content = [] }: AdfNode): Generator<AdfNode> {
  for (const child of content) {
    yield child;
    yield* nodesUnder(child);
  }
}

function isNode(value: unknown, depth: number): boolean {
  const { type, content = [] } = (value ?? {}) as Record<string, unknown>;
  return (
    typeof type === "string" &&
    depth < MAX_DEPTH &&
    Array.isArray(content) &&
    content.every((child) => isNode(child, depth + 1))
  );
}
