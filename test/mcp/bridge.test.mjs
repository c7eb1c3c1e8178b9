import { randomUUID } from "node:crypto";
import { expect, it, onTestFinished } from "vitest";
import { startLinearMcp } from "../stand-ins/linear-mcp/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { cli } from "../support/cli.mjs";
import { sampleProject } from "../support/folders.mjs";
import { connectMcp } from "../support/mcp.mjs";
import { linearWithTicket } from "../support/services.mjs";

async function bridged({ flags = ["--linear-bridge"], project = sampleProject(), url } = {}) {
  const linear = await linearWithTicket();
  const official = await startLinearMcp(linear);
  onTestFinished(official.close);
  const mcp = await connectMcp(project, {
    linear,
    flags,
    environment: { LINEAR_MCP_URL: url ?? official.url },
  });
  const update = (args) => ["official_call_tool", { name: "update_issue", args: { id: "ENG-1", ...args } }];
  return { ...mcp, linear, official, update };
}

it("is off until the user turns it on, whatever the repository says", async () => {
  const project = sampleProject();
  project.write({ ".plan-ticket.json": '{"linearBridge": true}' });
  expect((await (await bridged({ flags: [], project })).toolNames()).join()).not.toContain("official");
  expect(await cli(project, ["mcp", "--linear-bridge"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--tracker linear"),
  });
});

it("can only list when read-only", async () => {
  const names = await (await bridged({ flags: ["--linear-bridge", "--read-only"] })).toolNames();
  expect(names.filter((name) => name.includes("official"))).toEqual(["list_official_tools"]);
});

it("connects on first use, and passes tools, results and errors on", async () => {
  const { json, error, official, update } = await bridged();
  await json("list_issues");
  expect(official.requests).toBe(0);
  expect((await json("list_official_tools")).tools.map(({ name }) => name)).toEqual([
    "get_user",
    "update_issue",
  ]);
  expect((await json("list_official_tools", { name: "update_issue" })).tools[0].inputSchema.required).toEqual(
    ["id"],
  );
  expect(await json("official_call_tool", { name: "get_user" })).toEqual({ name: "Engineer" });
  expect(await error(...update({ id: "ENG-9" }))).toBe("Entity not found: Issue");
  expect(await error("official_call_tool", { name: "update_isue" })).toMatch(/Did you mean `update_issue`/);
});

it("starts the window after a write, and not after a read", async () => {
  const { json, update } = await bridged();
  await json("list_issues");
  await json("official_call_tool", { name: "get_user" });
  expect((await json("get_cache_health")).justWrote).toBe(false);
  await json(...update({ title: "Renamed" }));
  expect((await json("get_cache_health")).justWrote).toBe(true);
  expect(await json("list_issues")).toMatchObject({ source: "api", issues: [{ title: "Renamed" }] });
});

it("never repeats a write whose reply was lost, and connects again", async () => {
  const { json, error, official, update } = await bridged();
  official.losesReplies = true;
  expect(await error(...update({ title: "Once" }))).toMatch(/may still have happened/);
  expect([official.calls, (await json("get_cache_health")).justWrote]).toEqual([["update_issue"], true]);
  official.losesReplies = false;
  expect(await json(...update({ title: "Twice" }))).toEqual({ title: "Twice" });
});

it("refuses a call that names state:agent-ready or its id, in any form", async () => {
  const { json, error, linear, official, update } = await bridged();
  const { labels } = linear.workspace;
  await json("list_labels");
  const filler = Array.from({ length: 260 }, (_, index) => ({ id: randomUUID(), name: `label-${index}` }));
  const [flat, grouped] = [
    { id: randomUUID(), name: "State:Agent-Ready" },
    { id: randomUUID(), name: "agent-ready", parent: { name: "state" } },
  ];
  labels.push(...filler, flat, grouped);
  for (const args of [
    { labels: ["state:agent-ready"] },
    { labels: ["label-1", " STATE / Agent_Ready "] },
    { labels: ["agent-ready"] },
    { labels: "label-1,agent-ready" },
    { labels: [flat.id] },
    { labels: [grouped.id.toUpperCase()] },
    { input: { nested: [{ [flat.id]: true }] } },
    { labels: '["agent\\u002dready"]' },
    { name: "state:agent-ready" },
  ]) {
    expect(await error(...update(args))).toMatch(/a person's approval/);
  }
  expect(official.calls).toEqual([]);
  await json(...update({ title: "Make the agent ready sooner", labels: ["label-1"] }));
  expect(linear.issue.labels).toEqual([filler[1]]);
});

it("passes nothing on if it cannot look the label up", async () => {
  const { error, linear, official, update } = await bridged();
  linear.failNext("Entities", faults.forbidden);
  expect(await error(...update({ title: "New" }))).toMatch(/labels could not be checked/);
  expect(official.calls).toEqual([]);
});

it("says so if the address cannot be used", async () => {
  expect(await (await bridged({ url: "not an address" })).error("list_official_tools")).toMatch(
    /LINEAR_MCP_URL must be/,
  );
});
