import type { Node } from "web-tree-sitter";

/** What a node of a syntax tree defines. */
export interface NodeDefinition {
  /** An extension, such as Rust's `impl`, has members but does not define its name. */
  kind: "type" | "code" | "extension";
  name: string | undefined;
  /** Overrides the enclosing type as the owner. An empty string means no owner. */
  owner?: string;
}

/** `around` is the kind of the innermost definition that holds the node. */
export type Reader = (node: Node, around: NodeDefinition["kind"] | undefined) => NodeDefinition | undefined;

/** Keyed by node type. Tree-sitter queries would work too, but compiling them would delay the first file. */
export type Readers = Record<string, Reader>;

export interface Grammar {
  /** As in `tree-sitter-<name>.wasm`. The build must ship it: see `scripts/lib/grammars.mjs`. */
  name: string;
  readers: Readers;
}

export function field(node: Node | null | undefined, name: string): Node | undefined {
  return node?.childForFieldName(name) ?? undefined;
}

export function child(node: Node | null | undefined, type: string): Node | undefined {
  return node?.namedChildren.find((each) => each.type === type);
}

export function hasModifier(node: Node | null | undefined, modifier: string): boolean {
  return (child(node, "modifiers") ?? node)?.children.some(({ text }) => text === modifier) ?? false;
}

/** `Loan` for `*Loan[T]`, `&'a mut fees::Loan<T>` and `Library.Loan?`. */
export function bareName(node: Node | undefined): string | undefined {
  return node?.text
    .slice(0, 200)
    .replace(/(?<=\w)[<[][^]*/, "")
    .match(/[\p{L}\p{N}_$]+/gu)
    ?.at(-1);
}

export const readType: Reader = (node) => ({ kind: "type", name: bareName(field(node, "name")) });
export const readCode: Reader = (node) => ({ kind: "code", name: field(node, "name")?.text });

/** Gives one reader to each of the node types in a list. */
export function each(nodeTypes: string, reader: Reader): Readers {
  return Object.fromEntries(nodeTypes.split(" ").map((nodeType) => [nodeType, reader]));
}

export function when(test: (...given: Parameters<Reader>) => unknown, reader: Reader): Reader {
  return (node, around) => (test(node, around) ? reader(node, around) : undefined);
}

export const isOutsideCode: (...given: Parameters<Reader>) => boolean = (_, around) => around !== "code";
/** For names that may be escaped, as `r#async` is. */
export const bareCode: Reader = (node) => ({ kind: "code", name: bareName(field(node, "name")) });
export const anonymousClass: Reader = () => ({ kind: "type", name: undefined });

export const assignedConstant: Reader = (node) => {
  const name = field(node, "left")?.text ?? "";
  return /^_*[A-Z]\w*$/.test(name) ? { kind: "code", name } : undefined;
};
