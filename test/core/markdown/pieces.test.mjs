import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { toString } from "mdast-util-to-string";
import { gfm } from "micromark-extension-gfm";
import { expect, it } from "vitest";
import { parseMarkdown, readMarkdown } from "../../../src/core/markdown/parse";

const OPTIONS = { extensions: [gfm({ singleTilde: false })], mdastExtensions: [gfmFromMarkdown()] };

const withOffsets = ({ position, children, ...rest }) => ({
  ...rest,
  range: [position?.start.offset, position?.end.offset],
  children: children?.map(withOffsets),
});

function expectSameAsWhole(text, pieceLength) {
  expect(parseMarkdown(text, pieceLength).children.map(withOffsets)).toEqual(
    fromMarkdown(text, OPTIONS).children.map(withOffsets),
  );
}

const MARKERS = ["", "", "- ", "- ", "* ", "- [ ] ", "- [x] ", "1. ", "02) ", "## "];
const WORDS = [
  ...["fee", "fee", "연체료", "late fee.", "3", "1.", "(a)", "a | b", "a #", "a\\", "a\tb", "a ", "&amp;"],
  ...["`code`", "**bold**", "*a*", "~~a~~", "a_b", "a <b>", "[x]", "[a]", "[b][A]", "[c](d)", "![a]", "[^1]"],
  ...["www.example.com", "https://example.com/a", "mia@example.com"],
];
const SPANS = ["[B c]", "[a][a][a]", "[a](", "[a][]", "`[a]`", "[a]`b`", "`a``b`", "` a `", "`", "\\`a`"];
const DEFINITIONS = ["[a]: https://example.com", "[b c]: d", "[a]: b 'title'", "[^1]: note"];

it("items, paragraphs, headings and definitions of one line are parsed as the parser would", () => {
  const line = fc
    .tuple(
      fc.constantFrom(...MARKERS),
      fc.array(fc.constantFrom(...WORDS, ...SPANS), { minLength: 1, maxLength: 2 }),
    )
    .map(([marker, words]) => marker + words.join(" "));
  const lines = fc.array(
    fc.tuple(
      fc.oneof({ arbitrary: line, weight: 5 }, fc.constantFrom(...DEFINITIONS)),
      fc.constantFrom("\n", "\n\n", "\n\n", "\n \n\n"),
    ),
    { maxLength: 6 },
  );
  fc.assert(
    fc.property(lines, fc.constantFrom("\n", "\r\n"), fc.constantFrom(1, 20, 4000), (all, lineEnd, length) =>
      expectSameAsWhole(all.flat().join("").replaceAll("\n", lineEnd), length),
    ),
    { seed: 20261225, numRuns: Number(process.env.PROPERTY_RUNS ?? 400) },
  );
});

const lines = (count, lineOf) => Array.from({ length: count }, (_, index) => lineOf(index)).join("\n");

it.for([
  [
    "hundreds of reference links",
    `${lines(300, (n) => `- [Rule ${n}]`)}\n\n${lines(300, (n) => `[rule ${n}]: /${n}`)}`,
  ],
  ["a definition that is only code", "[a]\n\n```\n[a]: b\n```"],
  ["a definition in a quotation", "[a]\n\n> [a]: b"],
  ["a table with no bars", "a\n:-\nb"],
  ["blank lines after a table", `| a |\n| - |${"\n".repeat(500)}end`],
  ["blank lines in code", `\`\`\`\na${"\n".repeat(500)}b\n\`\`\``],
])("a text with %s is parsed as it would be whole", ([, text]) => expectSameAsWhole(text, 100));

it.for([
  ["quotation", lines(1500, (n) => `> - fee ${n}`)],
  ["nested list", `- Fees\n${lines(1500, (n) => `  - fee ${n}`)}`],
])("a %s of many lines keeps its words, and what follows it", ([, text]) => {
  const [block, next] = readMarkdown(`${text}\n\n## Goals`);
  expect([toString(block).match(/fee \d+/g).length, next.type]).toEqual([1500, "heading"]);
});

it("an edit at the top of a long list leaves the trees that were read before it as they were", () => {
  const text = lines(3000, (n) => `- [ ] Fee ${n}`);
  const [list] = readMarkdown(text);
  const before = JSON.stringify(list);
  const [, moved] = readMarkdown(`Fees\n\n${text}\n- More`);
  expect([JSON.stringify(list) === before, moved.children[2999].position.end.offset]).toEqual([
    true,
    text.length + "Fees\n\n".length,
  ]);
});
