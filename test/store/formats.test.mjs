// What users have stored must always open. These literals are version 1 as it was released: never update them.
import { expect, it } from "vitest";
import { parsePlan } from "../../src/core/plan/parse";
import { stripPlan } from "../../src/core/plan/strip";
import { DraftFile } from "../../src/store/drafts";
import { Journal } from "../../src/store/journal";
import { plainFolder } from "../support/folders.mjs";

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

it("a draft and a journal entry of version 1 are found where they were left, and open whole", async () => {
  const { root, write } = plainFolder();
  write({
    "drafts/5cf385fe93a0349de270a1e7ed1367b7.json": JSON.stringify(DRAFT),
    [`journal/377853b18d490500445dbb425c298272/${SAVE_ID}.json`]: JSON.stringify(ENTRY),
  });
  expect(await new DraftFile(root, ["plan", "model", "/shelf", "linear", "id"]).read()).toEqual(DRAFT);
  expect(await new Journal(root, "linear", "id").undoable()).toEqual([ENTRY]);
});
