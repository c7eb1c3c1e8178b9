/** A string or comment that may run over several lines. What is in it is not code. */
export interface Literal {
  opener: string;
  /** Must match wherever the opener does, up to the end of the text if need be, or time would be quadratic. */
  rest: string;
}

const until = (opener: string, closer = opener): Literal => ({ opener, rest: `[^]*?(?:${closer}|$)` });
const escapable = (quote: string): Literal => ({
  opener: quote,
  rest: String.raw`(?:[^\\]|\\[^]?)*?(?:${quote}|$)`,
});

const PLACEHOLDER = String.raw`\$\{(?:[^{}\x60]|\x60[^\x60]*\x60|\{[^{}\x60]*\}){0,400}\}`;

export const BLOCK_COMMENT = until(String.raw`/\*`, String.raw`\*/`);
export const TRIPLE_QUOTES = until('"""');
export const PYTHON_STRINGS = [escapable('"""'), escapable("'''")];
export const BACKTICKS = until("`");
export const RUST_STRINGS = [until('r#{1,9}"', '"#'), until(String.raw`\br"`, '"'), escapable('"')];
export const RAW_STRING = until(String.raw`R"\w{0,16}\(`, String.raw`\)\w{0,16}"`);
export const TEMPLATE: Literal = {
  opener: "`",
  rest: String.raw`(?:[^\x60\\$]+|\\[^]|${PLACEHOLDER}|\$){0,9999}\x60?`,
};
export const VERBATIM_STRING: Literal = { opener: '@"', rest: '[^"]*(?:""[^"]*){0,9999}"?' };
export const HEREDOC: Literal = {
  opener: `<<[<~-]?['"]?(?=[A-Z_]{2})`,
  rest: String.raw`(?<tag>\w{2,40})[^]*?(?:\n[ \t]*\k<tag>\b|$)`,
};

export const SLASH_COMMENT = "//.*";
export const HASH_COMMENT = String.raw`#(?![{[]).*`;
export const REGEX = String.raw`/(?<=(?:[=(,:[!&|>?]|return|\n[ \t]{0,40}) ?/)(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.){0,80}\]){1,400}/`;
export const CHARACTER_OR_LIFETIME = String.raw`'(?:\\?.')?`;
const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?`;

export interface Literals {
  /** Finds the next place where a multi-line literal may begin. */
  opener: RegExp;
  /** Matches to the end of a line or, if it leaves a literal open, of the line that closes it. */
  wholeLine: RegExp;
}

/** `inert` matches one-line tokens, such as line comments, inside which an opener is ignored. */
export function literalsOf(literals: Literal[], inert: string[]): Literals {
  const tokens = [...literals.map(({ opener, rest }) => opener + rest), ...inert, QUOTED, "[^\\n]"];
  return {
    opener: new RegExp(literals.map(({ opener }) => opener).join("|"), "g"),
    wholeLine: new RegExp(`(?:${tokens.join("|")}){0,20000}[^\\n]*`, "y"),
  };
}
