import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { applyCreation } from "../../src/pipeline/create";
import { undo } from "../../src/pipeline/undo";
import { LinearTracker } from "../../src/trackers/linear/tracker";
import { LocalTracker } from "../../src/trackers/local/tracker";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { reviewing, saved } from "../support/runs.mjs";
import { call, claudeSaying, linearWithTicket } from "../support/services.mjs";

async function draftFor(tracker) {
  const [team] = await tracker.teams(call);
  return {
    id: await tracker.newTicketId(),
    teamId: team.id,
    title: "Holds: expire #1",
    description: "From a TODO.",
  };
}

it("a local ticket takes the next number, and is undone after its plan", async () => {
  const project = sampleProject();
  const tracker = new LocalTracker(project.root);
  const ticket = await applyCreation(await draftFor(tracker), tracker, project.home, call);
  expect(ticket).toMatchObject({
    identifier: "SHELF-8",
    title: "Holds: expire #1",
    description: "From a TODO.",
  });

  await saved(project, { reference: "SHELF-8" });
  const undone = [
    await undo(ticket, tracker, project.home, call),
    await undo(ticket, tracker, project.home, call),
  ];
  expect([
    undone.map(({ removedTicket }) => removedTicket),
    existsSync(join(project.root, ".tickets/SHELF-8.md")),
  ]).toEqual([[false, true], false]);
});

it("a number that someone else has just taken is neither overwritten nor ours to undo", async () => {
  const project = sampleProject();
  const tracker = new LocalTracker(project.root);
  const draft = await draftFor(tracker);
  project.write({ ".tickets/SHELF-8.md": "Theirs" });
  await expect(applyCreation(draft, tracker, project.home, call)).rejects.toMatchObject({ kind: "conflict" });
  await expect(undo({ id: "SHELF-8" }, tracker, project.home, call)).rejects.toThrow("no save");
  expect(project.read(".tickets/SHELF-8.md")).toBe("Theirs");
});

it("on Linear, lost replies and a second try file one ticket, which undo trashes", async () => {
  const [{ home }, linear] = [sampleProject(), await linearWithTicket()];
  const tracker = new LinearTracker(linear.access);
  const draft = await draftFor(tracker);
  linear.failNext("Create", faults.lostReply, 3);
  await expect(applyCreation(draft, tracker, home, call)).rejects.toMatchObject({ kind: "network" });
  const ticket = await applyCreation(draft, tracker, home, call);
  await undo(ticket, tracker, home, call);
  expect(linear.workspace.issues.map(({ trashed }) => trashed)).toEqual([undefined, true]);
});

it("undo does not remove a ticket that someone has worked on", async () => {
  const [{ home }, linear] = [sampleProject(), await linearWithTicket()];
  const tracker = new LinearTracker(linear.access);
  const ticket = await applyCreation(await draftFor(tracker), tracker, home, call);
  linear.workspace.addComment(linear.workspace.issues[1], { body: "I am on it." });
  await expect(undo(ticket, tracker, home, call)).rejects.toMatchObject({ kind: "conflict" });
  expect(linear.workspace.issues[1].trashed).toBeUndefined();
});

it("a TODO that names the ticket is the first evidence, though none of its words match", async () => {
  const project = sampleProject();
  project.write({
    "src/zeppelin.js": `${"// filler\n".repeat(3000)}\n// todo(shelf-6): here\nfunction moor() {}\n`,
  });
  const { state } = await reviewing(project, { reference: "SHELF-6" });
  expect(state.files[0]).toMatchObject({
    path: "src/zeppelin.js",
    line: 3002,
    reasons: expect.arrayContaining(["its TODO is at line 3002"]),
  });
  expect(state.review.text).toContain("`src/zeppelin.js`: Look at `moor`");

  const claude = await claudeSaying(replies.submit(feePlan()));
  await reviewing(project, { reference: "SHELF-6", claude });
  expect(lastTurnOf(claude.requests[0])).toContain("3002\t// todo(shelf-6): here");
});
