// The whole campaign of test/sequences. SEQUENCES says how many to play, SEQUENCE_SEED from which seed, and
// SEQUENCE_SHARE, as in "1/2", which share of them, for running one on each core.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, it, vi } from "vitest";
import { root } from "../../scripts/lib/setup.mjs";
import { report } from "./measure.mjs";
import { plainFolder } from "../support/folders.mjs";
import { FEE_FILE, FEE_TEST } from "../support/plans.mjs";
import { TRACKERS } from "../support/worlds.mjs";
import { play } from "../sequences/sequence.mjs";

const COUNT = Number(process.env.SEQUENCES ?? 20_000);
const FIRST = Number(process.env.SEQUENCE_SEED ?? 0);
const [SHARE, SHARES] = (process.env.SEQUENCE_SHARE ?? "1/1").split("/").map(Number);
const CHUNK = 100;

// Starting git would take most of the time, so here there is none, and a commit only changes files. The sample in
// `npm test` has the real one.
vi.mock("../../src/explore/git-command", async (original) => ({
  ...(await original()),
  askGit: async () => undefined,
}));

const FILES = Object.fromEntries(
  [FEE_FILE, FEE_TEST, "package.json"].map((path) => [path, readFileSync(join(root, "media/sample", path))]),
);

function smallProject() {
  const project = plainFolder({ ...FILES, "README.md": "Shelf", ".git/config": "" });
  return { ...project, commit() {} };
}

const totals = {};
const starts = Array.from({ length: Math.ceil(COUNT / CHUNK) }, (_, index) => FIRST + index * CHUNK);
it.for(starts.filter((_, index) => index % SHARES === SHARE - 1))(
  "the sequences from seed %i",
  async (start) => {
    const faults = [];
    for (let seed = start; seed < start + CHUNK; seed++) {
      const tracker = TRACKERS[seed % TRACKERS.length];
      const { counts, fault } = await play(tracker, seed, smallProject());
      const total = (totals[tracker] ??= {});
      for (const [name, count] of Object.entries({
        sequences: 1,
        ...counts,
        failed: Number(Boolean(fault)),
      })) {
        total[name] = (total[name] ?? 0) + count;
      }
      if (fault) faults.push(fault);
      if (fault) console.log(fault);
    }
    expect(faults.map((fault) => fault.split("\n")[0])).toEqual([]);
  },
);
afterAll(() => report(`Sequences from seed ${FIRST}, share ${SHARE} of ${SHARES}`, totals));
