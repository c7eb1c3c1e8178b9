// A colleague's edit, the user's own and a model's revision, as they meet in a run.
import { describe, expect, it } from "vitest";
import { withChoices } from "../../src/pipeline/draft/edits";
import { reviewPlaybook } from "../../src/playbooks/review";
import { splitPlaybook } from "../../src/playbooks/split";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { editing, reviewing, saved, started, triaged, warningsOf } from "../support/runs.mjs";
import { call, claudeSaying } from "../support/services.mjs";
import { split, valid } from "../support/shaping.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

const { submit } = replies;
const [SAVE, RETRY] = [{ type: "save" }, { type: "retry" }];
const plan = feePlan();
const LONG = "Some history.\n\nMore history.\n\nOld history.";
const revising = (run, request = "Improve it") => run.dispatch({ type: "revise", request });
const choosing = (run, resolution) =>
  run.dispatch({ type: "resolve", id: run.state.review.conflicts[0].id, resolution });

describe.for(TRACKERS)("on %s", (name) => {
  it.for(["taking it in", "a reload"])(
    "a paragraph added after Overwrite was chosen outlasts %s",
    async (how) => {
      const { project, service, colleague, ticket } = await worldOf(name, { description: LONG });
      let run = await started(project, { service, plan });
      await run.dispatch({ type: "answer", answers: { Existing: ["Overwrite"] } });
      colleague.describe(`${LONG}\n\nFinance has agreed.`);
      if (how === "a reload") run = await started(project, { service, plan });
      else for (const action of [SAVE, RETRY]) await run.dispatch(action);
      expect(run.state.review.going).toEqual(LONG.split("\n\n"));
      await run.dispatch(SAVE);
      expect((await ticket()).description.match(/history|Finance has agreed/g)).toEqual([
        "Finance has agreed",
      ]);
    },
  );

  it("a link, and strike-through, put into a saved plan outlast the next", async () => {
    const { project, service, colleague, ticket } = await worldOf(name);
    await saved(project, { service, plan });
    colleague.describe(
      (await ticket()).description
        .replace("no limit", "[no limit](https://example.com/policy)")
        .replace("Changing the daily rate.", "~~$&~~"),
    );
    await saved(
      { ...project, home: project.outside("teammate") },
      { service, plan: feePlan({ notes: ["New."] }) },
    );
    expect(
      (await ticket()).description.match(/~~Changing|daily rate|example.com\/policy|overdue days|New\./g),
    ).toEqual(["~~Changing", "daily rate", "overdue days", "example.com/policy", "New."]);
  });
});

it("Overwrite lists all that goes, a heading and words that the plan happens to have included", async () => {
  const description = `${LONG}\n\n## Never refund unasked\n\ndaily rate`;
  const run = await started((await worldOf("local", { description })).project, { plan });
  await run.dispatch({ type: "answer", answers: { Existing: ["Overwrite"] } });
  expect(run.state.review.going).toEqual(description.split("\n\n"));
});

describe("a colleague's estimate", () => {
  async function overtaken(action) {
    const { project, linear } = await worldOf("linear");
    const run = await reviewing(project, { linear, plan });
    if (action) await run.dispatch(action);
    linear.issue.estimate = 8;
    for (const next of [SAVE, RETRY, SAVE]) await run.dispatch(next);
    return { run, issue: linear.issue };
  }

  it("outweighs the rule's", async () => {
    const { run, issue } = await overtaken();
    expect([run.state.stage, issue.estimate]).toEqual(["saved", 8]);
  });

  it.for([
    ["current", 5],
    ["incoming", 8],
  ])("against the user's is theirs to choose (%s)", async ([resolution, stored]) => {
    const { run, issue } = await overtaken({ type: "setField", id: "estimate", value: 5 });
    expect(run.state).toMatchObject({
      failure: { kind: "unresolved" },
      review: { conflicts: [{ place: "Estimate", current: "5", incoming: "8" }] },
    });
    await choosing(run, resolution);
    await run.dispatch(SAVE);
    expect([run.state.stage, issue.estimate]).toEqual(["saved", stored]);
  });
});

describe("the user's edits", () => {
  const SECTION = "## Do NOT do\n\n- Drop the fees table";

  it("stay in their places when a colleague's change is taken in", async () => {
    const { project, linear, colleague } = await worldOf("linear", { description: "It was $41." });
    const run = await reviewing(project, { linear, plan });
    await editing(run, ["It was $41.", "It was $41.50."], ["## Notes", `${SECTION}\n\n## Notes`]);
    const mine = run.state.review.text;
    colleague.describe("It was $41.\n\nTheirs.");
    for (const action of [SAVE, RETRY]) await run.dispatch(action);
    expect(run.state.review.text).toBe(mine.replace("$41.50.", "$&\n\nTheirs."));
  });

  it("of a sentence that a colleague also reworded are a conflict, which a reload shows again", async () => {
    const { project, linear, colleague } = await worldOf("linear", { description: "It was $41." });
    await editing(await reviewing(project, { linear, plan }), ["It was $41.", "It was $41.50."]);
    colleague.describe("It was $45.");
    const run = await reviewing(project, { linear, plan });
    await run.dispatch(SAVE);
    expect([run.state.review.conflicts, linear.issue.description]).toMatchObject([
      [{ current: "It was $41.50.", incoming: "It was $45." }],
      "It was $45.",
    ]);
  });

  it.for([
    ["leaves it as it was", plan.goals, []],
    [
      "repeats the edit",
      [{ ...plan.goals[0], behavior: "Never, ever returns more than the book's `priceCents`." }],
      [],
    ],
    [
      "leaves it out",
      [{ ...plan.goals[0], path: "README.md", symbol: "", behavior: "Tells of it." }],
      [{ incoming: "" }],
    ],
  ])("of a goal outlast a revision that %s", async ([, goals, conflicts]) => {
    const revised = submit(feePlan({ goals, nonGoals: ["Refunds."] }));
    const claude = await claudeSaying(submit(plan), ...Array(4).fill(revised));
    const run = await started(sampleProject(), { claude });
    await editing(run, ["Never returns", "Never, ever returns"]);
    await revising(run);
    expect(run.state.review.conflicts).toMatchObject(conflicts);
    expect(run.state.review.text.match(/Never.* returns|Refunds/g)).toEqual([
      "Never, ever returns",
      "Refunds",
    ]);
  });

  it("of a paragraph that the model then corrects leave the one version that is chosen", async () => {
    const claude = await claudeSaying(
      submit(plan),
      submit(feePlan({ background: "Each day adds 25 cents." })),
    );
    const run = await started(sampleProject(), { claude });
    await editing(run, ["with no limit", "with no limit at all"]);
    await revising(run, "Correct the Background");
    const versions = () => run.state.review.text.match(/no limit|25 cents/g);
    expect(versions()).toEqual(["no limit"]);
    await choosing(run, "incoming");
    expect(versions()).toEqual(["25 cents"]);
  });

  it("may delete the stamp, and a revision doubles nothing", async () => {
    const claude = await claudeSaying(submit(plan), submit(feePlan({ nonGoals: ["Refunds."] })));
    const run = await started(sampleProject(), { claude });
    await editing(run, [/Planned with.*/, ""]);
    await revising(run);
    expect(run.state.review).toMatchObject({ conflicts: [] });
    expect(run.state.review.text.match(/\*\*(G1|Modify|Command)\*\*|Planned with/g)).toHaveLength(5);
  });

  it("are still theirs in the next plan, although the model repeated them", async () => {
    const project = sampleProject();
    const claude = await claudeSaying(
      submit(plan),
      submit(feePlan({ nonGoals: ["Changing the weekly rate."] })),
    );
    const run = await started(project, { claude });
    await editing(run, ["daily rate", "weekly rate"]);
    await revising(run);
    await run.dispatch(SAVE);
    const { review } = (await started(project, { plan: feePlan({ nonGoals: ["Refunds."] }) })).state;
    expect(review.conflicts).toMatchObject([{ current: "- Changing the weekly rate." }]);
  });

  it("and their ticks come along when they choose a model", async () => {
    const project = sampleProject();
    const offline = await reviewing(project);
    await editing(offline, ["## Notes", `${SECTION}\n\n## Notes`]);
    await offline.dispatch({ type: "tick", id: "comment", isTicked: false });
    await offline.dispatch({ type: "setField", id: "priority", value: 1 });
    const drafts = { prepare: (stored, { id }) => withChoices(stored, offline.choices().get(id)) };
    const { review } = (await started(project, { claude: await claudeSaying(submit(plan)), drafts })).state;
    expect(review).toMatchObject({
      isDraft: false,
      conflicts: [],
      unticked: ["comment"],
      text: expect.stringContaining(SECTION),
    });
    expect([review.text.includes("without a model"), review.changes[1].to]).toEqual([false, 1]);
  });
});

it("a row that the user left out of a board stays out when they choose a model", async () => {
  const { project, linear } = await worldOf("linear");
  const offline = await triaged(project, { linear, takesSuggestions: true });
  await offline.dispatch({ type: "tickRow", id: linear.issue.id, isTicked: false });
  const drafts = { prepare: (stored, { id }) => withChoices(stored, offline.choices().get(id)) };
  const batch = await triaged(project, { linear, drafts, claude: await claudeSaying(valid()) });
  expect(batch.state.board.rows).toMatchObject([
    { status: "ready", triage: { verdict: "valid" }, ticked: 0 },
  ]);
});

it("a cancelled revision is offered again when the ticket is reopened, and not sent", async () => {
  const project = sampleProject();
  const claude = await claudeSaying(submit(plan), replies.hang(), submit(plan));
  const run = await started(project, { claude });
  const waiting = revising(run, "Drop the tests");
  await expect.poll(() => claude.requests.length).toBe(2);
  await Promise.all([run.dispatch({ type: "cancel" }), waiting]);
  const { state } = await started(project, { claude });
  expect([state.stage, state.revision, claude.requests.length]).toEqual(["review", "Drop the tests", 2]);

  project.write({ ".tickets/SHELF-1.md": "# Late fee\n\nCap it at $20." });
  await started(project, { claude });
  expect(lastTurnOf(claude.requests[2])).not.toContain("Drop the tests");
});

describe("a hand edit to a comment of ours", () => {
  async function edited({ tracker, ticket }, lead, rewrite) {
    const { id, body } = (await ticket()).comments.find((comment) => comment.body.includes(lead));
    await tracker.editComment(await ticket(), { id, body: rewrite(body) }, call);
    return async () => (await ticket()).comments.find((comment) => comment.id === id).body;
  }

  it.for(TRACKERS)("is no reason to write the review again, and outlasts a new plan, on %s", async (name) => {
    const world = await worldOf(name);
    const { project, service } = world;
    await saved(project, { service, plan });
    await saved(project, { service, playbook: reviewPlaybook });
    const comment = await edited(world, "for review", (body) =>
      body
        .replace("Never returns", "Never, ever returns")
        .replace("## Docs affected", "- Finance may object.\n\n$&"),
    );
    const idle = await started(project, { service, playbook: reviewPlaybook });
    expect([idle.state.review.changes, warningsOf(idle)]).toEqual([[], ["comment-edited"]]);

    await saved(project, { service, plan: feePlan({ nonGoals: ["Refunds."] }) });
    await saved(project, { service, playbook: reviewPlaybook });
    expect(
      (await comment()).match(/Finance may object|Never.* returns|Refunds|daily rate|Confidence/g),
    ).toEqual(["Confidence", "Finance may object", "Never, ever returns", "Refunds"]);
  });

  it("outlasts a second split", async () => {
    const world = await worldOf("linear");
    const options = {
      linear: world.linear,
      playbook: splitPlaybook,
      claude: await claudeSaying(split(), split({ risks: ["A new risk."] })),
    };
    await saved(world.project, options);
    const comment = await edited(world, "split-v1", (body) =>
      body.replace("## Changes", "Ask Mia first.\n\n$&"),
    );
    await saved(world.project, options);
    expect(await comment()).toMatch(/Ask Mia first[^]*A new risk/);
  });
});

it("a link in a sub-ticket makes it someone's, which a second split leaves alone", async () => {
  const { project, linear, children } = await worldOf("linear");
  const options = { linear, playbook: splitPlaybook, claude: await claudeSaying(split(), split()) };
  await saved(project, options);
  const child = linear.workspace.issues[1];
  child.description = child.description.replace("## Objective", "## [Objective](<https://example.com>)");
  expect([warningsOf(await started(project, options)), (await children()).length]).toEqual([
    ["sub-ticket-kept"],
    3,
  ]);
});

describe.for(["links", "tags"])("where Linear gives identifiers back as %s", (mentions) => {
  async function planned() {
    const world = await worldOf("linear");
    world.linear.workspace.mentions = mentions;
    const run = await saved(world.project, {
      linear: world.linear,
      plan: feePlan({ background: "As in ENG-1, it grows." }),
    });
    expect(world.linear.issue.description).toContain(mentions === "tags" ? ">ENG-1</issue>" : "[ENG-1](");
    return { ...world, run };
  }

  it("nothing counts as altered, and our prose is still ours", async () => {
    const { project, linear, run } = await planned();
    await saved(project, { linear, plan });
    expect([run.state.outcome.warnings, linear.issue.description.includes("it grows")]).toEqual([[], false]);
  });

  it("a review that was edited in place can be undone", async () => {
    const { project, linear } = await planned();
    await saved(project, { linear, playbook: reviewPlaybook });
    await saved(project, { linear, plan: feePlan({ nonGoals: ["Refunds, which ENG-2 has."] }) });
    const bodies = () => linear.issue.comments.map(({ body }) => body);
    const before = bodies();
    const run = await saved(project, { linear, playbook: reviewPlaybook });
    expect(bodies()).not.toEqual(before);
    await run.dispatch({ type: "undo" });
    expect([run.state.failure, bodies()]).toEqual([null, before]);
  });
});
