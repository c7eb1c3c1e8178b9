// What users have stored must always open. These literals are version 1 as it was released: never update them.
import { expect, it } from "vitest";
import { parsePlan } from "../../src/core/plan/parse";
import { recordOf } from "../../src/core/plan/record";
import { stampOf } from "../../src/core/plan/stamp";
import { stripPlan } from "../../src/core/plan/body";
import { reviewCommentOf, unansweredRemarks } from "../../src/core/review/thread";
import { Revisions } from "../../src/explore/revisions";
import { withoutMarked } from "../../src/explore/uncommitted";
import { DraftFile } from "../../src/store/drafts";
import { Journal } from "../../src/store/journal";
import { plainFolder } from "../support/folders.mjs";
import { call } from "../support/services.mjs";

const SAVE_ID = "7b1f0c1e-2a55-4c0e-9d57-3f1a6f0b8c11";

const PLAN = `## Goals

- [ ] **G1** \`src/loans/late-fee.js\` › \`lateFee\`: Never returns more than the book's \`priceCents\`.

## Non-goals

- Changing the daily rate.

## Background

The fee is the overdue days times \`FEE_PER_DAY_CENTS\`, with no limit.

## Plan

1. **Modify** \`src/loans/late-fee.js\`: In \`lateFee\`, return the smaller of the fee and \`loan.book.priceCents\`.
   - **Then**: A $9 book costs at most $9.
   - **Uses**: \`daysOverdue\`
2. **Modify** \`test/late-fee.test.js\`: Add a case: 100 days overdue gives \`900\`.
   - **Then**: The cap is tested.

### Test Strategy

- **Framework**: \`node:test\`
- **Types**: unit
- **Command**: \`npm test\`
- **Test** \`test/late-fee.test.js\`: G1

## Notes

- **Rollback**: Revert it.

Planned with Plan Ticket \`v1:wpobxsxalsujqf5a394a71unem32auc91ac2rxxs\` · commit \`0123456789abcdef0123456789abcdef01234567\``;

const COMMENTS = [
  "Plan Ticket: plan written by `claude-opus-5-5` and checked against the repository.\n\n- A bug. Tier L: 2 files, a schema change\n- Decided: Where? → At the price",
  "Why not *half*?",
  "Agreed.",
  `Plan Ticket: the plan, for review. \`review-v1:i7gw\`\n\n**Type**: bug · **Complexity**: low · **Confidence**: high\n\n## Risks\n\n- No price.\n\n## Docs affected\n\nNone.\n\n## Revisions\n\n1. 2026-12-20: First version.\n\n${PLAN}`,
  "Plan Ticket: a reply to Desk. `reply-v1:ozxa`\n\n> Agreed.\n\nIt stands.",
  "One more thing.",
].map((body, index) => ({ id: `c${index}`, body }));

const DRAFT = {
  version: 1,
  bodyMode: "append",
  pinned: ["src/a.js"],
  dropped: ["src/b.js"],
  attachments: [{ path: "policy.md", text: "Fees are capped." }],
  interview: {
    questions: [
      {
        header: "Cap",
        question: "Where?",
        multiSelect: false,
        options: [
          { label: "Price", description: "", suggested: true },
          { label: "Flat", description: "", paths: ["src/a.js"] },
        ],
      },
    ],
    answers: { Cap: ["Price"] },
    isSubmitted: true,
  },
  work: {
    author: "claude-opus-5-5",
    language: "auto",
    result: {},
    editedText: "Mine",
    basis: { title: "Late fee", description: "" },
  },
  keepsAnswers: true,
  factsDigest: "5cf385fe",
  commandRun: {
    command: "npm test",
    commit: "0123456",
    hasUncommittedWork: false,
    exitCode: 0,
    output: "ok",
  },
  revision: "Shorter",
  overrides: { priority: 1, project: null },
  unticked: ["comment"],
  saveId: SAVE_ID,
  usage: { calls: 2, inputTokens: 9000, cachedTokens: 4000, outputTokens: 800, dollars: 0.05 },
};

const ENTRY = {
  version: 1,
  id: SAVE_ID,
  identifier: "ENG-1",
  savedAt: "2026-12-20T00:00:00.000Z",
  status: "applied",
  writes: [
    { field: "description", before: "Old", after: "New" },
    { field: "estimate", before: null, after: 2 },
  ],
  commentIds: [SAVE_ID],
  rewrites: [{ id: SAVE_ID, before: "Old", after: "New" }],
  labels: ["state:review-ready"],
  snapshot: "Old",
  created: { title: "Late fee", description: "Old" },
};

it("a plan of version 1 parses, and all of it is known to be ours", () => {
  expect(parsePlan(PLAN).plan).toMatchObject({
    goals: [{ path: "src/loans/late-fee.js", symbol: "lateFee" }],
    steps: [{ change: "modify", uses: ["daysOverdue"] }, { path: "test/late-fee.test.js" }],
    tests: { command: "npm test", cases: [{ goals: [1] }] },
    rollback: "Revert it.",
  });
  expect(stripPlan(PLAN).replace(/^#.*/gm, "").trim()).toBe("");
});

it("a stamp's mark of an uncommitted file still tells that text from any other", async () => {
  const { root, write } = plainFolder({ "a.js": "edited\r\n" });
  const { uncommitted } = stampOf(`${PLAN} + \`4ae6b2\``);
  const changed = () =>
    withoutMarked([{ path: "a.js", change: "modify" }], uncommitted, {}, new Revisions(root, call.signal));
  expect(await changed()).toEqual([]);
  write({ "a.js": "edited again\n" });
  expect(await changed()).toHaveLength(1);
});

it("our comments of version 1 are read back", () => {
  const ticket = { comments: COMMENTS };
  expect(recordOf(ticket)).toMatchObject({
    kind: "bug",
    schemaChange: true,
    decisions: [{ freeText: ["At the price"] }],
  });
  expect(reviewCommentOf(ticket)).toMatchObject({
    confidence: "high",
    risks: ["No price."],
    revisions: { length: 1 },
    plan: PLAN,
  });
  expect(unansweredRemarks(ticket)).toEqual([COMMENTS.at(-1)]);
});

it("a draft and a journal entry of version 1 are found where they were left, and open whole", async () => {
  const { root, write } = plainFolder();
  write({
    "drafts/5cf385fe93a0349de270a1e7ed1367b7.json": JSON.stringify(DRAFT),
    [`journal/377853b18d490500445dbb425c298272/${SAVE_ID}.json`]: JSON.stringify(ENTRY),
  });
  const { editedText, ...work } = DRAFT.work;
  expect(await new DraftFile(root, ["plan", "model", "/shelf", "linear", "id"]).read()).toEqual({
    ...DRAFT,
    version: 2,
    work,
    edits: { text: editedText },
  });
  expect(await new Journal(root, "linear", "id").undoable()).toEqual([ENTRY]);
});
