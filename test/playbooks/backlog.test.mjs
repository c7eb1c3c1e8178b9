import { describe, expect, it } from "vitest";
import { undo } from "../../src/writes/undo";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION, FEE_FILE, FEE_TEST } from "../support/plans.mjs";
import { triaged } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";
import { byTicket, capTask, invalid, valid } from "../support/shaping.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

const SAVE = { type: "save" };
const statuses = ({ state }) => state.board.rows.map(({ status }) => status);

/** Three tickets in the backlog, whose identifiers are `ids`. */
async function backlogOn(name) {
  const world = await worldOf(name);
  for (const title of ["Late fee keeps growing for ever", "Count a late fee by days"]) {
    if (world.service) world.colleague.file(title, ["fees"]);
  }
  const ids = [1, 2, 3].map((number) => (world.service?.reference ?? "SHELF-1").replace("1", number));
  const all = () => Promise.all(ids.map((id) => world.ticket(id)));
  const plan = async (script, options) => {
    const claude = await claudeSaying(
      ...byTicket(Object.fromEntries(ids.map((id, index) => [id, script[index]]))),
    );
    return {
      claude,
      batch: await triaged(world.project, {
        service: world.service,
        claude,
        selection: { references: ids },
        ...options,
      }),
    };
  };
  return { ...world, ids, all, plan };
}

describe.for(TRACKERS)("on %s", (name) => {
  it("plans the valid, cancels the invalid by the state's id, flags overlaps, and undoes all by any one's name", async () => {
    const { linear, ids, all, plan, writer } = await backlogOn(name);
    if (linear) linear.workspace.stateNamed("Canceled").name = "Won't do";
    const before = await all();
    const { batch } = await plan([valid(), valid(), invalid()]);
    expect(batch.state.board).toMatchObject({
      overlaps: [FEE_FILE, FEE_TEST].map((path) => ({ path, identifiers: ids.slice(0, 2) })),
      rows: [
        { triage: { verdict: "valid", evidence: [{ line: 14 }] } },
        {},
        { triage: { verdict: "invalid" } },
      ],
    });
    await batch.dispatch(SAVE);
    const after = await all();
    expect(after.map(({ state }) => state.type)).toEqual(["unstarted", "unstarted", "canceled"]);
    expect(after[2].comments[0].body).toContain(`${FEE_FILE}:14`);
    expect((await undo(after[1], writer)).others).toHaveLength(2);
    expect(await all()).toEqual(before);
  });
});

it("gathers the questions for one sitting, spares the rest a failure, and resumes without paying twice", async () => {
  const { plan } = await backlogOn("local");
  const { batch: first } = await plan([[replies.ask(CAP_QUESTION)], valid(), [replies.refusal("No.")]]);
  expect([statuses(first), first.state.stage]).toEqual([["asking", "ready", "failed"], "ask"]);
  const [{ header }] = first.state.questions;
  await first.dispatch({ type: "fillIn", answers: { [header]: ["At a flat amount"] } });

  const { batch, claude } = await plan([valid(), undefined, [replies.ask(CAP_QUESTION), valid()]]);
  expect(batch.state.questions.map(({ header }) => header.split(" ")[0])).toEqual(["SHELF-1", "SHELF-3"]);
  await batch.dispatch({ type: "answer", answers: batch.state.answers });
  expect(statuses(batch)).toEqual(["ready", "ready", "ready"]);
  expect(
    claude.requests.map(lastTurnOf).filter((turn) => turn.includes("Answer: At a flat amount")),
  ).toHaveLength(1);
});

it("Cancel stops the revision of the row in focus, which keeps its plan", async () => {
  const { ids, plan } = await backlogOn("local");
  const { batch, claude } = await plan([[valid(), replies.hang()], valid(), valid()]);
  await batch.dispatch({ type: "focusRow", id: ids[0] });
  const [{ text }, calls] = [batch.state.review, claude.requests.length];
  const revising = batch.dispatch({ type: "revise", request: "Shorter" });
  await expect.poll(() => claude.requests.length).toBe(calls + 1);
  await Promise.all([batch.dispatch({ type: "cancel" }), revising]);
  expect(batch.state).toMatchObject({ failure: { kind: "cancelled" }, review: { text } });
});

it("estimates the cost before any call, then shares the cached prompt and never searches Linear", async () => {
  const { project, linear } = await backlogOn("linear");
  const [claude, quotes] = [await claudeSaying(...byTicket({ others: valid() })), []];
  const onState = ({ stage, board }) =>
    stage === "quote" && quotes.push([claude.requests.length, board.estimate.dollars > 0]);
  const { board, state } = await triaged(project, { linear, claude, onState });
  expect([quotes[0], state.usage.calls]).toEqual([[0, true], 3]);
  expect(board.tickets.map(({ run }) => run.state.usage.cachedTokens > 2000)).toEqual([false, true, true]);
  expect(linear.requests.filter(({ name }) => ["Related", "Catalog"].includes(name))).toMatchObject([
    { name: "Catalog" },
  ]);
});

it("saves only what is ticked, and a result with problems only if the user insists", async () => {
  const { ids, all, plan } = await backlogOn("local");
  const { batch } = await plan([valid(), valid({ plan: undefined }), invalid({ evidence: [] })]);
  expect(batch.state.board.rows).toMatchObject([
    { problems: 0 },
    { problems: 1, ticked: 0 },
    { problems: 1, ticked: 0 },
  ]);
  await batch.dispatch({ type: "focusRow", id: ids[0] });
  await batch.dispatch({ type: "tick", id: "state", isTicked: false });
  await batch.dispatch({ type: "tickRow", id: ids[2], isTicked: true });
  await batch.dispatch(SAVE);
  expect((await all()).map(({ state, comments }) => [state.type, comments.length])).toEqual([
    ["backlog", 1],
    ["backlog", 0],
    ["canceled", 1],
  ]);
});

it("cancels only on quotes that are there, and only the later of two duplicates", async () => {
  const { plan } = await backlogOn("linear");
  const duplicateOf = (id) => invalid({ duplicateOf: id, evidence: [] });
  const { claude, batch } = await plan([
    [duplicateOf("ENG-2"), valid()],
    duplicateOf("ENG-1"),
    [invalid({ evidence: [{ path: FEE_FILE, quote: "Math.min(" }] }), valid()],
  ]);
  expect(claude.requests.map(lastTurnOf).join()).toMatch(
    /^(?=[^]*ENG-2 is the later)(?=[^]*quotes "Math.min\(", which is not)/,
  );
  expect(batch.state.board.rows.map(({ triage }) => triage.verdict)).toEqual(["valid", "invalid", "valid"]);
});

it("shows the model what an open lookalike asks for, and not only its title", async () => {
  const { linear, plan } = await backlogOn("linear");
  const { claude } = await plan([undefined, valid()], { selection: { references: ["ENG-2"] } });
  expect(lastTurnOf(claude.requests[0])).toContain(
    `<related_ticket id="ENG-1" state="Backlog">\n${linear.issue.title}\nA member was charged`,
  );
});

it("keeps a ticket whose original was cancelled, since nothing else would ask for the work", async () => {
  const { linear, plan } = await backlogOn("linear");
  const { issue, workspace } = linear;
  issue.state = workspace.stateNamed("Canceled");
  const { claude, batch } = await plan(
    [undefined, [invalid({ duplicateOf: "ENG-1", evidence: [] }), valid()]],
    {
      selection: { references: ["ENG-2"] },
    },
  );
  expect([lastTurnOf(claude.requests[1]), batch.state.board.rows[0].triage.verdict]).toEqual([
    expect.stringContaining("ENG-1 is not among the related tickets"),
    "valid",
  ]);
});

it("a conflict on one ticket spares the rest, and undo can leave one that was edited since", async () => {
  const { linear, all, plan } = await backlogOn("linear");
  const { batch } = await plan([valid(), valid(), valid()]);
  const { issues, edit } = linear.workspace;
  edit(issues[0], { description: "Theirs" });
  await batch.dispatch(SAVE);
  expect(statuses(batch)).toEqual(["failed", "saved", "saved"]);
  edit(issues[1], { priority: 4 });
  await batch.dispatch({ type: "undo" });
  expect([batch.state.failure.kind, issues[2].priority]).toEqual(["partly-changed", 2]);
  await batch.dispatch({ type: "undo", sparesEdited: true });
  expect([statuses(batch), (await all()).map(({ priority }) => priority)]).toEqual([
    ["failed", "saved", "ready"],
    [0, 4, 0],
  ]);
});

it("finishes a ticket that was cancelled, and so left the backlog, before its reason was posted", async () => {
  const { project, linear, plan, all } = await backlogOn("linear");
  const whole = { selection: {} };
  linear.failNext("AddComment", faults.forbidden);
  await (await plan([invalid(), invalid(), invalid()], whole)).batch.dispatch(SAVE);
  linear.workspace.addIssue({ title: "A later one" });
  const claude = await claudeSaying(valid());
  const batch = await triaged(project, { linear, claude });
  await batch.dispatch(SAVE);
  expect([
    statuses(batch),
    claude.requests.length,
    (await all()).map(({ comments }) => comments.length),
  ]).toEqual([["saved", "saved"], 1, [1, 1, 1]]);
});

it("does not cancel a ticket that someone has commented on since its triage, and triages it again", async () => {
  const { linear, plan } = await backlogOn("linear");
  const { batch } = await plan([[invalid(), valid()]], { selection: { references: ["ENG-1"] } });
  linear.workspace.addComment(linear.issue, { body: "It still happens." });
  await batch.dispatch(SAVE);
  expect([statuses(batch), linear.issue.state.type]).toEqual([["failed"], "backlog"]);
  await batch.dispatch({ type: "retry" });
  expect(batch.state.board.rows[0].triage.verdict).toBe("valid");
});

it("stops at a failure that every ticket would meet, but not at a missing ticket", async () => {
  const { plan, project } = await backlogOn("local");
  const { batch, claude } = await plan(Array(3).fill(replies.error(401, "authentication_error", "Revoked")));
  expect([batch.state.failure.kind, claude.requests.length]).toEqual(["model-key", 1]);

  const other = await triaged(project, {
    selection: { references: ["SHELF-404", "SHELF-1"] },
    takesSuggestions: true,
  });
  expect(other.state.board.rows).toMatchObject([
    { status: "ready" },
    { status: "failed", note: expect.stringContaining("no ticket SHELF-404") },
  ]);
});

describe("the selection", () => {
  it("is the backlog, narrowed by a label or by words", async () => {
    const { project, linear } = await backlogOn("linear");
    linear.workspace.addIssue({ title: "Late fee, done", state: "Done", labels: ["fees"] });
    const chosen = async (selection) =>
      (await triaged(project, { linear, selection })).state.board.rows.map(({ identifier }) => identifier);
    expect(await chosen({ label: "FEES" })).toEqual(["ENG-2", "ENG-3"]);
    expect(await chosen({ match: "grow paperbacks" })).toEqual(["ENG-1"]);
  });

  it("holds at most 200", async () => {
    const { project, linear } = await worldOf("linear");
    for (let count = 0; count < 300; count++) linear.workspace.addIssue({ title: "More" });
    expect((await triaged(project, { linear })).state.failure.message).toMatch(/301 tickets.*at most 200/);
  });
});

describe("PLANS.md", () => {
  const selection = { references: ["SHELF-1", "SHELF-2"] };

  it("holds checked tasks and Sentry's links, and is undone with the tickets", async () => {
    const { project } = await worldOf("local", { description: "See https://acme.sentry.io/issues/42/." });
    const mistaken = capTask({ edits: [{ ...capTask().edits[0], find: "no such line" }] });
    const claude = await claudeSaying(
      ...byTicket({
        "SHELF-1": [valid({ tasks: [mistaken] }), valid({ tasks: [capTask()] })],
        others: invalid(),
      }),
    );
    const batch = await triaged(project, { claude, selection, file: true });
    await batch.dispatch(SAVE);
    await expect(project.read("PLANS.md")).toMatchFileSnapshot("snapshots/PLANS.md");
    await batch.dispatch({ type: "undo" });
    expect(project.git("status", "--short")).toBe("");
  });

  it("without a model holds the drafts and cancels nothing, and is replaced only once it is complete", async () => {
    const project = sampleProject();
    const again = () => triaged(project, { selection, file: true, takesSuggestions: true });
    await (await again()).dispatch(SAVE);
    expect(project.read("PLANS.md")).toMatch(/Not judged[^]*Draft, written without a model[^]*late-fee.js/);
    expect((await again()).state.failure.message).toMatch(/not finished/);
    for (const status of ["**Status:** COMPLETE", "## Status: COMPLETE"]) {
      project.write({ "PLANS.md": `# Plans\n\n${status}\n` });
      expect((await again()).state.failure).toBeNull();
    }
  });
});
