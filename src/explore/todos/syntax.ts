import { extensionOf, stemOf } from "../../core/paths";
import { LANGUAGES } from "../languages";
import { ruby } from "../languages/ruby";
import {
  C_COMMENTS,
  CHARACTER,
  COMPONENT_COMMENTS,
  DOUBLE,
  HASH,
  heredoc,
  JAVASCRIPT_COMMENTS,
  MARKUP,
  oneLine,
  SINGLE,
  tripled,
  unescaped,
  type CommentRules,
} from "../languages/shared/comments";
import { shell } from "../languages/shell";

/** Just enough of a language's lexical rules to tell its comments from text that only looks like one. */
export interface Syntax {
  /** Matches the next comment opener or literal. The `line` and `block` groups say which kind of comment. */
  token: RegExp;
  blockEnds: Record<string, string>;
  nestsBlocks: boolean;
}

const { raw } = String;

/** Files that may hold TODOs, but are in none of our languages. By extension or by name. */
const OTHER_FILES: [string, CommentRules][] = [
  ["jsonc", JAVASCRIPT_COMMENTS],
  ["astro", COMPONENT_COMMENTS],
  ["rake Gemfile Rakefile", ruby.comments],
  ["zsh", shell.comments],
  ["groovy gradle proto", { ...C_COMMENTS, literals: [unescaped('"""'), unescaped("'''"), DOUBLE, SINGLE] }],
  ["css", { blocks: C_COMMENTS.blocks, literals: [DOUBLE, SINGLE] }],
  ["scss less", { ...C_COMMENTS, literals: [DOUBLE, SINGLE, raw`url\([^)\n]*\)`] }],
  ["pl pm r", { line: raw`(?<!\$)#`, literals: [heredoc("<<~?"), DOUBLE, SINGLE] }],
  ["ps1", { line: HASH, blocks: { "<#": "#>" }, literals: [unescaped('"'), unescaped("'")] }],
  [
    "yml yaml cmake Dockerfile Makefile CMakeLists",
    { line: HASH, literals: [DOUBLE, raw`(?<!\w)'[^'\n]*'`] },
  ],
  ["toml", { line: "#", literals: [tripled('"'), unescaped("'''"), DOUBLE, raw`'[^'\n]*'`] }],
  ["tf hcl", { ...C_COMMENTS, line: "#|//", literals: [heredoc("<<-?"), DOUBLE] }],
  ["sql", { ...C_COMMENTS, line: "--", literals: [unescaped("'"), unescaped('"')] }],
  ["hs", { line: "--", blocks: { "{-": "-}" }, literals: [DOUBLE, CHARACTER], nestsBlocks: true }],
  [
    "html htm xml svg",
    {
      line: raw`(?<=^[ \t]{0,80})//`,
      blocks: MARKUP,
      literals: [raw`=${DOUBLE}`, unescaped(raw`<!\[CDATA\[`, raw`\]\]>`)],
    },
  ],
  ["md mdx", { blocks: MARKUP, literals: [unescaped("```"), oneLine("`")] }],
];

const RULES = new Map([
  ...LANGUAGES.flatMap(({ extensions, comments }) => extensions.map((name) => [name, comments] as const)),
  ...OTHER_FILES.flatMap(([names, rules]) => names.split(" ").map((name) => [name, rules] as const)),
]);
const syntaxes = new Map<CommentRules, Syntax>();

/** By extension, else by a name such as `Dockerfile.dev`, else by the interpreter in its first line. */
export function syntaxOf(path: string, text: string): Syntax | undefined {
  const interpreter =
    /^#!.*\b(?:(sh|bash|zsh)|(py)thon[\d.]*|(node)|(ruby))\b/
      .exec(text.slice(0, 100))
      ?.slice(1)
      .find(Boolean) ?? "";
  const name = /^[A-Z]/.test(stemOf(path)) ? stemOf(path) : "";
  const rules =
    RULES.get(extensionOf(path).slice(1)) ??
    RULES.get(name) ??
    RULES.get({ node: "js", ruby: "rb" }[interpreter] ?? interpreter);
  if (rules && !syntaxes.has(rules)) syntaxes.set(rules, compiled(rules));
  return rules && syntaxes.get(rules);
}

function compiled({
  line,
  blocks = {},
  literals,
  nestsBlocks = false,
  hasTemplates = false,
}: CommentRules): Syntax {
  const openers = Object.keys(blocks).map(
    (opener) => (opener.startsWith("=") ? "^" : "") + opener.replace(/[*[{]/g, "\\$&"),
  );
  const patterns = [
    ...(openers.length > 0 ? [`(?<block>${openers.join("|")})`] : []),
    ...(line ? [`(?<line>${line})`] : []),
    ...literals,
    ...(hasTemplates ? ["(?<template>[`{}])"] : []),
  ];
  return { token: new RegExp(patterns.join("|"), "gm"), blockEnds: blocks, nestsBlocks };
}
