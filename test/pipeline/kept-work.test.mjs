// Work that was kept from earlier, and saves that did not end as they were asked to.
import { describe, expect, it } from "vitest";
import { keepingAnswers } from "../../src/pipeline/draft/edits";
import { docPlaybook } from "../../src/playbooks/doc";
import { startPlaybook } from "../../src/playbooks/start";
import { undo } from "../../src/writes/undo";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { passedDocument } from "../support/documents.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION, FEE_FILE, feePlan, planWithInventedFile, work } from "../support/plans.mjs";
import {
  editing,
  newRun,
  plannedSample,
  problemsOf,
  reviewing,
  saved,
  started,
  triaged,
} from "../support/runs.mjs";
import { call, claudeSaying } from "../support/services.mjs";
import { invalid, valid } from "../support/shaping.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

const { submit } = replies;
const [SAVE, RETRY] = [{ type: "save" }, { type: "retry" }];
const UNTICK = { type: "tick", id: "description", isTicked: false };
const TICKET = ".tickets/SHELF-1.md";
const plan = feePlan();

describe("kept work is outdated by", () => {
  it.for([
    ["the description", ({ colleague }) => colleague.describe("Cap it at $20."), "The ticket has changed"],
    ["a comment", ({ colleague }) => colleague.comment("Cap it at $20."), "comments have changed"],
    ["a cited file", ({ project }) => work.fee(project), FEE_FILE],
  ])("%s, and is saved only once it is up to date", async ([, change, reason]) => {
    const world = await worldOf("local");
    const claude = await claudeSaying(submit(plan), submit(feePlan({ nonGoals: ["Refunds."] })));
    const open = await started(world.project, { claude });
    change(world);
    const restored = newRun(world.project, { claude });
    await restored.restore();
    expect(restored.state).toMatchObject({
      failure: null,
      review: { outdated: [expect.stringContaining(reason)] },
    });
    for (const run of [open, restored]) await run.dispatch(SAVE);
    expect([world.project.read(TICKET).includes("## Plan"), claude.requests.length]).toEqual([false, 1]);

    for (const action of [RETRY, SAVE]) await restored.dispatch(action);
    expect([lastTurnOf(claude.requests[1]), world.project.read(TICKET)]).toEqual([
      expect.stringContaining(reason),
      expect.stringContaining("Refunds."),
    ]);
  });

  it("nothing else, such as a commit of other files", async () => {
    const project = sampleProject();
    const claude = await claudeSaying(submit(plan));
    await started(project, { claude });
    project.write({ "README.md": "Changed." });
    project.commit();
    expect([(await saved(project, { claude })).state.stage, claude.requests.length]).toEqual(["saved", 1]);
  });

  it("a file that changed while the questions waited", async () => {
    const project = sampleProject();
    const run = await started(project, {
      claude: await claudeSaying(replies.ask(CAP_QUESTION), submit(plan)),
    });
    work.fee(project);
    await run.dispatch({ type: "answer", answers: {} });
    expect(run.state.review.outdated).toEqual([expect.stringContaining(FEE_FILE)]);
  });
});

it("Plan again asks the model, although a click has left a draft from before the file changed", async () => {
  const project = await plannedSample();
  const claude = await claudeSaying(submit(plan), submit(feePlan({ background: "It is capped already." })));
  await (await started(project, { claude })).close();
  work.fee(project);
  project.commit();
  await saved(project, { claude, drafts: { prepare: keepingAnswers } });
  expect(project.read(TICKET)).toContain("It is capped already.");
});

it("a second board judges afresh a ticket that was rewritten", async () => {
  const { project, linear, colleague } = await worldOf("linear");
  const claude = await claudeSaying(invalid(), valid());
  await (await triaged(project, { linear, claude })).close();
  colleague.describe("It really does grow past the price.");
  await (await triaged(project, { linear, claude })).dispatch(SAVE);
  expect([linear.issue.state.name, claude.requests.length]).toEqual(["Todo", 2]);
});

describe("an approval", () => {
  it("that wrote nothing does not outlast another choice", async () => {
    const { project, linear } = await worldOf("linear", { description: "One.\n\nTwo.\n\nSome history." });
    const claude = await claudeSaying(submit(plan));
    const choosing = (bodyMode) =>
      saved(project, {
        linear,
        claude,
        drafts: { prepare: (kept) => ({ ...kept, jobState: { bodyMode } }) },
      });
    linear.failNext("Update", faults.forbidden);
    await choosing("overwrite");
    const { review } = (await choosing("append")).state;
    for (const text of [review.text, linear.issue.description]) expect(text).toContain("Some history.");
  });

  it("that was refused leaves the problems in view, and no broken-off save", async () => {
    const { project, linear } = await worldOf("linear");
    const options = { linear, plan: { ...planWithInventedFile(), background: "Long. ".repeat(42_000) } };
    expect((await saved(project, options)).state.failure.kind).toBe("limit");
    const run = await started(project, options);
    expect([run.state.notice, problemsOf(run)]).toEqual([
      "Picked up your unsaved draft.",
      expect.arrayContaining(["missing-file", "too-long"]),
    ]);
  });

  it("that is half written is shown as it was approved, problems and all", async () => {
    const { project, linear } = await worldOf("linear");
    linear.failNext("Update", faults.lostReply, 3);
    const first = await saved(project, { linear, plan: planWithInventedFile() });
    const { review, notice } = (await started(project, { linear, plan: feePlan() })).state;
    const { text, findings, changes, summary } = first.state.review;
    expect([notice, review]).toMatchObject([
      expect.stringContaining("broke off"),
      { text, findings, changes, summary },
    ]);
  });

  it("that is half written can be edited without losing what a colleague has added since", async () => {
    const { project, linear, colleague } = await worldOf("linear");
    linear.failNext("Update", faults.lostReply, 3);
    await saved(project, { linear, plan });
    colleague.describe(`Finance agrees.\n\n${linear.issue.description}`);
    const run = await started(project, { linear, plan });
    await editing(run, ["no limit", "no cap"]);
    await run.dispatch(SAVE);
    expect([run.state.stage, linear.issue.description]).toEqual([
      "saved",
      expect.stringMatching(/^Finance agrees\.[^]*no cap/),
    ]);
  });
});

describe("with the description unticked", () => {
  it("nothing says that the ticket was planned, and the edits are kept", async () => {
    const { project, linear } = await worldOf("linear");
    const run = await reviewing(project, { linear, plan });
    await editing(run, ["no limit", "no cap"]);
    for (const action of [UNTICK, SAVE]) await run.dispatch(action);
    expect(linear.issue).toMatchObject({ priority: 2, state: { name: "Backlog" }, comments: [] });
    expect([run.state.outcome.isTextLeftOut, run.state.outcome.summary.map(({ key }) => key)]).toEqual([
      true,
      ["ticket", "priority", "estimate", "project", "state"],
    ]);
    expect((await started(project, { linear, plan })).state.review.text).toContain("no cap");
  });

  it("nor on the board", async () => {
    const { project, linear } = await worldOf("linear");
    const batch = await triaged(project, { linear, claude: await claudeSaying(valid()) });
    for (const action of [{ type: "focusRow", id: linear.issue.id }, UNTICK, SAVE]) {
      await batch.dispatch(action);
    }
    expect(linear.issue).toMatchObject({ priority: 2, state: { name: "Backlog" }, comments: [] });
  });

  it("a state that the user set is saved all the same", async () => {
    const { project, linear } = await worldOf("linear");
    const run = await reviewing(project, { linear, plan });
    const value = linear.workspace.stateNamed("In Progress").id;
    for (const action of [UNTICK, { type: "setField", id: "state", value }, SAVE]) await run.dispatch(action);
    expect(linear.issue.state.name).toBe("In Progress");
  });
});

it("no comment tells of a plan that the tracker ignored", async () => {
  const { project, linear } = await worldOf("linear");
  linear.workspace.ignoredFields.push("description");
  const { outcome } = (await saved(project, { linear, plan })).state;
  expect([outcome.warnings.length, linear.issue.comments]).toEqual([1, []]);
});

it("the comment on a plan that was saved anyway says so, and names only files that were read", async () => {
  const { project, linear } = await worldOf("linear");
  await saved(project, { linear, plan: planWithInventedFile() });
  const { body } = linear.issue.comments[0];
  expect(body).toMatch(/saved with \d problems? left open[^]*Analysed `src\/loans\/late-fee.js`/);
  expect(body).not.toMatch(/checked|billing/);
});

it.for(["Todo", "In Progress"])(
  "start makes no branch for a ticket in %s that was cancelled meanwhile",
  async (state) => {
    const { project, linear } = await worldOf("linear");
    await saved(project, { linear, plan });
    linear.issue.state = linear.workspace.stateNamed(state);
    const run = await started(project, { linear, playbook: startPlaybook });
    linear.issue.state = linear.workspace.stateNamed("Canceled");
    await run.dispatch(SAVE);
    expect([run.state.failure.kind, project.git("branch")]).toEqual(["conflict", "* main"]);
  },
);

it.for([
  ["a plan", async () => ({ plan })],
  ["a document", async () => ({ playbook: docPlaybook(), claude: await claudeSaying(...passedDocument()) })],
])(
  "undo on a branch that lacks %s says so, and still works on the one that has it",
  async ([, optionsOf]) => {
    const { project, writer } = await worldOf("local");
    const before = project.read(TICKET);
    project.git("switch", "--create", "planned");
    await saved(project, await optionsOf());
    project.commit();
    project.git("switch", "main");
    await expect(undo({ id: "SHELF-1" }, writer)).rejects.toThrow("on another branch");
    project.git("switch", "planned");
    await undo({ id: "SHELF-1" }, writer);
    expect([project.read(TICKET), project.git("diff", "main", "--stat")]).toEqual([before, ""]);
  },
);

it.for(TRACKERS)(
  "four identical saves at once leave one comment on %s, and one thing to undo",
  async (name) => {
    const { project, service, tracker, id } = await worldOf(name);
    const runs = await Promise.all([1, 2, 3, 4].map(() => reviewing(project, { service, plan })));
    await Promise.all(runs.map((run) => run.dispatch(SAVE)));
    expect([
      (await tracker.get(id, call)).comments.length,
      runs.map(({ state }) => state.outcome.canUndo).sort(),
    ]).toEqual([1, [false, false, false, true]]);
  },
);
