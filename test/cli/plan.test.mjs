import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { cli, startCli } from "../support/cli.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION, FEE_FILE, FEE_TEST, feePlan, planWithInventedFile } from "../support/plans.mjs";
import { claudeSaying, linearWithTicket } from "../support/services.mjs";

const TICKET = ".tickets/SHELF-1.md";
const CLAUDE = ["--model", "claude-opus-5-5"];
const LINEAR = ["--tracker", "linear"];
const git = ({ root }, ...parameters) =>
  execFileSync("git", parameters, { cwd: root, encoding: "utf8", stdio: "pipe" });

function fileWith(project, value, name = "input.json") {
  writeFileSync(project.outside(name), typeof value === "string" ? value : JSON.stringify(value));
  return project.outside(name);
}

it("--yes prints the plan and the summary and saves, and undo takes it back", async () => {
  const project = sampleProject();
  const { code, stdout } = await cli(project, ["plan", "shelf-1", "--yes"]);
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^## Goals[^]*Priority +High[^]*Tier +S/)]);
  expect(project.read(TICKET)).toContain("## Goals");

  expect((await cli(project, ["undo", "SHELF-1", "--dry-run"])).stdout).toContain(
    "would restore: description",
  );
  expect(project.read(TICKET)).toContain("## Goals");
  expect((await cli(project, ["undo", "SHELF-1"])).code).toBe(0);
  expect(git(project, "status", "--porcelain")).toBe("");
  expect(await cli(project, ["undo", "SHELF-1"])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("no save of SHELF-1 to undo"),
  });
});

it.for([[[]], [["--dry-run"]], [["--dry-run", "--yes"]]])(
  "%j without a terminal waits for nothing and writes nothing",
  async ([flags]) => {
    const project = sampleProject();
    const { code, json } = await cli(project, ["plan", "SHELF-4", "--json", ...flags]);
    expect([code, json.saved, json.changes.length > 0]).toEqual([0, false, true]);
    expect([git(project, "status", "--porcelain"), existsSync(project.home)]).toEqual(["", false]);
  },
);

it("says which answers it assumed, under the headers that --answers takes", async () => {
  expect((await cli(sampleProject(), ["plan", "SHELF-4"])).stderr).toMatch(
    /Existing: This ticket already has.*\n {2}Assumed: Append/,
  );
});

it("takes the ticket from the branch, in a subfolder", async () => {
  const project = sampleProject();
  git(project, "switch", "-c", "fix/shelf-2-holds");
  expect((await cli(project, ["plan", "--json"], { cwd: join(project.root, "src") })).json.identifier).toBe(
    "SHELF-2",
  );
});

it("--existing overwrite asks nothing and keeps the requirements", async () => {
  const { json } = await cli(sampleProject(), ["plan", "SHELF-4", "--existing", "overwrite", "--json"]);
  expect([json.body.includes("Every Friday"), json.body.includes("Titles with commas")]).toEqual([
    false,
    true,
  ]);
});

describe("--from", () => {
  it("checks and applies the plan, whatever model is set", async () => {
    const project = sampleProject();
    const { code, json } = await cli(project, [
      "plan",
      "SHELF-1",
      "--from",
      fileWith(project, feePlan()),
      "--yes",
      "--json",
      ...CLAUDE,
    ]);
    expect(code).toBe(0);
    expect(json).toMatchObject({
      tier: "S",
      priority: 2,
      estimate: 2,
      files: [FEE_FILE, FEE_TEST].map((path) => ({ path, change: "modify" })),
      problems: [],
      warnings: [],
      saved: true,
    });
    expect(project.read(TICKET)).toContain(`state: Todo\n---\n\n${json.body}`);
  });

  it("warns of a field that it does not know", async () => {
    const project = sampleProject();
    const { stderr } = await cli(project, [
      "plan",
      "SHELF-1",
      "--from",
      fileWith(project, feePlan({ rollBack: "Revert it." })),
    ]);
    expect(stderr).toContain("ignored: rollBack");
  });

  it("with problems, --yes saves nothing and exits 1", async () => {
    const project = sampleProject();
    const { code, json } = await cli(project, [
      "plan",
      "SHELF-1",
      "--from",
      fileWith(project, planWithInventedFile()),
      "--yes",
      "--json",
    ]);
    expect([code, json.saved, json.problems]).toMatchObject([
      1,
      false,
      [{ kind: "missing-file", path: "src/billing/late-fees.js" }],
    ]);
    expect(git(project, "status", "--porcelain")).toBe("");
  });

  it.for([
    ["{", "is not valid JSON"],
    [{ ...feePlan(), kind: "task" }, "at kind"],
  ])("names what is wrong with a bad file (%#)", async ([content, words]) => {
    const project = sampleProject();
    expect(await cli(project, ["plan", "SHELF-1", "--from", fileWith(project, content)])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(words),
    });
  });
});

describe("with Claude and Linear", () => {
  it("plans, with --answers and --attach, and shows the usage", async () => {
    const project = sampleProject();
    const [linear, claude] = await Promise.all([
      linearWithTicket(),
      claudeSaying(replies.ask(CAP_QUESTION), replies.submit(feePlan())),
    ]);
    const flags = [
      "--answers",
      fileWith(project, { cap: "at a flat amount" }),
      "--attach",
      fileWith(project, "Our policy", "policy.md"),
    ];
    const { code, stdout } = await cli(project, ["plan", "eng-1", "--yes", ...LINEAR, ...CLAUDE, ...flags], {
      linear,
      claude,
    });
    expect([code, stdout]).toEqual([0, expect.stringMatching(/claude-opus-5-5 +2 calls .*\$0\.\d\d/)]);
    expect(claude.requests.map(lastTurnOf)).toEqual([
      expect.stringContaining("Our policy"),
      expect.stringContaining("Answer: At a flat amount"),
    ]);
    expect([linear.requests.length, linear.issue.state.name]).toEqual([6, "Todo"]);
  });

  it("Ctrl+C keeps the answers for the next run", async () => {
    const project = sampleProject();
    const claude = await claudeSaying(replies.ask(CAP_QUESTION), replies.hang(), replies.submit(feePlan()));
    const command = ["plan", "SHELF-1", "--yes", ...CLAUDE];
    const { child, ended } = startCli(
      project,
      [...command, "--answers", fileWith(project, { Cap: ["$20"] })],
      { claude },
    );
    await expect.poll(() => claude.requests.length).toBe(2);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("Your draft and answers are kept"),
    });

    expect((await cli(project, command, { claude })).code).toBe(0);
    expect(lastTurnOf(claude.requests[2])).toContain("Answer: $20");
  });

  it("a process killed in the middle of a save can still be undone", async () => {
    const [project, linear] = [sampleProject(), await linearWithTicket()];
    const { description } = linear.issue;
    const { child, ended } = startCli(project, ["plan", "ENG-1", "--yes", ...LINEAR], { linear });
    linear.failNext("Update", (response, perform) => perform().then(() => child.kill("SIGKILL")));
    await ended;
    expect(linear.issue.description).toContain("## Goals");
    await cli(project, ["undo", "ENG-1", ...LINEAR], { linear });
    expect(linear.issue).toMatchObject({ description, priority: 0, estimate: null });
  });

  it("a kept draft with problems goes back to the model on the next run", async () => {
    const project = sampleProject();
    const claude = await claudeSaying(
      ...Array(4).fill(replies.submit(planWithInventedFile())),
      replies.submit(feePlan()),
    );
    const plan = async () => (await cli(project, ["plan", "SHELF-1", "--yes", ...CLAUDE], { claude })).code;
    expect([await plan(), await plan()]).toEqual([1, 0]);
  });

  it("a conflict exits 1 with the difference", async () => {
    const linear = await linearWithTicket();
    linear.failNext("Related", (response) => {
      linear.issue.description = "Their new words.";
      faults.forbidden(response);
    });
    const { code, stderr } = await cli(sampleProject(), ["plan", "ENG-1", "--yes", ...LINEAR], { linear });
    expect([code, stderr]).toEqual([1, expect.stringContaining("+Their new words.")]);
  });
});

describe("nothing leaves the machine until the user chooses", () => {
  it("neither keys in the environment nor a repository's settings choose anything", async () => {
    const project = sampleProject();
    const [linear, claude] = await Promise.all([linearWithTicket(), claudeSaying()]);
    project.write({
      ".plan-ticket.json": JSON.stringify({
        tracker: "linear",
        model: "claude-opus-5-5",
        apiUrl: linear.access.apiUrl,
      }),
    });
    const { json, stderr } = await cli(project, ["plan", "SHELF-1", "--yes", "--json"], { linear, claude });
    expect([json.saved, json.model, linear.requests, claude.requests]).toEqual([true, "offline", [], []]);
    expect(stderr).toContain("suggests linear");
  });

  it("the user's own settings do", async () => {
    const [project, linear] = [sampleProject(), await linearWithTicket()];
    project.write({ "../home/settings.json": JSON.stringify({ tracker: "linear", language: "ko" }) });
    expect((await cli(project, ["plan", "ENG-1", "--json"], { linear })).json.body).toContain("초안");
  });
});

it.for([
  [["plan", "SHELF-99"], {}, 1, "There is no ticket SHELF-99"],
  [["plan"], {}, 2, "The branch main does not name one"],
  [["plan", "ENG-1", ...LINEAR], {}, 2, "set LINEAR_API_KEY"],
  [["plan", "SHELF-1", ...CLAUDE], {}, 2, "Set ANTHROPIC_API_KEY"],
  [["plan", "SHELF-1", "--existing", "merge"], {}, 2, "append, overwrite"],
  [["plan", "SHELF-1", "--repo", "nowhere"], {}, 2, "is not a folder"],
  [["plan", "SHELF-1", "--lang", "한국어"], {}, 2, "language code"],
  [["plan", "SHELF-1"], { PLAN_TICKET_HOME: ".home" }, 2, "inside the repository"],
])("%j %j exits %i", async ([parameters, environment, code, words]) => {
  const result = await cli(sampleProject(), [...parameters, "--json"], { environment });
  expect([result.code, result.stderr, result.json.error.message]).toEqual([
    code,
    expect.stringContaining(words),
    expect.stringContaining(words),
  ]);
});

it("--yes stops at a conflict, and shows both versions", async () => {
  const project = sampleProject();
  const planning = (plan, ...flags) =>
    cli(project, ["plan", "SHELF-1", "--yes", "--from", fileWith(project, plan), ...flags]);
  await planning(feePlan());
  project.write({ [TICKET]: project.read(TICKET).replace("daily rate", "daily rate, says finance") });
  const edited = project.read(TICKET);
  const next = feePlan({ nonGoals: ["Refunds."] });
  const [{ code, stdout }, { json }] = [await planning(next), await planning(next, "--json")];
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/In the ticket:\s+- Changing.*says finance[^]*New version:\s+- Refunds/),
  ]);
  expect(json).toMatchObject({
    saved: false,
    problems: [{ kind: "conflict" }],
    conflicts: [{ incoming: "- Refunds." }],
  });
  expect(project.read(TICKET)).toBe(edited);
});

it("a kill while the ticket is written leaves no file behind once the save is finished", async () => {
  const project = sampleProject();
  const preload = join(import.meta.dirname, "../support/die-before-rename.cjs");
  const environment = { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  await cli(project, ["plan", "SHELF-1", "--yes"], { environment });
  expect(project.git("status", "--short")).toMatch(/^\?\? .tickets\/\.plan-ticket-\S+$/);
  await cli(project, ["plan", "SHELF-1", "--yes"]);
  expect(project.git("status", "--short")).toBe(`M ${TICKET}\n?? .tickets/comments/`);
});
