// What users have stored must always open. These literals, and the files beside this one, are the formats as they
// were released: never update them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { peoplesText, stripPlan } from "../../src/core/plan/body";
import { parsePlan } from "../../src/core/plan/parse";
import { recordOf } from "../../src/core/plan/record";
import { savedPlanOf } from "../../src/core/plan/saved";
import { stampOf } from "../../src/core/plan/stamp";
import { reviewCommentOf, unansweredRemarks } from "../../src/core/review/thread";
import { Revisions } from "../../src/explore/revisions";
import { withoutMarked } from "../../src/explore/uncommitted";
import { reviewPlaybook } from "../../src/playbooks/review";
import { DraftFile } from "../../src/store/drafts";
import { Journal } from "../../src/store/journal";
import { plainFolder } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { saved, started } from "../support/runs.mjs";
import { call } from "../support/services.mjs";
import { worldOf } from "../support/worlds.mjs";

const frozen = (name) => readFileSync(join(import.meta.dirname, name), "utf8");
const withoutHeadings = (text) => text.replace(/^#.*/gm, "").trim();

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
  for (const plan of [PLAN, frozen("plan-v1.ko.md")]) expect(withoutHeadings(stripPlan(plan))).toBe("");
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
  const { bodyMode, ...shared } = DRAFT;
  const { editedText, ...work } = DRAFT.work;
  expect(await new DraftFile(root, ["plan", "model", "/shelf", "linear", "id"]).read()).toEqual({
    ...shared,
    version: 2,
    jobState: { bodyMode },
    work,
    edits: { text: editedText },
  });
  expect(await new Journal(root, "linear", "id").undoable()).toEqual([ENTRY]);
});

it("a plan of version 1 is replaced by the next, but for what people did to it", async () => {
  const description = PLAN.replace("Changing the daily rate.", "~~$&~~").replace("## Plan", "Theirs.\n\n$&");
  const { project } = await worldOf("local", { description });
  const { review } = (await started(project, { plan: feePlan({ background: "A new reading." }) })).state;
  expect([review.conflicts, review.going]).toEqual([[], []]);
  expect(review.text.match(/~*Changing|no limit|Theirs|new reading|Revert|Add a case|`v\d:/g)).toEqual([
    "~~Changing",
    "new reading",
    "Theirs",
    "Add a case",
    "`v2:",
  ]);
});

it("a review comment of version 1 keeps what may be a hand edit", async () => {
  const { project, colleague } = await worldOf("local", { description: PLAN });
  colleague.comment(COMMENTS[3].body.replace("Never returns", "Never, ever returns"));
  expect((await started(project, { playbook: reviewPlaybook })).state.review.changes).toEqual([]);
  await saved(project, { plan: feePlan({ nonGoals: ["Refunds."] }) });
  const { review } = (await started(project, { playbook: reviewPlaybook })).state;
  expect([review.conflicts, review.going]).toEqual([[], []]);
  expect(
    review.text.match(
      /Confidence|No price|First version|## Risks|Never.* returns|Refunds|daily rate|Planned/g,
    ),
  ).toEqual([
    "Confidence",
    "## Risks",
    "No price",
    "First version",
    "Never, ever returns",
    "Refunds",
    "Planned",
  ]);
});

it("a draft of version 1 opens with its edits, which a colleague's change then joins", async () => {
  const { project, colleague } = await worldOf("local", { description: "It was $41." });
  await started(project, { plan: feePlan() });
  const [name] = readdirSync(join(project.home, "drafts"));
  const editedText = PLAN.replace("## Background\n\n", "$&It was $$41.\n\n").replace("no limit", "no cap");
  const basis = { title: "Late fee keeps growing past the price of the book", description: "It was $41." };
  const work = { ...DRAFT.work, result: feePlan({ rollback: "Revert it." }), editedText, basis };
  const { version, overrides, unticked, usage } = DRAFT;
  const draft = { version, pinned: [], dropped: [], attachments: [], work, overrides, unticked, usage };
  writeFileSync(join(project.home, "drafts", name), JSON.stringify(draft));
  colleague.describe("It was $41.\n\nTheirs.");
  const { review } = (await started(project, { plan: work.result })).state;
  expect([review.text, review.conflicts]).toEqual([editedText.replace("$41.\n\n", "$&Theirs.\n\n"), []]);
});

it("a ticket of version 2 is read back, with whose each block is and the marks of its files", () => {
  const ticket = { ...JSON.parse(frozen("ticket-v2.json")), title: "", labels: [] };
  expect(savedPlanOf(ticket)).toMatchObject({
    commit: "99c6acad4a10",
    uncommitted: ["9d1c43", "a24aef"],
    plan: { kind: "bug", steps: { length: 2 }, rollback: "Revert it." },
  });
  for (const comments of [ticket.comments, []]) {
    expect(withoutHeadings(peoplesText({ ...ticket, comments }))).toMatch(
      /^A member was charged.*sensible\.$/,
    );
  }
  expect(reviewCommentOf(ticket)).toMatchObject({
    follows: "8nzwye",
    plan: expect.stringMatching(/`b17edy`$/),
  });
});

it("a draft and a journal entry of version 2 open whole", async () => {
  const { title, description } = DRAFT.work.basis;
  const draft = {
    ...DRAFT,
    version: 2,
    bodyMode: undefined,
    jobState: { bodyMode: "overwrite", overwrites: "Old" },
    work: {
      author: "claude-opus-5-5",
      language: "auto",
      result: {},
      basis: { title, description, remarks: ["5cf385fe"], files: { "src/a.js": "377853b1" } },
    },
    edits: { text: "Mine", base: "Ours" },
    resolutions: { gd4n31: "current" },
    seenFields: { estimate: null },
    approved: [{ kind: "comment", id: "comment", purpose: "report", body: "Planned", needs: "description" }],
    approvedAs: {
      text: "Mine",
      going: ["Old"],
      findings: [{ severity: "problem", kind: "a", message: "b" }],
      summary: [],
    },
  };
  const writes = [{ field: "description", before: "Old", after: "New", seal: "plan-v2:0v6s2/81a3w.....//" }];
  const entry = { ...ENTRY, version: 2, isBeingUndone: true, writes };
  const { root, write } = plainFolder();
  write({
    "drafts/5cf385fe93a0349de270a1e7ed1367b7.json": JSON.stringify(draft),
    [`journal/377853b18d490500445dbb425c298272/${SAVE_ID}.json`]: JSON.stringify(entry),
  });
  expect(await new DraftFile(root, ["plan", "model", "/shelf", "linear", "id"]).read()).toEqual(draft);
  expect(await new Journal(root, "linear", "id").undoable()).toEqual([entry]);
});
