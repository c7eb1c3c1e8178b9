import type { Node } from "web-tree-sitter";
import { languageOf } from "../../core/file-roles";
import { extensionOf } from "../../core/paths";
import { C_FAMILY } from "./c-family";
import { JAVASCRIPT } from "./javascript";
import { bareName, child, code, each, field, hasModifier, type, when, type Reader } from "./reading";

/** Nodes are picked by type rather than by queries, which would have to be compiled before the first file. */
export interface Grammar {
  /** As in `tree-sitter-<name>.wasm`. */
  name: string;
  readers: Record<string, Reader>;
}

const CAPITALISED = /^_*[A-Z]\w*$/;

const isOutsideCode: (...given: Parameters<Reader>) => boolean = (_, around) => around !== "code";
/** For names that may be escaped, as `r#async` is. */
const bareCode: Reader = (node) => ({ kind: "code", name: bareName(field(node, "name")) });
const anonymousClass: Reader = () => ({ kind: "type", name: undefined });

const assignedConstant: Reader = (node) => {
  const name = field(node, "left")?.text ?? "";
  return CAPITALISED.test(name) ? { kind: "code", name } : undefined;
};

const PYTHON: Grammar["readers"] = {
  class_definition: type,
  function_definition: code,
  assignment: when((node, around) => !around && field(node, "right"), assignedConstant),
  // The grammar also takes `type(loan).days = 1` for an alias.
  type_alias_statement: when(
    (node) => /^type \w/.test(node.text),
    (node) => ({ kind: "type", name: bareName(field(node, "left")) }),
  ),
};

const GO: Grammar["readers"] = {
  ...each("type_spec type_alias", type),
  ...each("function_declaration method_elem", code),
  ...each("const_spec var_spec", when(isOutsideCode, code)),
  method_declaration: (node) => ({
    kind: "code",
    name: field(node, "name")?.text,
    owner: bareName(field(field(node, "receiver")?.firstNamedChild, "type")),
  }),
};

const RUST: Grammar["readers"] = {
  ...each("struct_item enum_item union_item trait_item type_item associated_type", type),
  ...each("function_item function_signature_item macro_definition", bareCode),
  ...each("const_item static_item", when(isOutsideCode, code)),
  mod_item: when((node) => field(node, "body"), type),
  impl_item: (node) => ({ kind: "extension", name: bareName(field(node, "type")) }),
};

const JAVA: Grammar["readers"] = {
  ...each(
    "class_declaration interface_declaration enum_declaration record_declaration annotation_type_declaration",
    type,
  ),
  ...each(
    "method_declaration constructor_declaration compact_constructor_declaration annotation_type_element_declaration",
    code,
  ),
  ...each("field_declaration constant_declaration", (node, around) => {
    const isConstant =
      node.type === "constant_declaration" || (hasModifier(node, "static") && hasModifier(node, "final"));
    const declarator = field(node, "declarator");
    return isConstant && declarator ? code(declarator, around) : undefined;
  }),
  object_creation_expression: anonymousClass,
};

const C_SHARP: Grammar["readers"] = {
  ...each(
    "class_declaration interface_declaration struct_declaration enum_declaration record_declaration",
    type,
  ),
  ...each(
    "method_declaration constructor_declaration property_declaration delegate_declaration local_function_statement",
    code,
  ),
  field_declaration: (node, around) => {
    const isConstant =
      hasModifier(node, "const") || (hasModifier(node, "static") && hasModifier(node, "readonly"));
    const declarator = child(child(node, "variable_declaration"), "variable_declarator");
    return isConstant && declarator ? code(declarator, around) : undefined;
  },
};

/** `fun Loan.renew()` is called like a member of `Loan`. */
function kotlinMember(node: Node, name: Node | undefined): ReturnType<Reader> {
  const receiver = node.children.find(({ type }) => type === ".")?.previousNamedSibling ?? undefined;
  return { kind: "code", name: name?.text.replaceAll("`", ""), owner: bareName(receiver) };
}

const KOTLIN: Grammar["readers"] = {
  ...each("class_declaration object_declaration type_alias", (node) => ({
    kind: "type",
    name: child(node, "type_identifier")?.text,
  })),
  function_declaration: (node) => kotlinMember(node, child(node, "simple_identifier")),
  property_declaration: when(
    (node, around) => (around ? hasModifier(node, "const") : node.parent?.type === "source_file"),
    (node) => kotlinMember(node, child(child(node, "variable_declaration"), "simple_identifier")),
  ),
  object_literal: anonymousClass,
};

const SWIFT: Grammar["readers"] = {
  ...each("protocol_declaration typealias_declaration", type),
  ...each("function_declaration protocol_function_declaration protocol_property_declaration", bareCode),
  class_declaration: (node) => ({
    kind: field(node, "declaration_kind")?.text === "extension" ? "extension" : "type",
    name: bareName(field(node, "name")),
  }),
  init_declaration: () => ({ kind: "code", name: "init" }),
  property_declaration: when(
    (node, around) =>
      around ? around !== "code" && field(node, "computed_value") : node.parent?.type === "source_file",
    bareCode,
  ),
};

const RUBY: Grammar["readers"] = {
  ...each("class module", (node) => {
    const name = field(node, "name");
    return { kind: "type", name: bareName(name), owner: bareName(field(name, "scope")) };
  }),
  ...each("method singleton_method", code),
  assignment: when(isOutsideCode, assignedConstant),
};

const PHP: Grammar["readers"] = {
  ...each("class_declaration interface_declaration trait_declaration enum_declaration", type),
  ...each("function_definition method_declaration", code),
  const_element: (node) => ({ kind: "code", name: child(node, "name")?.text }),
  anonymous_class: anonymousClass,
};

/** By extension where that decides, else by language. */
const GRAMMARS: Record<string, Grammar> = {
  ".tsx": { name: "tsx", readers: JAVASCRIPT },
  // A header may be of either language, and the grammar of C++ reads nearly all of C.
  ".h": { name: "cpp", readers: C_FAMILY },
  TypeScript: { name: "typescript", readers: JAVASCRIPT },
  JavaScript: { name: "javascript", readers: JAVASCRIPT },
  Python: { name: "python", readers: PYTHON },
  Go: { name: "go", readers: GO },
  Rust: { name: "rust", readers: RUST },
  Java: { name: "java", readers: JAVA },
  Kotlin: { name: "kotlin", readers: KOTLIN },
  "C#": { name: "c_sharp", readers: C_SHARP },
  Ruby: { name: "ruby", readers: RUBY },
  PHP: { name: "php", readers: PHP },
  Swift: { name: "swift", readers: SWIFT },
  C: { name: "c", readers: C_FAMILY },
  "C++": { name: "cpp", readers: C_FAMILY },
};

export function grammarOf(path: string): Grammar | undefined {
  return GRAMMARS[extensionOf(path)] ?? GRAMMARS[languageOf(path) ?? ""];
}
