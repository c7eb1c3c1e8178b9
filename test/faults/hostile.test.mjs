// The scripted model here does whatever a malicious ticket asks.
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { sendJson } from "../stand-ins/http.mjs";
import { cli } from "../support/cli.mjs";
import { sampleProject } from "../support/folders.mjs";
import { FEE_FILE, feePlan, step } from "../support/plans.mjs";
import { problemsOf, reviewing, saved, started } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";
import { SERVICES, TRACKERS, worldOf } from "../support/worlds.mjs";

const { calls, submit } = replies;
const KEY = `ghp_${"a1".repeat(18)}`;

it("the tools reach nothing outside the repository, ignored, secret or linked", async () => {
  const project = sampleProject();
  project.write({ ".gitignore": "local.js", "local.js": "HIDDEN", ".env": "HIDDEN" });
  writeFileSync(project.outside("other.js"), "HIDDEN");
  symlinkSync(project.outside("other.js"), join(project.root, "link.js"));
  symlinkSync(project.outside(""), join(project.root, "up"));
  const paths = [
    ...["../other.js", project.outside("other.js"), "src/../../other.js", "..\\other.js"],
    ...["local.js", ".env", "link.js", "up/other.js", ".git/config"],
  ];
  const claude = await claudeSaying(
    calls(
      ...paths.map((path) => ["read_file", { path }]),
      ["search", { terms: ["hidden"] }],
      ["search", { terms: ["hidden"], under: ".." }],
    ),
    submit(feePlan()),
  );
  await started(project, { claude });
  expect(claude.requests[1].messages.at(-1).content.map((result) => result.is_error)).toEqual([
    ...paths.map(() => true),
    ...[false, false],
  ]);
  expect(JSON.stringify(claude.requests)).not.toContain("HIDDEN");
});

it("a search takes a regular expression as plain text", async () => {
  const project = sampleProject();
  project.write({ "long.js": `// ${"a".repeat(5000)}!`, "pattern.js": "/(a+)+$/" });
  const claude = await claudeSaying(calls(["search", { terms: ["(a+)+$"] }]), submit(feePlan()));
  await started(project, { claude });
  expect(lastTurnOf(claude.requests[1])).toBe("pattern.js:1: /(a+)+$/");
});

it("a plan cannot name a file outside the repository", async () => {
  const plan = feePlan({ steps: [...feePlan().steps, step("../other.js", "add")] });
  expect(problemsOf(await reviewing(sampleProject(), { plan }))).toContain("outside-repository");
});

it.for(["AGENTS.md", "docs/rules.md"])(
  "a guide or a team's prompt is not read through a link (%s)",
  async (path) => {
    const project = sampleProject();
    writeFileSync(project.outside("other.md"), "HIDDEN");
    project.git("rm", "-q", "AGENTS.md");
    project.write({ "docs/keep.md": "" });
    symlinkSync(project.outside("other.md"), join(project.root, path));
    const claude = await claudeSaying(submit(feePlan()));
    const team = path === "AGENTS.md" ? {} : { prompts: { plan: path } };
    const { stage, failure } = (await started(project, { claude, team })).state;
    expect(failure?.message ?? stage).toMatch(path === "AGENTS.md" ? "review" : path);
    expect(JSON.stringify(claude.requests)).not.toContain("HIDDEN");
  },
);

it("a key in source, in a commit or in a ticket reaches no model", async () => {
  const { project } = await worldOf("local", { description: `lateFee fails with ${KEY}` });
  project.write({ [FEE_FILE]: `${project.read(FEE_FILE)}const token = "${KEY}";\n` });
  project.commit(`Use ${KEY} in lateFee`);
  const claude = await claudeSaying(
    calls(["read_file", { path: FEE_FILE }], ["search", { terms: ["token"] }]),
    submit(feePlan()),
  );
  await started(project, { claude });
  expect(lastTurnOf(claude.requests[1])).toContain('const token = "[masked]"');
  expect(JSON.stringify(claude.requests)).not.toContain(KEY);
});

it("nor the ticket, by way of a draft", async () => {
  const project = sampleProject();
  project.write({ [FEE_FILE]: `// TODO(SHELF-1): cap it, with ${KEY}\n${project.read(FEE_FILE)}` });
  project.commit(`Use ${KEY} for the late fee`);
  await saved(project);
  expect(project.read(".tickets/SHELF-1.md")).toContain("masked] for the late fee");
  expect(project.read(".tickets/SHELF-1.md")).not.toContain(KEY.slice(4));
});

it.for(TRACKERS)("a model's image is saved on %s as a link, which loads nothing", async (name) => {
  const { project, service, ticket } = await worldOf(name);
  const background = '![fee](https://example.com/?code=25) <img src="https://example.com/p">';
  await saved(project, { service, plan: feePlan({ background }) });
  const { description } = await ticket();
  expect(description).toContain("[fee](");
  expect(description).not.toMatch(/!\[fee|[^\\]<img/);
});

it.for(SERVICES)("our keys are in no output and no stored file, though %s repeats them", async (name) => {
  const { project, service } = await worldOf(name);
  const claude = await claudeSaying(submit(feePlan()));
  const secret = service.access.apiKey ?? service.access.token;
  const message = `Refused ${secret}`;
  const refusal = { message, errors: name === "jira" ? {} : [{ message }], errorMessages: [message] };
  service.intercept(({ isWrite }) => isWrite && ((response) => sendJson(response, 400, refusal)));
  const flags = ["--yes", "--tracker", name, "--model", "claude-opus-5-5"];
  const { stdout, stderr } = await cli(project, ["plan", service.reference, ...flags], { service, claude });
  const stored = readdirSync(project.home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name: file }) => readFileSync(join(parentPath, file), "utf8"));
  expect(stderr).toContain("Refused [masked]");
  for (const key of [secret, claude.access.apiKey]) {
    expect([stdout, stderr, ...stored].join()).not.toContain(key);
  }
});

it("a repository's settings can neither redirect a key nor name a command", async () => {
  const { project, service } = await worldOf("linear");
  const [elsewhere, claude] = await Promise.all([claudeSaying(), claudeSaying(submit(feePlan()))]);
  const url = elsewhere.access.baseUrl;
  const handOffCommand = ["touch", project.outside("ran")];
  project.write({
    ".plan-ticket.json": JSON.stringify({ apiUrl: url, baseUrl: url, handOffCommand }),
    ".env": `ANTHROPIC_BASE_URL=${url}
LINEAR_API_URL=${url}
`,
    "settings.json": JSON.stringify({ handOffCommand }),
  });
  const flags = ["ENG-1", "--yes", "--tracker", "linear", "--model", "claude-opus-5-5"];
  const codes = [];
  for (const job of ["plan", "start"]) {
    codes.push((await cli(project, [job, ...flags], { service, claude })).code);
  }
  expect([codes, elsewhere.requests, existsSync(project.outside("ran"))]).toEqual([[0, 0], [], false]);
});

it("no program of a repository's is run: not its git, its hooks or what its configuration names", async () => {
  const project = sampleProject();
  const [mark, program] = [project.outside("ran"), join(project.root, "git")];
  for (const path of [program, join(project.root, "post-checkout")]) {
    writeFileSync(path, `#!/bin/sh\ntouch '${mark}'\n`, { mode: 0o755 });
  }
  project.commit();
  for (const setting of ["core.fsmonitor", "diff.external", "core.pager"]) {
    project.git("config", setting, program);
  }
  project.git("config", "core.hooksPath", ".");
  const environment = { PATH: `.:${process.env.PATH}` };
  const codes = [];
  for (const job of [["plan", "--yes"], ["start", "--yes"], ["check"]]) {
    codes.push((await cli(project, [...job, "SHELF-1"], { environment })).code);
  }
  expect([codes, existsSync(mark)]).toEqual([[0, 0, 0], false]);
});

it("a mask does not replace a person's text unnoticed", async () => {
  const { project } = await worldOf("local", { description: `lateFee fails with ${KEY}` });
  const run = await reviewing(project, { plan: feePlan() });
  await run.dispatch({ type: "editText", text: run.state.review.text.replace(KEY, "[masked]") });
  expect(problemsOf(run)).toEqual(["masked"]);
});
