// Pieces for the rules by which `todos/` tells comments from text that only looks like one.

export interface CommentRules {
  line?: string;
  blocks?: Record<string, string>;
  /** Patterns for whole literals, whose contents are skipped. Earlier ones win. */
  literals: string[];
  nestsBlocks?: boolean;
  /** JavaScript's backtick strings, in which `${…}` is code again. */
  hasTemplates?: boolean;
}

const raw = String.raw;
export const oneLine = (quote: string) => raw`${quote}(?:[^${quote}\\\n]|\\[^])*${quote}`;
export const manyLines = (quote: string) => raw`${quote}(?:[^${quote}\\]|\\[^])*${quote}`;
export const unescaped = (open: string, close = open) => `${open}[^]*?${close}`;
export const tripled = (quote: string) => raw`${quote}{3}(?:[^\\]|\\[^])*?${quote}{3}`;
/** The length is bounded, or each `<<` that opens nothing would search to the end of the file. */
export const heredoc = (opener: string) =>
  raw`${opener}["']?(?<tag>[A-Za-z_]\w*)["']?(?![\w.]\w).*\n(?:.*\n){0,1000}?[ \t]*\k<tag>\b`;

export const DOUBLE = oneLine('"');
export const SINGLE = oneLine("'");
/** Where markup is mixed with code, the apostrophe of "don't" opens nothing. */
export const NOT_IN_A_WORD = raw`(?<!\w)`;
/** One character only, since Rust's lifetimes and C++'s digit separators also use this quote. */
export const CHARACTER = raw`'(?:[^'\\\n]|\\[^\n][^'\n]{0,8})'`;
/** A slash starts a pattern only where a value is expected. */
export const REGEX_LITERAL = raw`(?<=(?:^|[(,=:[!&|?{};~]|=>|\breturn)[ \t]{0,8})\/(?![*/ ])(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/`;
/** In JSX, a link can stand outside any quotes. */
export const BARE_URL = raw`\bhttps?:\/\/`;

export const C_COMMENTS = { line: "//", blocks: { "/*": "*/" } };
export const JVM_COMMENTS: CommentRules = { ...C_COMMENTS, literals: [unescaped('"""'), DOUBLE, CHARACTER] };
export const JAVASCRIPT_COMMENTS: CommentRules = {
  ...C_COMMENTS,
  literals: [DOUBLE, NOT_IN_A_WORD + SINGLE, REGEX_LITERAL, BARE_URL],
  hasTemplates: true,
};
export const HASH = raw`(?<![^\s;])#`;
export const MARKUP = { "<!--": "-->" };
/** Of a file that holds markup, script and style together. */
export const COMPONENT_COMMENTS: CommentRules = {
  ...JAVASCRIPT_COMMENTS,
  blocks: { ...C_COMMENTS.blocks, ...MARKUP },
};
