// Plans fault schedules from a clean run of each write path, plays them, and judges what is left.
import fc from "fast-check";
import { isDeepStrictEqual } from "node:util";
import { claudeSaying } from "../support/services.mjs";
import { PATHS } from "./paths.mjs";
import { pictureOf } from "./picture.mjs";
import { REMARK, Trial } from "./trial.mjs";

export const SEED = Number(process.env.FAULT_SEED ?? 20261221);

const REQUEST_FAULTS = [
  "rate limit",
  "5xx",
  "hang",
  "lost reply",
  "outage",
  "lost reply, then outage",
  "kill before",
  "kill after",
  "edit",
];
const DISK_FAULTS = ["full disk", "kill after"];
const MAX_ATTEMPTS = 4;
/** A ticket takes up to three requests to read, and the write is the fourth. */
const RACE_REQUESTS = 4;

/** What a path does when nothing goes wrong: its steps, and how the world looks after each phase. */
export async function baselineOf(tracker, path) {
  const { script } = PATHS[path];
  let result;
  if (script) {
    const rehearsal = await Trial.of(tracker, path);
    ({ result } = (await rehearsal.open(await claudeSaying(...script()))).context.draft.value.work);
  }
  const trial = await Trial.of(tracker, path, result);
  const baseline = { tracker, path, result };
  for (const phase of ["save", "undo"]) {
    const { failure } = await trial[phase]();
    if (failure) throw new Error(`${tracker} ${path} ${phase}: ${failure.message}`);
    baseline[phase] = { steps: trial.steps, picture: await pictureOf(trial.world) };
  }
  return { ...baseline, undoBy: trial.undoBy };
}

/** Every fault at every write, one at every read and every write to the disk, and pairs that meet the recovery too. */
export function schedulesFor(baseline, seed) {
  const pick = (choices, salt) =>
    fc.sample(fc.noBias(fc.constantFrom(...choices)), { seed: seed + salt, numRuns: 1 })[0];
  const diskFaults = baseline.tracker === "local" ? [...DISK_FAULTS, "edit"] : DISK_FAULTS;
  return ["save", "undo"].flatMap((phase) => {
    const { request, disk } = baseline[phase].steps;
    const singles = [
      ...request.flatMap(({ name, isWrite }, index) =>
        (isWrite ? REQUEST_FAULTS : [pick(REQUEST_FAULTS, index)]).map((kind) => ({
          place: "request",
          index,
          name,
          kind,
        })),
      ),
      ...disk.flatMap(({ name }, index) =>
        (baseline.tracker === "local" ? diskFaults : [pick(diskFaults, index)]).map((kind) => ({
          place: "disk",
          index,
          name,
          kind,
        })),
      ),
    ];
    const stoppers = singles.filter(({ kind }) => /kill|outage|disk/.test(kind));
    const pairs = [1, 2, 3].map((salt) => [pick(stoppers, 1000 * salt), pick(stoppers, 2000 * salt + 1)]);
    return [...singles.map((fault) => [fault]), ...pairs].map((faults) => ({ phase, faults }));
  });
}

export function describeSchedule({ tracker, path }, { phase, faults }) {
  return `${tracker} ${path} ${phase}: ${faults.map(({ kind, place, index, name }) => `${kind} at ${place} ${index} (${name})`).join(", then ")}`;
}

/** Each fault has an attempt of its own, and each attempt is a new process. Resolves to a verdict and, for a loss, why. */
export async function play(baseline, { phase, faults }) {
  const trial = await Trial.of(baseline.tracker, baseline.path, baseline.result);
  try {
    trial.undoBy = baseline.undoBy;
    if (phase === "undo") await trial.save();
    const told = [];
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      told.push(await trial[phase](faults.slice(attempt, attempt + 1)));
      const { failure } = told.at(-1);
      // An undo that was killed as it ended is done, and asking again would take back the save before.
      if (
        phase === "undo" &&
        failure?.kind === "killed" &&
        isDeepStrictEqual(await pictureOf(trial.world), baseline.undo.picture)
      ) {
        break;
      }
      if (
        !failure ||
        (phase === "undo" && ["not-found", "conflict", "partly-changed"].includes(failure.kind))
      ) {
        break;
      }
    }
    return judge(await pictureOf(trial.world), baseline[phase].picture, told, trial.edit, faults);
  } finally {
    await trial.world.service?.close();
    trial.world.project.remove();
  }
}

function judge(picture, clean, told, edit, [fault]) {
  const loss = (why) => ({
    verdict: "loss",
    why,
    told: told.map(({ failure, warnings }) => failure?.message ?? failure?.kind ?? warnings),
    picture,
    clean,
  });
  const isRepeated = (items) => new Set(items).size < items.length;
  if (isRepeated(picture.tickets.map(({ title }) => title))) return loss("a ticket was made twice");
  if (picture.tickets.some(({ comments }) => isRepeated(comments))) return loss("a comment was posted twice");
  if (edit) {
    const isKept = [...picture.tickets, ...picture.closed].some(
      ({ description, comments }) =>
        description.includes(REMARK) && comments.some((body) => body.includes(REMARK)),
    );
    const isRace =
      fault.place === "disk" ? fault.name === ".tickets" : !edit.isRead && edit.requests <= RACE_REQUESTS;
    if (!isKept) {
      return isRace
        ? { verdict: "race" }
        : loss(`a colleague's edit was lost after ${edit.requests} requests`);
    }
    return { verdict: told.at(-1).failure ? "refused" : "whole" };
  }
  if (isDeepStrictEqual(picture, clean)) return { verdict: "whole" };
  // The comment that reports on a plan is the one change whose failure is only a warning.
  const isReported = told.some(({ warnings }) => String(warnings).includes("The comment was not posted"));
  const uncommented = ({ tickets, ...rest }) => ({
    ...rest,
    tickets: tickets.map((ticket) => ({ ...ticket, comments: [] })),
  });
  return isReported && isDeepStrictEqual(uncommented(picture), uncommented(clean))
    ? { verdict: "reported" }
    : loss("the end differs from a clean run's");
}
