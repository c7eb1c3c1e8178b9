import { languageOf } from "../../core/file-roles";
import * as literal from "./literals";
import * as rules from "./patterns";

/** The rules of one scope as one expression, so that a line costs one match. */
export interface Matcher {
  pattern: RegExp;
  /** The scope that each group's definition opens. */
  opens: rules.Scope[];
}

export interface Syntax extends literal.Literals {
  matchers: Record<rules.Scope, Matcher>;
  /** Whether a line that starts with `#` is a comment, directive or attribute. */
  skipsHashLines: boolean;
  hasMacros: boolean;
  /** Whether labels such as `done:` and `public:` stand left of the code around them. */
  hasLabels: boolean;
}

type Family = [rules: rules.Rule[], literals: literal.Literal[], inert: string[]];

const { BLOCK_COMMENT, HASH_COMMENT, HEREDOC, SLASH_COMMENT, TRIPLE_QUOTES } = literal;
const JAVASCRIPT: Family = [
  rules.JAVASCRIPT,
  [BLOCK_COMMENT, literal.TEMPLATE],
  [SLASH_COMMENT, literal.REGEX],
];
const C_FAMILY: Family = [rules.C_FAMILY, [BLOCK_COMMENT, literal.RAW_STRING], [SLASH_COMMENT]];
// `/*` is left out, because in a shell it is a path.
const OTHER: Family = [rules.OTHER_LANGUAGES, [TRIPLE_QUOTES], [SLASH_COMMENT, HASH_COMMENT]];

const FAMILIES: Record<string, Family> = {
  TypeScript: JAVASCRIPT,
  JavaScript: JAVASCRIPT,
  Python: [rules.PYTHON, literal.PYTHON_STRINGS, [HASH_COMMENT]],
  Go: [rules.GO, [BLOCK_COMMENT, literal.BACKTICKS], [SLASH_COMMENT]],
  Rust: [
    rules.RUST,
    [BLOCK_COMMENT, ...literal.RUST_STRINGS],
    [SLASH_COMMENT, literal.CHARACTER_OR_LIFETIME],
  ],
  Java: [rules.JAVA_AND_C_SHARP, [BLOCK_COMMENT, TRIPLE_QUOTES], [SLASH_COMMENT]],
  "C#": [rules.JAVA_AND_C_SHARP, [BLOCK_COMMENT, literal.VERBATIM_STRING, TRIPLE_QUOTES], [SLASH_COMMENT]],
  Kotlin: [rules.KOTLIN, [BLOCK_COMMENT, TRIPLE_QUOTES], [SLASH_COMMENT]],
  Swift: [rules.SWIFT, [BLOCK_COMMENT, TRIPLE_QUOTES], [SLASH_COMMENT]],
  Ruby: [rules.RUBY, [HEREDOC], [HASH_COMMENT]],
  PHP: [rules.PHP, [BLOCK_COMMENT, HEREDOC], [SLASH_COMMENT, HASH_COMMENT]],
  C: C_FAMILY,
  "C++": C_FAMILY,
};

const compiled = new Map<Family, Syntax>();

/** Undefined for a file that is not code. */
export function syntaxOf(path: string): Syntax | undefined {
  const language = languageOf(path);
  if (!language) return undefined;
  const family = FAMILIES[language] ?? OTHER;
  const syntax = compiled.get(family) ?? compile(family);
  compiled.set(family, syntax);
  return syntax;
}

function compile(family: Family): Syntax {
  const [all, literals, inert] = family;
  const matcherFor = (scope: rules.Scope): Matcher => {
    const chosen = all.filter(({ scopes }) => scopes.includes(scope));
    return {
      pattern: new RegExp(chosen.map(({ pattern }) => pattern).join("|"), "y"),
      opens: chosen.map(({ opens }) => opens),
    };
  };
  return {
    ...literal.literalsOf(literals, inert),
    matchers: {
      top: matcherFor("top"),
      loose: matcherFor("loose"),
      type: matcherFor("type"),
      body: matcherFor("body"),
    },
    skipsHashLines: family !== JAVASCRIPT,
    hasMacros: family === C_FAMILY,
    hasLabels: family === C_FAMILY || family === FAMILIES.Go,
  };
}
