import { captures } from "./resolver";

// A name in a comment or a string is not a use of it.

export const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$)`;
// The closing quote is optional, or each quote of an unclosed string would start another search for it.
export const STRING = String.raw`"(?:\\.|[^"\\\n])*"?`;
export const CHARACTER_LITERAL = String.raw`'(?:\\.|[^'\\\n])'`;
export const SINGLE_QUOTED = String.raw`'(?:\\.|[^'\\\n])*'?`;

/** Makes a function that drops a text's comments and empties its strings, given the patterns that match them. */
export function withoutMatches(...patterns: string[]): (text: string) => string {
  const notCode = new RegExp(patterns.join("|"), "g");
  return (text) => text.replace(notCode, (found) => (/^[/#]/.test(found) ? "" : '""'));
}

/** The capitalised names that stand on their own, not as a member of something. */
export function typeNamesIn(code: string): Set<string> {
  return new Set(code.match(/(?<![\w.$\\]|->|::)[A-Z]\w*/g));
}

export function typesDeclaredIn(code: string): string[] {
  return captures(code, /\b(?:class|interface|enum|record|struct|object|trait|typealias)[ \t]+([A-Z]\w*)/g);
}
