import type { Node } from "web-tree-sitter";
import type { Language } from "./language";
import { JVM_COMMENTS } from "./shared/comments";
import {
  anonymousClass,
  bareName,
  child,
  each,
  hasModifier,
  when,
  type Reader,
  type Readers,
} from "./shared/grammar";
import { oneOf } from "./shared/library";
import { BLOCK_COMMENT, SLASH_COMMENT, TRIPLE_QUOTES } from "./shared/literals";
import { ANNOTATIONS, codeRule, leading, NAME, typeRule, WORD } from "./shared/scan-rules";

const { raw } = String;

const KOTLIN_MODIFIERS =
  ANNOTATIONS +
  leading(
    "public private protected internal open abstract final override sealed data enum annotation inner value inline suspend operator infix tailrec external expect actual companion lateinit",
  );
const KOTLIN_RECEIVER = raw`(?:<[^\n(=]{1,120}> +)?(?:[\w.]+(?:<[^\n(=]{1,120}>)?\??\.)?`;

const RULES = [
  typeRule(`${KOTLIN_MODIFIERS}(?:class|(?:fun )?interface|object|typealias) +${NAME}`),
  codeRule(raw`${KOTLIN_MODIFIERS}fun +${KOTLIN_RECEIVER}\x60?((?<=\x60)[^\x60\n]+|${WORD})\x60? *\(`),
  codeRule(`${KOTLIN_MODIFIERS}const val +${NAME}`),
  codeRule(`${KOTLIN_MODIFIERS}va[lr] +${KOTLIN_RECEIVER}${NAME}`, ["top"]),
];

const READERS: Readers = {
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

const isBuiltIn = oneOf(`
  kotlin listOf mutableListOf mapOf mutableMapOf setOf emptyList buildList buildString let also apply run
  takeIf takeUnless use lazy require requireNotNull check checkNotNull error runCatching Result Pair Triple
  Regex Sequence minOf maxOf coerceAtMost coerceAtLeast coerceIn sumOf groupBy associateBy mapNotNull
  firstOrNull sortedBy isNullOrBlank isNullOrEmpty orEmpty copy`);

export const kotlin: Language = {
  name: "Kotlin",
  extensions: ["kt", "kts"],
  family: "Java",
  comments: { ...JVM_COMMENTS, nestsBlocks: true },
  scan: { rules: RULES, literals: [BLOCK_COMMENT, TRIPLE_QUOTES], inert: [SLASH_COMMENT] },
  grammar: { name: "kotlin", readers: READERS },
  isBuiltIn,
};

/** `fun Loan.renew()` is called like a member of `Loan`. */
function kotlinMember(node: Node, name: Node | undefined): ReturnType<Reader> {
  const receiver = node.children.find(({ type }) => type === ".")?.previousNamedSibling ?? undefined;
  return { kind: "code", name: name?.text.replaceAll("`", ""), owner: bareName(receiver) };
}
