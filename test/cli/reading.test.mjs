import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../support/cli.mjs";
import { plainFolder, sampleProject } from "../support/folders.mjs";
import { claudeSaying, linearWithTicket } from "../support/services.mjs";

describe("explore", () => {
  it("ranks files with their reasons", async () => {
    const { json } = await cli(sampleProject(), ["explore", "--top", "2", "--json"], {
      input: "renewLoan ignores holds\nMembers wait.",
    });
    expect(json.files).toHaveLength(2);
    expect(json.files[0]).toMatchObject({
      path: "src/loans/loans.js",
      score: expect.any(Number),
      reasons: expect.arrayContaining(["defines renewLoan"]),
    });
  });

  it("works in a plain folder with no git installed", async () => {
    const { json } = await cli(plainFolder({ "a/refund.py": "", "b.py": "" }), ["explore", "--json"], {
      input: "Refund",
      environment: { PATH: "" },
    });
    expect(json.files.map(({ path }) => path)).toEqual(["a/refund.py"]);
  });

  it("keeps its index, and sees what has changed since", async () => {
    const project = plainFolder({ "a.py": "refund", "b.py": "hold" });
    const found = async () =>
      (await cli(project, ["explore", "--json"], { input: "Refund" })).json.files.map(({ path }) => path);
    project.settle();
    expect([await found(), readdirSync(join(project.home, "index")).length]).toEqual([["a.py"], 1]);
    project.write({ "a.py": "hold", "b.py": "refund" });
    expect(await found()).toEqual(["b.py"]);
  });

  it("warns of text in an unknown code page, and searches for what it can read", async () => {
    const input = Buffer.concat([
      Buffer.from([0x89, 0x84, 0x91, 0xd8, 0x97, 0xbf, 0x81, 0x42]),
      Buffer.from(" lateFee"),
    ]);
    expect(await cli(sampleProject(), ["explore"], { input })).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("no encoding that we know"),
      stdout: expect.stringContaining("late-fee.js"),
    });
  });

  it("says when nothing matches well", async () => {
    const input = "Zeppelin mooring timetable for members";
    expect((await cli(sampleProject(), ["explore", "--json"], { input })).json).toMatchObject({
      matchesWell: false,
      warnings: [expect.stringMatching(/^No file matches the ticket well\./)],
    });
  });

  it("says what it wants when given no text", async () => {
    expect(await cli(sampleProject(), ["explore"])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("standard input"),
    });
  });
});

it("lists and shows local tickets", async () => {
  const project = sampleProject();
  expect((await cli(project, ["list", "--limit", "1", "--json"])).json).toMatchObject({
    source: "local",
    tickets: [
      { identifier: "SHELF-1", title: expect.stringContaining("Late fee"), state: "Backlog", priority: 0 },
    ],
  });
  expect((await cli(project, ["show", "shelf-5"])).stdout).toMatch(/^SHELF-5 Email[^]*Blocked by +SHELF-2/);
});

it("lists and shows Linear's, from the workspace that was asked for", async () => {
  const [project, linear] = [sampleProject(), await linearWithTicket({ comments: ["Seen twice."] })];
  const onLinear = (...parameters) =>
    cli(project, [...parameters, "--tracker", "linear", "--json"], { linear });
  expect((await onLinear("list", "--team", "ENG", "--workspace", "acme")).json).toMatchObject({
    source: "api",
    tickets: [{ identifier: "ENG-1" }],
  });
  expect((await onLinear("show", "ENG-1")).json.ticket).toMatchObject({
    description: expect.stringContaining("$41"),
    comments: [{ body: "Seen twice." }],
  });
  expect(await onLinear("list", "--workspace", "other")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('workspace "acme"'),
  });
});

it("a ticket's escape codes never reach the terminal", async () => {
  const project = plainFolder({
    ".tickets/A-1.md": "Fee \u001b[2J\u001b]0;title\u0007\n\nBody \u001b[8m\u009b2J\r",
  });
  for (const parameters of [["list"], ["show", "A-1"], ["plan", "A-1"]]) {
    const { stdout, stderr } = await cli(project, parameters);
    expect(stdout).toContain("Fee");
    expect(stdout + stderr).not.toMatch(/(?!\n)\p{Cc}/u);
  }
});

it("lists TODOs, with the team's markers if it has any", async () => {
  const project = sampleProject();
  expect((await cli(project, ["todos", "--json"])).json.todos).toMatchObject([
    { path: "src/catalog/search.js", line: 4, marker: "HACK" },
    { path: "src/holds/holds.js", line: 3 },
    { path: "src/loans/late-fee.js", line: 11, text: "this has no upper limit.", ticket: "SHELF-1" },
    { path: "src/loans/loans.js", marker: "FIXME" },
  ]);
  project.write({ ".plan-ticket.json": JSON.stringify({ todoMarkers: ["hack"] }) });
  expect((await cli(project, ["todos"])).stdout).toBe(
    "src/catalog/search.js:4  HACK  scans the whole catalogue on every search.\n",
  );
});

describe("doctor", () => {
  const statuses = ({ json }) => Object.fromEntries(json.checks.map(({ name, status }) => [name, status]));

  it("tries Linear and Claude without spending tokens", async () => {
    const [linear, claude] = await Promise.all([linearWithTicket(), claudeSaying()]);
    const examine = (model) =>
      cli(sampleProject(), ["doctor", "--tracker", "linear", "--model", model, "--json"], { linear, claude });
    const [sound, typo] = [await examine("claude-opus-5-5"), await examine("claude-typo")];
    expect([sound.code, statuses(sound)]).toEqual([
      0,
      { cache: "off", tracker: "ok", model: "ok", git: "ok", search: "ok" },
    ]);
    expect([typo.code, statuses(typo).model, claude.requests]).toEqual([1, "failed", []]);
  });

  it("names a bad ticket, a missing cache, the lack of git and settings that have no effect", async () => {
    const project = plainFolder({
      ".tickets/A-1.md": "---\nstate: Parked\n---\n",
      ".plan-ticket.json":
        '{ "todoState": "Tood", "contextFolder": [], "contextFolders": ["docs"], } // ours',
      "a.js": "const answer = 1;",
    });
    const result = await cli(project, ["doctor", "--json"], {
      environment: { PLAN_TICKET_LINEAR_CACHE: project.outside("nowhere") },
    });
    expect(statuses(result)).toEqual({
      cache: "failed",
      tracker: "warning",
      model: "off",
      git: "warning",
      search: "ok",
      settings: "warning",
    });
    expect(result.json.checks.at(-1).detail).toMatch(/"contextFolder".*folder docs.*"Tood".*mean `Todo`/);
    expect(result.json.checks[0].detail).toContain("there is no folder");
  });
});
