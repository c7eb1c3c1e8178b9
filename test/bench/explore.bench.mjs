import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { findProgram } from "../../scripts/lib/setup.mjs";
import { dist, plainFolder } from "../support/folders.mjs";
import { runInHost } from "../support/host.mjs";
import { readCases } from "./localisation/cases.mjs";
import { measureCli, median, report } from "./measure.mjs";
import { ripgrepPass } from "./ripgrep-pass.mjs";

const { BENCH_REPOSITORY, BENCH_CASES } = process.env;
const ripgrep = findProgram("rg");
const TICKETS = 21;

/** A clone, with further copies of its files in folders of their own. */
function repositoryTimes(copies) {
  const project = plainFolder();
  const git = (...parameters) =>
    execFileSync("git", parameters, { cwd: project.root, stdio: "pipe", maxBuffer: 2 ** 28 });
  git("clone", "--shared", resolve(BENCH_REPOSITORY), ".");
  for (let copy = 1; copy < copies; copy++) git("read-tree", `--prefix=copy${copy}/`, "-u", "HEAD");
  project.commit("Add the copies");
  return { ...project, git };
}

/** Each run comes straight after a ripgrep pass of its own, so that both meet the same load. */
function summary(runs) {
  const middle = (valueOf) => Number(median(runs.map(valueOf)).toPrecision(3));
  const most = (name) => runs[0][name] && Math.round(Math.max(...runs.map((run) => run[name])));
  return {
    ms: middle(({ wall }) => wall),
    "pass ms": middle(({ pass }) => pass),
    passes: middle(({ wall, pass }) => wall / pass),
    ...(most("megabytes") ? { "most MB": most("megabytes") } : { "longest stall ms": most("stall") }),
  };
}

it.skipIf(!BENCH_REPOSITORY || !BENCH_CASES || !ripgrep).for([1, 10])(
  "%i times the files",
  async (copies) => {
    const project = repositoryTimes(copies);
    const tickets = readCases(BENCH_CASES)
      .slice(0, TICKETS)
      .map(({ title, body }) => ({ title, body }));
    const measure = async (some, before = () => {}) => {
      const runs = [];
      for (const [index, ticket] of some.entries()) {
        before(index);
        const pass = await ripgrepPass(ripgrep, project.root, ticket);
        const options = {
          cwd: project.root,
          input: `${ticket.title}\n${ticket.body}`,
          environment: { PLAN_TICKET_HOME: project.home },
        };
        const run = measureCli(["explore", "--json"], options);
        expect(run.json.files).toHaveLength(10);
        runs.push({ ...run, pass });
      }
      return summary(runs);
    };
    const few = tickets.slice(0, 7);
    project.git("branch", "ours");
    project.git("switch", "--create", "theirs");
    project.git("revert", "--no-commit", "HEAD~51..HEAD~1");
    project.commit("Take back fifty commits");
    const changed = project.git("diff", "--name-only", "ours").toString().trim().split("\n").length;
    const files = project.git("ls-files").toString().trim().split("\n").length;
    report(`The explore command on ${files} files`, {
      "first, no index": await measure(few, () => rmSync(project.home, { recursive: true, force: true })),
      later: await measure(tickets),
      [`after a switch of ${changed} files`]: await measure(few, (index) =>
        project.git("switch", index % 2 ? "theirs" : "ours"),
      ),
    });

    mkdirSync(project.home, { recursive: true });
    writeFileSync(join(project.home, "job.json"), JSON.stringify({ tickets, ripgrep, dist }));
    const { code, log } = await runInHost(project, "test/bench/explore-host.mjs");
    expect(code, log).toBe(0);
    const results = Object.entries(JSON.parse(readFileSync(join(project.home, "results.json"), "utf8")));
    report(
      `In the editor on ${files} files`,
      Object.fromEntries(results.map(([name, runs]) => [name, summary(runs)])),
    );
  },
);
