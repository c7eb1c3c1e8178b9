import { expect, it } from "vitest";
import { parsePlan } from "../../src/core/plan/parse";
import { guessKind } from "../../src/core/plan/kind";
import { plainFolder, sampleProject } from "../support/folders.mjs";
import { FEE_FILE, FEE_TEST, feePlan } from "../support/plans.mjs";
import { problemsOf, reviewing, saved, started } from "../support/runs.mjs";

const pathsOf = (run) => run.state.review.files.map(({ path }) => path);

function twoAreas() {
  return plainFolder({
    ".tickets/SHELF-1.md": "Round the total",
    "cart/total.js": "round total",
    "invoice/total.js": "round total",
    "tax.js": "levy",
  });
}

it("is labelled a draft, and holds the ticket's words, the places, their tests and the command", async () => {
  const run = await reviewing(sampleProject());
  const { plan } = parsePlan(run.state.review.text);
  expect(run.state.review.text).toContain("Draft, written without a model");
  expect(plan).toMatchObject({
    isDraft: true,
    goals: [{ path: "", behavior: "The fee should stop somewhere sensible." }],
    nonGoals: ["None is stated in the ticket or the answers."],
    background: expect.stringContaining("Lend books, charge late fees"),
    tests: { command: "npm test", cases: expect.arrayContaining([{ path: FEE_TEST, goals: [] }]) },
  });
  expect(plan.steps.find(({ path }) => path === FEE_FILE).detail).toContain("`lateFee` (lines 12–15)");
  expect(problemsOf(run)).toEqual([]);
});

it("asks which of two areas is meant, and rules out the other", async () => {
  const run = await started(twoAreas());
  expect(run.state.questions[0].options.map(({ label }) => label)).toEqual([
    "cart/total.js",
    "invoice/total.js",
  ]);
  await run.dispatch({ type: "answer", answers: { Where: ["invoice/total.js"] } });
  expect([pathsOf(run), parsePlan(run.state.review.text).plan.nonGoals]).toEqual([
    ["invoice/total.js"],
    [expect.stringContaining("`cart/total.js`")],
  ]);
});

it("searches again with a free answer", async () => {
  const run = await started(twoAreas());
  await run.dispatch({ type: "answer", answers: { Where: ["wherever the levy is"] } });
  expect(pathsOf(run)).toEqual(["tax.js"]);
});

it("takes a typed path as the answer, and flags a mistyped one", async () => {
  const answered = async (path) => {
    const run = await started(twoAreas());
    await run.dispatch({ type: "answer", answers: { Where: [path] } });
    return [pathsOf(run), problemsOf(run)];
  };
  expect(await answered("tax.js")).toEqual([["tax.js"], []]);
  expect(await answered("cart/totals.js")).toEqual([["cart/totals.js"], ["missing-file"]]);
});

it("follows a new title, and keeps a goal that a person added", async () => {
  const project = sampleProject();
  await saved(project, { reference: "SHELF-5" });
  const edited = project
    .read(".tickets/SHELF-5.md")
    .replace(/title: .*/, "title: Search by accent")
    .replace("\n\n## Non-goals", "\n- [ ] **G2**: Mine$&");
  project.write({ ".tickets/SHELF-5.md": edited });
  const { text } = (await reviewing(project, { reference: "SHELF-5" })).state.review;
  expect([
    parsePlan(text).plan.goals.map(({ behavior }) => behavior),
    text.includes("Edited by hand"),
  ]).toEqual([["Search by accent", "Mine"], false]);
});

it("follows files that are pinned and dropped", async () => {
  const run = await reviewing(twoAreas());
  await run.dispatch({ type: "chooseFile", path: "tax.js", choice: "pinned" });
  await run.dispatch({ type: "chooseFile", path: "cart/total.js", choice: "dropped" });
  expect(pathsOf(run)).toEqual(["tax.js", "invoice/total.js"]);
});

it("makes no step of a file that barely matches, and calls it a guess", async () => {
  const project = plainFolder({ ".tickets/SHELF-1.md": "Zeppelin mooring timetable by day", "a.js": "day" });
  const { state } = await reviewing(project);
  expect([state.review.files, state.files]).toMatchObject([[], [{ path: "a.js", isGuess: true }]]);
  expect(state.review.text).toContain("may be beside the point:\n\n- `a.js`");
});

it("says so when nothing matches, and sets no estimate", async () => {
  const project = plainFolder({ ".tickets/SHELF-1.md": "Zeppelin", "a.js": "let a;" });
  await saved(project);
  expect(project.read(".tickets/SHELF-1.md")).toContain("## Plan\n\nNo file matches the ticket well.");
  expect(project.read(".tickets/SHELF-1.md")).not.toContain("estimate:");
});

it("does not repeat goals that a person has written", async () => {
  const project = sampleProject();
  project.write({ ".tickets/SHELF-1.md": "# Late fee\n\n## Goals\n\n- [ ] Cap the late fee\n" });
  expect((await reviewing(project)).state.review.text.match(/Cap the late fee/g)).toHaveLength(1);
});

it.for(["SHELF-1", "SHELF-3", "SHELF-4", "SHELF-5"])(
  "drafting %s twice changes nothing",
  async (reference) => {
    const project = sampleProject();
    await saved(project, { reference });
    const once = project.read(`.tickets/${reference}.md`);
    await saved(project, { reference });
    expect(project.read(`.tickets/${reference}.md`)).toBe(once);
  },
);

it("checks a full plan again, and does not replace it", async () => {
  const project = sampleProject();
  await saved(project, { plan: feePlan() });
  const planned = project.read(".tickets/SHELF-1.md");
  project.write({
    [FEE_FILE]: "export function lateFee() {}",
    "src/reports/overdue.js": "",
    "src/notifications/reminders.js": "",
  });
  expect((await saved(project)).state.review.findings).toMatchObject([
    { kind: "missing-symbol" },
    { kind: "plan-kept" },
  ]);
  expect(project.read(".tickets/SHELF-1.md")).toBe(planned);
});

it("a Korean ticket gets a Korean draft and summary under English headings", async () => {
  const { review, outcome } = (await saved(sampleProject(), { reference: "SHELF-3" })).state;
  expect(review.text).toMatch(
    /## Goals\n\n> \*\*모델 없이[^]*휴관일은 연체료 계산에서 빠져야 합니다[^]*\*\*수정\*\* `src\/loans\/late-fee.js`/,
  );
  expect(outcome.summary.slice(1, 3).map(({ label }) => label)).toEqual(["우선순위", "추정치"]);
});

it("asks in Korean whenever the language is ko", async () => {
  expect((await started(twoAreas(), { user: { language: "ko" } })).state.questions[0].header).toBe(
    "변경 위치",
  );
});

it.for([
  ["Checkout is down", [], "outage"],
  ["XSS in the search box", [], "security"],
  ["Export crashes", [], "bug"],
  ["Add an error page", [], "feature"],
  ["Export crashes", ["docs"], "chore"],
  ["Export as CSV", [], "feature"],
])("guesses the kind of %j with labels %j", ([title, labels, kind]) =>
  expect(guessKind(title, labels, "")).toBe(kind),
);
