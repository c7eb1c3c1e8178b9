import { expect, it } from "vitest";
import { cli } from "../support/cli.mjs";
import {
  milestone,
  MILESTONE_QUESTIONS,
  passedDocument,
  PHASED,
  qaOutline,
  qaPages,
} from "../support/documents.mjs";
import { sampleProject } from "../support/folders.mjs";
import { claudeSaying } from "../support/services.mjs";
import { worldOf } from "../support/worlds.mjs";

const MODEL = ["--model", "claude-opus-5-5"];

it("doc takes words and its flags, and archives a plan by its path", async () => {
  const deferred = [{ title: "Refund members", description: "Some have paid more." }];
  const [project, claude] = [sampleProject(), await claudeSaying(...passedDocument({ ...PHASED, deferred }))];
  const flags = ["--phased", "--detail=brief", "--web-search", "--no-deferred", "--yes", "--json"];
  const { json } = await cli(project, ["doc", "Cap late fees", ...flags, ...MODEL], { claude });
  expect([json, JSON.stringify(claude.requests[0])]).toMatchObject([
    { saved: true, phases: 2, created: [{ identifier: "SHELF-8" }] },
    expect.stringMatching(/web_search_[^]*Be brief/),
  ]);
  project.write({ [json.path]: project.read(json.path).replaceAll("- [ ]", "- [x]") });
  expect((await cli(project, ["doc", "--archive", json.path, "--yes"])).stdout).toContain(
    `${json.path} → docs/plans/archive/`,
  );
});

it("milestone goes into the named project, and reports what can run in parallel", async () => {
  const [{ project, linear }, claude] = [
    await worldOf("linear"),
    await claudeSaying(MILESTONE_QUESTIONS, milestone()),
  ];
  linear.workspace.addProject("Circulation");
  const planning = (name) =>
    cli(project, ["milestone", "Make fees fair", "--tracker=linear", "--yes", "--project", name, ...MODEL], {
      linear,
      claude,
    });
  expect(await planning("Typo")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("The projects are: Circulation."),
  });
  expect(await planning("circulation")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/TASK-01[^]*Fair fees +Circulation/),
    stderr: expect.stringContaining("1 → 2 + 3 → 4"),
  });
});

it("qa shows its outline and every document, and a dry run writes none", async () => {
  const [project, claude] = [sampleProject(), await claudeSaying(qaOutline(), qaPages())];
  expect([
    await cli(project, ["qa", "SHELF-4", "--dry-run", ...MODEL], { claude }),
    project.git("status", "--short"),
  ]).toMatchObject([
    {
      code: 0,
      stderr: expect.stringContaining("2. Download (5 min, R1)"),
      stdout: expect.stringContaining("kill %1"),
    },
    "",
  ]);
});

it("architecture needs no account or model, and is undone by its path", async () => {
  const project = sampleProject();
  expect(await cli(project, ["architecture", "--tracker=linear", "--yes"])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("plan-ticket undo architecture/architecture.md"),
  });
  expect(await cli(project, ["architecture", "--since=nowhere"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("nowhere is not a branch"),
  });
  await cli(project, ["undo", "architecture/architecture.md"]);
  expect(project.git("status", "--short")).toBe("");
});
