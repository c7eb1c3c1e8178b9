// Reads the settings that a JavaScript or TypeScript file exports, as far as they are written out. Nothing is run.

import type { parse } from "@babel/parser";

type Node = ReturnType<typeof parse>["program"]["body"][number] | Expression;
type Expression = Extract<
  ReturnType<typeof parse>["program"]["body"][number],
  { type: "ExpressionStatement" }
>["expression"];

/** Stands for a value that only running the file would give. */
export const UNKNOWN = Symbol("unknown");
/** The key that marks an object as having more keys than we can see. */
const MORE = "...";
const MAX_DEPTH = 12;

export async function settingsIn(path: string, text: string): Promise<unknown> {
  const babel = await import("./parser");
  try {
    const source =
      path.endsWith(".json") || text.trimStart().startsWith("{") ? `export default ${text}` : text;
    const { body } = babel.parse(source, { sourceType: "module", plugins: ["typescript"] }).program;
    return valueOf(body.map(exportedBy).findLast(Boolean), constantsIn(body), 0);
  } catch (error) {
    if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    return UNKNOWN;
  }
}

/** The value under a dotted key: undefined if it is surely not set, and `UNKNOWN` if it may be. */
export function settingAt(settings: unknown, key: string): unknown {
  return key.split(".").reduce<unknown>((table, name) => {
    if (typeof table !== "object" || table === null) return table === undefined ? undefined : UNKNOWN;
    const entries = table as Record<string, unknown>;
    return entries[name] ?? (MORE in entries ? UNKNOWN : undefined);
  }, settings);
}

/** A setting that is one string or a list of them. Undefined if any part of it is unknown. */
export function stringsAt(settings: unknown, key: string, fallback: string[]): string[] | undefined {
  const items = [settingAt(settings, key) ?? fallback].flat();
  return items.every((item) => typeof item === "string") ? items : undefined;
}

function exportedBy(statement: Node): Node | undefined {
  if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
  const assignment = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  if (assignment?.type !== "AssignmentExpression" || assignment.left.type !== "MemberExpression") {
    return undefined;
  }
  const { property } = assignment.left;
  return property.type === "Identifier" && property.name === "exports" ? assignment.right : undefined;
}

/** One that is changed after its declaration is left out, and so unknown. */
function constantsIn(body: Node[]): Map<string, Node> {
  const declared = body.flatMap((node) => (node.type === "VariableDeclaration" ? node.declarations : []));
  const isPlain = body.every(
    (node) =>
      /Declaration$/.test(node.type) ||
      exportedBy(node) ||
      (node.type === "ExpressionStatement" &&
        node.expression.type === "CallExpression" &&
        node.expression.callee.type === "Identifier"),
  );
  return new Map(
    declared.flatMap(({ id, init }) =>
      isPlain && id.type === "Identifier" && init ? [[id.name, init]] : [],
    ),
  );
}

function valueOf(node: Node | undefined, constants: Map<string, Node>, depth: number): unknown {
  const inner = (child: object | null | undefined) =>
    valueOf((child ?? undefined) as Node | undefined, constants, depth + 1);
  if (depth > MAX_DEPTH) return UNKNOWN;
  switch (node?.type) {
    case "StringLiteral":
    case "BooleanLiteral":
    case "NumericLiteral":
      return node.value;
    case "TemplateLiteral":
      return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : UNKNOWN;
    case "Identifier":
      return inner(constants.get(node.name));
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return inner(node.expression);
    case "ArrayExpression":
      return node.elements.map(inner);
    case "ObjectExpression":
      return Object.fromEntries(
        node.properties.map((property) => {
          if (property.type === "SpreadElement" || property.computed) return [MORE, UNKNOWN];
          const name = property.key.type === "Identifier" ? property.key.name : String(inner(property.key));
          return [name, property.type === "ObjectProperty" ? inner(property.value) : UNKNOWN];
        }),
      );
    case "ArrowFunctionExpression":
      return inner(node.body);
    case "BlockStatement":
      return inner(node.body.find((statement) => statement.type === "ReturnStatement")?.argument);
    case "CallExpression":
      // `defineConfig` and its like return what they are given.
      return node.callee.type === "Identifier" && /^(define\w+|createJestConfig)$/.test(node.callee.name)
        ? inner(node.arguments[0])
        : node.callee.type === "Identifier" && node.callee.name === "mergeConfig"
          ? withMore(inner(node.arguments[1]))
          : UNKNOWN;
    default:
      return UNKNOWN;
  }
}

/** Merged with other settings, each of its objects may have more keys. */
function withMore(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return {
    ...Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withMore(item)])),
    [MORE]: UNKNOWN,
  };
}
