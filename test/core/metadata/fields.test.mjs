import { describe, expect, it } from "vitest";
import { metadataChanges } from "../../../src/core/metadata/fields";
import { sizeOf } from "../../../src/core/metadata/tier";
import { phrasesFor } from "../../../src/core/phrases";
import { LOCAL_TEAM } from "../../../src/trackers/local/states";
import { feePlan, step } from "../../support/plans.mjs";

const state = (name, type, position = 0) => ({ id: name, name, type, position });
const modifying = (count) => Array.from({ length: count }, (_, index) => step(`src/${index}.js`));

function decided({ plan, ticket, ...sources } = {}) {
  const changes = metadataChanges({
    plan: feePlan(plan),
    ticket: {
      title: "Late fee grows",
      description: "",
      comments: [],
      labels: [],
      priority: 0,
      estimate: null,
      project: null,
      blocks: [],
      state: state("Backlog", "backlog"),
      team: LOCAL_TEAM,
      ...ticket,
    },
    projects: [],
    phrases: phrasesFor("en"),
    ...sources,
  });
  return Object.fromEntries(changes.map((change) => [change.field, change]));
}

it.for([
  ["one file", { steps: modifying(1) }, "S", 1],
  ["one file in two steps", { steps: [...modifying(1), ...modifying(1)] }, "S", 1],
  ["one file and its test", { steps: [...modifying(1), step("test/a.test.js")] }, "S", 2],
  ["a new test file", { steps: [...modifying(1), step("test/a.test.js", "add")] }, "M", 3],
  ["three files", { steps: modifying(3) }, "M", 3],
  ["five files", { steps: modifying(5) }, "M", 3],
  ["six files", { steps: modifying(6) }, "L", 5],
  ["a schema change", { steps: modifying(1), schemaChange: true }, "L", 5],
  [
    "a migration that the plan does not own up to",
    { steps: [step("app/migrations/0002_cap.py", "add")] },
    "L",
    5,
  ],
  ["a new module", { steps: modifying(1), newModule: true }, "L", 5],
  ["a new module with a schema", { steps: modifying(1), newModule: true, schemaChange: true }, "L", 8],
])("%s sets tier and estimate", ([, plan, tier, estimate]) => {
  expect([sizeOf(plan).tier, decided({ plan }).estimate.to]).toEqual([tier, estimate]);
});

it("a plan beyond a short scale takes its last value", () => {
  const team = { ...LOCAL_TEAM, estimateScale: LOCAL_TEAM.estimateScale.slice(0, 2) };
  expect(decided({ plan: { steps: modifying(6) }, ticket: { team } }).estimate.to).toBe(2);
});

describe("priority", () => {
  const blocking = (type) => ({ blocks: [{ identifier: "ENG-2", state: state("x", type) }] });

  it.for([
    [{ kind: "outage" }, {}, 1],
    [{ kind: "security" }, {}, 2],
    [{ kind: "bug" }, blocking("started"), 2],
    [{ kind: "feature" }, {}, 3],
    [{ kind: "feature" }, blocking("started"), 2],
    [{ kind: "feature" }, blocking("completed"), 3],
    [{ kind: "chore" }, {}, 4],
    [{ kind: "chore", urgent: true }, {}, 3],
    [{ kind: "chore", urgent: true }, blocking("backlog"), 3],
    [{ kind: "outage" }, { priority: 4 }, 4],
  ])("%j on %j is %i", ([plan, ticket, priority]) =>
    expect(decided({ plan, ticket }).priority.to).toBe(priority),
  );

  it("gives its reason", () => {
    expect(decided({ plan: { kind: "feature" }, ticket: blocking("started") }).priority.reason).toBe(
      "A feature, raised because it blocks ENG-2",
    );
  });
});

describe("project", () => {
  const projects = ["Search", "Fees", "Late fees", "Fee reports"].map((name) => ({
    id: name,
    name,
    description: "",
  }));

  it("offers the best two by shared words", () => {
    const { to, choices } = decided({ projects }).project;
    expect([to, choices.filter(({ suggested }) => suggested).map(({ label }) => label)]).toEqual([
      "Late fees",
      ["Late fees", "Fees"],
    ]);
  });

  it("stays when set", () =>
    expect(decided({ projects, ticket: { project: { id: "Old", name: "Old" } } }).project.to).toBe("Old"));

  it("says when none fits", () =>
    expect(decided({ projects: projects.slice(0, 1) }).project).toMatchObject({
      to: null,
      reason: "No project fits",
    }));
});

describe("state", () => {
  const team = (...states) => ({ team: { ...LOCAL_TEAM, states } });
  const korean = team(
    state("다음", "unstarted", 2),
    state("Todo", "started"),
    state("할 일", "unstarted", 1),
  );

  it("resolves by type and position, whatever the names", () =>
    expect(decided({ ticket: korean }).state.to).toBe("할 일"));

  it("follows the team's setting", () =>
    expect(decided({ ticket: korean, todoState: "다음" }).state.to).toBe("다음"));

  it.for(["triage", "started", "completed"])("leaves a %s ticket where it is", (type) => {
    expect(decided({ ticket: { state: state("Here", type) } }).state.to).toBe("Here");
  });

  it("says so when the team has no to-do state", () => {
    expect(decided({ ticket: team() }).state).toMatchObject({
      to: "Backlog",
      reason: expect.stringContaining("no to-do state"),
    });
  });
});

it("a draft leaves the state alone, and fills only empty fields, provisionally", () => {
  const { state: moved, priority, estimate } = decided({ plan: { isDraft: true }, ticket: { estimate: 8 } });
  expect([moved.to, priority.to, priority.reason, estimate.to]).toEqual([
    "Backlog",
    2,
    "A bug (provisional)",
    8,
  ]);
});
