// Requirements, impact and steps over many files, from the model's first plan to `verify`.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkPlaybook } from "../../src/playbooks/check";
import { verifyPlaybook } from "../../src/playbooks/verify";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { cli } from "../support/cli.mjs";
import { sampleProject } from "../support/folders.mjs";
import { FEE_FILE, FEE_TEST, feePlan, step } from "../support/plans.mjs";
import { editing, problemsOf, reviewing, saved, started, warningsOf } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";

const { submit } = replies;
const TICKET = ".tickets/SHELF-1.md";
const CALLERS = ["src/loans/loans.js", "src/notifications/reminders.js", "src/reports/overdue.js"];
const bare = (changes) => feePlan({ unaffected: undefined, ...changes });
const covering = (covers, changes) => feePlan({ goals: [{ ...feePlan().goals[0], covers }], ...changes });

function withCriteria() {
  const project = sampleProject();
  const criteria =
    "## Acceptance criteria\n\n- The fee stops at the price.\n- The reminder says that it has stopped.\n";
  project.write({ [TICKET]: `${project.read(TICKET)}\n${criteria}` });
  return project;
}

describe("open files", () => {
  it("go to the model once, with their lines, and then are the user's to judge", async () => {
    const claude = await claudeSaying(submit(bare()), submit(bare()), submit(bare({ notes: ["Shorter."] })));
    const run = await reviewing(sampleProject(), { claude });
    expect(lastTurnOf(claude.requests[1])).toContain(
      "src/reports/overdue.js:12: feeCents: lateFee(loan, today),",
    );
    expect([problemsOf(run), warningsOf(run), claude.requests.length]).toEqual([[], ["open-impact"], 2]);

    await run.dispatch({ type: "revise", request: "Make it shorter." });
    expect([run.state.failure, claude.requests.length]).toEqual([null, 3]);
  });

  it("go along with problems, and not a second time", async () => {
    const claude = await claudeSaying(submit(bare({ nonGoals: [] })), submit(bare()));
    const run = await reviewing(sampleProject(), { claude });
    expect(lastTurnOf(claude.requests[1])).toMatch(/Non-goals section is empty[^]*also reaches/);
    expect([run.state.failure, claude.requests.length]).toEqual([null, 2]);
  });

  it("follow the user's edits", async () => {
    const run = await reviewing(sampleProject(), { plan: feePlan() });
    const statuses = () => run.state.review.impact[0].users.map(({ status }) => status);
    expect(statuses()).toEqual(["unaffected", "unaffected", "unaffected", "step"]);
    await editing(run, ["**Unaffected** `src`", "**Unaffected** `src/reports`"]);
    expect(statuses()).toEqual(["open", "open", "unaffected", "step"]);
  });
});

describe("requirements", () => {
  it("are numbered for the model, which is sent back for one that it leaves out", async () => {
    const deferred = [{ requirement: 2, reason: "The mail is being rewritten." }];
    const claude = await claudeSaying(submit(covering([1])), submit(covering([1], { deferred })));
    const run = await reviewing(withCriteria(), { claude });
    expect(lastTurnOf(claude.requests[0])).toContain(
      "<requirements>\n1. The fee stops at the price.\n2. The reminder",
    );
    expect(lastTurnOf(claude.requests[1])).toContain("No goal covers requirement 2");
    expect(run.state.review.findings).toEqual([]);
  });

  it.for([
    [covering([1]), ["uncovered-requirement"], []],
    [covering([1, 2, 3]), ["unknown-requirement"], []],
    // A plan from a program that knows nothing of `covers` must still save.
    [feePlan(), [], ["uncovered-requirement", "uncovered-requirement"]],
  ])("that are left out are named (%#)", async ([plan, problems, warnings]) => {
    const run = await reviewing(withCriteria(), { plan });
    expect([problemsOf(run), warningsOf(run)]).toEqual([problems, warnings]);
  });

  it.for(["append", "overwrite"])("keep their numbers in the saved ticket, on %s", async (mode) => {
    const project = withCriteria();
    project.write({
      "../plan.json": JSON.stringify(covering([2], { deferred: [{ requirement: 1, reason: "Later." }] })),
    });
    const flags = ["--from", project.outside("plan.json"), "--existing", mode, "--yes", "--json"];
    const [first, second] = [
      await cli(project, ["plan", "SHELF-1", ...flags]),
      await cli(project, ["plan", "SHELF-1", ...flags.with(3, "append")]),
    ];
    expect(first.json).toMatchObject({
      saved: true,
      requirements: [
        { text: "The fee stops at the price.", goals: [], deferred: "Later." },
        { text: "The reminder says that it has stopped.", goals: [1] },
      ],
      impact: [
        ...CALLERS.map((path) => ({ symbol: "lateFee", path, status: "unaffected" })),
        { path: FEE_TEST, status: "step" },
      ],
    });
    expect(second.json.requirements).toEqual(first.json.requirements);
    expect((await started(project, { playbook: checkPlaybook() })).state.review.findings).toEqual([]);
  });
});

it("a rename and a move are a short plan, whose files are all counted and verified", async () => {
  const project = sampleProject();
  const plan = bare({
    goals: [
      {
        path: FEE_FILE,
        symbol: "overdueFee",
        behavior: "Has the new name.",
        check: "`git grep lateFee` is empty.",
      },
    ],
    steps: [
      step(FEE_FILE, "modify", {
        detail: "Rename `lateFee` to `overdueFee`.",
        creates: ["overdueFee"],
        also: ["**/*.js"],
      }),
      step("src/server.js", "move", { to: "src/main.js" }),
    ],
    tests: { framework: "", command: "", types: [], cases: [] },
    rollback: "Revert it.",
  });
  const run = await saved(project, { plan });
  expect([run.state.review.findings, run.state.review.summary[0].value]).toEqual([[], "L"]);
  project.commit();

  const report = async () => (await started(project, { playbook: verifyPlaybook() })).state.review.report;
  const rename = (path) => project.write({ [path]: project.read(path).replaceAll("lateFee", "overdueFee") });
  [FEE_FILE, ...CALLERS].forEach(rename);
  project.write({ "src/main.js": project.read("src/server.js") });
  expect(await report()).toMatchObject({
    done: [FEE_FILE, ...CALLERS],
    missing: [FEE_TEST, "src/server.js"],
    unplanned: [],
  });
  rename(FEE_TEST);
  rmSync(join(project.root, "src/server.js"));
  expect(await report()).toMatchObject({ missing: [], unplanned: [] });
});

it("the built command reads a test runner's settings, and knows the built-in names", async () => {
  const project = sampleProject();
  const plan = feePlan({
    steps: [step(FEE_FILE, "modify", { uses: ["IntersectionObserver"] }), step(FEE_TEST)],
  });
  project.write({
    "package.json": JSON.stringify({ scripts: { test: "vitest run" } }),
    "vitest.config.ts": 'export default defineConfig({ test: { include: ["src/**/*.test.js"] } });',
    "../plan.json": JSON.stringify(plan),
  });
  const { json } = await cli(project, [
    "plan",
    "SHELF-1",
    "--from",
    project.outside("plan.json"),
    "--dry-run",
    "--json",
  ]);
  expect([json.problems.map(({ kind }) => kind), json.warnings]).toEqual([["test-not-run"], []]);
});
