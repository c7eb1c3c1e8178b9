import { extensionOf, stemOf } from "../../core/paths";

/** Just enough of a language's lexical rules to tell its comments from text that only looks like one. */
export interface Syntax {
  /** Matches the next comment opener or literal. The `line` and `block` groups say which kind of comment. */
  token: RegExp;
  blockEnds: Record<string, string>;
  nestsBlocks: boolean;
}

interface Rules {
  line?: string;
  blocks?: Record<string, string>;
  /** Patterns for whole literals, whose contents are skipped. Earlier ones win. */
  literals: string[];
  nestsBlocks?: boolean;
  /** JavaScript's backtick strings, in which `${…}` is code again. */
  hasTemplates?: boolean;
}

const raw = String.raw;
const oneLine = (quote: string) => raw`${quote}(?:[^${quote}\\\n]|\\[^])*${quote}`;
const manyLines = (quote: string) => raw`${quote}(?:[^${quote}\\]|\\[^])*${quote}`;
const unescaped = (open: string, close = open) => `${open}[^]*?${close}`;
const tripled = (quote: string) => raw`${quote}{3}(?:[^\\]|\\[^])*?${quote}{3}`;
/** The length is bounded, or each `<<` that opens nothing would search to the end of the file. */
const heredoc = (opener: string) =>
  raw`${opener}["']?(?<tag>[A-Za-z_]\w*)["']?(?![\w.]\w).*\n(?:.*\n){0,1000}?[ \t]*\k<tag>\b`;

const DOUBLE = oneLine('"');
const SINGLE = oneLine("'");
/** Where markup is mixed with code, the apostrophe of "don't" opens nothing. */
const NOT_IN_A_WORD = raw`(?<!\w)`;
/** One character only, since Rust's lifetimes and C++'s digit separators also use this quote. */
const CHARACTER = raw`'(?:[^'\\\n]|\\[^\n][^'\n]{0,8})'`;
/** A slash starts a pattern only where a value is expected. */
const PATTERN = raw`(?<=(?:^|[(,=:[!&|?{};~]|=>|\breturn)[ \t]{0,8})\/(?![*/ ])(?:[^/\\\n[]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/`;
/** In JSX, a link can stand outside any quotes. */
const URL = raw`\bhttps?:\/\/`;

const C = { line: "//", blocks: { "/*": "*/" } };
const JAVASCRIPT: Rules = {
  ...C,
  literals: [DOUBLE, NOT_IN_A_WORD + SINGLE, PATTERN, URL],
  hasTemplates: true,
};
const JVM: Rules = { ...C, literals: [unescaped('"""'), DOUBLE, CHARACTER] };
const HASH = raw`(?<![^\s;])#`;
const MARKUP = { "<!--": "-->" };

const RULES: [string, Rules][] = [
  ["js jsx mjs cjs ts tsx mts cts jsonc", JAVASCRIPT],
  ["vue svelte astro", { ...JAVASCRIPT, blocks: { ...C.blocks, ...MARKUP } }],
  [
    "c h cc cpp cxx hpp m mm",
    { ...C, literals: [raw`\bR"(?<tag>[^(\s]{0,16})\([^]*?\)\k<tag>"`, DOUBLE, CHARACTER] },
  ],
  ["java", JVM],
  ["groovy gradle proto", { ...C, literals: [unescaped('"""'), unescaped("'''"), DOUBLE, SINGLE] }],
  ["kt kts scala", { ...JVM, nestsBlocks: true }],
  ["swift", { ...JVM, literals: [raw`(?<hashes>#+)"[^]*?"\k<hashes>`, ...JVM.literals], nestsBlocks: true }],
  ["cs", { ...JVM, literals: [raw`@\$?"(?:[^"]|"")*"`, ...JVM.literals] }],
  ["go", { ...C, literals: [unescaped("`"), DOUBLE, CHARACTER] }],
  [
    "rs",
    {
      ...C,
      literals: [raw`\bb?r(?<hashes>#*)"[^]*?"\k<hashes>`, manyLines('"'), CHARACTER],
      nestsBlocks: true,
    },
  ],
  [
    "dart",
    { ...C, literals: [tripled('"'), tripled("'"), raw`\br'[^'\n]*'`, DOUBLE, SINGLE], nestsBlocks: true },
  ],
  [
    "php",
    {
      ...C,
      line: raw`//|#(?!\[)`,
      literals: [heredoc("<<<"), manyLines('"'), NOT_IN_A_WORD + manyLines("'"), URL],
    },
  ],
  ["css", { blocks: C.blocks, literals: [DOUBLE, SINGLE] }],
  ["scss less", { ...C, literals: [DOUBLE, SINGLE, raw`url\([^)\n]*\)`] }],
  ["py pyi pyx", { line: "#", literals: [tripled('"'), tripled("'"), DOUBLE, SINGLE] }],
  [
    "rb rake Gemfile Rakefile",
    {
      line: "#",
      blocks: { "=begin": "\n=end" },
      literals: [
        heredoc("<<(?:[~-]|(?=['\"]?[A-Z_]+\\b))"),
        raw`%[qQwWi]?\[[^\]]*\]|%[qQwWir]?\{[^}]*\}|%[qQwWi]\([^)]*\)`,
        manyLines('"'),
        SINGLE,
        PATTERN,
      ],
    },
  ],
  ["ex exs", { line: raw`(?<!\?)#`, literals: [tripled('"'), manyLines('"'), SINGLE] }],
  ["sh bash zsh", { line: HASH, literals: [heredoc("<<-? ?"), raw`\\.`, manyLines('"'), unescaped("'")] }],
  ["pl pm r", { line: raw`(?<!\$)#`, literals: [heredoc("<<~?"), DOUBLE, SINGLE] }],
  ["ps1", { line: HASH, blocks: { "<#": "#>" }, literals: [unescaped('"'), unescaped("'")] }],
  [
    "yml yaml cmake Dockerfile Makefile CMakeLists",
    { line: HASH, literals: [DOUBLE, raw`(?<!\w)'[^'\n]*'`] },
  ],
  ["toml", { line: "#", literals: [tripled('"'), unescaped("'''"), DOUBLE, raw`'[^'\n]*'`] }],
  ["tf hcl", { ...C, line: "#|//", literals: [heredoc("<<-?"), DOUBLE] }],
  ["sql", { ...C, line: "--", literals: [unescaped("'"), unescaped('"')] }],
  [
    "lua",
    {
      line: "--",
      blocks: { "--[[": "]]" },
      literals: [raw`\[(?<level>=*)\[[^]*?\]\k<level>\]`, DOUBLE, SINGLE],
    },
  ],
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

const SYNTAXES = new Map(
  RULES.flatMap(([names, rules]) => names.split(" ").map((name) => [name, compiled(rules)] as const)),
);

/** By extension, else by a name such as `Dockerfile.dev`, else by the interpreter in its first line. */
export function syntaxOf(path: string, text: string): Syntax | undefined {
  const interpreter =
    /^#!.*\b(?:(sh|bash|zsh)|(py)thon[\d.]*|(node)|(ruby))\b/
      .exec(text.slice(0, 100))
      ?.slice(1)
      .find(Boolean) ?? "";
  const name = /^[A-Z]/.test(stemOf(path)) ? stemOf(path) : "";
  return (
    SYNTAXES.get(extensionOf(path).slice(1)) ??
    SYNTAXES.get(name) ??
    SYNTAXES.get({ node: "js", ruby: "rb" }[interpreter] ?? interpreter)
  );
}

function compiled({ line, blocks = {}, literals, nestsBlocks = false, hasTemplates = false }: Rules): Syntax {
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
