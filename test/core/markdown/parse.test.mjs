import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { toString } from "mdast-util-to-string";
import { gfm } from "micromark-extension-gfm";
import { expect, it } from "vitest";
import { parseMarkdown } from "../../../src/core/markdown/parse";

const LINES = [
  ...[
    "",
    "",
    "",
    "Text *with* [a] and `code`",
    "## Head",
    "===",
    "---",
    "> Quoted",
    "    indented\n\nAfter",
    "  continued",
  ],
  ...[
    "- item",
    "- [ ] task",
    "* other",
    "1. one",
    "2. two",
    "3) three",
    "  - nested",
    "[a]: https://example.com",
  ],
  ...["```", "~~~js", "  ```", "<!--", "-->", "<div>", "| a | b |", "| - | - |"],
];

const shapeOf = ({ type, position, children, value, ordered, checked, spread }) => ({
  ...{ type, ordered, checked, spread },
  // A fence that a list item leaves open may take one blank line more or less.
  value: value?.trimEnd(),
  start: position?.start.offset,
  children: children?.map(shapeOf),
});

it("a text parsed in pieces is the text parsed whole", () => {
  const texts = fc.tuple(
    fc.array(fc.constantFrom(...LINES), { maxLength: 30, size: "max" }),
    fc.constantFrom("\n", "\r\n"),
  );
  fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 40 }), ([lines, lineEnd], pieceLength) => {
      const text = lines.join(lineEnd);
      const whole = fromMarkdown(text, { extensions: [gfm()], mdastExtensions: [gfmFromMarkdown()] });
      expect(parseMarkdown(text, pieceLength).children.map(shapeOf)).toEqual(whole.children.map(shapeOf));
    }),
    { seed: 20261221, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) },
  );
});

it("a caller's changes to a tree do not reach the next caller", () => {
  parseMarkdown("- a").children[0].children.length = 0;
  expect(toString(parseMarkdown("- a"))).toBe("a");
});

it.for(["> ", "- ", "[", "**a *", "[a]("])(
  "ten thousand of %j stay shallow, and keep their text and what follows",
  (mark) => {
    const { children } = parseMarkdown(`${mark.repeat(10_000)}end\n\n## Goals`);
    const depthOf = ({ children: inner = [] }) => 1 + Math.max(0, ...inner.map(depthOf));
    expect([
      depthOf(children[0]) < 60,
      toString(children[0]).endsWith(`${mark.repeat(9000)}end`),
      children[1].type,
    ]).toEqual([true, true, "heading"]);
  },
);

it.for(["\n", "\r\n"])("a pasted log of thousands of lines keeps them, in a fence or out (%j)", (lineEnd) => {
  const log = Array(3000).fill("10:00 [error] a | b").join(lineEnd);
  const { children } = parseMarkdown([log, "## Goals", "```", log, "```"].join(lineEnd));
  expect(children.map((block) => toString(block))).toEqual([log, "Goals", log]);
});

it.for([
  ["a comment", (log) => `<!--\n${log}\n\n## Plan\n-->`],
  ["folded HTML", (log) => `<pre>\n${log}\n</pre>\n\n## Plan`],
  ["a fence in an item", (log) => `- Log\n  \`\`\`\n${log.replace(/^/gm, "  ")}\n  \`\`\``],
])("a long log in %s is parsed as it would be whole", ([, around]) => {
  const text = around(Array(1100).fill("[INFO] \uf71b retry").join("\n"));
  expect(parseMarkdown(text).children.map(shapeOf)).toEqual(fromMarkdown(text).children.map(shapeOf));
});
