// A seeded sample of test/bench/sequences.bench.mjs.
import { expect, it } from "vitest";
import { TRACKERS } from "../support/worlds.mjs";
import { play } from "./sequence.mjs";

const SAMPLED = 6;

it.for(TRACKERS)(
  "whatever is done on %s, what was shown is saved, and nobody's words are lost",
  async (tracker) => {
    const first = TRACKERS.indexOf(tracker) * SAMPLED;
    for (let seed = first; seed < first + SAMPLED; seed++) {
      expect((await play(tracker, seed)).fault).toBeUndefined();
    }
  },
);
