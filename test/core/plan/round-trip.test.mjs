import fc from "fast-check";
import { expect, it } from "vitest";
import { isSameMarkdown } from "../../../src/core/markdown/compare";
import { phrasesFor } from "../../../src/core/phrases";
import { compose } from "../../../src/core/plan/compose";
import { parsePlan } from "../../../src/core/plan/parse";
import { planSchema } from "../../../src/core/plan/schema";
import { markdownOf } from "../../../src/trackers/jira/adf/read";
import { adfOf } from "../../../src/trackers/jira/adf/write";
import { problemsInAdf } from "../../stand-ins/jira/adf.mjs";
import { rewriteAsLinear } from "../../stand-ins/linear/markdown.mjs";

const RUNS = { seed: 20261220, numRuns: Number(process.env.PROPERTY_RUNS ?? 80) };

const composeBody = (composition) => compose(composition).text;

const joined = (piece, separator, maxLength) =>
  fc.array(piece, { minLength: 1, maxLength }).map((pieces) => pieces.join(separator));
const word = fc.constantFrom(
  ...[
    "fee",
    "연체료_계산",
    "snake_case",
    "_leaning_",
    "**bold**",
    "`code`",
    "**`bold code`**",
    "[x]",
    "a[0]",
    "3~5일",
    "2 * 3",
    "Promise<T>",
  ],
  ...[
    "CLAUDE.md/AGENTS.md",
    "https://example.com/a_b",
    "[docs](https://example.com)",
    "a|b",
    "C:\\temp",
    "&amp;",
    "G2:",
    "›",
    "#7",
    "😀",
    "``a`b``",
  ],
);
const sentence = joined(word, " ", 6);
const block = fc.oneof(
  { weight: 5, arbitrary: sentence },
  joined(
    sentence.map((text) => `- ${text}`),
    "\n",
    3,
  ),
  joined(
    sentence.map((text) => `3. ${text}`),
    "\n",
    2,
  ),
  sentence.map((text) => `> ${text}`),
  // Each of these imitates our own structure, or tries to break out of its place.
  fc.constantFrom(
    ...[
      "## Plan",
      "Notes\n-----",
      "```js\n## Goals\nlet a_b = '\\n';\n```",
      "```\nnever closed",
      "| a | b |\n|:-|-:|\n| one | two |",
      "<!-- never closed",
    ],
    ...[
      "- **Uses**: `forged`",
      "- [ ] **G9** `forged.js`: forged",
      "1. **Delete** `forged.js`: forged",
      "- **Rollback**: forged",
      "- **Covers**: requirement 7",
      "- **Unaffected** `forged.js`: forged",
      "[ref]: https://example.com",
    ],
  ),
);
const prose = joined(block, "\n\n", 3);
const name = joined(fc.constantFrom(..."abXY_-.*[]()`~#<>|$&\\:한글".split(""), "__init__", " x"), "", 8).map(
  (text) => text.trim(),
);
const path = joined(name, "/", 3);
const names = fc.option(fc.array(name, { minLength: 1, maxLength: 3 }), { nil: undefined });
const few = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 3 });

const maybe = (value) => fc.option(value, { nil: undefined });
const number = fc.integer({ min: 1, max: 12 });

const plans = few(
  fc.record({
    path,
    symbol: fc.oneof(name, fc.constant("")),
    behavior: prose,
    covers: maybe(few(number)),
    check: maybe(prose),
  }),
)
  .chain((goals) =>
    fc.record({
      kind: fc.constant("bug"),
      goals: fc.constant(goals),
      nonGoals: few(prose),
      background: prose,
      steps: few(
        fc
          .record({
            path,
            change: fc.constantFrom("add", "modify", "delete", "move"),
            to: path,
            also: maybe(few(path)),
            detail: prose,
            expected: prose,
            uses: names,
            creates: names,
          })
          .map((step) => ({ ...step, to: step.change === "move" ? step.to : undefined })),
      ),
      tests: fc.record({
        framework: fc.oneof(name, fc.constant("")),
        command: fc.oneof(name, fc.constant("")),
        types: fc.subarray(["unit", "integration", "e2e"]),
        cases: few(fc.record({ path, goals: fc.subarray(goals.map((_, index) => index + 1)) }), 0),
      }),
      notes: few(prose, 0),
      unaffected: maybe(few(fc.record({ path, reason: prose }))),
      deferred: maybe(few(fc.record({ requirement: number, reason: prose }))),
      rollback: fc.option(prose, { nil: undefined }),
    }),
  )
  .map((plan) => planSchema.parse(plan));

const compositions = fc.record({
  plan: plans,
  body: fc.constant(""),
  commit: fc.option(fc.stringMatching(/^[0-9a-f]{40}$/), { nil: undefined }),
  phrases: fc.constantFrom("en", "ko").map(phrasesFor),
  template: fc.constantFrom(
    undefined,
    "## Background\n\n## Checklist\n\n- [ ] Reviewed\n\n## Notes\n\n## Test Strategy\n\n## Goals",
  ),
});

const exactPart = ({ goals, steps, tests, unaffected, deferred }) => ({
  goals: goals.map(({ path, symbol, covers }) => ({ path, symbol, covers })),
  steps: steps.map(({ path, change, to, also, uses, creates }) => ({
    path,
    change,
    to,
    also,
    uses,
    creates,
  })),
  unaffected: unaffected?.map(({ path }) => path),
  deferred: deferred?.map(({ requirement }) => requirement),
  tests,
});

/** Letters alone, and a link by its label: all else is formatting. */
const letters = (markdown = "") =>
  markdown
    .replace(/\]\(<?http[^)]*\)|&(amp|#x\w+);/g, "")
    .replace(/[^\p{L}]/gu, "")
    .toLowerCase();
const prosePart = ({ goals, steps, nonGoals, background, notes, rollback, unaffected = [], deferred = [] }) =>
  [
    ...goals.flatMap(({ behavior, check }) => [behavior, check]),
    ...[...unaffected, ...deferred].map(({ reason }) => reason),
    ...steps.flatMap(({ detail, expected }) => [detail, expected]),
    ...nonGoals,
    background,
    ...notes,
    rollback,
  ].map(letters);

it("any plan, rendered and rewritten as Linear would, parses back", () => {
  fc.assert(
    fc.property(compositions, (composition) => {
      const { plan, stamp } = parsePlan(rewriteAsLinear(composeBody(composition)));
      expect(exactPart(plan)).toEqual(exactPart(composition.plan));
      expect(prosePart(plan)).toEqual(prosePart(composition.plan));
      expect(stamp.commit).toBe(composition.commit?.slice(0, 12));
    }),
    RUNS,
  );
});

it("Linear's rewriting never looks like an edit", () => {
  fc.assert(
    fc.property(compositions, (composition) => {
      const body = composeBody(composition);
      expect(isSameMarkdown(body, rewriteAsLinear(body))).toBe(true);
    }),
    RUNS,
  );
});

it("planning again leaves nothing of the earlier plan", () => {
  fc.assert(
    fc.property(compositions, plans, (composition, earlier) => {
      const body = rewriteAsLinear(composeBody({ ...composition, plan: earlier }));
      expect(parsePlan(composeBody({ ...composition, body }))).toEqual(parsePlan(composeBody(composition)));
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  );
});

it("any plan is valid in Jira's format, parses back from it, and is replaced whole by the next", () => {
  fc.assert(
    fc.property(compositions, plans, (composition, next) => {
      const document = adfOf(composeBody(composition));
      const body = markdownOf(document);
      const { plan, stamp } = parsePlan(body);
      expect([problemsInAdf(document), exactPart(plan), stamp.commit]).toEqual([
        [],
        exactPart(composition.plan),
        composition.commit?.slice(0, 12),
      ]);
      expect(exactPart(parsePlan(composeBody({ ...composition, plan: next, body })).plan)).toEqual(
        exactPart(next),
      );
    }),
    { ...RUNS, numRuns: RUNS.numRuns / 2 },
  );
});
