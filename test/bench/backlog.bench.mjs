import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, it } from "vitest";
import { replies } from "../stand-ins/claude/server.mjs";
import { CLI, environmentFor } from "../support/cli.mjs";
import { plainFolder } from "../support/folders.mjs";
import { step } from "../support/plans.mjs";
import { claudeSaying, linearWithTicket } from "../support/services.mjs";
import { readCases } from "./localisation/cases.mjs";
import { report } from "./measure.mjs";

const { BENCH_REPOSITORY, BENCH_CASES } = process.env;
const DISTINCT = 20;

/** A model that plans a change to the first file of code that it is shown, so that every check and write is made. */
function planning({ messages }) {
  const [, path, quote] = /<file path="(.+?\.(?:py|js))".*\n(?:.*\n)*?\d+\t(.*\w.*)/.exec(
    messages[0].content[0].text,
  );
  const plan = {
    kind: "chore",
    goals: [{ path: "README.rst", behavior: "It says so." }],
    nonGoals: ["Anything else."],
    background: "The search found the file.",
    steps: [step(path), step("README.rst")],
    tests: { framework: "", command: "", types: [], cases: [] },
    notes: [],
  };
  return replies.calls([
    "submit_assessment",
    { triage: { verdict: "valid", reason: "It holds.", evidence: [{ path, quote }] }, plan },
  ]);
}

/** Each size repeats the same tickets, so that their mix cannot tilt the ratio. */
async function measure(tracker, count) {
  const project = plainFolder();
  execFileSync("git", ["clone", "--quiet", "--shared", BENCH_REPOSITORY, project.root]);
  const cases = readCases(BENCH_CASES)
    .filter(({ repo }) => repo === "django/django")
    .slice(0, DISTINCT);
  const tickets = Array.from({ length: count }, (_, index) => cases[index % DISTINCT]);
  const linear = tracker === "linear" ? await linearWithTicket() : undefined;
  linear?.workspace.issues.pop();
  for (const [index, { title, body }] of tickets.entries()) {
    if (linear) linear.workspace.addIssue({ title, description: body });
    else {
      project.write({
        [`.tickets/ENG-${index + 1}.md`]: `---\ntitle: ${JSON.stringify(title)}\n---\n${body}`,
      });
    }
  }
  project.settle();
  // A plan that leaves a requirement uncovered goes back once.
  const claude = await claudeSaying(...Array(2 * count).fill(planning));

  const start = performance.now();
  const parameters = [
    "--require",
    join(import.meta.dirname, "report-usage.cjs"),
    CLI,
    "backlog",
    "--yes",
    "--json",
    `--tracker=${tracker}`,
    "--model=claude-opus-5-5",
  ];
  const child = spawn(process.execPath, parameters, {
    cwd: project.root,
    env: environmentFor(project, { linear, claude }),
    stdio: ["ignore", "pipe", "ignore", "pipe"],
  });
  const [json, usage] = await Promise.all([
    text(child.stdout).then(JSON.parse),
    text(child.stdio[3]).then(JSON.parse),
    once(child, "exit"),
  ]);
  const end = performance.now();
  expect([json.problems, json.tickets.filter(({ saved }) => saved).length]).toEqual([[], count]);

  const index = join(project.home, "index");
  const writes = readdirSync(index, { recursive: true })
    .map((name) => statSync(join(index, name)))
    .filter((status) => status.isFile());
  const requests = linear?.requests ?? [];
  return {
    seconds: Math.round((end - start) / 100) / 10,
    megabytes: Math.round(usage.maxRSS / 1024),
    "index files": writes.length,
    "last written, s": Math.round(
      (Math.max(...writes.map(({ mtimeMs }) => mtimeMs)) - performance.timeOrigin - start) / 1000,
    ),
    prefixes: new Set(claude.requests.map(({ system, tools }) => JSON.stringify([system, tools]))).size,
    "cached tokens": json.usage.cachedTokens,
    requests: requests.length,
    searches: requests.filter(({ name }) => name === "Related").length,
    complexity: Math.round(requests.reduce((total, { complexity }) => total + complexity, 0)),
  };
}

it.skipIf(!BENCH_REPOSITORY).for(["linear", "local"])("a backlog on %s", async (tracker) => {
  const [few, many] = [await measure(tracker, 20), await measure(tracker, 200)];
  report(`backlog --yes on ${tracker}: ${(many.seconds / few.seconds).toFixed(1)} times as long`, {
    20: few,
    200: many,
  });
});
