import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cli } from "../support/cli.mjs";
import { dist } from "../support/folders.mjs";
import { feePlan, work } from "../support/plans.mjs";
import { saved } from "../support/runs.mjs";
import { worldOf } from "../support/worlds.mjs";

it.for([
  ["github", "1", "GITHUB_TOKEN"],
  ["jira", "ENG-1", "JIRA_URL and JIRA_EMAIL and JIRA_API_TOKEN"],
])(
  "%s: says what to set, lists, plans, and undoes by the line that it prints",
  async ([name, id, variables]) => {
    const { project, service, ticket } = await worldOf(name);
    const run = (...parameters) => cli(project, [...parameters, `--tracker=${name}`], { service });
    const before = await ticket();
    expect(await cli(project, ["list", `--tracker=${name}`])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(variables),
    });
    expect((await run("list", "--json")).json).toMatchObject({
      source: "api",
      tickets: [{ identifier: service.reference }],
    });
    expect((await run("plan", id, "--yes")).stderr).toContain(`plan-ticket undo ${id}\n`);
    expect((await ticket()).description).toContain("## Goals");
    await run("undo", id);
    expect(await ticket()).toEqual(before);
  },
);

it("a token lying in the environment chooses nothing, and never goes to the origin's host", async () => {
  const { project, service } = await worldOf("github");
  project.write({ ".plan-ticket.json": '{ "tracker": "github" }' });
  expect([(await cli(project, ["list", "--json"], { service })).json.source, service.requests]).toEqual([
    "local",
    [],
  ]);
  project.git("remote", "set-url", "origin", service.access.apiUrl + "/acme/shelf");
  const { code, stderr } = await cli(project, ["list", "--tracker=github"], {
    environment: { GITHUB_TOKEN: "secret" },
  });
  expect([code, stderr, service.requests]).toEqual([2, expect.stringContaining("Set GITHUB_API_URL"), []]);
});

it("verify finds #1 by its branch, and opens the pull request only when asked and approved", async () => {
  const { project, service } = await worldOf("github");
  await saved(project, { service, plan: feePlan() });
  project.git("switch", "-c", "fix/1-late-fee");
  Object.values(work).forEach((step) => step(project));
  project.commit();
  service.repository.branches.set("fix/1-late-fee", project.git("rev-parse", "HEAD"));
  const verify = async (...flags) =>
    (await cli(project, ["verify", "--tracker=github", "--json", ...flags], { service })).json.pullRequestUrl;
  expect([
    await verify("--yes"),
    await verify("--pull-request"),
    await verify("--pull-request", "--yes"),
  ]).toEqual([undefined, undefined, "https://github.com/acme/shelf/pull/2"]);
});

it("Jira runs with the other trackers' libraries taken away", async () => {
  const { project, service } = await worldOf("jira");
  const copy = project.outside("dist");
  cpSync(dist, copy, { recursive: true, filter: (path) => !/grammars|prebuilds|webview/.test(path) });
  const libraries = readdirSync(copy).filter(
    (name) =>
      name.startsWith("cli.") &&
      /octokit-core|GraphQL Error \(Code/.test(readFileSync(join(copy, name), "utf8")),
  );
  libraries.forEach((name) => rmSync(join(copy, name)));
  const { code } = await cli(project, ["show", "ENG-1", "--tracker=jira"], {
    service,
    program: join(copy, "cli.js"),
  });
  expect([libraries.length, code]).toEqual([2, 0]);
});
