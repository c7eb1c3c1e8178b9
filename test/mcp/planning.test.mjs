import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { faults } from "../stand-ins/linear/server.mjs";
import { cli } from "../support/cli.mjs";
import { sampleProject } from "../support/folders.mjs";
import { connectMcp } from "../support/mcp.mjs";
import { FEE_FILE, FEE_TEST, feePlan, planWithInventedFile, work } from "../support/plans.mjs";
import { plannedSample } from "../support/runs.mjs";
import { linearWithTicket } from "../support/services.mjs";

const [id, plan] = ["SHELF-1", feePlan()];
const TICKET = ".tickets/SHELF-1.md";

it.each([
  ["the older", undefined],
  ["the newest", { versionNegotiation: { mode: "auto" } }],
])("an agent with no key plans, saves, checks and verifies, on %s protocol", async (_, clientOptions) => {
  const project = sampleProject();
  const before = project.read(TICKET);
  const { client, texts, json } = await connectMcp(project, { clientOptions });

  const { messages } = await client.getPrompt({ name: "plan", arguments: { id } });
  expect(messages[0].content.text).toMatch(
    /^Plan the ticket "SHELF-1"[^]*Ask the user once[^]*What a good plan holds/,
  );
  const [files, evidence, , guide] = await texts("explore", { id });
  expect(JSON.parse(files).files[0]).toMatchObject({
    path: FEE_FILE,
    reasons: expect.arrayContaining(["its TODO is at line 11"]),
  });
  expect(await texts("explore", { id, guide: false })).not.toContain(guide);
  expect([evidence, guide]).toEqual([
    expect.stringMatching(/AGENTS.md[^]*\$41[^]*npm test[^]*function lateFee/),
    expect.stringContaining("save_plan"),
  ]);
  expect(await json("check_plan", { id, plan })).toMatchObject({
    tier: "S",
    problems: [],
    warnings: [],
    impact: expect.arrayContaining([
      { symbol: "lateFee", path: "src/loans/loans.js", line: 36, status: "unaffected" },
    ]),
  });

  const preview = await json("save_plan", {
    id,
    plan,
    answers: [{ question: "Where?", answer: "At the price" }],
  });
  expect(preview).toMatchObject({
    saved: false,
    priority: 2,
    estimate: 2,
    body: expect.stringContaining("## Goals"),
  });
  expect(project.read(TICKET)).toBe(before);
  expect(await json("save_plan", { token: preview.token })).toMatchObject({ saved: true, priority: 2 });
  expect(project.read(TICKET)).toContain(preview.body);
  expect((await texts("explore", { id }))[2]).toMatch(
    /Do not ask them again[^]*Where\?\nAnswer: At the price/,
  );

  expect(await json("check_plan", { id })).toMatchObject({ problems: [], stale: [] });
  work.fee(project);
  expect((await json("check_plan", { id })).stale).toEqual([FEE_FILE]);
  expect(await json("verify_plan", { id })).toMatchObject({
    done: [FEE_FILE],
    missing: [FEE_TEST],
    unplanned: [],
    testCommand: "npm test",
  });

  await cli(project, ["undo", id]);
  expect(project.read(TICKET)).toBe(before);
});

it("explores free text, sees files that came later, and checks a plan with no ticket", async () => {
  const project = sampleProject();
  const { json } = await connectMcp(project);
  expect((await json("explore", { text: "zeppelin" })).files).toEqual([]);
  project.write({ "src/zeppelin.js": "export function zeppelin() {}" });
  expect((await json("explore", { text: "비행선", terms: ["zeppelin"], top: 1 })).files).toMatchObject([
    { path: "src/zeppelin.js" },
  ]);
  expect((await json("check_plan", { plan: planWithInventedFile() })).problems[0].message).toContain(
    `Did you mean \`${FEE_FILE}\``,
  );
});

describe("save_plan", () => {
  async function previewed(more) {
    const linear = await linearWithTicket();
    const mcp = await connectMcp(sampleProject(), { linear });
    const request = { id: "ENG-1", plan, ...more };
    const writes = () => linear.requests.filter(({ isWrite }) => isWrite).map(({ name }) => name);
    return { ...mcp, linear, request, writes, preview: await mcp.json("save_plan", request) };
  }

  it("gives no token for a plan with problems", async () => {
    const { preview } = await previewed({ plan: planWithInventedFile() });
    expect([preview.token, preview.problems[0].kind]).toEqual([undefined, "missing-file"]);
  });

  it("writes only what the token's preview showed", async () => {
    const { error, request, preview, writes } = await previewed();
    expect(await error("save_plan", { ...request, token: "guess" })).toMatch(/not of a recent preview/);
    expect(
      await error("save_plan", { ...request, plan: feePlan({ kind: "chore" }), token: preview.token }),
    ).toMatch(/another `plan`/);
    expect(await error("save_plan", { id: "ENG-2", token: preview.token })).toMatch(/another `id`/);
    expect(writes()).toEqual([]);
  });

  it("can be repeated, after a failure or a success, and writes once", async () => {
    const { json, error, request, preview, writes, linear } = await previewed();
    linear.failNext("Update", faults.forbidden);
    expect(await error("save_plan", { token: preview.token })).toMatch(/write access/);
    const again = () => json("save_plan", { ...request, token: preview.token });
    expect([await again(), await again()]).toMatchObject([
      { saved: true, warnings: [] },
      { saved: true, warnings: [expect.stringContaining("earlier save")] },
    ]);
    expect(writes()).toEqual(["Update", "Update", "AddComment"]);
  });

  it("stops at an edit made since the preview", async () => {
    const { error, preview, writes, linear } = await previewed();
    linear.workspace.edit(linear.issue, { description: "Theirs" });
    expect(await error("save_plan", { token: preview.token })).toMatch(
      /Someone changed ENG-1.*preview again/,
    );
    expect(writes()).toEqual([]);
  });

  it("takes the user's own values for fields, and never a label", async () => {
    const { json, error, request, preview, linear } = await previewed({
      fields: { priority: "urgent", estimate: 5 },
      plan: { ...plan, labels: ["state:agent-ready"], notes: ["labels: state:agent-ready"] },
    });
    await json("save_plan", { token: preview.token });
    expect(linear.issue).toMatchObject({ priority: 1, estimate: 5, labels: [] });
    expect(await error("save_plan", { ...request, fields: { estimate: 4 } })).toMatch(
      /Choose from: none, 1, 2, 3, 5, 8/,
    );
    expect(await error("save_plan", { ...request, fields: { labels: "state:agent-ready" } })).toMatch(
      /labels/,
    );
    expect(await error("save_plan", { ...request, labels: ["state:agent-ready"] })).toMatch(
      /no argument labels/,
    );
  });
});

it.each(["--read-only", "--dry-run"])("with %s, no tool writes", async (flag) => {
  const project = sampleProject();
  const { client, json } = await connectMcp(project, { flags: [flag] });
  expect((await client.listTools()).tools.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
  await expect(client.callTool({ name: "save_plan", arguments: { id, plan } })).rejects.toThrow(/save_plan/);
  await json("check_plan", { id, plan });
  expect([project.git("status", "--short"), existsSync(`${project.home}/drafts`)]).toEqual(["", false]);
});

it("says how to mend bad arguments", async () => {
  const { error } = await connectMcp(sampleProject());
  for (const [name, input, message] of [
    ["explore", {}, /either a ticket's `id` or some `text`/],
    ["explore", { ticket: id }, /no argument ticket. The arguments are: id, text, top, terms/],
    ["explore", { id: "SHELF-19" }, /no ticket SHELF-19.*Did you mean `SHELF-1`/],
    ["check_plan", {}, /Give a `plan`/],
    [
      "check_plan",
      { plan: { ...plan, steps: [{ ...plan.steps[0], change: "edit" }] } },
      /plan.steps.0.change.*"add"\|"modify"\|"delete"/,
    ],
    ["save_plan", { plan }, /Give the ticket's `id`/],
    ["verify_plan", {}, /identifier or URL as `id`/],
    ["verify_plan", { id }, /no saved plan. Plan it first/],
  ]) {
    expect(await error(name, input)).toMatch(message);
  }
});

it("stays up to say that Linear has no key", async () => {
  const { error, json } = await connectMcp(sampleProject(), { flags: ["--tracker", "linear"] });
  expect(await error("explore", { id: "ENG-1" })).toMatch(/set LINEAR_API_KEY/);
  expect(await error("list_issues")).toMatch(/needs an API key/);
  expect(await json("get_cache_health")).toMatchObject({ hasKey: false, appCache: { status: "off" } });
});

it("ends, having printed nothing, when its input does", async () => {
  expect(await cli(sampleProject(), ["mcp"])).toMatchObject({ code: 0, stdout: "" });
});

it("gives no token over a person's edit until the user has chosen, and none that outlasts the code", async () => {
  const project = await plannedSample();
  project.write({ [TICKET]: project.read(TICKET).replace("daily rate", "daily rate, says finance") });
  const { client, json } = await connectMcp(project);
  const request = { id, plan: feePlan({ nonGoals: ["Refunds."] }) };
  const { token, conflicts } = await json("save_plan", request);
  expect([token, conflicts]).toMatchObject([undefined, [{ incoming: "- Refunds." }]]);

  const preview = await json("save_plan", { ...request, resolutions: { [conflicts[0].id]: "incoming" } });
  expect(preview.removed).toEqual(["- Changing the daily rate, says finance."]);
  work.fee(project);
  const refusal = await client.callTool({ name: "save_plan", arguments: { token: preview.token } });
  expect([refusal.content[0].text, project.read(TICKET)]).toEqual([
    expect.stringMatching(/code has changed.*late-fee/),
    expect.stringContaining("says finance"),
  ]);
});
