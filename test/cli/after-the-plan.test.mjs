import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cli } from "../support/cli.mjs";
import { sampleProject } from "../support/folders.mjs";
import { FEE_FILE, FEE_TEST, feePlan, work } from "../support/plans.mjs";
import { plannedSample } from "../support/runs.mjs";
import { linearWithTicket } from "../support/services.mjs";

const TICKET = ".tickets/SHELF-1.md";

function setHandOff(project, handOffCommand) {
  mkdirSync(project.home, { recursive: true });
  writeFileSync(join(project.home, "settings.json"), JSON.stringify({ handOffCommand }));
}

describe("check", () => {
  it("exits 0, then 1 once the plan is stale, then 0 after planning again", async () => {
    const project = await plannedSample();
    expect(await cli(project, ["check", "shelf-1", "--json"])).toMatchObject({
      code: 0,
      json: { problems: [], stale: [] },
    });
    work.fee(project);
    expect(await cli(project, ["check", "SHELF-1", "--json"])).toMatchObject({
      code: 1,
      json: { problems: [], stale: [FEE_FILE] },
    });
    const { stdout, stderr } = await cli(project, ["check", "SHELF-1"]);
    expect(stdout + stderr).toMatch(/is stale[^]*late-fee.js +edited[^]*plan SHELF-1 --again/);
    await cli(project, ["plan", "SHELF-1", "--again", "--yes"]);
    expect((await cli(project, ["check", "SHELF-1"])).code).toBe(0);
  });

  it("needs no key for the chosen model, and counts no plan as a problem", async () => {
    expect(
      await cli(sampleProject(), ["check", "SHELF-1", "--json", "--model", "claude-opus-5-5"]),
    ).toMatchObject({
      code: 1,
      json: { problems: [{ kind: "no-plan" }], stale: [] },
    });
  });
});

it("review posts on --yes, then reports, and needs a model to answer", async () => {
  const project = await plannedSample();
  const review = (...flags) => cli(project, ["review", "SHELF-1", "--json", ...flags]);
  expect((await review()).json).toMatchObject({
    saved: false,
    changes: [{ kind: "comment" }, { kind: "label" }],
  });
  expect(project.git("status", "--short")).toBe("");
  expect((await review("--yes")).json).toMatchObject({ saved: true, complexity: "low" });
  expect(await review("--yes")).toMatchObject({
    code: 0,
    json: { saved: false, changes: [], status: expect.stringContaining("awaits") },
  });
  project.write({ ".tickets/comments/SHELF-1/ana.md": "Why not half?" });
  expect(await review("--yes")).toMatchObject({ code: 2, stderr: expect.stringContaining("needs a model") });
});

describe("start", () => {
  it("does nothing without approval", async () => {
    const project = await plannedSample();
    setHandOff(project, "touch ran");
    for (const flags of [[], ["--yes", "--dry-run"]]) {
      const { stdout, stderr } = await cli(project, ["start", "SHELF-1", ...flags]);
      expect([stdout, stderr]).toEqual([
        expect.stringMatching(/^Carry out/),
        expect.stringContaining("Nothing was started"),
      ]);
    }
    expect(project.git("status", "--short", "--branch")).toBe("## main");
  });

  it("prints the brief alone on standard output, and can stay on the branch", async () => {
    const project = await plannedSample();
    const { stdout } = await cli(project, ["start", "SHELF-1", "--yes", "--no-branch"]);
    expect(stdout).toMatch(/^Carry out[^]* · `\w{12}`\n$/);
    expect(project.git("status", "--short", "--branch")).toBe(`## main\n M ${TICKET}`);
  });

  it.each(["--upload-pack=touch made", "$(touch made) `touch made`; touch made \"' {file} & touch made"])(
    "gives the title %s to git and the agent as plain text",
    async (title) => {
      const linear = await linearWithTicket({ title });
      const project = await plannedSample(feePlan(), { linear });
      const agent =
        "console.log('Hello'); const fs = require('fs'), [, ...words] = process.argv; fs.writeFileSync('../got', JSON.stringify([words, fs.readFileSync(words[0], 'utf8')]))";
      setHandOff(project, [process.execPath, "-e", agent]);
      const { json } = await cli(project, ["start", "ENG-1", "--tracker", "linear", "--yes", "--json"], {
        linear,
      });

      expect(json).toMatchObject({
        saved: true,
        handedTo: "command",
        branch: expect.stringMatching(/^fix\/eng-1-[a-z-]+$/),
      });
      expect(project.git("status", "--short", "--branch")).toBe(`## ${json.branch}`);
      expect(JSON.parse(project.read("../got"))).toEqual([
        [join(project.home, "briefs", readdirSync(join(project.home, "briefs"))[0])],
        expect.stringContaining(`# ENG-1 ${title}\n`),
      ]);
    },
  );

  it("takes no command from the repository, and refuses a bad one before it writes", async () => {
    const project = await plannedSample();
    project.write({ ".plan-ticket.json": '{"handOffCommand": "touch ran"}' });
    project.commit();
    const start = () => cli(project, ["start", "SHELF-1", "--yes", "--to", "command"]);
    expect(await start()).toMatchObject({ code: 2, stderr: expect.stringContaining("No command is set") });
    setHandOff(project, "agent | tee log");
    expect(await start()).toMatchObject({ code: 2, stderr: expect.stringContaining("without a shell") });
    expect(project.git("status", "--short", "--branch")).toBe("## main");
    setHandOff(project, "no-such-agent");
    expect(await start()).toMatchObject({ code: 2, stderr: expect.stringContaining("no such program") });
  });
});

describe("verify", () => {
  it("finds the ticket by its branch, and exits 1 only while planned files are missing", async () => {
    const project = await plannedSample();
    await cli(project, ["start", "SHELF-1", "--yes"]);
    work.fee(project);
    project.write({ "notes.txt": "" });
    expect(await cli(project, ["verify", "--json"])).toMatchObject({
      code: 1,
      json: { done: [FEE_FILE], missing: [FEE_TEST], unplanned: ["notes.txt"] },
    });
    work.test(project);
    expect(await cli(project, ["verify"])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/unplanned +notes.txt[^]*Closes SHELF-1/),
    });
  });

  it("runs the ticket's command only on the user's own word, and without our keys", async () => {
    const command = 'echo "[$LINEAR_API_KEY]" > ../ran';
    const linear = await linearWithTicket();
    const project = await plannedSample(feePlan({ tests: { ...feePlan().tests, command } }), { linear });
    const verify = (...flags) =>
      cli(project, ["verify", "ENG-1", "--tracker", "linear", "--yes", ...flags], { linear });
    expect(await verify("--run-tests")).toMatchObject({ code: 2, stderr: expect.stringContaining(command) });
    expect((await verify("--approve", "npm test")).code).toBe(2);
    await verify("--approve", command, "--dry-run");
    expect(existsSync(project.outside("ran"))).toBe(false);

    await verify("--approve", command);
    expect([project.read("../ran"), linear.issue.comments.at(-1).body]).toEqual([
      "[]\n",
      expect.stringContaining("passed at"),
    ]);
  });
});
