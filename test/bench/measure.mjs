import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const REPORT_USAGE = fileURLToPath(new URL("report-usage.cjs", import.meta.url));

export const median = (numbers) => numbers.toSorted((left, right) => left - right)[numbers.length >> 1];

/** One whole run of the built command, Node's start included. */
export function measureCli(parameters, { cwd, input = "", environment }) {
  const options = {
    cwd,
    input,
    env: { PATH: process.env.PATH, ...environment },
    stdio: ["pipe", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 30,
  };
  const start = performance.now();
  const { output, status } = spawnSync(
    process.execPath,
    ["--require", REPORT_USAGE, CLI, ...parameters],
    options,
  );
  const wall = performance.now() - start;
  if (status !== 0) throw new Error(output[2].toString());
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return {
    wall,
    cpu: (userCPUTime + systemCPUTime) / 1000,
    megabytes: maxRSS / 1024,
    json: JSON.parse(output[1]),
  };
}

export function medians(runs) {
  return Object.fromEntries(
    ["wall", "cpu", "megabytes"].map((name) => [name, Math.round(median(runs.map((run) => run[name])))]),
  );
}

export async function millisecondsFor(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function report(title, rows) {
  console.log(`\n${title} (${cpus().length} × ${cpus()[0].model}, Node ${process.version})`);
  console.table(rows);
}
