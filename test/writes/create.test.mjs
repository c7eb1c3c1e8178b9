import { expect, it, vi } from "vitest";
import { undo } from "../../src/writes/undo";
import { newPlaybook } from "../../src/playbooks/new";
import { splitPlaybook } from "../../src/playbooks/split";
import { Journal } from "../../src/store/journal";
import { LocalTracker } from "../../src/trackers/local/tracker";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { reviewing, saved } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";
import { split } from "../support/shaping.mjs";
import { worldOf } from "../support/worlds.mjs";

const filed = async ({ project, linear, request }) =>
  (await saved(project, { playbook: newPlaybook, linear, reference: request() })).state;

it("a local ticket takes the next number, and is undone after its plan", async () => {
  const world = await worldOf("local");
  const { ticket } = await filed(world);
  await saved(world.project, { reference: "SHELF-8" });
  const undone = [await undo(ticket, world.writer), await undo(ticket, world.writer)];
  expect([ticket.identifier, undone.map(({ removedTicket }) => removedTicket), await world.count()]).toEqual([
    "SHELF-8",
    [false, true],
    7,
  ]);
});

it("a number that someone else has just taken is neither overwritten nor ours to undo", async ({
  onTestFinished,
}) => {
  const world = await worldOf("local");
  const spy = vi.spyOn(LocalTracker.prototype, "newTicketId").mockImplementationOnce(async () => {
    world.project.write({ ".tickets/SHELF-8.md": "Theirs" });
    return "SHELF-8";
  });
  onTestFinished(() => spy.mockRestore());
  expect((await filed(world)).ticket.identifier).toBe("SHELF-9");
  await expect(undo({ id: "SHELF-8" }, world.writer)).rejects.toThrow("no save");
  expect(world.project.read(".tickets/SHELF-8.md")).toBe("Theirs");
});

it("on Linear, lost replies and a second run file one ticket, which undo trashes", async () => {
  const world = await worldOf("linear");
  world.linear.failNext("Create", faults.lostReply, 3);
  expect((await filed(world)).failure.kind).toBe("network");
  await undo((await filed(world)).ticket, world.writer);
  expect(world.linear.workspace.issues.map(({ trashed }) => trashed)).toEqual([undefined, true]);
});

it("undo does not remove a ticket that someone has worked on", async () => {
  const world = await worldOf("linear");
  const [{ ticket }, { workspace }] = [await filed(world), world.linear];
  workspace.addComment(workspace.issues[1], { body: "I am on it." });
  await expect(undo(ticket, world.writer)).rejects.toMatchObject({ kind: "conflict" });
  expect(workspace.issues[1].trashed).toBeUndefined();
});

it("a ticket that an earlier release made, with no group, is still undone", async () => {
  const { project, tracker, writer, count } = await worldOf("local");
  const created = { title: "Old", description: "From a TODO." };
  await tracker.create({ id: "SHELF-8", ...created });
  const entry = {
    version: 1,
    id: "a",
    identifier: "SHELF-8",
    savedAt: "2026-12-20T00:00:00.000Z",
    status: "applied",
  };
  await new Journal(project.home, tracker.key, "SHELF-8").write({
    ...entry,
    writes: [],
    commentIds: [],
    created,
  });
  await undo({ id: "SHELF-8" }, writer);
  expect(await count()).toBe(7);
});

it("a split that broke off can be undone by its parent's name, as can an undo that broke off", async () => {
  const { project, linear, writer, children } = await worldOf("linear");
  linear.failNext("Relate", faults.forbidden);
  await saved(project, { playbook: splitPlaybook, linear, claude: await claudeSaying(split()) });
  expect(await children()).toHaveLength(2);
  linear.failNext("Remove", faults.lostReply, 3);
  await expect(undo(linear.issue, writer)).rejects.toMatchObject({ kind: "network" });
  await undo(linear.issue, writer);
  expect(await children()).toEqual([]);
  await saved(project, { playbook: splitPlaybook, linear, claude: await claudeSaying() });
  expect(await children()).toHaveLength(3);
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

it("nor one that has gained a priority or a sub-ticket", async () => {
  const world = await worldOf("local");
  const [{ ticket }, { project, writer }] = [await filed(world), world];
  const text = project.read(".tickets/SHELF-8.md");
  project.write({ ".tickets/SHELF-8.md": text.replace("title:", "priority: High\ntitle:") });
  await expect(undo(ticket, writer)).rejects.toThrow("worked on");
  project.write({ ".tickets/SHELF-8.md": text, ".tickets/SHELF-9.md": "---\nparent: shelf-8\n---\nTheirs" });
  await expect(undo(ticket, writer)).rejects.toThrow("sub-ticket SHELF-9");
});
