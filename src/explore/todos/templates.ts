// Template languages, whose comments and code are mixed into a file of another type.

import { elixir } from "../languages/elixir";
import { php } from "../languages/php";
import { ruby } from "../languages/ruby";
import { JAVASCRIPT_COMMENTS, JVM_COMMENTS } from "../languages/shared/comments";
import { GO_TEMPLATE_COMMENT, type FileRules, type Region } from "./file-types";

const { raw } = String;

const JINJA: Region[] = [
  // Not `{#id` in a style sheet, or `{#field` in a class.
  { open: raw`\{#(?![a-z])`, close: raw`-?#\}` },
  { open: raw`\{%-? *comment\b[^%\n]{0,200}%\}`, close: raw`\{%-? *endcomment *-?%\}` },
  { open: raw`\{%-? *#`, close: raw`-?%\}` },
];
const HANDLEBARS: Region[] = [
  { open: raw`\{\{~?!--`, close: raw`--~?\}\}` },
  { open: raw`\{\{~?!`, close: raw`~?\}\}` },
];
const PERCENT_COMMENTS: Region[] = [
  { open: "<%!?--", close: "--%>" },
  { open: "<%#", close: "-?%>" },
];
const PHP: Region = { open: raw`<\?(?:php\b|=|\s)`, close: raw`\?>`, rules: php.comments };

const scriptlets = (rules: FileRules): Region[] => [
  ...PERCENT_COMMENTS,
  { open: "<%(?!%)", close: "-?%>", rules },
];

const TEMPLATE_FILES: [string, Region[]][] = [
  // Many frameworks give their templates no extension of their own.
  ["html htm xhtml", [...JINJA, ...HANDLEBARS, GO_TEMPLATE_COMMENT, ...PERCENT_COMMENTS]],
  ["php phtml", [PHP]],
  [
    "blade.php",
    [
      { open: raw`\{\{--`, close: raw`--\}\}` },
      { open: raw`@php\b(?! ?\()`, close: "@endphp", rules: php.comments },
      PHP,
    ],
  ],
  ["twig jinja jinja2 j2 njk nunjucks liquid djhtml tera peb", JINJA],
  ["hbs handlebars mustache", HANDLEBARS],
  ["gohtml gotmpl tmpl", [GO_TEMPLATE_COMMENT, ...JINJA]],
  ["tpl latte", [GO_TEMPLATE_COMMENT, { open: raw`\{\*`, close: raw`\*\}` }]],
  ["erb rhtml", scriptlets(ruby.comments)],
  ["ejs eta", scriptlets(JAVASCRIPT_COMMENTS)],
  ["eex heex leex", scriptlets(elixir.comments)],
  ["jsp jspf gsp aspx ascx", scriptlets(JVM_COMMENTS)],
  // Razor's code has no closing delimiter to look for, so only its whole-line comments are found.
  [
    "cshtml razor",
    [
      { open: raw`@\*`, close: raw`\*@` },
      { open: raw`(?<=^[ \t]{0,80})//`, close: "$" },
    ],
  ],
  ["ftl ftlh", [{ open: "<#--", close: "-->" }]],
  [
    "vm",
    [
      { open: raw`#\*`, close: raw`\*#` },
      { open: "##", close: "$" },
    ],
  ],
];

/** By extension. */
export const TEMPLATES = new Map(
  TEMPLATE_FILES.flatMap(([names, regions]) => names.split(" ").map((name) => [name, regions] as const)),
);

/** A template's regions may stand anywhere in its host, even in a script. */
export function withTemplate(host: FileRules, template: Region[]): FileRules {
  const regions = (host.regions ?? []).map((region) =>
    region.rules ? { ...region, rules: withTemplate(region.rules, template) } : region,
  );
  return { ...host, regions: [...template, ...regions] };
}
