import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { undo } from "../../src/writes/undo";
import { milestonePlaybook as playbook } from "../../src/playbooks/milestone";
import { lastTurnOf } from "../stand-ins/claude/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { milestone, MILESTONE_QUESTIONS, slice } from "../support/documents.mjs";
import { problemsOf, reviewing, saved, warningsOf } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

const TASKS = "plan/fair-fees/tasks";

async function optionsFor({ service, request }, ...script) {
  const claude = await claudeSaying(MILESTONE_QUESTIONS, ...(script.length > 0 ? script : [milestone()]));
  return { playbook, service, claude, reference: request("Make fees fair") };
}

describe.for(TRACKERS)("on %s", (name) => {
  it("files the tickets with their dependencies, writes their numbers back, and undoes it all", async () => {
    const world = await worldOf(name);
    const { project, linear, service, ticket, count, writer } = world;
    const tickets = await count();
    const { outcome, review } = (await saved(project, await optionsFor(world))).state;
    const [cap, mention, report, close] = await Promise.all(outcome.created.map(({ id }) => ticket(id)));
    const blockersOf = ({ blockedBy }) => blockedBy.map(({ title }) => title).sort();
    expect([cap, mention, close].map(blockersOf)).toEqual([[], [cap.title], [mention.title, report.title]]);
    expect(project.read(`${TASKS}/02-mention-the-cap.tasks.md`)).toMatch(
      new RegExp(`Ticket: ${mention.identifier}\n[^]*After: ${cap.identifier}\n[^]*TASK-01`),
    );
    expect(review.report.parallel).toEqual([[1], [2, 3], [4]]);
    expect(
      linear?.workspace.issues.at(-1).projectMilestone.name ??
        (service ? close.project.name : project.read(`.tickets/${close.identifier}.md`)),
    ).toContain("Fair fees");

    await undo(mention, writer);
    const { projects = [] } = service ? await writer.tracker.catalog(await ticket(), writer.call) : {};
    const left = [...projects, ...(linear?.workspace.projectMilestones ?? [])];
    expect([await count(), project.git("status", "--short"), left]).toEqual([tickets, "", []]);
  });

  it("a second run keeps the tickets that there are, and files only a new slice's", async () => {
    const world = await worldOf(name);
    const [cap] = (await saved(world.project, await optionsFor(world))).state.outcome.created;
    const slices = [slice("Cap the fee"), slice("Mention the cap", 1), slice("Export the cap", 1)];
    const { created } = (await saved(world.project, await optionsFor(world, milestone({ slices })))).state
      .outcome;
    expect([
      created.length,
      (await world.ticket(created[0].id)).blockedBy,
      world.linear?.workspace.projectMilestones.length ?? 1,
    ]).toMatchObject([1, [{ id: cap.id }], 1]);
    expect(readdirSync(join(world.project.root, TASKS))).toEqual([
      "01-cap-the-fee.tasks.md",
      "02-mention-the-cap.tasks.md",
      "03-export-the-cap.tasks.md",
      "04-close.tasks.md",
    ]);
  });
});

it("goes into the Linear project that the user picks, which undo leaves", async () => {
  const world = await worldOf("linear");
  const { workspace } = world.linear;
  const home = workspace.addProject("Circulation");
  const run = await reviewing(world.project, await optionsFor(world));
  await run.dispatch({ type: "setField", id: "milestone", value: home.id });
  await run.dispatch({ type: "save" });
  expect([workspace.projectMilestones, workspace.issues.at(-1).project]).toMatchObject([
    [{ project: home }],
    home,
  ]);
  await run.dispatch({ type: "undo" });
  expect([workspace.projects, workspace.projectMilestones]).toEqual([[home], []]);
});

it("a save that breaks off is finished without a second milestone or ticket", async () => {
  const world = await worldOf("linear");
  world.linear.failNext("Relate", faults.forbidden);
  const run = await saved(world.project, await optionsFor(world));
  expect(run.state.failure).not.toBeNull();
  await run.dispatch({ type: "retry" });
  const { projects, projectMilestones, issues, relations } = world.linear.workspace;
  expect([projects, projectMilestones, issues, relations].map(({ length }) => length)).toEqual([1, 1, 5, 4]);
  expect(world.project.read("plan/fair-fees/BRIEF.md")).toMatch(/ENG-2[^]*ENG-5/);
});

it("the brief has the order of the work, and the last file is the close-out", async () => {
  const world = await worldOf("local");
  await saved(world.project, await optionsFor(world));
  const files = ["plan/fair-fees/BRIEF.md", `${TASKS}/04-close.tasks.md`].map(world.project.read);
  await expect(files.join("\n")).toMatchFileSnapshot("snapshots/milestone.md");
});

it("the model may not write before it has asked", async () => {
  const { project, request } = await worldOf("local");
  const claude = await claudeSaying(milestone(), MILESTONE_QUESTIONS, milestone());
  const run = await reviewing(project, { playbook, claude, reference: request("Make fees fair") });
  expect([lastTurnOf(claude.requests[1]), problemsOf(run)]).toEqual([
    expect.stringContaining("Ask first"),
    [],
  ]);
});

it.for([
  [
    "a close-out of the model's own",
    [{ slices: [slice("Cap the fee"), slice("Mention the cap", 1), slice("Close out", 2)] }],
    /Code writes the close-out/,
  ],
  ["source code as a lasting spec", [{ lasting: ["src/routes.js"] }], /cannot be a lasting spec/],
  [
    "a lasting spec outside the repository",
    [{ lasting: ["docs/specs/../../../out.md"] }],
    /cannot be a lasting spec/,
  ],
  [
    "a slice that does not wait for its file",
    [{ slices: [slice("Cap the fee"), slice("Mention the cap"), slice("Report the cap")] }],
    /Slice 2 changes a file that slice 1 adds/,
  ],
  [
    "a cycle",
    [{ slices: [slice("Cap the fee", 2), slice("Mention the cap", 1), slice("Report the cap")] }],
    /Slice 1 may come only after earlier/,
  ],
  ["a huge task", [{}, { lines: 900 }], /900 lines of work/],
  ["a section that is not in the brief", [{}, { section: 7 }], /section 7/],
])("%s is sent back, and mended", async ([, fault, message]) => {
  const world = await worldOf("local");
  const options = await optionsFor(world, milestone(...fault), milestone());
  const run = await reviewing(world.project, options);
  expect([lastTurnOf(options.claude.requests[2]), problemsOf(run)]).toEqual([
    expect.stringMatching(message),
    [],
  ]);
});

it("a second run finds its tickets under a note and in an ignored folder, and leaves someone's own file", async () => {
  const world = await worldOf("local");
  const { project } = world;
  await saved(project, await optionsFor(world));
  const first = `${TASKS}/01-cap-the-fee.tasks.md`;
  project.write({
    ".gitignore": "plan\n",
    [first]: `Mind this.\n\n${project.read(first)}`,
    [`${TASKS}/07-hotfix.tasks.md`]: "Mine.",
  });
  const run = await saved(project, await optionsFor(world));
  expect([run.state.outcome.created, project.read(`${TASKS}/07-hotfix.tasks.md`), warningsOf(run)]).toEqual([
    [],
    "Mine.",
    expect.arrayContaining(["replaces-file"]),
  ]);
});
