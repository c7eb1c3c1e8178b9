import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { verifyPlaybook } from "../../src/playbooks/verify";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { plainFolder, sampleProject } from "../support/folders.mjs";
import { CAP_LINE, FEE_FILE, FEE_TEST, feePlan, widerPlan, work } from "../support/plans.mjs";
import { newRun, plannedSample, problemsOf, saved, started, warningsOf } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";

const verifying = (project, { base, ...options } = {}) =>
  started(project, { playbook: verifyPlaybook(base), ...options });
const reportOf = async (...parameters) => (await verifying(...parameters)).state.review.report;
const withCommand = (command) => feePlan({ tests: { ...feePlan().tests, command } });

describe("the files", () => {
  it("are done, missing or unplanned, committed or not", async () => {
    const project = await plannedSample(widerPlan());
    project.git("switch", "-c", "fix/shelf-1");
    work.fee(project);
    project.commit();
    project.write({ "src/loans/cap.js": "", "src/메모 1.js": "", "src/routes.js": "" });
    const run = await verifying(project);
    expect(run.state.review.report).toMatchObject({
      done: ["src/loans/cap.js", FEE_FILE],
      missing: ["src/server.js", FEE_TEST],
      unplanned: ["src/routes.js", "src/메모 1.js"],
    });
    expect(problemsOf(run)).toEqual(["missing-work", "missing-work"]);
  });

  it("include a branch's edits from before the plan was made again", async () => {
    const project = sampleProject();
    project.git("switch", "-c", "fix/shelf-1");
    work.fee(project);
    await saved(project, { plan: feePlan() });
    expect(await reportOf(project)).toMatchObject({ done: [FEE_FILE] });
  });

  it("are not done by what only the plan's own commit has", async () => {
    const project = sampleProject();
    project.git("switch", "-c", "side");
    work.fee(project);
    project.commit();
    await saved(project, { plan: feePlan() });
    project.git("switch", "main");
    expect(await reportOf(project)).toMatchObject({ done: [], unplanned: [] });
  });

  it("are not done by deleting one that was to be modified", async () => {
    const project = await plannedSample();
    rmSync(join(project.root, FEE_FILE));
    expect(await reportOf(project)).toMatchObject({ done: [], missing: [FEE_FILE, FEE_TEST], unplanned: [] });
  });

  it("never include tickets and plans", async () => {
    const project = await plannedSample();
    project.write({
      ".tickets/SHELF-9.md": "New",
      ".plan-ticket.json": "{}",
      "PLANS.md": "",
      "docs/plans/2026-12-20-fix-cap-plan.md": "",
      "plan.json": JSON.stringify(feePlan()),
      "other.json": "{}",
    });
    expect((await reportOf(project)).unplanned).toEqual(["other.json"]);
  });

  it("leave out what the default branch has gained since the merge base", async () => {
    const project = await plannedSample();
    project.write({ "src/routes.js": "// Before the branch\n" });
    project.commit();
    project.git("branch", "elsewhere");
    project.write({ "src/server.js": "// After it\n" });
    project.commit();
    expect((await reportOf(project)).unplanned).toEqual(["src/routes.js", "src/server.js"]);
    project.git("switch", "elsewhere");
    work.fee(project);
    expect(await reportOf(project)).toMatchObject({ done: [FEE_FILE], unplanned: [] });
    expect((await reportOf(project, { base: "HEAD~1" })).unplanned).toEqual(["src/routes.js"]);
  });

  it("are not done by edits that were there when the plan was made", async () => {
    const project = sampleProject();
    work.fee(project);
    await saved(project, { plan: feePlan() });
    expect((await reportOf(project)).done).toEqual([]);
  });

  it("are the same on a teammate's clone", async () => {
    const project = await plannedSample();
    project.git("switch", "-c", "fix/shelf-1");
    work.fee(project);
    project.commit();
    expect(await reportOf(project.clone())).toMatchObject({
      done: [FEE_FILE],
      missing: [FEE_TEST],
      unplanned: [],
    });
  });

  it("are told as far as they can be where the clone lacks the plan's commit", async () => {
    const project = await plannedSample(widerPlan());
    project.write({ "src/loans/cap.js": "" });
    project.git("rm", "src/server.js");
    project.commit();
    const clone = project.clone("--depth=1");
    work.fee(clone);
    const { review } = (await verifying(clone)).state;
    expect(review.report).toMatchObject({
      done: ["src/loans/cap.js", "src/server.js", FEE_FILE],
      missing: [FEE_TEST],
    });
    expect(review.findings[0].message).toMatch(/this clone lacks.*shallow.*--base/);
  });

  it("cannot be told without git", async () => {
    const project = plainFolder({
      ".tickets/SHELF-1.md": (await plannedSample()).read(".tickets/SHELF-1.md"),
    });
    expect((await verifying(project)).state.failure).toMatchObject({
      kind: "setup",
      message: expect.stringContaining("no git commit"),
    });
  });
});

it("drafts a pull request that claims nothing it has not seen", async () => {
  const project = await plannedSample();
  work.fee(project);
  project.write({ "src/routes.js": "" });
  await expect((await verifying(project)).state.review.text).toMatchFileSnapshot("snapshots/pull-request.md");
});

describe("with a model", () => {
  const verdicts = (changes = {}, goal = {}) =>
    replies.calls([
      "submit_verdicts",
      {
        goals: [
          {
            goal: 1,
            verdict: "met",
            reason: "It takes the smaller.",
            evidence: [{ path: FEE_FILE, quote: CAP_LINE }],
            ...goal,
          },
        ],
        summary: "Late fees stop at the price.",
        changes: [{ path: FEE_FILE, what: "Caps `lateFee`." }],
        deviations: [],
        ...changes,
      },
    ]);
  async function worked() {
    const project = await plannedSample();
    work.fee(project);
    work.test(project);
    return project;
  }

  it("each goal has a verdict, whose line code finds", async () => {
    const claude = await claudeSaying(verdicts());
    const { review } = (await verifying(await worked(), { claude })).state;
    expect(review.text).toContain(`**Met**: It takes the smaller. (\`${FEE_FILE}:14\`)`);
    expect(review.headline).toMatch(/2 of 2 planned files done.* 1 of 1 goal met/);
    expect(claude.requests[0].tools.map(({ name }) => name)).toEqual([
      "search",
      "read_file",
      "submit_verdicts",
    ]);
  });

  it.each([
    [
      "an invented quote",
      verdicts({}, { evidence: [{ path: FEE_FILE, quote: "return cap(fee)" }] }),
      /which is not in/,
    ],
    ["no evidence", verdicts({}, { evidence: [] }), /quotes no evidence/],
    ["a goal left out", verdicts({ goals: [] }), /one verdict for each/],
    [
      "an unchanged file",
      verdicts({ changes: [{ path: "src/routes.js", what: "Routes." }] }),
      /does not change it/,
    ],
  ])("%s is sent back", async (_, wrong, complaint) => {
    const claude = await claudeSaying(wrong, verdicts());
    expect(problemsOf(await verifying(await worked(), { claude }))).toEqual([]);
    expect(lastTurnOf(claude.requests[1])).toMatch(complaint);
  });

  it("a goal whose evidence stays false is not called met", async () => {
    const claude = await claudeSaying(
      ...Array(4).fill(verdicts({}, { evidence: [{ path: FEE_FILE, quote: "capped" }] })),
    );
    const run = await verifying(await worked(), { claude });
    expect(warningsOf(run)).toEqual(["unclear-goal"]);
  });

  it("no secret reaches it from either side of a diff", async () => {
    const key = `ghp_${"a".repeat(36)}`;
    const project = sampleProject();
    project.write({ ".env": "OLD_SECRET=1", "src/keys.js": `const key = "${key}";\n` });
    project.commit();
    await saved(project, { plan: feePlan() });
    work.fee(project);
    project.write({ ".env": "NEW_SECRET=1", "src/keys.js": "const key = process.env.KEY;\n" });
    const claude = await claudeSaying(verdicts());
    await verifying(project, { claude });
    const sent = JSON.stringify(claude.requests);
    expect(sent).toContain("process.env.KEY");
    expect(sent).not.toMatch(new RegExp(`_SECRET|${key}`));
  });

  it("is paid again only once the work has changed, and not at all for none", async () => {
    const claude = await claudeSaying(verdicts(), verdicts({}, { verdict: "unmet" }));
    const project = await plannedSample();
    await verifying(project, { claude });
    expect(claude.requests).toHaveLength(0);
    work.fee(project);
    await verifying(project, { claude });
    await verifying(project, { claude });
    expect(claude.requests).toHaveLength(1);
    work.test(project);
    expect(warningsOf(await verifying(project, { claude }))).toEqual(["unmet-goal"]);
  });

  it("the files are shown even if it fails", async () => {
    const claude = await claudeSaying(replies.refusal("No."));
    const { failure, review } = (await verifying(await worked(), { claude })).state;
    expect([failure.kind, review.report.done]).toEqual(["model", [FEE_FILE, FEE_TEST]]);
  });
});

describe("the test command", () => {
  it("runs on approval, and its result can be recorded and taken back", async () => {
    const project = await plannedSample(withCommand("node --test"));
    work.test(project);
    const run = await verifying(project);
    await run.dispatch({ type: "runCommand", command: "node --test" });
    expect(problemsOf(run)).toContain("tests-failed");
    expect(run.state.commandRun.output).toContain("stops at the price");

    work.fee(project);
    project.commit();
    await run.dispatch({ type: "runCommand", command: "node --test" });
    const record = `\`node --test\` passed at \`${project.git("rev-parse", "--short=12", "HEAD")}\`.`;
    expect([problemsOf(run), run.state.review.text]).toEqual([[], expect.stringContaining(record)]);
    await run.dispatch({ type: "save" });
    expect(project.read(project.git("ls-files", "--others"))).toContain(record);
    await run.dispatch({ type: "undo" });
    expect(project.git("status", "--short")).toBe("");
  });

  it("is the only one that can run, and its result goes when the work changes", async () => {
    const project = await plannedSample(withCommand("echo ok"));
    const run = await verifying(project);
    await run.dispatch({ type: "runCommand", command: "echo no > made" });
    expect(existsSync(join(project.root, "made"))).toBe(false);
    await run.dispatch({ type: "runCommand", command: "echo ok" });
    expect(run.state.commandRun).toMatchObject({ exitCode: 0, hasUncommittedWork: false });
    work.fee(project);
    await run.dispatch({ type: "retry" });
    expect(run.state.commandRun).toBeNull();
  });

  it("is not offered if part of it cannot be seen", async () => {
    const run = await verifying(await plannedSample(withCommand("echo \u202eok")));
    expect([run.state.review.command, warningsOf(run)]).toEqual([undefined, ["test-command"]]);
  });

  it("ends, with all that it started, on Cancel", async () => {
    const command = "node wait.cjs; echo done";
    const project = await plannedSample(withCommand(command));
    project.write({
      "wait.cjs": 'require("fs").writeFileSync("../pid", String(process.pid)); setInterval(() => {}, 1000);',
    });
    const run = newRun(project, { playbook: verifyPlaybook() });
    await run.start();
    const running = run.dispatch({ type: "runCommand", command });
    await expect.poll(() => existsSync(project.outside("pid")) && project.read("../pid")).toMatch(/\d/);
    await Promise.all([running, run.dispatch({ type: "cancel" })]);
    expect(run.state).toMatchObject({ failure: { kind: "cancelled" }, commandRun: null });
    await expect.poll(() => isRunning(project.read("../pid"))).toBe(false);
  });
});

/** Where nothing reaps orphans, an ended process lingers as a zombie. */
function isRunning(pid) {
  try {
    process.kill(Number(pid), 0);
    return !(existsSync(`/proc/${pid}`) && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")));
  } catch {
    return false;
  }
}
