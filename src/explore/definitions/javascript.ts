import type { Node } from "web-tree-sitter";
import { bareName, code, each, field, type, type Reader, type Reading } from "./reading";

const FUNCTIONS = new Set(["arrow_function", "function_expression", "generator_function"]);
const TOP_LEVEL = new Set(["program", "export_statement", "ambient_declaration"]);
const IMPORT = /^(require|await import)\(/;

export const JAVASCRIPT: Record<string, Reader> = {
  ...each(
    "class_declaration abstract_class_declaration interface_declaration enum_declaration type_alias_declaration internal_module",
    type,
  ),
  ...each("function_declaration generator_function_declaration function_signature", code),
  ...each("method_definition method_signature abstract_method_signature", (node) =>
    member(node, field(node, "name")),
  ),
  ...each("pair field_definition public_field_definition", (node) =>
    isFunction(field(node, "value"))
      ? member(node, field(node, "key") ?? field(node, "property") ?? field(node, "name"))
      : undefined,
  ),
  class: (node) => ({ kind: "type", name: field(node, "name")?.text ?? holderOf(node) }),
  // A function that is stored goes by the name that it is stored under, and a callback by none.
  function_expression(node, around) {
    const { parent } = node;
    const isExported = parent && field(parent, "left")?.text === "module.exports";
    return isExported || parent?.type === "return_statement" ? code(node, around) : undefined;
  },
  variable_declarator: variable,
  assignment_expression: assignment,
};

function isFunction(node: Node | undefined): boolean {
  return FUNCTIONS.has(node?.type ?? "");
}

function member(node: Node, key: Node | undefined): Reading {
  const name = key?.type.endsWith("identifier") ? key.text.replace("#", "") : undefined;
  const { parent } = node;
  return { kind: "code", name, ...(parent?.type === "object" && { owner: holderOf(parent) ?? "" }) };
}

function variable(node: Node): Reading | undefined {
  const [name, value] = [field(node, "name"), field(node, "value")];
  if (name?.type !== "identifier" || value?.type === "class") return undefined;
  const isWanted = isFunction(value) || (isTopLevel(node.parent) && !IMPORT.test(value?.text ?? ""));
  return isWanted ? { kind: "code", name: name.text } : undefined;
}

function assignment(node: Node): Reading | undefined {
  const [target, value] = [field(node, "left"), field(node, "right")];
  if (target?.type !== "member_expression" || target.text === "module.exports") return undefined;
  const object = field(target, "object");
  const isExport = /^(module\.)?exports$/.test(object?.text ?? "") && isTopLevel(node.parent);
  if (!isFunction(value) && (!isExport || value?.type === "class" || IMPORT.test(value?.text ?? ""))) {
    return undefined;
  }
  return { kind: "code", name: bareName(field(target, "property")), owner: ownerNamedBy(object) ?? "" };
}

function isTopLevel(statement: Node | null): boolean {
  return TOP_LEVEL.has(statement?.parent?.type ?? "");
}

/** The name that an object or class is stored under. */
function holderOf({ parent }: Node): string | undefined {
  if (parent?.type === "as_expression" || parent?.type === "satisfies_expression") return holderOf(parent);
  if (parent?.type === "variable_declarator") return ownerNamedBy(field(parent, "name"));
  return parent?.type === "assignment_expression" ? ownerNamedBy(field(parent, "left")) : undefined;
}

function ownerNamedBy(node: Node | undefined): string | undefined {
  if (node?.type !== "member_expression" && node?.type !== "identifier") return undefined;
  const name = (field(node, "property") ?? node).text;
  if (name === "prototype") return ownerNamedBy(field(node, "object"));
  return name === "exports" ? undefined : name;
}
