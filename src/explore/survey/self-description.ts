// What a repository, or a part of it, says of itself.

import { toString } from "mdast-util-to-string";
import { parseMarkdown } from "../../core/markdown/parse";
import { joinPaths } from "../../core/paths";
import { sentencesIn } from "../../core/sentences";
import type { Repository } from "../repository";

const MAX_LENGTH = 300;

/** Where a folder's description may stand, with how to find it there. */
const PLACES: [file: string, pattern?: RegExp][] = [
  ["package.json", /^(?: {0,4}|\t)"description": *"(.+)",?$/m],
  ["pyproject.toml", /^description *= *"(.+)"$/m],
  ["Cargo.toml", /^description *= *"(.+)"$/m],
  ["README.md"],
  ["README.rst"],
  ["__init__.py", /^(?:#.*\n|\s)*"""\s*([^]+?)(?:"""|\n\n)/],
  ["doc.go", /\b(Package \w+ [^]+?\.)\s/],
  ["package-info.java", /\/\*\*[\s*]*([^]+?\.)[\s*]/],
  ["mod.rs", /^\/\/! *(.+)/],
  ["lib.rs", /^\/\/! *(.+)/],
];

/** Its first sentence or two, as plain text. */
export async function selfDescriptionOf(folder: string, repository: Repository): Promise<string | undefined> {
  for (const [file, pattern] of PLACES) {
    const text = await repository.read(joinPaths(folder, file));
    const said =
      text &&
      (pattern
        ? pattern
            .exec(text)?.[1]
            ?.replace(/\n\s*(\*|\/\/)/g, "")
            .replace(/\{@\w+ (?:[a-z]+\.)*([^}]*)\}/g, "$1")
        : firstParagraph(text));
    const sentences = sentencesIn(said?.replace(/\s+/g, " ").trim() ?? "");
    const short = [sentences.slice(0, 2).join(" "), sentences[0]].find(
      (words) => words && words.length <= MAX_LENGTH,
    );
    if (short) return short;
  }
  return undefined;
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
