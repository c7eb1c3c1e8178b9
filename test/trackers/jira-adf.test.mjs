import { expect, it } from "vitest";
import { nodesUnder } from "../../src/trackers/jira/adf/node";
import { lossesBetween } from "../../src/trackers/jira/adf/originals";
import { markdownOf } from "../../src/trackers/jira/adf/read";
import { adfOf } from "../../src/trackers/jira/adf/write";
import { problemsInAdf } from "../stand-ins/jira/adf.mjs";
import { doc, MENTION, node, paragraph, richDescription, text } from "../support/adf.mjs";

it.for([
  "- [x] Done with `code`\n- [ ] To do\n  - [ ] Nested",
  "## Head\n\nOne **bold** *leaning* ~~gone~~ [link](https://example.com)\nand a second line.",
  "- Plain\n  - [x] Task",
  "3. Three\n   - Inner\n4. Four",
  "```js\nlet a = '<b>';\n\n  b();\n```\n\n> Quoted\n\n***",
  "| a | b   |\n| - | --- |\n| 1 | `2` |",
  "연체료는 3\\~5일 😀",
])("%j goes to Jira and comes back as it was", (markdown) => {
  expect([problemsInAdf(adfOf(markdown)), markdownOf(adfOf(markdown))]).toEqual([[], markdown]);
});

it.for([
  ["- [ ] Task\n- Plain", "- [ ] Task\n\n* Plain"],
  ["- [ ] Task\n\n  ```\n  a()\n  ```", "- [ ] Task\n  `a()`"],
  ["> - [x] Task", "> - \\[x] Task"],
  ["**`both`** ![alt](https://example.com/a.png)", "`both` [alt](https://example.com/a.png)"],
  ["> ## Head\n> > Deep", "> Head\n>\n> Deep"],
])("%j has no exact form there, and keeps its words", ([markdown, back]) => {
  expect([problemsInAdf(adfOf(markdown)), markdownOf(adfOf(markdown))]).toEqual([[], back]);
});

it("shows what Markdown lacks as near as it can, and writes it back exactly", () => {
  const markdown = markdownOf(richDescription());
  expect(markdown).toMatchInlineSnapshot(`
    "The late fee is too high

    since 2025-12-20

    > ## Plan
    >
    > Refunds need @Mia.

    \\[Attachment receipt.png]

    ## Goals

    - [x] Ask @Mia \\[URGENT]

    ## Notes

    - Old <https://example.com/a_b>

      \\[Attachment receipt.png]

    > Logs
    >
    > \`\`\`text
    > fee=4100
    > \`\`\`"
  `);
  expect(adfOf(markdown, richDescription())).toEqual(richDescription());
});

it("puts a mention back into a paragraph that has changed, and not into another name", () => {
  const after = adfOf("Ask @Mia, not @Miako.", doc(paragraph("Ask ", MENTION)));
  expect(after.content).toEqual([paragraph("Ask ", MENTION, ", not @Miako.")]);
});

it("tells two pictures of one name apart, and takes no part of an address for a smart link", () => {
  const picture = (id) =>
    node("listItem", undefined, node("mediaSingle", undefined, node("media", { id, alt: "a.png" })));
  const card = paragraph(node("inlineCard", { url: "https://example.com/docs" }));
  const before = doc(node("bulletList", undefined, picture("A"), picture("B")), card);
  const after = adfOf(`${markdownOf(doc(before.content[0]))}\n- https://example.com/docs/fees`, before);
  expect([...nodesUnder(after)].flatMap(({ attrs, text }) => attrs?.id ?? text ?? [])).toEqual([
    "A",
    "B",
    "https://example.com/docs/fees",
  ]);
});

it("counts what a new text would drop", () => {
  expect(Object.fromEntries(lossesBetween(richDescription(), adfOf("Ask @Mia", richDescription())))).toEqual({
    attachment: 2,
    date: 1,
    expand: 1,
    mention: 1,
    panel: 1,
    "smart link": 1,
    status: 1,
  });
});

it("keeps a node that it has never heard of, with its words", () => {
  const before = doc(
    node("hologram", { size: 3 }, paragraph(text("Hello", { type: "sparkle" }))),
    node("widget", { id: 1 }),
  );
  expect(markdownOf(before)).toBe("> Hello\n\n\\[widget]");
  expect([...nodesUnder(adfOf(`New\n\n${markdownOf(before)}`, before))].slice(2)).toEqual([
    ...nodesUnder(before),
  ]);
});
