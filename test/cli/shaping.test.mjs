import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { replies } from "../stand-ins/claude/server.mjs";
import { cli, startCli } from "../support/cli.mjs";
import { sampleProject } from "../support/folders.mjs";
import { claudeSaying } from "../support/services.mjs";
import { byTicket, objections, refinement, specification, split, valid } from "../support/shaping.mjs";
import { REQUEST, worldOf } from "../support/worlds.mjs";

const MODEL = ["--model", "claude-opus-5-5"];

it("new files the words on standard input only with --yes, and offers to plan the ticket", async () => {
  const project = sampleProject();
  const filing = (...flags) => cli(project, ["new", "-", "--json", ...flags], { input: REQUEST });
  expect([(await filing()).json, project.git("status", "--short")]).toMatchObject([
    { saved: false, identifier: null, changes: [{ kind: "create" }] },
    "",
  ]);
  expect(await filing("--yes")).toMatchObject({
    code: 0,
    json: { saved: true, problems: [], identifier: "SHELF-8", url: expect.stringMatching(/SHELF-8.md$/) },
    stderr: expect.stringContaining("plan-ticket plan SHELF-8"),
  });
});

it.for([
  ["refine", "SHELF-1"],
  ["spec", "SHELF-1"],
  ["spike", "Is it slow?"],
  ["split", "SHELF-1"],
])("%s needs a model, writes nothing and exits 2", async (command) => {
  const project = sampleProject();
  expect([await cli(project, [...command, "--yes"]), project.git("status", "--short")]).toMatchObject([
    { code: 2, stderr: expect.stringContaining("needs a model") },
    "",
  ]);
});

it("new asks for the team when Linear has several", async () => {
  const { project, linear } = await worldOf("linear");
  linear.workspace.teams.push({ ...linear.workspace.team, id: "ops", key: "OPS" });
  const filing = (...flags) =>
    cli(project, ["new", REQUEST, "--tracker=linear", "--yes", ...flags], { linear });
  expect(await filing()).toMatchObject({ code: 2, stderr: expect.stringContaining("ENG, OPS") });
  expect((await filing("--team=eng")).stdout).toContain("https://linear.app/acme/issue/ENG-2");
});

it("refine shows a diff, and spec all that it would write", async () => {
  const [project, claude] = [
    sampleProject(),
    await claudeSaying(refinement(), specification(), objections(), specification(), objections()),
  ];
  const running = (...parameters) => cli(project, [...parameters, ...MODEL], { claude });
  expect((await running("refine", "SHELF-1")).stdout).toContain("+- When a book has no price");
  expect((await running("spec", "SHELF-1")).stdout).toMatch(
    /^# Cap late fees[^]*\+## Key Decisions[^]*# QA: Cap late fees/,
  );
  expect(
    (await running("spec", "cap", "fees", "--no-sub-tickets", "--yes", "--json")).json.created,
  ).toHaveLength(1);
});

it("under Open Orchestra, split comments and exits 1 without the requirements", async () => {
  const { project, ticket } = await worldOf("local");
  project.write({ "orchestra-config.json": "{}" });
  expect(await cli(project, ["split", "SHELF-1", "--yes", "--json"])).toMatchObject({
    code: 1,
    json: { problems: [{ kind: "not-ready" }] },
  });
  expect((await ticket()).comments).toHaveLength(1);
});

it("backlog shows its progress, and one undo takes all of it back", async () => {
  const project = sampleProject();
  const { code, json, stderr } = await cli(project, ["backlog", "--yes", "--json", "--file"]);
  expect([code, json.saved, json.tickets.length, stderr]).toEqual([
    0,
    true,
    5,
    expect.stringMatching(/\[█+░+\] 1\/5 SHELF/),
  ]);
  expect((await cli(project, ["undo", "SHELF-3"])).stdout).toMatch(
    /SHELF-1, SHELF-2, SHELF-4, SHELF-6 and PLANS.md/,
  );
  expect(project.git("status", "--short")).toBe("");
});

it("backlog saves the rest and exits 1 when one ticket fails", async () => {
  const claude = await claudeSaying(...byTicket({ "SHELF-2": replies.refusal("No."), others: valid() }));
  const { code, json } = await cli(
    sampleProject(),
    ["backlog", "SHELF-1", "SHELF-2", "--yes", "--json", ...MODEL],
    { claude },
  );
  expect([code, json.tickets, json.problems]).toMatchObject([
    1,
    [{ saved: true }, { saved: false }],
    [{ ticket: "SHELF-2", kind: "model" }],
  ]);
});

describe("killed halfway and started again", () => {
  /** Spares the wait for the dead process's locks to go stale. */
  function ageLocks({ home }) {
    for (const path of readdirSync(home, { recursive: true }).filter((name) => name.endsWith(".lock"))) {
      utimesSync(join(home, path), 0, 0);
    }
  }

  it.for(["Create", "Relate", "Update", "CreateLabel", "AddComment"])(
    "after Linear's %s, a split makes nothing twice",
    async (request) => {
      const [{ project, linear }, claude] = [
        await worldOf("linear", { labels: ["requirements-done"] }),
        await claudeSaying(split()),
      ];
      project.write({ "orchestra-config.json": "{}" });
      const splitting = () =>
        startCli(project, ["split", "ENG-1", "--tracker=linear", "--yes", ...MODEL], { linear, claude });
      const { child, ended } = splitting();
      linear.failNext(request, (_, perform) => perform().then(() => child.kill("SIGKILL")));
      expect((await ended).code).toBeNull();
      ageLocks(project);
      expect((await splitting().ended).code).toBe(0);
      const { issues, relations, labels } = linear.workspace;
      expect(
        [issues, relations, labels, linear.issue.labels, linear.issue.comments].map(({ length }) => length),
      ).toEqual([4, 2, 3, 3, 2]);
    },
  );

  it("a local specification makes nothing twice, and is undone whole", async () => {
    const [{ project, count }, claude] = [
      await worldOf("local"),
      await claudeSaying(specification(), objections()),
    ];
    const specifying = (environment) =>
      cli(project, ["spec", "Cap fees", "--yes", ...MODEL], { claude, environment });
    await specifying({
      NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, "../support/die-after-link.cjs"))}`,
    });
    expect(await count()).toBe(9);
    expect([(await specifying()).code, await count()]).toEqual([0, 11]);
    await cli(project, ["undo", "SHELF-8"]);
    expect(project.git("status", "--short")).toBe("");
  });
});
