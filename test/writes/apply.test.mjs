import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parsePlan } from "../../src/core/plan/parse";
import { apply } from "../../src/writes/apply";
import { LinearTracker } from "../../src/trackers/linear/tracker";
import { replies } from "../stand-ins/claude/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION, FEE_FILE, FEE_TEST, feePlan, step } from "../support/plans.mjs";
import { problemsOf, reviewing, saved } from "../support/runs.mjs";
import { call, claudeSaying, linearWithTicket } from "../support/services.mjs";

const plan = feePlan();
const SAVE = { type: "save" };
const UNDO = { type: "undo" };
const RETRY = { type: "retry" };
const stored = ({ description, priority, estimate, project, state, comments }) => ({
  description,
  priority,
  estimate,
  project,
  state,
  comments: [...comments],
});

describe("saving to Linear", () => {
  it("takes six requests from opening the ticket to its comment", async () => {
    const linear = await linearWithTicket();
    linear.workspace.addProject("Late fees");
    const claude = await claudeSaying(replies.ask(CAP_QUESTION), replies.submit(plan));
    const { state } = await saved(sampleProject(), { linear, claude });

    expect(linear.requests.map(({ name }) => name).sort()).toEqual([
      "AddComment",
      "Catalog",
      "Related",
      "Ticket",
      "Ticket",
      "Update",
    ]);
    expect(linear.issue).toMatchObject({
      priority: 2,
      estimate: 2,
      project: { name: "Late fees" },
      state: { name: "Todo" },
    });
    expect(parsePlan(linear.issue.description).plan.steps.map(({ path }) => path)).toEqual([
      FEE_FILE,
      FEE_TEST,
    ]);
    expect(linear.issue.comments[0].body).toMatch(
      /Analysed `src\/loans\/late-fee.js`[^]*Assumed: Where should the fee stop\?/,
    );
    expect(state.outcome.warnings).toEqual([]);
    expect(state.outcome.summary.map(({ value }) => value).slice(1)).toEqual([
      "High",
      "2",
      "Late fees",
      "Todo",
      "S",
      "1",
      "1",
      "2",
      "unit",
    ]);
  });

  it.for([
    ["exponential", 4, "4"],
    ["linear", 3, "3"],
    ["tShirt", 3, "M"],
    ["notUsed", undefined, "none"],
  ])("maps tier M onto the %s scale", async ([type, sent, shown]) => {
    const linear = await linearWithTicket();
    linear.workspace.team.issueEstimationType = type;
    const { state } = await saved(sampleProject(), {
      linear,
      plan: feePlan({ steps: [step("README.md"), ...plan.steps] }),
    });
    expect(linear.requests.find(({ name }) => name === "Update").variables.input.estimate).toBe(sent);
    expect(state.outcome.summary.find(({ key }) => key === "estimate").value).toBe(shown);
  });

  it("has nothing to save when the same plan comes again", async () => {
    const [project, linear] = [sampleProject(), await linearWithTicket()];
    await saved(project, { linear, plan });
    await saved(project, { linear, plan });
    expect(linear.requests.filter(({ isWrite }) => isWrite)).toHaveLength(2);
  });

  it("warns of a field that Linear did not take", async () => {
    const linear = await linearWithTicket();
    linear.workspace.ignoredFields.push("estimate");
    expect((await saved(sampleProject(), { linear, plan })).state.outcome.warnings).toEqual([
      'Linear did not take the estimate "2"; it is "none".',
    ]);
  });

  it("only warns of a failed comment", async () => {
    const linear = await linearWithTicket();
    linear.failNext("AddComment", faults.forbidden);
    expect((await saved(sampleProject(), { linear, plan })).state.outcome.warnings).toEqual([
      expect.stringContaining("The comment was not posted"),
    ]);
  });

  it("shows Linear's whole message on failure, and keeps the draft", async () => {
    const linear = await linearWithTicket();
    linear.failNext("Update", faults.forbidden);
    const run = await saved(sampleProject(), { linear, plan });
    expect(run.state).toMatchObject({
      stage: "review",
      failure: { message: expect.stringContaining("You do not have write access to this team") },
    });
    await run.dispatch(RETRY);
    expect(run.state.stage).toBe("saved");
  });

  it("catches a body that is too long, and cuts nothing", async () => {
    const linear = await linearWithTicket();
    const run = await saved(sampleProject(), {
      linear,
      plan: feePlan({ background: "Long. ".repeat(42_000) }),
    });
    expect([problemsOf(run), run.state.failure.kind, linear.requests.some(({ isWrite }) => isWrite)]).toEqual(
      [["too-long"], "limit", false],
    );
  });

  it("writes nothing if the journal cannot be written", async () => {
    const [project, linear] = [sampleProject(), await linearWithTicket()];
    mkdirSync(project.home);
    writeFileSync(join(project.home, "journal"), "a file in the way");
    const { state } = await saved(project, { linear, plan });
    expect([state.failure.message, linear.requests.some(({ isWrite }) => isWrite)]).toEqual([
      expect.stringContaining("undo journal"),
      false,
    ]);
  });
});

describe("a colleague's edit", () => {
  it("stops the save, shows the difference, and can then be taken in", async () => {
    const linear = await linearWithTicket();
    const run = await reviewing(sampleProject(), { linear, plan });
    linear.issue.description = "Their new words.";
    await run.dispatch(SAVE);
    expect(run.state.failure).toMatchObject({
      kind: "conflict",
      conflicts: [{ field: "description", actual: "Their new words." }],
    });
    expect(linear.requests.some(({ isWrite }) => isWrite)).toBe(false);

    await run.dispatch(RETRY);
    await run.dispatch(SAVE);
    expect(linear.issue.description).toMatch(/Never returns more[^]*Their new words/);
  });

  it("survives our hand-edited text too, as do the edits", async () => {
    const linear = await linearWithTicket();
    const run = await reviewing(sampleProject(), { linear });
    await run.dispatch({
      type: "editText",
      text: `My preface.\n\n${run.state.review.text.replace("## Notes\n\n", "## Notes\n\n- My own note.\n").replace("\n\n## Non-goals", "\n- [ ] My goal$&")}`,
    });
    linear.issue.description = "Their new words.";
    for (const action of [SAVE, RETRY, SAVE]) await run.dispatch(action);
    expect(linear.issue.description).toMatch(/^My preface[^]*My goal[^]*Their new words[^]*My own note/);
    expect(linear.issue.description).not.toContain("$41 for a $9");
  });

  it("to a field that we set is a conflict, and to one that we do not is kept", async () => {
    const linear = await linearWithTicket();
    const run = await reviewing(sampleProject(), { linear, plan });
    linear.issue.priority = 1;
    await run.dispatch(SAVE);
    expect(run.state.failure.conflicts).toEqual([
      { field: "priority", expected: "No priority", actual: "Urgent" },
    ]);
    await run.dispatch({ type: "tick", id: "priority", isTicked: false });
    await run.dispatch(SAVE);
    expect([run.state.stage, linear.issue.priority]).toEqual(["saved", 1]);
  });

  it("made while we wait out a rate limit is not overwritten", async () => {
    const linear = await linearWithTicket();
    linear.failNext("Update", (response) => {
      linear.issue.description = "Their new words.";
      faults.rateLimit(response);
    });
    const { state } = await saved(sampleProject(), { linear, plan });
    expect([state.failure.kind, linear.issue.description]).toEqual(["conflict", "Their new words."]);
  });

  it("from a second window on this machine lets only one of two saves through", async () => {
    const [project, linear] = [sampleProject(), await linearWithTicket()];
    const runs = await Promise.all(
      ["One.", "Two."].map((background) => reviewing(project, { linear, plan: feePlan({ background }) })),
    );
    await Promise.all(runs.map((run) => run.dispatch(SAVE)));
    expect(runs.map(({ state }) => state.failure?.kind ?? state.stage).sort()).toEqual(["conflict", "saved"]);
  });
});

describe("each change happens once, and can be undone, after", () => {
  it.for([
    ["Update", "lostReply", 1],
    ["Update", "lostReply", 3],
    ["Update", "serverError", 3],
    ["Update", "rateLimit", 1],
    ["AddComment", "lostReply", 1],
  ])("%s meets %s %i times", async ([name, fault, times]) => {
    const linear = await linearWithTicket();
    const before = stored(linear.issue);
    linear.failNext(name, faults[fault], times);
    const run = await saved(sampleProject(), { linear, plan });
    if (run.state.failure) await run.dispatch(RETRY);
    expect([run.state.outcome.warnings, linear.issue.comments.length, linear.issue.priority]).toEqual([
      [],
      1,
      2,
    ]);
    await run.dispatch(UNDO);
    expect(stored(linear.issue)).toEqual(before);
  });

  it("a restart that follows a lost reply", async () => {
    const [project, linear] = [sampleProject(), await linearWithTicket()];
    const before = stored(linear.issue);
    const claude = await claudeSaying(replies.submit(plan));
    linear.failNext("Update", faults.lostReply, 3);
    await saved(project, { linear, claude });
    const run = await saved(project, { linear, claude });
    expect([run.state.stage, linear.issue.comments.length, claude.requests.length]).toEqual(["saved", 1, 1]);
    await run.dispatch(UNDO);
    expect(stored(linear.issue)).toEqual(before);
  });
});

describe("undo", () => {
  it.for(["SHELF-1", "SHELF-4", "SHELF-5", "SHELF-6"])(
    "restores %s byte for byte, and goes back to the review",
    async (reference) => {
      const project = sampleProject();
      const path = `.tickets/${reference}.md`;
      const before = project.read(path);
      const run = await saved(project, { reference, plan });
      expect(project.read(path)).not.toBe(before);
      await run.dispatch(UNDO);
      expect([
        project.read(path),
        existsSync(join(project.root, ".tickets/comments")),
        run.state.stage,
      ]).toEqual([before, false, "review"]);
    },
  );

  it("in one window does not take back another window's later save", async () => {
    const project = sampleProject();
    const first = await saved(project, { plan });
    await saved(project, { plan: feePlan({ background: "Later." }) });
    await first.dispatch(UNDO);
    expect([first.state.failure.kind, project.read(".tickets/SHELF-1.md")]).toEqual([
      "conflict",
      expect.stringContaining("Later."),
    ]);
  });

  it("keeps a key that someone added since", async () => {
    const project = sampleProject();
    const run = await saved(project, { plan });
    project.write({
      ".tickets/SHELF-1.md": project.read(".tickets/SHELF-1.md").replace("labels:", "owner: desk\nlabels:"),
    });
    await run.dispatch(UNDO);
    expect(project.read(".tickets/SHELF-1.md")).toMatch(/owner: desk[^]*---\n\nA member was charged.*\n$/);
  });

  it("refuses to trample a later edit, and shows it", async () => {
    const linear = await linearWithTicket();
    const run = await saved(sampleProject(), { linear, plan });
    linear.issue.description = linear.issue.description.replace("[ ]", "[X]");
    const edited = stored(linear.issue);
    await run.dispatch(UNDO);
    expect([run.state.failure.conflicts[0].field, stored(linear.issue)]).toEqual(["description", edited]);
  });

  it("is journalled outside the repository, with a version", async () => {
    const project = sampleProject();
    await saved(project, { plan });
    const [entry] = readdirSync(join(project.home, "journal"), { recursive: true }).filter((name) =>
      name.endsWith(".json"),
    );
    expect(JSON.parse(readFileSync(join(project.home, "journal", entry), "utf8"))).toMatchObject({
      version: 2,
      status: "applied",
      identifier: "SHELF-1",
    });
  });
});

it.each(["state:agent-ready", "State: Agent-Ready", "state:agent\u200b-ready"])(
  "no save adds %s",
  async (name) => {
    const linear = await linearWithTicket();
    const tracker = new LinearTracker(linear.access);
    const save = {
      id: randomUUID(),
      ticket: await tracker.get("ENG-1", call),
      changes: [{ kind: "label", id: name, name }],
    };
    await expect(apply(save, { tracker, home: sampleProject().home, call })).rejects.toThrow("Only a person");
    expect(linear.requests.filter(({ isWrite }) => isWrite)).toEqual([]);
  },
);
