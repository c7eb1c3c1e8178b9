// Finds a folder's description in its manifest, its README or its package comment.

import { toString } from "mdast-util-to-string";
import { parsePackage, stringsIn, tomlValue } from "../../core/manifest";
import { parseMarkdown } from "../../core/markdown/parse";
import { joinPaths } from "../../core/paths";
import { sentencesIn } from "../../core/sentences";
import type { Repository } from "../repository";

const MAX_LENGTH = 300;

/** Where a folder's description may stand, with how to find it there. */
const PLACES: [file: string, find: (text: string) => string | undefined][] = [
  ["package.json", (text) => parsePackage(text).description],
  ["pyproject.toml", inToml("project.description", "tool.poetry.description")],
  ["Cargo.toml", inToml("package.description", "workspace.package.description")],
  ["README.md", firstParagraph],
  ["README.rst", firstParagraph],
  ["__init__.py", inComment(/^(?:#.*\n|\s)*"""\s*([^]+?)(?:"""|\n\n)/)],
  ["doc.go", inComment(/\b(Package \w+ [^]+?\.)\s/)],
  ["package-info.java", inComment(/\/\*\*[\s*]*([^]+?\.)[\s*]/)],
  ["mod.rs", inComment(/^\/\/! *(.+)/)],
  ["lib.rs", inComment(/^\/\/! *(.+)/)],
];

/** Its first sentence or two, as plain text. */
export async function selfDescriptionOf(folder: string, repository: Repository): Promise<string | undefined> {
  for (const [file, find] of PLACES) {
    const text = await repository.read(joinPaths(folder, file));
    const said = text && find(text);
    const sentences = sentencesIn(said?.replace(/\s+/g, " ").trim() ?? "");
    const short = [sentences.slice(0, 2).join(" "), sentences[0]].find(
      (words) => words && words.length <= MAX_LENGTH,
    );
    if (short) return short;
  }
  return undefined;
}

function inToml(...keys: string[]) {
  return (text: string) => keys.flatMap((key) => stringsIn(tomlValue(text, key)))[0];
}

/** Extracts a comment's text, without the `*` or `//` that starts each line or Javadoc's link markup. */
function inComment(pattern: RegExp) {
  return (text: string) =>
    pattern
      .exec(text)?.[1]
      ?.replace(/\n\s*(\*|\/\/)/g, "")
      .replace(/\{@\w+ (?:[a-z]+\.)*([^}]*)\}/g, "$1");
}

/** The first that is a sentence, and not badges or a row of links. */
function firstParagraph(markdown: string): string | undefined {
  const paragraphs = parseMarkdown(markdown.slice(0, 5000)).children.filter(
    (block) => block.type === "paragraph",
  );
  const isProse = ({ children }: (typeof paragraphs)[number]) =>
    children.some((child) => child.type === "text" && child.value.trim().length > 25);
  return paragraphs
    .filter(isProse)
    .map((paragraph) => toString(paragraph))
    .find((text) => !/^(\.\.|=)/.test(text));
}
