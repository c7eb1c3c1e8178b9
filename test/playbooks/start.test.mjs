import fc from "fast-check";
import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { branchNameFor, isBranchOf } from "../../src/core/branch";
import { reviewPlaybook } from "../../src/playbooks/review";
import { startPlaybook } from "../../src/playbooks/start";
import { agentCommand } from "../../src/app/hand-off";
import { gitRepository, sampleProject } from "../support/folders.mjs";
import { FEE_FILE, feePlan, work } from "../support/plans.mjs";
import { plannedSample, saved, started, warningsOf } from "../support/runs.mjs";
import { linearWithTicket } from "../support/services.mjs";

const playbook = startPlaybook;
const TICKET = ".tickets/SHELF-1.md";
const BRANCH = "fix/shelf-1-late-fee-keeps-growing-past-the-price-of";
const branchOf = (project) => project.git("branch", "--show-current");

it("makes the branch and marks the work, of which undo takes back only the mark", async () => {
  const project = await plannedSample();
  const run = await saved(project, { playbook });
  expect(run.state.review.text).toMatch(
    /^Carry out[^]*at most three times[^]*docs[^]*# SHELF-1 Late fee[^]*## Plan/,
  );
  expect(run.state.review.changes[0].reason).toMatch(/Undo does not cover/);
  expect([branchOf(project), project.read(TICKET)]).toEqual([
    BRANCH,
    expect.stringContaining("state: In Progress"),
  ]);
  await run.dispatch({ type: "undo" });
  expect([branchOf(project), project.git("status", "--short")]).toEqual([BRANCH, ""]);
});

it("takes the branch's type from the plan, on any clone, and the state by its type", async () => {
  const linear = await linearWithTicket();
  linear.workspace.team.states.unshift({ id: "review", name: "In Review", type: "started", position: 5 });
  const clone = (await plannedSample(feePlan({ kind: "chore" }), { linear })).clone();
  await saved(clone, { linear, playbook });
  expect([branchOf(clone), linear.issue.state.name]).toEqual([
    expect.stringMatching(/^chore\/eng-1-late/),
    "In Progress",
  ]);
});

describe("an existing branch", () => {
  it("is not one whose title only mentions the ticket", () => {
    const branches = ["fix/shelf-8-follow-up-to-shelf-1", "kim/shelf-1", "cap-for-shelf-1"];
    expect(branches.map((branch) => isBranchOf(branch, "SHELF-1"))).toEqual([false, true, true]);
  });

  it("is not the one that holds the ticket's plan document", async () => {
    const project = await plannedSample();
    project.git("branch", "docs/plan-shelf-1-cap-late-fees");
    await saved(project, { playbook });
    expect(branchOf(project)).toBe(BRANCH);
  });

  it("may hold a newer local ticket, whose review is then respected", async () => {
    const project = await plannedSample();
    await saved(project, { playbook });
    await saved(project, { playbook: reviewPlaybook });
    project.commit();
    project.git("switch", "main");
    expect((await saved(project, { playbook })).state).toMatchObject({
      failure: { kind: "not-ready" },
      outcome: null,
    });
  });

  async function withBranch() {
    const project = await plannedSample();
    project.git("branch", "shelf-12-other");
    project.git("switch", "-c", "ana/SHELF-1");
    work.fee(project);
    project.commit();
    project.git("switch", "main");
    return project;
  }

  it("is resumed", async () => {
    const project = await withBranch();
    const { review } = (await saved(project, { playbook })).state;
    expect([branchOf(project), review.text]).toEqual([
      "ana/SHELF-1",
      expect.stringContaining("already be on this branch"),
    ]);
  });

  it("is resumed from the remote", async () => {
    const clone = (await withBranch()).clone();
    await saved(clone, { playbook });
    expect(clone.git("rev-parse", "--abbrev-ref", "@{upstream}")).toBe("origin/ana/SHELF-1");
  });

  it("that would overwrite uncommitted work leaves all as it was", async () => {
    const project = await withBranch();
    project.write({ [FEE_FILE]: "// Mine" });
    const { failure } = (await saved(project, { playbook })).state;
    expect(failure.message).toMatch(/could not switch[^]*would be overwritten/);
    expect([branchOf(project), project.git("status", "--short")]).toEqual(["main", `M ${FEE_FILE}`]);
  });
});

it("stops at an open pull request, but not at a closed one", async () => {
  const pullRequest = { url: "https://github.com/acme/shelf/pull/7", metadata: { status: "open" } };
  const linear = await linearWithTicket({
    attachments: [pullRequest, { url: "https://example.com/a", metadata: {} }],
  });
  const project = await plannedSample(feePlan(), { linear });
  expect((await saved(project, { linear, playbook })).state.failure.message).toContain(
    `pull request: ${pullRequest.url}.`,
  );
  pullRequest.metadata.status = "closed";
  expect((await saved(project, { linear, playbook })).state.stage).toBe("saved");
});

it("under review waits for a person's label, and undo leaves that label alone", async () => {
  const project = await plannedSample();
  await saved(project, { playbook: reviewPlaybook });
  expect((await saved(project, { playbook })).state.failure.message).toMatch(/A person must approve/);
  expect(branchOf(project)).toBe("main");

  const unapproved = project.read(TICKET);
  project.write({ [TICKET]: unapproved.replace("[bug", "[state:agent-ready, bug") });
  const run = await saved(project, { playbook });
  expect(project.read(TICKET)).toContain("state:in-progress");
  project.write({ [TICKET]: project.read(TICKET).replace("state:agent-ready, ", "") });
  await run.dispatch({ type: "undo" });
  expect(project.read(TICKET)).toBe(unapproved);
});

describe("warns", () => {
  const warnings = async (project) => warningsOf(await started(project, { playbook }));

  it("of nothing, for a fresh small plan", async () =>
    expect(await warnings(await plannedSample())).toEqual([]));

  it("of a stale plan, and tells the agent too", async () => {
    const project = await plannedSample();
    work.fee(project);
    const run = await started(project, { playbook });
    expect([warningsOf(run), run.state.review.text]).toEqual([
      ["stale", "uncommitted"],
      expect.stringContaining("(edited)"),
    ]);
  });

  it("of high complexity", async () => {
    const plan = feePlan({ newModule: true, rollback: "Revert it." });
    expect(await warnings(await plannedSample(plan))).toEqual(["high-complexity"]);
  });

  it("of low confidence", async () => {
    const project = sampleProject();
    await saved(project);
    expect(await warnings(project)).toEqual(["low-confidence"]);
  });

  it("of another branch's commits", async () => {
    const project = await plannedSample();
    project.git("switch", "-c", "other");
    project.git("commit", "--allow-empty", "-m", "Other work");
    expect(await warnings(project)).toEqual(["other-branch"]);
  });
});

it("runs none of the repository's hooks", async () => {
  const project = await plannedSample();
  project.write({ ".git/hooks/post-checkout": "#!/bin/sh\ntouch hooked\n" });
  chmodSync(join(project.root, ".git/hooks/post-checkout"), 0o755);
  await saved(project, { playbook });
  expect([branchOf(project), existsSync(join(project.root, "hooked"))]).toEqual([BRANCH, false]);
});

describe("a branch's name", () => {
  it.each([
    ["ENG-1", "--force $(touch a); `b` | c > d", "fix/eng-1-force-touch-a-b-c-d"],
    ["ENG-1", "../a.lock @{-1} it's", "fix/eng-1-a-lock-1-its"],
    ["ENG-1", "연체료 상한".normalize("NFD"), "fix/eng-1-연체료-상한"],
    ["ENG-1", "🔥", "fix/eng-1"],
    ["-rf notes", "x".repeat(300), `fix/rf-notes-${"x".repeat(40)}`],
  ])("for %s titled %s", (identifier, title, name) => {
    expect(branchNameFor({ identifier, title }, "bug")).toBe(name);
    expect(isBranchOf(name, identifier)).toBe(true);
  });

  it("is one that git takes, whatever the title", () => {
    const project = gitRepository({ "a.js": "" });
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), (title) => {
        const name = branchNameFor({ identifier: "ENG-1", title }, "feature");
        expect(project.git("check-ref-format", "--branch", name)).toBe(name);
      }),
    );
  });
});

describe("the hand-off command", () => {
  const file = "/My $& Home/a.md";

  it.each([
    ['claude "Carry out {file}" $HOME *', ["claude", `Carry out ${file}`, "$HOME", "*"]],
    ["agent --plan", ["agent", "--plan", file]],
    [
      ["C:\\Tools\\agent", "--plan={file}"],
      ["C:\\Tools\\agent", `--plan=${file}`],
    ],
  ])("%s", (setting, words) => expect(agentCommand(setting)(file)).toEqual(words));

  it.each([
    ["agent < {file}", /without a shell/],
    [" ", /is empty/],
  ])("%s is refused", (setting, message) => {
    expect(() => agentCommand(setting)).toThrow(message);
  });
});
