import { extensionOf, stemOf, withoutExtension } from "../../core/paths";
import { HTML, RULES, type FileRules } from "./file-types";
import { TEMPLATES, withTemplate } from "./templates";

/** Just enough of a language's lexical rules to tell its comments from text that only looks like one. */
export interface Syntax {
  /**
   * Matches the next comment opener or literal. The `line` and `block` groups say which kind of comment, `region0`
   * and so on which region opens, and `close` that the language ends.
   */
  token: RegExp;
  blockEnds: Record<string, string>;
  nestsBlocks: boolean;
  /** Each is another language, or a comment that runs up to `closer`. */
  regions: ({ syntax: Syntax } | { closer: RegExp })[];
  /** What ends this language, where it is embedded in another. */
  closer?: RegExp;
}

const INTERPRETER = /^#!.*\b(?:(sh|bash|zsh)|(py)thon[\d.]*|(node)|(ruby)|(php)|(perl))\b/;
const EXTENSIONS: Record<string, string> = { node: "js", ruby: "rb", perl: "pl" };

const syntaxes = new Map<string, Syntax>();

export function syntaxOf(path: string, text: string): Syntax | undefined {
  const template = templateOf(path, text);
  const regions = TEMPLATES.get(template);
  // The extension before a template's own, as in `deploy.sh.j2`, says what it makes.
  const type = regions ? typeOf(withoutExtension(path).replace(/\.blade$/i, ""), "") : typeOf(path, text);
  const isPage = regions !== undefined && (type === undefined || /html?$|php$/.test(template));
  const host = isPage ? HTML : RULES.get(type ?? "");
  if (!host) return undefined;
  const key = `${isPage ? "" : (type ?? "")}.${template}`;
  const syntax = syntaxes.get(key) ?? compiled(regions ? withTemplate(host, regions) : host);
  syntaxes.set(key, syntax);
  return syntax;
}

/** The file's extension if that is a template language's, and else empty. */
function templateOf(path: string, text: string): string {
  if (/\.blade\.php$/i.test(path)) return "blade.php";
  const extension = extensionOf(path).slice(1);
  const isBarePhp = extension === "php" && !/<[?!a-z]\w*[\s>=-]/.test(text);
  return TEMPLATES.has(extension) && !isBarePhp ? extension : "";
}

/** By extension, else by a name such as `Dockerfile.dev`, else by the interpreter in its first line. */
function typeOf(path: string, text: string): string | undefined {
  const interpreter = INTERPRETER.exec(text.slice(0, 100))?.slice(1).find(Boolean) ?? "";
  const name = /^[A-Z]|file$/.test(stemOf(path)) ? stemOf(path) : "";
  return [extensionOf(path).slice(1), name, EXTENSIONS[interpreter] ?? interpreter].find((type) =>
    RULES.has(type),
  );
}

function compiled(
  { line, blocks = {}, literals, nestsBlocks = false, hasTemplates = false, regions = [] }: FileRules,
  closer?: string,
): Syntax {
  const openers = Object.keys(blocks).map(
    (opener) => (opener.startsWith("=") ? "^" : "") + opener.replace(/[*[{]/g, "\\$&"),
  );
  const patterns = [
    ...(closer ? [`(?<close>${closer})`] : []),
    ...regions.map(({ open }, index) => `(?<region${index}>${open})`),
    ...(openers.length > 0 ? [`(?<block>${openers.join("|")})`] : []),
    ...(line ? [`(?<line>${line})`] : []),
    ...literals,
    ...(hasTemplates ? ["(?<template>[`{}])"] : []),
  ];
  return {
    token: new RegExp(patterns.join("|"), "gm"),
    blockEnds: blocks,
    nestsBlocks,
    regions: regions.map(({ close, rules }) =>
      rules ? { syntax: compiled(rules, close) } : { closer: new RegExp(close, "gm") },
    ),
    closer: closer ? new RegExp(closer) : undefined,
  };
}
