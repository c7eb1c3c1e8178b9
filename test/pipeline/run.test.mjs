import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION, FEE_FILE, feePlan, planWithInventedFile } from "../support/plans.mjs";
import { newRun, problemsOf, reviewing, saved, started } from "../support/runs.mjs";
import { claudeSaying, linearWithTicket } from "../support/services.mjs";

const { ask, submit } = replies;
const ANSWER = { type: "answer", answers: { Cap: ["At $20"] } };

describe("gathering", () => {
  it("only warns when projects or related tickets fail", async () => {
    const linear = await linearWithTicket();
    linear.failNext("Catalog", faults.forbidden);
    linear.failNext("Related", faults.forbidden);
    const { state } = await reviewing(sampleProject(), { linear });
    expect([state.stage, state.warnings]).toEqual([
      "review",
      [expect.stringContaining("Could not fetch"), expect.stringContaining("Could not fetch")],
    ]);
  });

  it("stops at a wrong identifier", async () => {
    const { state } = await started(sampleProject(), { reference: "SHELF-99" });
    expect([state.stage, state.failure.kind]).toEqual(["gather", "not-found"]);
  });
});

describe("an existing body", () => {
  const choosing = async (choice) => {
    const run = await started(sampleProject(), { reference: "SHELF-4", plan: feePlan() });
    expect(run.state.questions[0].options.map(({ label, suggested }) => [label, suggested])).toEqual([
      ["Append", true],
      ["Overwrite", false],
      ["Stop", false],
    ]);
    await run.dispatch({ type: "answer", answers: { Existing: [choice] } });
    return run.state;
  };

  it("can be appended to", async () =>
    expect((await choosing("Append")).review.text).toContain("Every Friday"));

  it("can be overwritten", async () =>
    expect((await choosing("Overwrite")).review.text).not.toContain("Every Friday"));

  it("can stop the run", async () =>
    expect(await choosing("Stop")).toMatchObject({ stage: "stopped", review: null }));
});

describe("reviewing", () => {
  it("checks the text again as the user edits it, and saves it as they left it", async () => {
    const project = sampleProject();
    const run = await started(project, { plan: feePlan() });
    const { text } = run.state.review;
    await run.dispatch({ type: "editText", text: text.replace("`daysOverdue`", "`daysLate`") });
    expect(problemsOf(run)).toEqual(["missing-symbol"]);

    const last = `My   own *words*.\n\n${text}`;
    await Promise.all([
      run.dispatch({ type: "editText", text: `M${text}` }),
      run.dispatch({ type: "editText", text: last }),
      run.dispatch({ type: "save" }),
    ]);
    expect(project.read(".tickets/SHELF-1.md")).toContain(last);
  });

  it("saves an edit that comes just before the save, though another is waiting behind that", async () => {
    const project = sampleProject();
    const run = await started(project, { plan: feePlan() });
    const editing = (words) => ({ type: "editText", text: `${words}\n\n${run.state.review.text}` });
    await Promise.all(
      [editing("Before."), { type: "save" }, editing("After.")].map((action) => run.dispatch(action)),
    );
    expect(project.read(".tickets/SHELF-1.md")).toContain("Before.");
  });

  it("does not blame an edited plan for what a person wrote in the ticket", async () => {
    const linear = await linearWithTicket({ description: "The amount is TBD." });
    const run = await started(sampleProject(), { linear, plan: feePlan() });
    await run.dispatch({ type: "editText", text: run.state.review.text.replace("no limit", "no cap") });
    expect(problemsOf(run)).toEqual([]);
  });

  it("applies only ticked changes, with the user's values", async () => {
    const linear = await linearWithTicket({ priority: 4 });
    const run = await started(sampleProject(), { linear, plan: feePlan() });
    await run.dispatch({ type: "setField", id: "priority", value: 1 });
    for (const id of ["state", "comment"]) await run.dispatch({ type: "tick", id, isTicked: false });
    await run.dispatch({ type: "save" });
    expect(linear.issue).toMatchObject({
      priority: 1,
      estimate: 2,
      state: { name: "Backlog" },
      comments: [],
    });
  });

  it("writes nothing until Save", async () => {
    const linear = await linearWithTicket();
    await reviewing(sampleProject(), { linear, plan: feePlan() });
    expect(linear.requests.filter(({ isWrite }) => isWrite)).toEqual([]);
  });

  it("warns that unresolved inline comments may lose their place", async () => {
    const linear = await linearWithTicket({ comments: [{ body: "Really?", quotedText: "$41" }] });
    expect((await started(sampleProject(), { linear, plan: feePlan() })).state.review.findings).toMatchObject(
      [{ kind: "inline-comments" }],
    );
  });
});

describe("a failure keeps the answers, and the run can go on", () => {
  it.for([
    [
      "a refusal",
      [replies.refusal("It looks harmful.")],
      "model",
      "declined this request. It looks harmful.",
    ],
    ["a cut-off reply", [replies.cutOff(feePlan())], "model", "cut off"],
    ["a broken stream", [replies.brokenStream()], "network", "Claude"],
    [
      "a revoked key",
      [replies.error(401, "authentication_error", "invalid API key")],
      "model-key",
      "rejected the API key",
    ],
    ["a model that only talks", Array(3).fill(replies.say("Hmm")), "model", "without a result"],
  ])("%s", async ([, script, kind, words]) => {
    const claude = await claudeSaying(ask(CAP_QUESTION), ...script, submit(feePlan()));
    const run = await started(sampleProject(), { claude });
    await run.dispatch(ANSWER);
    expect(run.state).toMatchObject({
      failure: { kind, message: expect.stringContaining(words) },
      review: null,
      activity: null,
    });

    await run.dispatch({ type: "retry" });
    expect([run.state.stage, run.state.failure]).toEqual(["review", null]);
    expect(lastTurnOf(claude.requests.at(-1))).toContain("Answer: At $20");
  });

  it("Cancel", async () => {
    const project = sampleProject();
    const claude = await claudeSaying(ask(CAP_QUESTION), replies.hang(), submit(feePlan()));
    const run = await started(project, { claude });
    const answering = run.dispatch(ANSWER);
    await expect.poll(() => claude.requests.length).toBe(2);
    await Promise.all([run.dispatch({ type: "cancel" }), answering]);
    expect(run.state.failure.kind).toBe("cancelled");

    expect((await started(project, { claude })).state.stage).toBe("review");
    expect(lastTurnOf(claude.requests[2])).toContain("Answer: At $20");
  });

  it("no network while saving", async () => {
    const project = sampleProject();
    const [linear, claude] = await Promise.all([linearWithTicket(), claudeSaying(submit(feePlan()))]);
    linear.failNext("Update", (response) => response.destroy(), 3);
    const first = await saved(project, { linear, claude });
    expect([first.state.failure.kind, first.state.stage]).toEqual(["network", "review"]);

    await saved(project, { linear, claude });
    expect([claude.requests.length, linear.issue.description]).toEqual([
      1,
      expect.stringContaining("Never returns more"),
    ]);
  });

  it("a failed revision leaves the last sound plan in review", async () => {
    const claude = await claudeSaying(
      submit(feePlan()),
      submit(planWithInventedFile()),
      replies.refusal("No."),
    );
    const run = await started(sampleProject(), { claude });
    await run.dispatch({ type: "revise", request: "Shorter" });
    expect([run.state.stage, run.state.failure.kind, problemsOf(run)]).toEqual(["review", "model", []]);
  });

  it("trying again repeats the revision that failed, not the save that failed before it", async () => {
    const [linear, claude] = await Promise.all([
      linearWithTicket(),
      claudeSaying(submit(feePlan()), replies.refusal("No."), submit(feePlan())),
    ]);
    linear.failNext("Update", faults.forbidden);
    const run = await saved(sampleProject(), { linear, claude });
    await run.dispatch({ type: "revise", request: "Wrong approach" });
    await run.dispatch({ type: "retry" });
    expect([run.state.stage, linear.issue.priority, lastTurnOf(claude.requests[2])]).toEqual([
      "review",
      0,
      expect.stringContaining("Wrong approach"),
    ]);
  });

  it("Cancel during a save says that the ticket may have changed", async () => {
    const linear = await linearWithTicket();
    const run = await reviewing(sampleProject(), { linear });
    linear.failNext("Update", (_response, perform) => perform().then(() => run.dispatch({ type: "cancel" })));
    await run.dispatch({ type: "save" });
    expect(run.state.failure.message).toContain("may already have changed");
    await run.dispatch({ type: "retry" });
    expect(run.state.outcome.canUndo).toBe(true);
  });
});

it("a second Enter does not answer questions that the user has yet to see", async () => {
  const run = await started(sampleProject(), {
    reference: "SHELF-4",
    claude: await claudeSaying(ask(CAP_QUESTION)),
  });
  await Promise.all([1, 2].map(() => run.dispatch({ type: "answer", answers: { Existing: ["Append"] } })));
  expect(run.state.stage).toBe("ask");
});

it("starting over starts a new conversation", async () => {
  const claude = await claudeSaying(submit(feePlan()), submit(feePlan()));
  const run = await started(sampleProject(), { claude });
  await run.dispatch({ type: "startOver" });
  expect(claude.requests[1].messages).toEqual(claude.requests[0].messages);
});

describe("coming back", () => {
  it("closing answers nothing, and a half-filled form is still there", async () => {
    const project = sampleProject();
    const claude = await claudeSaying(ask(CAP_QUESTION));
    const run = await started(project, { claude });
    await run.dispatch({ type: "fillIn", answers: { Cap: ["At $2"] } });
    await run.close();
    expect((await started(project, { claude })).state).toMatchObject({
      stage: "ask",
      answers: { Cap: ["At $2"] },
      usage: { calls: 1 },
    });
  });

  it("restoring a run calls no model", async () => {
    const claude = await claudeSaying();
    const run = newRun(sampleProject(), { claude });
    await run.restore();
    expect([run.state.failure.kind, claude.requests]).toEqual(["cancelled", []]);
  });

  it("the model updates a draft whose ticket has changed", async () => {
    const project = sampleProject();
    const claude = await claudeSaying(submit(feePlan()), submit(feePlan()));
    await started(project, { claude });
    project.write({ ".tickets/SHELF-1.md": "# Late fee\n\nCap it at $20." });
    await started(project, { claude });
    expect(lastTurnOf(claude.requests[1])).toMatch(/Cap it at \$20[^]*The ticket has changed/);
  });

  it("an offline run leaves a model's draft alone", async () => {
    const project = sampleProject();
    const claude = await claudeSaying(submit(feePlan()));
    await started(project, { claude });
    await reviewing(project);
    expect([(await started(project, { claude })).state.stage, claude.requests.length]).toEqual(["review", 1]);
  });

  it("a damaged draft is named, and left alone until the user starts over", async () => {
    const project = sampleProject();
    await started(project, { plan: feePlan() });
    const [name] = readdirSync(join(project.home, "drafts"));
    writeFileSync(join(project.home, "drafts", name), "{");
    const run = await started(project, { plan: feePlan() });
    expect(run.state.failure.message).toContain(name);
    await run.dispatch({ type: "startOver" });
    expect(run.state.review.files[0].path).toBe(FEE_FILE);
  });
});
