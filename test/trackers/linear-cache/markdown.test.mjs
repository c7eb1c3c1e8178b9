import fc from "fast-check";
import { toString } from "mdast-util-to-string";
import { expect, it } from "vitest";
import { Doc, encodeStateAsUpdate, encodeStateVector, XmlElement, XmlText } from "yjs";
import { parseMarkdown } from "../../../src/core/markdown/parse";
import { proseMirrorToMarkdown } from "../../../src/core/markdown/prosemirror";
import { yjsToMarkdown } from "../../../src/trackers/linear/cache/yjs";

const node = (type, attrs, ...content) => ({ type, attrs, content });
const text = (value, ...marks) => ({
  type: "text",
  text: value,
  marks: marks.map((mark) => (mark.type ? mark : { type: mark, attrs: {} })),
});
const paragraph = (...content) => node("paragraph", {}, ...content);
const cell = (value) => node("table_cell", {}, paragraph(text(value)));

function asYjs({ content }) {
  const itemOf = ({ type, text: value, marks, attrs, content: children }) => {
    if (type === "text") {
      const run = new XmlText();
      run.insert(0, value, Object.fromEntries(marks.map((mark) => [mark.type, mark.attrs])));
      return run;
    }
    const element = new XmlElement(type);
    for (const [name, attribute] of Object.entries(attrs)) element.setAttribute(name, attribute);
    element.insert(0, children.map(itemOf));
    return element;
  };
  const document = new Doc();
  document.getXmlFragment("prosemirror").insert(0, content.map(itemOf));
  return document;
}

const base64 = (update) => Buffer.from(update).toString("base64");

it.for([
  ["a heading", node("heading", { level: 2 }, text("목표 🚀")), "## 목표 🚀"],
  [
    "marks",
    paragraph(
      text("a", "strong"),
      text(" "),
      text("b", "em"),
      text(" "),
      text("c_d", "code"),
      text(" "),
      text("e", "strike"),
    ),
    "**a** *b* `c_d` ~~e~~",
  ],
  [
    "a link",
    paragraph(text("docs", { type: "link", attrs: { href: "https://example.com" } })),
    "[docs](https://example.com)",
  ],
  ["text that looks like markup", paragraph(text("# List<T> *x*")), "\\# List\\<T> \\*x\\*"],
  [
    "nested lists",
    node(
      "ordered_list",
      {},
      node(
        "list_item",
        {},
        paragraph(text("a")),
        node("bulletList", {}, node("listItem", {}, paragraph(text("b")))),
      ),
    ),
    "1. a\n   - b",
  ],
  [
    "tasks",
    node(
      "todo_list",
      {},
      node("todo_item", { done: true }, paragraph(text("a"))),
      node("todo_item", { done: false }, paragraph(text("b"))),
    ),
    "- [x] a\n- [ ] b",
  ],
  ["code", node("code_block", { language: "js" }, text("a *= 2;\nb")), "```js\na *= 2;\nb\n```"],
  [
    "a quotation with a break",
    node("blockquote", {}, paragraph(text("a"), node("hard_break", {}), text("b"))),
    "> a\\\n> b",
  ],
  [
    "a table",
    node(
      "table",
      {},
      node("table_row", {}, cell("a"), cell("b")),
      node("table_row", {}, cell("1"), cell("2")),
    ),
    "| a | b |\n| - | - |\n| 1 | 2 |",
  ],
  [
    "an image",
    node("image", { src: "https://uploads.linear.app/a", alt: "shot" }),
    "![shot](https://uploads.linear.app/a)",
  ],
  [
    "mentions",
    paragraph(
      node("suggestion_userMentions", { label: "desk" }),
      text(" "),
      node("issueMention", { label: "ENG-2", href: "https://linear.app/i" }),
    ),
    "@desk [ENG-2](https://linear.app/i)",
  ],
  ["a node that we do not know", node("callout", {}, paragraph(text("kept"))), "kept"],
])("decodes %s, from JSON and from Yjs", ([, block, markdown]) => {
  const document = node("doc", {}, block);
  expect([
    proseMirrorToMarkdown(JSON.stringify(document)),
    yjsToMarkdown(base64(encodeStateAsUpdate(asYjs(document)))),
  ]).toEqual([markdown, markdown]);
});

it("leaves out text that was deleted, and refuses an update with a gap", () => {
  const document = asYjs(node("doc", {}, paragraph(text("keep drop"))));
  const run = document.getXmlFragment("prosemirror").get(0).get(0);
  run.delete(4, 5);
  expect(yjsToMarkdown(base64(encodeStateAsUpdate(document)))).toBe("keep");
  const before = encodeStateVector(document);
  run.insert(4, " more");
  expect(() => yjsToMarkdown(base64(encodeStateAsUpdate(document, before)))).toThrow("incomplete");
});

it("any line of text comes through as itself", () => {
  const lines = fc
    .string({ unit: fc.constantFrom(..."a 1.#*_`[]()<>!&|\\~-+=:한😀"), minLength: 1 })
    .filter((line) => line.trim());
  const property = fc.property(
    lines,
    (line) =>
      void expect(
        toString(parseMarkdown(proseMirrorToMarkdown(node("doc", {}, paragraph(text(line)))))),
      ).toBe(line),
  );
  fc.assert(property, { seed: 20261220, numRuns: 300 });
});

it("a document of any shape gives text", () => {
  const types = fc.constantFrom(
    "text",
    "paragraph",
    "heading",
    "table",
    "table_row",
    "todo_list",
    "code_block",
    "image",
    "emoji",
    7,
    undefined,
  );
  const { tree } = fc.letrec((tie) => ({
    tree: fc.record({
      type: types,
      text: fc.jsonValue(),
      attrs: fc.jsonValue(),
      marks: fc.jsonValue(),
      content: fc.oneof({ maxDepth: 3 }, fc.jsonValue(), fc.array(tie("tree"), { maxLength: 3 })),
    }),
  }));
  fc.assert(
    fc.property(tree, (document) => void expect(proseMirrorToMarkdown(document)).toBeTypeOf("string")),
    { seed: 20261220, numRuns: 300 },
  );
});
