import type { Node } from "web-tree-sitter";
import type { Definition, LineRange } from "../../core/definition";
import { grammarOf } from "../languages";
import type { Grammar, NodeDefinition } from "../languages/shared/grammar";
import { parserFor } from "./runtime";
import { scanDefinitions } from "./scan";

const TIME_LIMIT_MS = 2000;
/** Nodes that put `export`, decorators or `template <…>` around a definition. */
const WRAPPERS = new Set(["export_statement", "decorated_definition", "template_declaration"]);
/** Decorators that a grammar puts beside what they decorate. */
const DECORATORS = new Set(["decorator", "attribute_item"]);
/** After an error, the parser may take `if (late) {` for a function. */
const MISREAD_STATEMENTS = new Set(["if", "for", "foreach", "while", "switch", "catch"]);

/**
 * The definitions of a file in order, with their owners, and with their decorators in their ranges.
 * Never rejects: a file that cannot be parsed, or not in time, is scanned.
 */
export async function parseDefinitions(
  path: string,
  text: string,
  grammarFolder: string,
): Promise<Definition[]> {
  const grammar = grammarOf(path);
  const parsed = grammar && (await parse(text, grammar, grammarFolder).catch(() => undefined));
  if (!parsed) return scanDefinitions(path, text);
  const { definitions, hasErrors } = parsed;
  if (!hasErrors) return definitions;
  const valid = definitions.filter(({ name }) => !MISREAD_STATEMENTS.has(name));
  return [...valid, ...missingFrom(valid, scanDefinitions(path, text))].sort(byStart);
}

async function parse(text: string, grammar: Grammar, folder: string) {
  const parser = await parserFor(grammar.name, folder);
  const deadline = performance.now() + TIME_LIMIT_MS;
  const isLate = () => performance.now() > deadline;
  const tree = parser.parse(text, null, { progressCallback: isLate });
  try {
    const definitions = tree && definitionsUnder(tree.rootNode, grammar, isLate);
    return definitions && { definitions, hasErrors: tree.rootNode.hasError };
  } finally {
    tree?.delete();
    // A parser that was stopped would otherwise resume with the next file.
    parser.reset();
  }
}

function definitionsUnder(root: Node, { readers }: Grammar, isLate: () => boolean): Definition[] | undefined {
  const definitions: Definition[] = [];
  const open: (NodeDefinition & { endIndex: number })[] = [];
  for (const node of root.descendantsOfType(Object.keys(readers))) {
    if (isLate()) return undefined;
    // The keyword `class` has the same type as the node that it starts.
    if (!node.isNamed) continue;
    while ((open.at(-1)?.endIndex ?? Infinity) <= node.startIndex) open.pop();
    const around = open.at(-1);
    const reading = readers[node.type]?.(node, around?.kind);
    if (!reading) continue;
    open.push({ ...reading, endIndex: node.endIndex });
    const { kind, name, owner = around?.kind === "code" ? undefined : around?.name } = reading;
    if (name && name !== "_" && kind !== "extension") {
      definitions.push({ name, ...(owner && { owner }), ...rangeOf(node) });
    }
  }
  return definitions.sort(byStart);
}

function rangeOf(node: Node): LineRange {
  let first = node;
  for (let parent = node.parent; parent && WRAPPERS.has(parent.type); parent = parent.parent) first = parent;
  for (
    let before = first.previousNamedSibling;
    before && DECORATORS.has(before.type);
    before = before.previousNamedSibling
  ) {
    first = before;
  }
  const { row, column } = node.endPosition;
  // A macro's node includes the line break after it.
  return { start: first.startPosition.row + 1, end: column === 0 ? row : row + 1 };
}

/** Macros and syntax newer than a grammar hide definitions from the parser, but seldom from the scan. */
function missingFrom(parsed: Definition[], scanned: Definition[]): Definition[] {
  const lastEnds = new Map<string, number>();
  let next = 0;
  return scanned.filter(({ name, start }) => {
    for (let other = parsed[next]; other && other.start <= start; other = parsed[++next]) {
      lastEnds.set(other.name, Math.max(other.end, lastEnds.get(other.name) ?? 0));
    }
    return (lastEnds.get(name) ?? 0) < start;
  });
}

function byStart(left: Definition, right: Definition): number {
  return left.start - right.start;
}
