/** Where a line is: unindented, indented but in no definition, directly in a type, or in a function or value. */
export type Scope = "top" | "loose" | "type" | "body";

export interface Rule {
  /** Matches from a line's first character that is not a space. Its only group is the name. */
  pattern: string;
  scopes: Scope[];
  /** The scope of the lines inside what it finds. */
  opens: Scope;
}

const ANYWHERE: Scope[] = ["top", "loose", "type", "body"];
const OUTSIDE_BODIES: Scope[] = ["top", "loose", "type"];

const type = (pattern: string, scopes = ANYWHERE): Rule => ({ pattern, scopes, opens: "type" });
const code = (pattern: string, scopes = ANYWHERE): Rule => ({ pattern, scopes, opens: "body" });
const any = (words: string) => `(?:${words.replaceAll(" ", "|")})`;
const leading = (words: string) => `(?:${any(words)} +){0,8}`;
const { raw } = String;

const WORD = raw`[A-Za-z_$\xc0-\uffff][\w$\xc0-\uffff]*`;
const NAME = `(${WORD})`;
const CONSTANT = raw`(_*[A-Z]\w*)`;
const GENERICS = raw`(?:<[^\n()]{0,160}>)?`;
const ANNOTATIONS = raw`(?:@[\w.:]+(?:\([^\n()]*\))? +){0,6}`;
const NOT_A_STATEMENT = raw`(?!${any("if else for foreach while do switch case catch return throw new await yield with using lock typeof sizeof super function")}\b(?![$]))`;

// Parameters may span lines. Nesting is limited, so no text is read for more than three of the lines above it.
const around = (inner: string) => raw`\([^()]*(?:${inner}[^()]*){0,40}\)`;
const PARAMETERS = around(around(raw`\([^()]*\)`));

const JS_EXPORT = leading("export default declare abstract");
const JS_MEMBER =
  ANNOTATIONS + leading("public private protected static override abstract readonly async get set");
const JS_FUNCTION = raw`(?:async\b ?)?(?:function\b|${GENERICS}${PARAMETERS}(?::[^\n=;]{1,160})? ?=>|${WORD} ?=>)`;
// `done: () => void` is the type of a parameter or a field.
const NOT_A_TYPE = raw`(?!.*=> (?:(?:void|boolean|string|number|any|unknown)\b|Promise<))`;
const JS_VARIABLE = raw`${JS_EXPORT}(?:const|let|var) +${NAME}`;
const JS_ASSIGNED = raw`(?::(?:[^\n=]|=>){1,160})? ?=\s{0,40}`;

export const JAVASCRIPT = [
  type(raw`${ANNOTATIONS}${JS_EXPORT}(?:class|interface|(?:const )?enum) +(?!extends\b)${NAME}`),
  type(raw`${JS_EXPORT}type +${NAME} ?[<=]`),
  { ...type(raw`${JS_EXPORT}namespace +${NAME}[\w.]* ?\{`), opens: "top" } satisfies Rule,
  type(raw`(?:module\.exports|(?:const|let|var) \w+) = class +(?!extends\b)${NAME}`),
  code(raw`(?:module\.exports ?= ?|return |[;(!]{1,2})?${JS_EXPORT}(?:async )?function\b ?\*? ?${NAME}`),
  code(JS_VARIABLE + JS_ASSIGNED + JS_FUNCTION),
  code(raw`${JS_VARIABLE}(?![\w$]|\s{0,9}=\s{0,40}(?:require|await import)\()`, ["top"]),
  code(raw`(?:${WORD}\.){1,6}(?!exports\b)#?${NAME} ?=\s{0,40}${JS_FUNCTION}`),
  code(raw`(?:module\.)?exports\.${NAME} ?=(?!=| ?require\()`, ["top"]),
  code(raw`${JS_MEMBER}#?${NAME}${JS_ASSIGNED}${JS_FUNCTION}`, ["type"]),
  code(raw`(?!new\b)${JS_MEMBER}(?:\* ?)?#?${NAME}\??${GENERICS} ?\(`, ["type"]),
  code(raw`${NAME} ?: ?${NOT_A_TYPE}${JS_FUNCTION}`, ["loose", "body"]),
  // A call that is given a function has no brace after its closing parenthesis.
  code(
    raw`${NOT_A_STATEMENT}${leading("async get set static")}(?:\* ?)?${NAME}${GENERICS} ?${PARAMETERS}(?::[^\n;{]{1,160})? ?\{`,
    ["loose", "body"],
  ),
];

export const PYTHON = [
  type(`class +${NAME}`),
  code(`(?:async +)?def +${NAME}`),
  code(raw`${CONSTANT} *(?::[^\n=]+)?=(?!=)(?!.*,\r?\n)`, ["top", "loose"]),
];

export const GO = [
  code(raw`func +(?:\([^\n()]*\) *)?${NAME}[([]`, ["top"]),
  type(`type +${NAME}`),
  code(`(?:const|var) +${NAME}`, ["top"]),
  // Only `const (`, `var (`, `type (` and `import (` indent a line outside every definition.
  type(raw`${NAME} +interface\b`, ["loose"]),
  code(raw`${NAME}(?=[\s,])(?! +")`, ["loose"]),
  code(raw`${NAME}\(`, ["type"]),
];

const RUST_MODIFIERS = raw`(?:pub(?:\([^\n()]*\))? +)?${leading(raw`default const async unsafe auto extern(?:\x20"\w+")?`)}`;

export const RUST = [
  code(`${RUST_MODIFIERS}fn +(?:r#)?${NAME}`),
  type(`${RUST_MODIFIERS}(?:struct|enum|union|trait|type) +${NAME}`),
  type(raw`${RUST_MODIFIERS}mod +${NAME}\s{0,40}\{`),
  code(`${RUST_MODIFIERS}(?:const|static) +(?:mut +|ref +)?${NAME} *:`, OUTSIDE_BODIES),
  code(`macro_rules! *${NAME}`),
];

const RETURN_TYPE = raw`[\w$<>[\],.?:*&@ \t]{0,200}[ \t*&:.]`;
const TYPE_PARAMETERS = raw`(?:<[\w, ]{1,80}>)?`;
// A parenthesis after a modifier starts a tuple, and one before a star a pointer to a function.
const FUNCTION_NAME = raw`${NOT_A_STATEMENT}(?!${any("public private protected internal static")} )(~?${WORD})(?! ?\(\*)`;
const SIGNATURE = raw`${NOT_A_STATEMENT}(?:${RETURN_TYPE})?${FUNCTION_NAME}${TYPE_PARAMETERS}[ \t]*`;
const BODY = raw`${PARAMETERS}[^\n;{}=]{0,160}?(?:\r?\n[ \t]*)?(?:\{|=>|(?<=\n[ \t]*)->|: |throws\b|where\b)`;
const JVM_MODIFIERS = leading(
  "public private protected internal static final abstract sealed non-sealed partial readonly unsafe file ref new",
);

export const JAVA_AND_C_SHARP = [
  type(`${ANNOTATIONS}${JVM_MODIFIERS}(?:class|@?interface|enum|struct|record(?: class| struct)?) +${NAME}`),
  code(raw`${JVM_MODIFIERS}(?:const|static final|static readonly) [^\n=(;]{1,160} ${NAME}(?:\s{1,40}=|;)`, [
    "type",
  ]),
  code(raw`${ANNOTATIONS}${SIGNATURE}${BODY}`, ["type"]),
  // A method with no body has a return type, which tells it from a constant of an enum.
  code(raw`${ANNOTATIONS}${NOT_A_STATEMENT}(?=[\w<])${RETURN_TYPE}(?<![,.] ?)${NAME}${TYPE_PARAMETERS}\(`, [
    "type",
  ]),
  code(raw`${JVM_MODIFIERS}\([^\n()]*\)[?>]* ${NAME}${GENERICS}\(`, ["type"]),
  code(raw`(?=${ANNOTATIONS}(?:public|protected|private) )${ANNOTATIONS}${SIGNATURE}${BODY}`, ["body"]),
  code(raw`(?=\w)${RETURN_TYPE}(?<![,:] )${NAME}\s{0,40}(?:=>|\{\s{0,40}(?:get|set|init)\b)`, ["type"]),
];

const NOT_AN_OPERATOR = raw`(?<!\boperator(?: \w+)? ?)`;
const C_TEMPLATE = raw`(?:template ?<[^\n(){};]{0,160}> *)?`;

export const C_FAMILY = [
  type(
    raw`${C_TEMPLATE}${leading("typedef static")}(?:class|struct|union|enum(?: class| struct)?) +(?:[A-Z_]{2,40} +(?!final))?(?:\w+::){0,4}${NAME}${GENERICS}(?: final)?\s{0,40}(?:\{|:(?!:))`,
  ),
  // The name of an unnamed struct comes after its body.
  type(
    raw`typedef +(?:struct|union|enum)\s{0,40}\{[^{}]*(?:\{[^{}]*\}[^{}]*){0,20}\} *${NAME}`,
    OUTSIDE_BODIES,
  ),
  code(raw`typedef [^\n(;{]{1,160}\([\w ]{0,40}\* *${NAME}\)`, OUTSIDE_BODIES),
  code(raw`typedef [^\n(;{]{0,160}[ *&]${NAME}(?:\[\w*\])?;`, OUTSIDE_BODIES),
  code(`${C_TEMPLATE}using +${NAME} *=`, OUTSIDE_BODIES),
  code(
    raw`${C_TEMPLATE}(?:extern "C" |[A-Z_]+\([^\n()]*\) +)?${SIGNATURE}${NOT_AN_OPERATOR}${BODY}`,
    OUTSIDE_BODIES,
  ),
  code(
    raw`${C_TEMPLATE}(?![:,]|friend\b|static_assert\b|[A-Z_\d]+ *\()${SIGNATURE}${NOT_AN_OPERATOR}${PARAMETERS}[^\n;{}]{0,160};`,
    ["type"],
  ),
  code(raw`${leading("static inline")}const(?:expr)? ${RETURN_TYPE}${NAME}(?:\[[^\n[\]]*\])* *=`, ["top"]),
];

const KOTLIN_MODIFIERS =
  ANNOTATIONS +
  leading(
    "public private protected internal open abstract final override sealed data enum annotation inner value inline suspend operator infix tailrec external expect actual companion lateinit",
  );
const KOTLIN_RECEIVER = raw`(?:<[^\n(=]{1,120}> +)?(?:[\w.]+(?:<[^\n(=]{1,120}>)?\??\.)?`;

export const KOTLIN = [
  type(`${KOTLIN_MODIFIERS}(?:class|(?:fun )?interface|object|typealias) +${NAME}`),
  code(raw`${KOTLIN_MODIFIERS}fun +${KOTLIN_RECEIVER}\x60?((?<=\x60)[^\x60\n]+|${WORD})\x60? *\(`),
  code(`${KOTLIN_MODIFIERS}const val +${NAME}`),
  code(`${KOTLIN_MODIFIERS}va[lr] +${KOTLIN_RECEIVER}${NAME}`, ["top"]),
];

const SWIFT_MODIFIERS =
  ANNOTATIONS +
  leading(
    raw`(?:public|private|fileprivate|internal|package)(?:\(set\))? open final static class override mutating nonmutating convenience required indirect nonisolated dynamic optional lazy`,
  );

export const SWIFT = [
  code(raw`${SWIFT_MODIFIERS}func +\x60?${NAME}`),
  code(raw`${SWIFT_MODIFIERS}(init)[?!]?[(<]`, OUTSIDE_BODIES),
  code(raw`${SWIFT_MODIFIERS}var +\x60?${NAME}\x60?:[^\n={]+\{`, OUTSIDE_BODIES),
  code(`${SWIFT_MODIFIERS}(?:let|var) +${NAME}`, ["top"]),
  type(
    raw`${SWIFT_MODIFIERS}(?:class|struct|enum|protocol|actor|typealias) +(?!(?:func|var|let|override|subscript)\b)${NAME}`,
  ),
];

export const RUBY = [
  type(raw`(?:class|module) +(?:\w*::){0,6}${CONSTANT}`),
  code(
    raw`${leading("private protected public private_class_method module_function")}def +(?:\w+\.)?(${WORD}[?!=]?|[-+*/%<=>!~^&|[\]]+)`,
  ),
  code(`${CONSTANT} *=(?![=~>])`, OUTSIDE_BODIES),
];

const PHP_MODIFIERS = leading("public private protected static final abstract readonly");

export const PHP = [
  type(`${PHP_MODIFIERS}(?:class|interface|trait|enum) +${NAME}`),
  code(`${PHP_MODIFIERS}function +&?${NAME}`),
  code(raw`${PHP_MODIFIERS}const +(?:[\w?|]+ +)?${NAME} *=`),
];

const COMMON_MODIFIERS = leading(
  "export default public private protected static final abstract sealed case implicit override async local",
);

export const OTHER_LANGUAGES = [
  type(
    raw`${COMMON_MODIFIERS}(?:class|interface|trait|object|enum|struct|mixin|defmodule|defprotocol|@interface|@implementation|@protocol) +(?:\w+\.){0,6}${NAME}`,
  ),
  code(raw`${COMMON_MODIFIERS}(?:function\*?|def|defp|defmacrop?|func|fun|fn) +(?:\w+[.:]){0,6}${NAME}`),
  code(raw`${COMMON_MODIFIERS}(?:(?:const|let|var) +|(?:\w+\.){1,6})?${NAME} ?[=:] ?${JS_FUNCTION}`),
  code(raw`${COMMON_MODIFIERS}(?:const|let|var|val|type) +${NAME}(?![\w$]| ?= ?require\()`, ["top"]),
  code(raw`(?:readonly +|export +)?([A-Z][A-Z\d_]{2,}) *=`, ["top"]),
  code(raw`[-+] ?\([^\n()]*\) ?${NAME}`, ["top"]),
  code(raw`${SIGNATURE}${PARAMETERS}(?::[^\n;{]{1,160}| async)?\s{0,40}\{`),
];
