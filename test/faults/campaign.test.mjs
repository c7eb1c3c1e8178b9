// A seeded sample of the campaign in test/bench/faults.bench.mjs.
import "./mocks.mjs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { TRACKERS } from "../support/worlds.mjs";
import { baselineOf, describeSchedule, play, schedulesFor, SEED } from "./campaign.mjs";
import { PATHS } from "./paths.mjs";
import { pictureOf } from "./picture.mjs";
import { Trial } from "./trial.mjs";

const SAMPLED = 2;

/** Each write path on two of the trackers, which take turns. */
const CASES = Object.keys(PATHS).flatMap((path, index) =>
  [index, index + 2].map((turn) => [path, TRACKERS[turn % TRACKERS.length]]),
);

it.for(CASES)("%s on %s loses nothing to a fault", async ([path, tracker]) => {
  const baseline = await baselineOf(tracker, path);
  // A hang takes its 30 seconds, so only the whole campaign has those.
  const schedules = schedulesFor(baseline, SEED).filter(({ faults }) => faults[0].kind !== "hang");
  const sample = fc.sample(fc.noBias(fc.constantFrom(...schedules)), { seed: SEED, numRuns: SAMPLED });
  await Promise.all(
    sample.map(async (schedule) =>
      expect((await play(baseline, schedule)).why, describeSchedule(baseline, schedule)).toBeUndefined(),
    ),
  );
});

it("a full disk is named, and nothing is written", async () => {
  const trial = await Trial.of("local", "plan", (await baselineOf("local", "plan")).result);
  const before = await pictureOf(trial.world);
  const { failure } = await trial.save([{ place: "disk", index: 0, kind: "full disk" }]);
  expect([failure.message, await pictureOf(trial.world)]).toEqual([
    expect.stringContaining("The disk is full"),
    before,
  ]);
});

it("the judge notices a change that is missing", async () => {
  const baseline = await baselineOf("local", "plan");
  baseline.save.picture.tickets[0].comments.push("One more");
  expect(await play(baseline, { phase: "save", faults: [] })).toMatchObject({ verdict: "loss" });
});

it("an edit made while undo writes its journal is seen before a ticket is removed", async () => {
  const baseline = await baselineOf("local", "spec");
  const edits = schedulesFor(baseline, SEED).filter(
    ({ phase, faults: [{ kind, name }] }) => phase === "undo" && kind === "edit" && name === "journal",
  );
  expect((await play(baseline, edits[1])).verdict).toBe("refused");
});
