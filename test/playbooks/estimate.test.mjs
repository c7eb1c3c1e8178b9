import { expect, it } from "vitest";
import { estimatePlaybook as playbook } from "../../src/playbooks/estimate";
import { lastTurnOf } from "../stand-ins/claude/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { FEE_TEST } from "../support/plans.mjs";
import { plannedSample, saved, started, warningsOf } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";
import { area, hours } from "../support/shaping.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

it.for(TRACKERS)("the largest area sets the estimate on %s, whatever total a model offers", async (name) => {
  const { project, service, ticket } = await worldOf(name);
  const claude = await claudeSaying(hours({ areas: [area("Backend", 4, 3), area("Web", 8, 4)], points: 1 }));
  await saved(project, { playbook, service, claude });
  const { estimate, comments } = await ticket();
  expect(estimate).toBe(5);
  expect(comments[0].body.replace(/ +/g, " ")).toMatch(
    /Backend \| 4 \+ 3 = 7 \| 8.4 \| 2.1 → 3[^]*Web \| 8 \+ 4 = 12 \| 14.4 \| 3.6 → 5/,
  );
});

it("advises splitting above 8, by the team's hours to a point", async () => {
  const claude = await claudeSaying(hours());
  expect(
    warningsOf(await started(sampleProject(), { playbook, claude, team: { hoursPerPoint: 1 } })),
  ).toEqual(["too-large"]);
});

it.for([
  ["tShirt", 3],
  ["notUsed", null],
])("on the scale %s it sends %s", async ([type, estimate]) => {
  const { project, linear } = await worldOf("linear");
  linear.workspace.team.issueEstimationType = type;
  await saved(project, { playbook, linear, claude: await claudeSaying(hours()) });
  expect(linear.issue.estimate).toBe(estimate);
});

it("holds a model to the saved plan's files, and goes by the tier without one", async () => {
  const [project, claude] = [await plannedSample(), await claudeSaying(hours())];
  await started(project, { playbook, claude });
  expect(lastTurnOf(claude.requests[1])).toContain(`No area has \`${FEE_TEST}\``);
  expect((await started(project, { playbook })).state.review.report).toMatchObject({
    tier: "S",
    estimate: 2,
  });
});
