// Pieces for the rules by which `definitions/scan.ts` finds definitions without a parser.

import { HASH_COMMENT, SLASH_COMMENT, TRIPLE_QUOTES, type Literal } from "./literals";

/** Where a line is: unindented, indented but in no definition, directly in a type, or in a function or value. */
export type Scope = "top" | "loose" | "type" | "body";

export interface Rule {
  /** Matches from a line's first character that is not a space. Its only group is the name. */
  pattern: string;
  scopes: Scope[];
  /** The scope of the lines inside what it finds. */
  opens: Scope;
}

/** How to scan one language. */
export interface ScanRules {
  rules: Rule[];
  literals: Literal[];
  /** One-line tokens, such as line comments, inside which a literal's opener is ignored, as in a string. */
  inert: string[];
  /** Set if a line that starts with `#` is code, and not a comment, a directive or an attribute. */
  readsHashLines?: boolean;
  hasMacros?: boolean;
  /** Set if labels such as `done:` and `public:` are indented less than the code around them. */
  hasLabels?: boolean;
}

const ANYWHERE: Scope[] = ["top", "loose", "type", "body"];
export const OUTSIDE_BODIES: Scope[] = ["top", "loose", "type"];

export const typeRule = (pattern: string, scopes = ANYWHERE): Rule => ({ pattern, scopes, opens: "type" });
export const codeRule = (pattern: string, scopes = ANYWHERE): Rule => ({ pattern, scopes, opens: "body" });
const any = (words: string) => `(?:${words.replaceAll(" ", "|")})`;
export const leading = (words: string) => `(?:${any(words)} +){0,8}`;
const { raw } = String;

export const WORD = raw`[A-Za-z_$\xc0-\uffff][\w$\xc0-\uffff]*`;
export const NAME = `(${WORD})`;
export const CONSTANT = raw`(_*[A-Z]\w*)`;
export const GENERICS = raw`(?:<[^\n()]{0,160}>)?`;
export const ANNOTATIONS = raw`(?:@[\w.:]+(?:\([^\n()]*\))? +){0,6}`;
export const NOT_A_STATEMENT = raw`(?!${any("if else for foreach while do switch case catch return throw new await yield with using lock typeof sizeof super function")}\b(?![$]))`;

// Parameters may span lines. Nesting is limited to three levels, which bounds how often text is rescanned.
const around = (inner: string) => raw`\([^()]*(?:${inner}[^()]*){0,40}\)`;
export const PARAMETERS = around(around(raw`\([^()]*\)`));

export const JS_FUNCTION = raw`(?:async\b ?)?(?:function\b|${GENERICS}${PARAMETERS}(?::[^\n=;]{1,160})? ?=>|${WORD} ?=>)`;

export const RETURN_TYPE = raw`[\w$<>[\],.?:*&@ \t]{0,200}[ \t*&:.]`;
export const TYPE_PARAMETERS = raw`(?:<[\w, ]{1,80}>)?`;
// Rules out a tuple type, as in `public (int, int)`, and a function pointer, as in `void (*done)`.
const FUNCTION_NAME = raw`${NOT_A_STATEMENT}(?!${any("public private protected internal static")} )(~?${WORD})(?! ?\(\*)`;
export const SIGNATURE = raw`${NOT_A_STATEMENT}(?:${RETURN_TYPE})?${FUNCTION_NAME}${TYPE_PARAMETERS}[ \t]*`;
export const BODY = raw`${PARAMETERS}[^\n;{}=]{0,160}?(?:\r?\n[ \t]*)?(?:\{|=>|(?<=\n[ \t]*)->|: |throws\b|where\b)`;

const COMMON_MODIFIERS = leading(
  "export default public private protected static final abstract sealed case implicit override async local",
);

const COMMON_RULES = [
  typeRule(
    raw`${COMMON_MODIFIERS}(?:class|interface|trait|object|enum|struct|mixin|defmodule|defprotocol|@interface|@implementation|@protocol) +(?:\w+\.){0,6}${NAME}`,
  ),
  codeRule(raw`${COMMON_MODIFIERS}(?:function\*?|def|defp|defmacrop?|func|fun|fn) +(?:\w+[.:]){0,6}${NAME}`),
  codeRule(raw`${COMMON_MODIFIERS}(?:(?:const|let|var) +|(?:\w+\.){1,6})?${NAME} ?[=:] ?${JS_FUNCTION}`),
  codeRule(raw`${COMMON_MODIFIERS}(?:const|let|var|val|type) +${NAME}(?![\w$]| ?= ?require\()`, ["top"]),
  codeRule(raw`(?:readonly +|export +)?([A-Z][A-Z\d_]{2,}) *=`, ["top"]),
  codeRule(raw`[-+] ?\([^\n()]*\) ?${NAME}`, ["top"]),
  codeRule(raw`${SIGNATURE}${PARAMETERS}(?::[^\n;{]{1,160}| async)?\s{0,40}\{`),
];

/** For a language with no rules of its own. `/*` is left out, because in a shell it is a path. */
export const GENERIC_SCAN: ScanRules = {
  rules: COMMON_RULES,
  literals: [TRIPLE_QUOTES],
  inert: [SLASH_COMMENT, HASH_COMMENT],
};
