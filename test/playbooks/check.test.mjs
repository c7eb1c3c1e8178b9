import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { keepingAnswers } from "../../src/pipeline/draft/edits";
import { checkPlaybook } from "../../src/playbooks/check";
import { replies } from "../stand-ins/claude/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION, FEE_FILE, FEE_TEST, feePlan, widerPlan, work } from "../support/plans.mjs";
import { plannedSample, problemsOf, saved, started, warningsOf } from "../support/runs.mjs";
import { claudeSaying, linearWithTicket } from "../support/services.mjs";

const TICKET = ".tickets/SHELF-1.md";
const HOLDS = { stale: [], problems: [], warnings: [] };

async function checked(project, { base, ...options } = {}) {
  const run = await started(project, { playbook: checkPlaybook(base), ...options });
  expect(run.state.failure).toBeNull();
  const { report, findings, files } = run.state.review;
  const warnings = warningsOf(run).filter((kind) => kind !== "test-types");
  return { stale: report.stale, problems: problemsOf(run), warnings, findings, files };
}

function carryOutWiderPlan(project) {
  work.fee(project);
  project.write({ "src/loans/cap.js": "export const CAP = 1;\n" });
  rmSync(join(project.root, "src/server.js"));
  project.commit("Do the work");
}

describe("a plan is stale", () => {
  it("not after commits on other files", async () => {
    const project = await plannedSample();
    project.write({ "src/routes.js": "// Rewritten\n", "NEW.md": "New" });
    project.commit();
    expect(await checked(project)).toMatchObject(HOLDS);
  });

  it("once a cited file is edited, committed or not", async () => {
    const project = await plannedSample();
    work.fee(project);
    expect(await checked(project)).toMatchObject({ stale: [FEE_FILE], problems: [] });
    project.commit();
    expect(await checked(project)).toMatchObject({ stale: [FEE_FILE], problems: [] });
  });

  it("once one is renamed or deleted, and says which", async () => {
    const project = await plannedSample();
    project.git("mv", FEE_FILE, "src/loans/fees.js");
    project.git("rm", FEE_TEST);
    project.commit();
    const { files, problems } = await checked(project);
    expect(files.map(({ note }) => note)).toEqual(["renamed to src/loans/fees.js", "deleted"]);
    expect(problems).toContain("missing-file");
  });

  it("once someone has made a file that it adds", async () => {
    const project = await plannedSample(widerPlan());
    project.write({ "src/loans/cap.js": "" });
    expect(await checked(project)).toMatchObject({ stale: ["src/loans/cap.js"], problems: ["file-exists"] });
  });

  it("for a file that its Background cites, but not one that a non-goal does", async () => {
    const plan = feePlan({ background: "See `src/calendar.js:3`.", nonGoals: ["Changing `src/routes.js`."] });
    const project = await plannedSample(plan);
    project.write({ "src/calendar.js": "", "src/routes.js": "" });
    expect((await checked(project)).stale).toEqual(["src/calendar.js"]);
  });

  it("not for uncommitted edits that it was planned on, even once they are committed", async () => {
    const project = sampleProject();
    work.fee(project);
    await saved(project, { plan: feePlan() });
    expect(await checked(project)).toMatchObject(HOLDS);
    project.commit();
    expect(await checked(project.clone())).toMatchObject(HOLDS);
    project.write({ [FEE_FILE]: `${project.read(FEE_FILE)}// More\n` });
    expect((await checked(project)).stale).toEqual([FEE_FILE]);
  });

  it("and warns of such edits where they are gone", async () => {
    const project = sampleProject();
    work.fee(project);
    await saved(project, { plan: feePlan() });
    project.git("checkout", "src");
    expect((await checked(project)).warnings).toEqual(["lost-edits"]);
  });

  it("never once its ticket is finished", async () => {
    const project = await plannedSample(widerPlan());
    carryOutWiderPlan(project);
    expect((await checked(project)).stale).toHaveLength(3);
    project.write({ [TICKET]: project.read(TICKET).replace("state: Todo", "state: Done") });
    expect(await checked(project)).toMatchObject(HOLDS);
  });
});

describe("on the ticket's own branch", () => {
  async function working() {
    const project = await plannedSample(widerPlan());
    project.git("switch", "-c", "fix/shelf-1-cap");
    carryOutWiderPlan(project);
    return project;
  }

  it("doing the work is neither drift nor a problem", async () => {
    expect(await checked(await working())).toMatchObject(HOLDS);
  });

  it("what is merged in from the default branch is drift", async () => {
    const project = await working();
    project.git("switch", "main");
    work.test(project);
    project.commit();
    project.git("switch", "fix/shelf-1-cap");
    expect(await checked(project)).toMatchObject(HOLDS);
    project.git("merge", "main");
    expect(await checked(project)).toMatchObject({ stale: [FEE_TEST], problems: [] });

    expect(problemsOf(await saved(project, { drafts: { prepare: keepingAnswers } }))).toEqual([]);
    expect(await checked(project)).toMatchObject(HOLDS);
  });

  it("a plan that was made there is not outdated by the commits before it", async () => {
    const project = sampleProject();
    project.git("switch", "-c", "shelf-1");
    work.test(project);
    project.commit();
    await saved(project, { plan: widerPlan() });
    carryOutWiderPlan(project);
    expect(await checked(project)).toMatchObject(HOLDS);
  });

  it("CI's detached checkout is recognised, and so is any branch given a base", async () => {
    const clone = (await working()).clone();
    clone.git("switch", "--detach");
    expect(await checked(clone)).toMatchObject(HOLDS);
    clone.git("switch", "-c", "unnamed");
    expect((await checked(clone)).stale).toHaveLength(3);
    expect(await checked(clone, { base: "origin/main" })).toMatchObject(HOLDS);
  });

  it("a shallow clone says what it lacks, and does not take the work for a problem", async () => {
    expect(await checked((await working()).clone("--depth=1"))).toMatchObject({
      ...HOLDS,
      warnings: ["unknown-commit"],
    });
  });
});

describe("on a teammate's clone", () => {
  it("the ticket alone is enough, even after Linear has rewritten it", async () => {
    const linear = await linearWithTicket();
    const clone = (await plannedSample(feePlan(), { linear })).clone();
    expect(await checked(clone, { linear })).toMatchObject(HOLDS);
    work.fee(clone);
    expect((await checked(clone, { linear })).stale).toEqual([FEE_FILE]);
  });

  it.each([
    ["shallow", /lacks, perhaps because it is shallow.*--unshallow/, (project) => project.clone("--depth=1")],
    [
      "squashed",
      /lacks: it may be unfetched, squashed away or never pushed/,
      (project) => {
        project.git("reset", "--soft", project.git("commit-tree", "HEAD^{tree}", "-m", "Squashed"));
        return project.clone();
      },
    ],
  ])("a %s history gets a clear message, and the other checks", async (_, message, cloneOf) => {
    const project = await plannedSample();
    project.write({ [FEE_FILE]: project.read(FEE_FILE).replaceAll("lateFee", "fine") });
    project.commit();
    const { stale, problems, findings } = await checked(cloneOf(project));
    expect({ stale, problems }).toEqual({ stale: [], problems: ["missing-symbol"] });
    expect(findings[0].message).toMatch(message);
  });
});

it("checks what a person has made of the saved body", async () => {
  const project = await plannedSample();
  project.write({ [TICKET]: project.read(TICKET).replace("`daysOverdue`", "`daysLate`") });
  expect((await checked(project)).problems).toEqual(["missing-symbol"]);
});

it("takes no option for git from a ticket's stamp", async () => {
  const project = await plannedSample();
  project.write({ [TICKET]: project.read(TICKET).replace(/· `\w+`/, "· `--output=made`") });
  expect((await checked(project)).warnings).toEqual(["unknown-commit"]);
  expect(project.git("status", "--short")).toBe(`M ${TICKET}`);
});

it("says so when there is no plan, or no such base", async () => {
  const failureOf = async (project, base) =>
    (await started(project, { playbook: checkPlaybook(base) })).state.failure;
  expect(await failureOf(sampleProject())).toMatchObject({ kind: "no-plan" });
  expect(await failureOf(await plannedSample(), "mian")).toMatchObject({
    kind: "usage",
    message: expect.stringContaining("mian"),
  });
});

describe("planning again", () => {
  const drafts = { prepare: keepingAnswers };

  it("on another clone keeps the answers, asks nothing, and clears the mark", async () => {
    const linear = await linearWithTicket();
    const claude = await claudeSaying(
      replies.ask(CAP_QUESTION),
      replies.submit(feePlan()),
      replies.submit(feePlan()),
    );
    const project = sampleProject();
    const first = await started(project, { linear, claude });
    await first.dispatch({ type: "answer", answers: { Cap: ["At a flat amount", "Say_so → in *mail*"] } });
    await first.dispatch({ type: "save" });

    const clone = project.clone();
    work.fee(clone);
    const again = await started(clone, { linear, claude, drafts });
    const request = claude.requests
      .at(-1)
      .messages[0].content.map(({ text }) => text)
      .join("\n");
    expect(request).toContain("Where should the fee stop?\nAnswer: At a flat amount; Say_so → in *mail*");
    expect(request).toContain(`\`${FEE_FILE}\` (edited)`);
    expect(request).toContain("The time for questions is over");
    await again.dispatch({ type: "save" });
    expect(await checked(clone, { linear })).toMatchObject(HOLDS);
    expect(linear.issue.comments.at(-1).body).toContain("At a flat amount");
  });

  it("without a model changes only a full plan's stamp, and says so", async () => {
    const project = await plannedSample();
    const before = project.read(TICKET);
    work.fee(project);
    project.commit();
    expect((await started(project)).state.review.text).toBe(before.split("---\n").at(-1).trim());

    const again = await saved(project, { drafts });
    expect(again.state.review.findings.find(({ kind }) => kind === "plan-kept").message).toMatch(
      /marks it as current.*late-fee/,
    );
    expect(project.read(TICKET)).toBe(
      before.replace(/· `\w+`/, `· \`${project.git("rev-parse", "--short=12", "HEAD")}\``),
    );
  });

  it("keeps the files that were chosen for a draft, less those that are gone", async () => {
    const project = sampleProject();
    const first = await started(project, { reference: "SHELF-2" });
    const chosen = ["src/calendar.js", "src/refusal.js"];
    await first.dispatch({ type: "answer", answers: { Where: chosen } });
    await first.dispatch({ type: "save" });
    project.git("rm", chosen[1]);
    const { state } = await started(project, { reference: "SHELF-2", drafts });
    expect(state.review.files.map(({ path }) => path)).toEqual([chosen[0]]);
  });
});
