import { rmSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { expect, it } from "vitest";
import { plainFolder } from "../support/folders.mjs";
import { measureCli, median, report } from "./measure.mjs";

const repositories = (process.env.BENCH_REPOSITORIES ?? ".").split(delimiter).map((path) => resolve(path));

it.for(repositories)("architecture against a first explore on %s", (cwd) => {
  const { home } = plainFolder();
  const cold = (command, input) => {
    rmSync(home, { recursive: true, force: true });
    return measureCli([command, "--json"], { cwd, input, environment: { PLAN_TICKET_HOME: home } });
  };
  const runs = Array.from({ length: 7 }, () => ({
    explore: cold("explore", "A request fails when its timeout passes"),
    map: cold("architecture", ""),
  }));
  expect(runs[0].map.json.components.length).toBeGreaterThan(1);
  const middle = (valueOf) => Number(median(runs.map(valueOf)).toPrecision(3));
  report(cwd, {
    "no model, no index": {
      "architecture ms": middle(({ map }) => map.wall),
      "explore ms": middle(({ explore }) => explore.wall),
      ratio: middle(({ map, explore }) => map.wall / explore.wall),
    },
  });
});
