// The comment rules of files that are in none of our languages.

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
  JVM_COMMENTS,
  MARKUP,
  oneLine,
  SINGLE,
  tripled,
  unescaped,
  type CommentRules,
} from "../languages/shared/comments";
import { shell } from "../languages/shell";

/** A stretch of a file between two patterns. It is in another language if it has `rules`, and else a comment. */
export interface Region {
  open: string;
  close: string;
  rules?: FileRules;
}

export interface FileRules extends CommentRules {
  regions?: Region[];
}

const { raw } = String;

const CSS: FileRules = { blocks: C_COMMENTS.blocks, literals: [DOUBLE, SINGLE] };
const QUOTED_IN_CONFIGURATION = [DOUBLE, raw`(?<!\w)'[^'\n]*'`];
const XML: FileRules = { blocks: MARKUP, literals: [`=${DOUBLE}`, unescaped(raw`<!\[CDATA\[`, raw`\]\]>`)] };

export const GO_TEMPLATE_COMMENT: Region = { open: raw`\{\{-? ?/\*`, close: raw`\*/ ?-?\}\}` };
export const CONFIGURATION: FileRules = { line: HASH, literals: QUOTED_IN_CONFIGURATION };
export const HTML: FileRules = {
  ...XML,
  regions: [
    {
      // A script whose type is a template holds more markup.
      open: raw`<(?:script|SCRIPT)(?![\w-]|[^>]{0,500}(?:template|html)["'])[^>]{0,2000}(?<!/)>`,
      close: "</(?:script|SCRIPT)",
      rules: JAVASCRIPT_COMMENTS,
    },
    { open: raw`<(?:style|STYLE)(?![\w-])[^>]{0,2000}(?<!/)>`, close: "</(?:style|STYLE)", rules: CSS },
  ],
};

/** By extension or by name. */
const OTHER_FILES: [string, FileRules][] = [
  ["jsonc json5", JAVASCRIPT_COMMENTS],
  ["astro", COMPONENT_COMMENTS],
  ["rake gemspec ru jbuilder Gemfile Rakefile Podfile Fastfile Vagrantfile", ruby.comments],
  ["zsh fish", shell.comments],
  [
    "groovy gradle proto Jenkinsfile",
    { ...C_COMMENTS, literals: [unescaped('"""'), unescaped("'''"), DOUBLE, SINGLE] },
  ],
  ["prisma sol zig fs hh cu", JVM_COMMENTS],
  ["css pcss", CSS],
  ["scss sass less styl", { ...C_COMMENTS, literals: [DOUBLE, SINGLE, raw`url\([^)\n]*\)`] }],
  ["pl pm r", { line: raw`(?<!\$)#`, literals: [heredoc("<<~?"), DOUBLE, SINGLE] }],
  ["ps1", { line: HASH, blocks: { "<#": "#>" }, literals: [unescaped('"'), unescaped("'")] }],
  ["cmake conf properties nix bzl Dockerfile Containerfile CMakeLists", CONFIGURATION],
  ["yml yaml", { ...CONFIGURATION, regions: [GO_TEMPLATE_COMMENT] }],
  // In a recipe, `@`, `-` and `+` say how to run the line, and come before the shell's comment.
  [
    "mk mak just Makefile makefile GNUmakefile Justfile justfile",
    {
      line: raw`${HASH}|(?<=^[ \t]{1,16}[@+-]{1,3})#|(?<=^[^\t\n]{0,200}[^\s\\$])#`,
      literals: QUOTED_IN_CONFIGURATION,
    },
  ],
  ["bat cmd", { line: raw`(?<=^[ \t@]{0,80})(?:::|(?:REM|[Rr]em)\b)`, literals: [] }],
  ["ini cfg", { line: raw`(?<!\S)[#;]`, literals: [DOUBLE] }],
  ["toml graphql gql jl", { line: "#", literals: [tripled('"'), unescaped("'''"), DOUBLE, raw`'[^'\n]*'`] }],
  ["tf hcl", { ...C_COMMENTS, line: "#|//", literals: [heredoc("<<-?"), DOUBLE] }],
  ["sql", { ...C_COMMENTS, line: "--", literals: [unescaped("'"), unescaped('"')] }],
  ["hs elm", { line: "--", blocks: { "{-": "-}" }, literals: [DOUBLE, CHARACTER], nestsBlocks: true }],
  ["clj cljs cljc", { line: ";", literals: [raw`\\.`, unescaped('"', raw`(?<!\\)"`)] }],
  ["erl hrl", { line: raw`(?<!\$)%`, literals: [DOUBLE] }],
  ["xml xaml xsl xslt csproj plist", XML],
  ["svg", HTML],
  ["pug jade", { line: raw`(?<!\S)//-?`, blocks: MARKUP, literals: [DOUBLE] }],
  ["haml slim", { line: raw`(?<=^[ \t]{0,80})(?:- ?#|/)`, blocks: MARKUP, literals: [] }],
  ["md markdown", { blocks: MARKUP, literals: [unescaped("```"), oneLine("`")] }],
  ["mdx", { blocks: { ...MARKUP, "{/*": "*/" }, literals: [unescaped("```"), oneLine("`")] }],
];

export const RULES = new Map<string, FileRules>([
  ...LANGUAGES.flatMap(({ extensions, comments }) => extensions.map((name) => [name, comments] as const)),
  ...OTHER_FILES.flatMap(([names, rules]) => names.split(" ").map((name) => [name, rules] as const)),
]);
