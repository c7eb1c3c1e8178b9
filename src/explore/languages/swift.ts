import type { Language } from "./language";
import { JVM_COMMENTS } from "./shared/comments";
import { bareCode, bareName, each, field, readType, when, type Readers } from "./shared/grammar";
import { oneOf } from "./shared/library";
import { BLOCK_COMMENT, SLASH_COMMENT, TRIPLE_QUOTES } from "./shared/literals";
import { ANNOTATIONS, codeRule, leading, NAME, OUTSIDE_BODIES, typeRule } from "./shared/scan-rules";

const { raw } = String;

const SWIFT_MODIFIERS =
  ANNOTATIONS +
  leading(
    raw`(?:public|private|fileprivate|internal|package)(?:\(set\))? open final static class override mutating nonmutating convenience required indirect nonisolated dynamic optional lazy`,
  );

const RULES = [
  codeRule(raw`${SWIFT_MODIFIERS}func +\x60?${NAME}`),
  codeRule(raw`${SWIFT_MODIFIERS}(init)[?!]?[(<]`, OUTSIDE_BODIES),
  codeRule(raw`${SWIFT_MODIFIERS}var +\x60?${NAME}\x60?:[^\n={]+\{`, OUTSIDE_BODIES),
  codeRule(`${SWIFT_MODIFIERS}(?:let|var) +${NAME}`, ["top"]),
  typeRule(
    raw`${SWIFT_MODIFIERS}(?:class|struct|enum|protocol|actor|typealias) +(?!(?:func|var|let|override|subscript)\b)${NAME}`,
  ),
];

const READERS: Readers = {
  ...each("protocol_declaration typealias_declaration", readType),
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

const isBuiltIn = oneOf(`
  Foundation String Int Double Decimal Bool Array Dictionary Set Optional Result Error Task Data Date
  Calendar Locale TimeZone TimeInterval URL URLSession UUID JSONDecoder JSONEncoder DateFormatter
  NumberFormatter UserDefaults DispatchQueue Codable Equatable Hashable Comparable Identifiable Sendable min
  max abs zip stride compactMap flatMap precondition fatalError`);

export const swift: Language = {
  name: "Swift",
  extensions: ["swift"],
  comments: {
    ...JVM_COMMENTS,
    literals: [raw`(?<hashes>#+)"[^]*?"\k<hashes>`, ...JVM_COMMENTS.literals],
    nestsBlocks: true,
  },
  scan: { rules: RULES, literals: [BLOCK_COMMENT, TRIPLE_QUOTES], inert: [SLASH_COMMENT] },
  grammar: { name: "swift", readers: READERS },
  isBuiltIn,
};
