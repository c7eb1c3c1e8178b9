import type { Node } from "web-tree-sitter";
import { isSupporting } from "../../core/file-roles";
import { folderOf, isUnder, joinPaths, nameOf, withoutExtension } from "../../core/paths";
import type { Language } from "./language";
import { C_COMMENTS, CHARACTER, DOUBLE, type CommentRules } from "./shared/comments";
import {
  bareName,
  each,
  field,
  hasModifier,
  readCode,
  readType,
  when,
  type Readers,
  type NodeDefinition,
} from "./shared/grammar";
import { oneOf } from "./shared/library";
import { BLOCK_COMMENT, RAW_STRING, SLASH_COMMENT } from "./shared/literals";
import { nearestTo, type Modules, type ReadableFiles, type Resolver } from "./shared/resolver";
import {
  BODY,
  codeRule,
  GENERICS,
  leading,
  NAME,
  OUTSIDE_BODIES,
  PARAMETERS,
  RETURN_TYPE,
  SIGNATURE,
  typeRule,
  type ScanRules,
} from "./shared/scan-rules";

const { raw } = String;

const NOT_AN_OPERATOR = raw`(?<!\boperator(?: \w+)? ?)`;
const C_TEMPLATE = raw`(?:template ?<[^\n(){};]{0,160}> *)?`;

const RULES = [
  typeRule(
    raw`${C_TEMPLATE}${leading("typedef static")}(?:class|struct|union|enum(?: class| struct)?) +(?:[A-Z_]{2,40} +(?!final))?(?:\w+::){0,4}${NAME}${GENERICS}(?: final)?\s{0,40}(?:\{|:(?!:))`,
  ),
  // The name of an unnamed struct comes after its body.
  typeRule(
    raw`typedef +(?:struct|union|enum)\s{0,40}\{[^{}]*(?:\{[^{}]*\}[^{}]*){0,20}\} *${NAME}`,
    OUTSIDE_BODIES,
  ),
  codeRule(raw`typedef [^\n(;{]{1,160}\([\w ]{0,40}\* *${NAME}\)`, OUTSIDE_BODIES),
  codeRule(raw`typedef [^\n(;{]{0,160}[ *&]${NAME}(?:\[\w*\])?;`, OUTSIDE_BODIES),
  codeRule(`${C_TEMPLATE}using +${NAME} *=`, OUTSIDE_BODIES),
  codeRule(
    raw`${C_TEMPLATE}(?:extern "C" |[A-Z_]+\([^\n()]*\) +)?${SIGNATURE}${NOT_AN_OPERATOR}${BODY}`,
    OUTSIDE_BODIES,
  ),
  codeRule(
    raw`${C_TEMPLATE}(?![:,]|friend\b|static_assert\b|[A-Z_\d]+ *\()${SIGNATURE}${NOT_AN_OPERATOR}${PARAMETERS}[^\n;{}]{0,160};`,
    ["type"],
  ),
  codeRule(raw`${leading("static inline")}const(?:expr)? ${RETURN_TYPE}${NAME}(?:\[[^\n[\]]*\])* *=`, [
    "top",
  ]),
];

const SCAN: ScanRules = {
  rules: RULES,
  literals: [BLOCK_COMMENT, RAW_STRING],
  inert: [SLASH_COMMENT],
  hasMacros: true,
  hasLabels: true,
};
const COMMENTS: CommentRules = {
  ...C_COMMENTS,
  literals: [raw`\bR"(?<tag>[^(\s]{0,16})\([^]*?\)\k<tag>"`, DOUBLE, CHARACTER],
};

const NAMES = new Set([
  "identifier",
  "field_identifier",
  "type_identifier",
  "primitive_type",
  "destructor_name",
]);

const READERS: Readers = {
  ...each(
    "struct_specifier class_specifier union_specifier enum_specifier",
    when((node) => field(node, "body"), readType),
  ),
  ...each("preproc_def preproc_function_def", (node) => ({
    kind: "code",
    name: field(node, "name")?.text,
    owner: "",
  })),
  alias_declaration: readCode,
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
  // Outside a class, a function declaration is only a prototype, and does not count as a definition.
  ...each("declaration field_declaration", (node, around) => {
    if (around === "code") return undefined;
    const { isFunction, ...reading } = declaredBy(node);
    if (around === "type") return isFunction ? reading : undefined;
    const hasValue = field(node, "declarator")?.type === "init_declarator";
    return hasValue && (hasModifier(node, "const") || hasModifier(node, "constexpr")) ? reading : undefined;
  }),
};

const INCLUDE = /^[ \t]*#[ \t]*(?:include|import)[ \t]*(["<])([^">\n]+)[">]/gm;

const isBuiltIn = oneOf(`
  std malloc calloc realloc free memcpy memmove memset memcmp strlen strnlen strcmp strncmp strchr strrchr
  strstr strdup strtol strtoul strtod snprintf printf fprintf fopen fclose fread fwrite qsort bsearch abs
  isnan isinf isdigit isspace assert errno size_t ssize_t uint8_t uint32_t uint64_t int32_t int64_t INT_MAX
  INT_MIN SIZE_MAX UINT_MAX static_cast`);

export const c: Language = {
  name: "C",
  extensions: ["c", "h"],
  comments: COMMENTS,
  scan: SCAN,
  // A header may be of either language, and the grammar of C++ reads nearly all of C.
  grammar: { name: "c", readers: READERS, byExtension: { h: "cpp" } },
  imports: cResolver,
  isBuiltIn,
};

export const cpp: Language = {
  name: "C++",
  extensions: ["cc", "cpp", "cxx", "hpp"],
  family: "C",
  comments: COMMENTS,
  scan: SCAN,
  grammar: { name: "cpp", readers: READERS },
};

export const objectiveC: Language = {
  name: "Objective-C",
  extensions: ["m", "mm"],
  family: "C",
  comments: COMMENTS,
};

/** The name is at the bottom of a chain such as `*Loan::renew(int)`. */
function declaredBy(declaration: Node): NodeDefinition & { isFunction: boolean } {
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

/** C, C++ and Objective-C. The build sets the include path, so only its usual folders are trusted. */
function cResolver(files: Modules, repository: ReadableFiles): Resolver {
  function resolve(name: string, isQuoted: boolean, importer: string): string[] {
    const beside = joinPaths(folderOf(importer), name);
    if (isQuoted && repository.has(beside)) return [beside];
    const found = files.endingWith(withoutExtension(name)).filter((path) => {
      if (!`/${path}`.endsWith(`/${name}`)) return false;
      const root = folderOf(path.slice(0, -name.length));
      const isNearby = isUnder(folderOf(root), importer);
      if (nameOf(root) === "include") {
        return isNearby || name.includes("/") || (isQuoted && !isSupporting(path));
      }
      // In angle brackets, a name such as `time.h` means the system's.
      return (
        isQuoted && (name.includes("/") || isUnder(root, importer) || (nameOf(root) === "src" && isNearby))
      );
    });
    return nearestTo(importer, found);
  }

  return {
    importsOf: ({ path, text }) =>
      [...text.matchAll(INCLUDE)].flatMap(([, bracket, name = ""]) => resolve(name, bracket === '"', path)),
    searchFor: ({ path }) => ({ words: [nameOf(path)] }),
  };
}
