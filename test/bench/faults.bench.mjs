// The whole fault campaign. FAULT_SEED picks the faults at reads, and FAULT_ONLY narrows it by a schedule's description.
import "../faults/mocks.mjs";
import pLimit from "p-limit";
import { afterAll, expect, it } from "vitest";
import { tally } from "../../src/core/collections";
import { baselineOf, describeSchedule, play, schedulesFor, SEED } from "../faults/campaign.mjs";
import { PATHS } from "../faults/paths.mjs";
import { TRACKERS } from "../support/worlds.mjs";
import { report } from "./measure.mjs";

const ONLY = new RegExp(process.env.FAULT_ONLY ?? "");
const verdicts = Object.fromEntries(TRACKERS.map((tracker) => [tracker, []]));

it.for(TRACKERS)("%s loses nothing", async (tracker) => {
  // Most of a schedule's time is waiting, and a hang's is 30 seconds of it.
  const [quick, slow] = [pLimit(5), pLimit(16)];
  const plays = [];
  for (const path of Object.keys(PATHS)) {
    const baseline = await baselineOf(tracker, path);
    for (const schedule of schedulesFor(baseline, SEED).filter((one) =>
      ONLY.test(describeSchedule(baseline, one)),
    )) {
      plays.push(() =>
        (schedule.faults[0].kind === "hang" ? slow : quick)(async () => ({
          name: describeSchedule(baseline, schedule),
          ...(await play(baseline, schedule)),
        })),
      );
    }
  }
  const results = await Promise.all(plays.map((start) => start()));
  verdicts[tracker] = results.map(({ verdict }) => verdict);
  const losses = results.filter(({ verdict }) => verdict === "loss");
  expect(losses.map(({ name, why, told }) => `${name}: ${why} ${JSON.stringify(told)}`)).toEqual([]);
});

afterAll(() => {
  const rows = Object.entries(verdicts).map(([tracker, all]) => [
    tracker,
    { schedules: all.length, ...Object.fromEntries(tally(all)) },
  ]);
  report(`Fault schedules, seed ${SEED}`, Object.fromEntries(rows));
});
