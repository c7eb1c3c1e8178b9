import type { Node } from "web-tree-sitter";
import { bareName, code, each, field, hasModifier, type, when, type Reader, type Reading } from "./reading";

const NAMES = new Set([
  "identifier",
  "field_identifier",
  "type_identifier",
  "primitive_type",
  "destructor_name",
]);

export const C_FAMILY: Record<string, Reader> = {
  ...each(
    "struct_specifier class_specifier union_specifier enum_specifier",
    when((node) => field(node, "body"), type),
  ),
  ...each("preproc_def preproc_function_def", (node) => ({
    kind: "code",
    name: field(node, "name")?.text,
    owner: "",
  })),
  alias_declaration: code,
  function_definition: (node) => {
    const { isFunction, ...reading } = declaredBy(node);
    if (isFunction) return reading;
    // In `class EXPORT Loan {`, the macro makes the class look like a function without parameters.
    const isClass = /^(class|struct)_specifier$/.test(field(node, "type")?.type ?? "");
    return isClass ? { ...reading, kind: "type" } : undefined;
  },
  type_definition: (node) => {
    const { name } = declaredBy(node);
    const tagged = field(node, "type");
    const repeatsTag = field(tagged, "body") && field(tagged, "name")?.text === name;
    return repeatsTag ? undefined : { kind: "type", name };
  },
  // Outside a class, the declaration of a function only promises a definition elsewhere.
  ...each("declaration field_declaration", (node, around) => {
    if (around === "code") return undefined;
    const { isFunction, ...reading } = declaredBy(node);
    if (around === "type") return isFunction ? reading : undefined;
    const hasValue = field(node, "declarator")?.type === "init_declarator";
    return hasValue && (hasModifier(node, "const") || hasModifier(node, "constexpr")) ? reading : undefined;
  }),
};

/** The name is at the bottom of a chain such as `*Loan::renew(int)`. */
function declaredBy(declaration: Node): Reading & { isFunction: boolean } {
  let owner: string | undefined;
  let isFunction = false;
  let node = field(declaration, "declarator");
  while (node && !NAMES.has(node.type)) {
    if (node.type === "function_declarator" || node.type === "operator_cast") isFunction = true;
    // `(*renew)(int)` is a pointer to a function.
    if (node.type === "parenthesized_declarator" && declaration.type !== "function_definition") {
      isFunction = false;
    }
    if (node.type === "qualified_identifier") owner = bareName(field(node, "scope"));
    const isWrapper = node.type === "reference_declarator" || node.type === "parenthesized_declarator";
    node =
      field(node, "declarator") ??
      field(node, "name") ??
      (isWrapper ? (node.lastNamedChild ?? undefined) : undefined);
  }
  return { kind: "code", name: node?.text, owner, isFunction };
}
