import fc from "fast-check";
import { expect, it } from "vitest";
import { blocksOf, textOf } from "../../../src/core/merge/blocks";
import { mergeEdits } from "../../../src/core/merge/merge";

const merge = (base, text, incoming, resolutions = {}) => mergeEdits({ base, text }, incoming, resolutions);
const goal = (number, words) => `- [ ] **G${number}** \`a.js\`: ${words}`;
const lines = (...all) => all.join("\n");

it.for([
  [
    "neighbouring items",
    "- a one\n- b two",
    "- a one, mine\n- b two",
    "- a one\n- b two, new",
    "- a one, mine\n- b two, new",
  ],
  ["additions at one place", "- a", "- a\n- mine", "- a\n- other", "- a\n- mine\n- other"],
  ["the same addition", "One.", "One.\n\nTwo.", "One.\n\n- Two.", "One.\n\nTwo."],
  ["a deletion and an edit elsewhere", "One.\n\nTwo x.", "Two x.", "One.\n\nTwo x y.", "Two x y."],
  [
    "a move and an edit of one block",
    "A a.\n\nB b.\n\nC c.",
    "B b.\n\nC c.\n\nA a.",
    "A a x.\n\nB b.\n\nC c.",
    "B b.\n\nC c.\n\nA a x.",
  ],
  [
    "a new section and a longer list",
    "1. a",
    "1. a\n\n## Do NOT do\n\n- Drop it",
    "1. a\n2. b",
    "1. a\n2. b\n\n## Do NOT do\n\n- Drop it",
  ],
  [
    "an item in a section that has gone",
    "A.\n\n## Out\n\n- x",
    "A.\n\n## Out\n\n- x\n- mine",
    "A.",
    "A.\n\n## Out\n\n- mine",
  ],
  [
    "a tracker's rewriting",
    "- a _b_\n\nSee ENG-1.",
    "- a _b_ c\n\nSee ENG-1.",
    "* a *b*\n\nSee [ENG-1](<https://linear.app/a/issue/ENG-1/x>).",
    "- a _b_ c\n\nSee ENG-1.",
  ],
  ["a fence left open", "One.", "One.\n\n```\nmine", "One.\n\nTwo.", "One.\n\n```\nmine\n```\n\nTwo."],
  ["a hidden comment", "One.", "One.\n\n<!-- mine -->", "Zero.\n\nOne.", "Zero.\n\nOne.\n\n<!-- mine -->"],
  [
    "steps that gain a digit",
    "8. a\n9. b\n   - c",
    "8. a\n9. b\n   - c mine",
    "8. a\n9. other\n10. b\n    - c",
    "8. a\n9. other\n10. b\n    - c mine",
  ],
])("merges %s", ([, base, text, incoming, merged]) => {
  expect(merge(base, text, incoming)).toMatchObject({ text: merged, conflicts: [] });
});

it.for([
  ["two edits", "It has no limit.", "It has no limit, on purpose.", "It has no cap."],
  ["two rewritings", "It has no limit.", "Mine altogether.", "Something else."],
  ["an edit and a removal", "It has no limit.", "It has no limit, on purpose.", ""],
  ["a removal and an edit", "It has no limit.", "", "It has no cap."],
  ["an addition and its paraphrase", "", "Never drop the fees table.", "Do never drop the fees table."],
])("shows both sides of %s, and takes the one that is chosen", ([, ...versions]) => {
  const [base, text, incoming] = versions.map((version) => `# Title\n\n${version}`.trim());
  const { text: open, conflicts } = merge(base, text, incoming);
  expect([open, conflicts]).toMatchObject([
    text,
    [{ place: "Title", current: versions[1], incoming: versions[2] }],
  ]);
  const chosen = (resolution) => merge(base, text, incoming, { [conflicts[0].id]: resolution }).text;
  expect(["current", "incoming", "both"].map(chosen)).toEqual([
    text,
    incoming,
    ["# Title", ...versions.slice(1)].filter(Boolean).join("\n\n"),
  ]);
});

it("numbers the goals of both sides apart, and each test follows its own", () => {
  const test = (path, goals) => `- **Test** \`${path}\`: ${goals}`;
  const text = (goals, tests) => `${lines(...goals)}\n\n### Test Strategy\n\n${lines(...tests)}`;
  const [first, mine, other] = ["It stops.", "Donated books are free.", "Reminders tell of that."];
  expect(
    merge(
      text([goal(1, first)], [test("a.js", "G1")]),
      text([goal(1, first), goal(2, mine)], [test("a.js", "G1"), test("mine.js", "G2")]),
      text([goal(1, other), goal(2, first)], [test("a.js", "G1, G2")]),
    ).text,
  ).toBe(
    text([goal(1, other), goal(2, first), goal(3, mine)], [test("a.js", "G1, G2"), test("mine.js", "G3")]),
  );
});

it("still takes an edit for the user's once a model has repeated it", () => {
  const repeated = merge("It stops.", "It stops, says finance.", "It stops, says finance.\n\nMore.");
  expect(mergeEdits(repeated, "More.", {}).conflicts).toMatchObject([{ current: "It stops, says finance." }]);
});

it.for([
  ["that repeats the edit stays the user's", "It ends now. Finance says so.", 1],
  ["without the edit is ours again", "It ends now.", 0],
])("a chosen new version %s", ([, incoming, conflicts]) => {
  const versions = ["It stops now.", "It stops now. Finance says so.", incoming];
  const [{ id }] = merge(...versions).conflicts;
  const chosen = merge(...versions, { [id]: "incoming" });
  expect(mergeEdits(chosen, "It halts now.", {}).conflicts).toHaveLength(conflicts);
});

const texts = fc
  .array(
    fc.tuple(
      fc.constantFrom(
        "# A",
        "Text",
        "More  *text*",
        "- a",
        "* b\n  - c",
        "1. d",
        "1. e",
        "> f",
        "```\ng\n```",
        "    h",
        "| i |\n|-|",
        "---",
        ">>> j",
        ">>>",
      ),
      fc.constantFrom("\n", "\n\n", "\n\n\n", "\r\n\r\n"),
    ),
    { minLength: 1, maxLength: 10 },
  )
  .map((pieces) => pieces.flat().join("").trimEnd());
const RUNS = { seed: 20261224, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) };

it("cuts any text into blocks that give it back byte for byte", () => {
  fc.assert(
    fc.property(texts, (text) => void expect(textOf(blocksOf(text))).toBe(text)),
    RUNS,
  );
});

it("gives the other side's blocks, in their order, where one side has changed nothing", () => {
  const sources = (text) => blocksOf(text).map(({ source }) => source.trim().replace(/^\d+/, ""));
  const plain = texts.filter((text) => !/>>>| {4}|\| i/.test(text));
  fc.assert(
    fc.property(plain, plain, (base, incoming) => {
      const { text, conflicts } = merge(base, base, incoming);
      expect([sources(text), conflicts]).toEqual([sources(incoming), []]);
    }),
    RUNS,
  );
});
