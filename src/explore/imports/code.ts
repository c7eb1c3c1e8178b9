import { captures } from "./resolver";

// A name in a comment or a string is not a use of it.

const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
// The closing quote is optional, or each quote of an unclosed string would start another search for it.
const STRING = String.raw`"(?:\\.|[^"\\\n])*"?`;
const CHARACTER = String.raw`'(?:\\.|[^'\\\n])'`;
const SINGLE_QUOTED = String.raw`'(?:\\.|[^'\\\n])*'?`;
const anyOf = (...patterns: string[]) => new RegExp(patterns.join("|"), "g");

const NOT_CODE = {
  go: anyOf(COMMENT, STRING, CHARACTER, "`[^`]*`"),
  rust: anyOf(COMMENT, String.raw`\bb?r(#*)"[^]*?"\1`, String.raw`"(?:\\[^]|[^"\\])*"?`, CHARACTER),
  jvm: anyOf(COMMENT, '"""[^]*?"""', STRING, CHARACTER),
  csharp: anyOf(COMMENT, "#region.*", '"""[^]*?"""', '@"[^"]*"', STRING, CHARACTER),
  php: anyOf(COMMENT, String.raw`#(?!\[).*`, STRING, SINGLE_QUOTED),
  ruby: anyOf("#.*", STRING, SINGLE_QUOTED),
  python: anyOf("#.*", '"""[^]*?"""', "'''[^]*?'''", STRING, SINGLE_QUOTED),
};

/** The text without comments, and with every string emptied. */
export function codeOf(text: string, language: keyof typeof NOT_CODE): string {
  return text.replace(NOT_CODE[language], (found) => (/^[/#]/.test(found) ? "" : '""'));
}

/** The capitalised names that stand on their own, not as a member of something. */
export function typeNamesIn(code: string): Set<string> {
  return new Set(code.match(/(?<![\w.$\\]|->|::)[A-Z]\w*/g));
}

export function typesDeclaredIn(code: string): string[] {
  return captures(code, /\b(?:class|interface|enum|record|struct|object|trait|typealias)[ \t]+([A-Z]\w*)/g);
}
