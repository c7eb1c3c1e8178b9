import { describe, expect, it } from "vitest";
import { splitPlaybook as playbook } from "../../src/playbooks/split";
import { lastTurnOf } from "../stand-ins/claude/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { FEE_FILE, FEE_TEST, feePlan, step } from "../support/plans.mjs";
import { plannedSample, problemsOf, saved, started, warningsOf } from "../support/runs.mjs";
import { call, claudeSaying } from "../support/services.mjs";
import { part, PARTS, split, SPLIT_STEPS } from "../support/shaping.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

describe.for(TRACKERS)("on %s", (name) => {
  async function splitOnce() {
    const [world, claude] = [await worldOf(name), await claudeSaying(split())];
    const again = (...script) =>
      claude.script(...script) && saved(world.project, { playbook, service: world.service, claude });
    return {
      ...world,
      claude,
      again,
      run: await saved(world.project, { playbook, service: world.service, claude }),
    };
  }

  it("posts the plan, makes linked sub-tickets with no estimate, and undoes all of it", async () => {
    const { run, ticket, children, project } = await splitOnce();
    const [parent, made] = [await ticket(), await children()];
    expect([parent.estimate, parent.comments[0].body.match(/(?<=^## ).*/gm)]).toEqual([
      3,
      ["Relevant Code", "Changes", "Blast Radius", "Risks"],
    ]);
    expect(made).toMatchObject(PARTS.map(({ title }) => ({ title, estimate: null })));
    expect(made[0].description.match(/(?<=^## ).*/gm)).toEqual([
      "Objective",
      "Files",
      "Notes from the Code",
      "Why This Cut",
      "References",
      "Assumptions",
    ]);
    expect((await ticket(made[0].id)).blocks).toHaveLength(2);
    expect(run.state.review.graph.map(({ after }) => after)).toEqual([[], [0], [0]]);

    await run.dispatch({ type: "undo" });
    expect([await children(), await ticket(), project.git("status", "--short")]).toMatchObject([
      [],
      { estimate: null, comments: [] },
      "",
    ]);
  });

  it("a second run that says the same writes nothing", async () => {
    const { again } = await splitOnce();
    expect((await again(split())).state.outcome.canUndo).toBe(false);
  });

  it("a second run updates, cancels and spares, and duplicates nothing", async () => {
    const { again, claude, ticket, children, tracker } = await splitOnce();
    const [first, second, third] = await children();
    await tracker.update(await ticket(second.id), { description: `Mine.\n\n${second.description}` }, call);
    const subTickets = [
      part("Limit the fee", [1, 2, 4], { objective: "Newer." }),
      { ...PARTS[1], objective: "Newer." },
    ];
    const run = await again(
      split({ subTickets, risks: ["Refunds."] }),
      split({
        subTickets: [{ ...subTickets[0], replaces: first.identifier }, subTickets[1]],
        dropped: [third.identifier],
        risks: ["Refunds."],
      }),
    );
    expect(lastTurnOf(claude.requests[2])).toContain(`${first.identifier} is an earlier sub-ticket of yours`);
    expect(
      (await children()).map(({ description, state }) => [description.includes("Newer."), state.type]),
    ).toEqual([
      [true, "backlog"],
      [false, "backlog"],
      [false, "canceled"],
    ]);
    expect([warningsOf(run), (await ticket()).comments]).toMatchObject([
      ["sub-ticket-kept"],
      [{ body: expect.stringContaining("Refunds.") }],
    ]);
  });
});

it.for([
  ["an uncovered step", { subTickets: PARTS.slice(0, 2) }, "No sub-ticket covers step 4"],
  [
    "nine sub-tickets",
    { subTickets: Array.from({ length: 9 }, (_, index) => part(`Part ${index}`, [1, 2, 3, 4])) },
    "8 is the most",
  ],
  ["one that is only tests", { subTickets: [part("Cap", [1, 3, 4]), part("Prove it", [2])] }, "only testing"],
  ["one that is only review", { subTickets: [...PARTS, part("Code review", [1])] }, "only testing or review"],
  [
    "a cycle",
    { subTickets: [part("A", [1, 2], { after: [2] }), part("B", [3, 4], { after: [1] })] },
    "no cycle",
  ],
  [
    "a made-up file",
    { steps: [{ ...SPLIT_STEPS[0], path: "src/fees.js" }, ...SPLIT_STEPS.slice(1)] },
    "does not exist",
  ],
])("sends back %s", async ([, fault, message]) => {
  const claude = await claudeSaying(split(fault), split());
  const run = await started(sampleProject(), { playbook, claude });
  expect([lastTurnOf(claude.requests[1]), problemsOf(run)]).toEqual([expect.stringContaining(message), []]);
});

it("says so when a sub-ticket that exists should wait for a new one", async () => {
  const project = sampleProject();
  const subTickets = [part("Find the price", [1]), ...PARTS.map((one) => ({ ...one, after: [1] }))];
  const claude = await claudeSaying(split(), split({ subTickets }));
  await saved(project, { playbook, claude });
  expect(warningsOf(await started(project, { playbook, claude }))).toContain("link-missing");
});

it("an unticked sub-ticket is not made, and nothing waits for it", async () => {
  const { project, children, ticket } = await worldOf("local");
  const run = await started(project, { playbook, claude: await claudeSaying(split()) });
  await run.dispatch({ type: "tick", id: run.state.review.changes[0].id, isTicked: false });
  await run.dispatch({ type: "save" });
  expect(await Promise.all((await children()).map(({ id }) => ticket(id)))).toMatchObject([
    { blockedBy: [] },
    { blockedBy: [] },
  ]);
});

describe("with a saved plan", () => {
  const steps = [
    step(FEE_FILE, "modify", { creates: ["capOf"] }),
    step("src/reports/overdue.js", "modify", { uses: ["capOf"] }),
    ...Array.from({ length: 14 }, (_, index) => step(`src/area${index}/cap.js`, "add")),
    step(FEE_TEST),
  ];
  const large = () => plannedSample(feePlan({ steps, rollback: "Revert it." }));

  it("a model must cover the plan's steps, not its own", async () => {
    const claude = await claudeSaying(split());
    await started(await large(), { playbook, claude });
    expect(lastTurnOf(claude.requests[1])).toMatch(/No sub-ticket covers step 5, .* 17/);
  });

  it("with no model, a module comes after the one whose names it uses", async () => {
    const plan = feePlan({
      steps: [
        step("src/reports/overdue.js"),
        steps[0],
        step("src/reports/caps.js", "add", { uses: ["capOf"] }),
        steps.at(-1),
      ],
    });
    expect(
      (await started(await plannedSample(plan), { playbook })).state.review.report.subTickets,
    ).toMatchObject([
      { steps: [2, 4], after: [] },
      { steps: [1, 3], after: [1] },
    ]);
  });

  it("no model groups them by module within the cap, each test with its code", async () => {
    const small = await started(await plannedSample(feePlan({ steps: [steps[0], steps[1], steps.at(-1)] })), {
      playbook,
    });
    expect(small.state.review.report.subTickets).toMatchObject([
      { title: expect.stringContaining("src/loans"), steps: [1, 3] },
      { steps: [2], after: [1] },
    ]);
    const run = await started(await large(), { playbook });
    const { points, subTickets } = run.state.review.report;
    expect([points, subTickets.length, problemsOf(run), warningsOf(run)]).toEqual([
      13,
      8,
      [],
      ["large", "large", "many"],
    ]);
  });
});

it("without a model, a second run knows a renamed sub-ticket, and leaves a model's cut alone", async () => {
  const { steps } = feePlan();
  const project = await plannedSample(feePlan({ steps: [...steps, step("src/reports/overdue.js")] }));
  const first = await saved(project, { playbook });
  const text = project.read(".tickets/SHELF-8.md");
  project.write({ ".tickets/SHELF-8.md": text.replace(/title: .*/, "title: Mine") });
  expect((await saved(project, { playbook })).state.outcome.canUndo).toBe(false);

  project.write({ ".tickets/SHELF-8.md": text });
  await first.dispatch({ type: "undo" });
  await saved(project, {
    playbook,
    claude: await claudeSaying(split({ subTickets: [part("Cap", [1, 2]), part("Report", [3])] })),
  });
  expect((await started(project, { playbook })).state.failure.message).toMatch(/already split another way/);
});
