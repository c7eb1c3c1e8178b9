// Fits the signals' weights by softmax regression, and tries them on a repository that the fit has not seen.
import { sum } from "../../../src/core/collections";
import { queryOf } from "../../../src/explore/ranking/query";
import { scoresOf } from "../../../src/explore/ranking/scores";
import { bestOf, searchFor } from "../../../src/explore/ranking/search";
import { citedFiles } from "../../../src/explore/ranking/signals/names";
import { WEIGHTS } from "../../../src/explore/ranking/weights";

const CANDIDATES = 200;
const STEPS = 150;
const RATE = 4;
const MOMENTUM = 0.8;
const PENALTY = 0.002;

/** A case's best files under the present weights, each with the value of every signal. */
export function candidatesOf({ files, history }, paths, ticket) {
  const search = searchFor(queryOf(ticket), paths, files, history);
  const { scores, signals } = scoresOf(search);
  const cited = citedFiles(search);
  return bestOf(files.corpus.entries, scores, CANDIDATES).map((file) => ({
    path: file.name,
    isCited: cited.includes(file),
    values: Object.keys(WEIGHTS).map(
      (name) => signals.find((signal) => signal.name === name).values[file.id] * search.roleFactors[file.id],
    ),
  }));
}

/** Each set of cases counts the same, whatever its size. */
export function fit(results) {
  const sizeOf = (set) => results.filter((result) => result.set === set).length;
  const sets = new Map([...new Set(results.map(({ set }) => set))].map((set) => [set, sizeOf(set)]));
  let weights = Object.keys(WEIGHTS).map(() => 1);
  let speed = weights.map(() => 0);
  for (let step = 0; step < STEPS; step++) {
    const slope = weights.map((weight) => PENALTY * weight);
    for (const result of results) addSlope(slope, result, weights, 1 / sets.get(result.set) / sets.size);
    speed = speed.map((old, index) => MOMENTUM * old - RATE * slope[index]);
    weights = weights.map((weight, index) => weight + speed[index]);
  }
  return weights;
}

function addSlope(slope, { candidates, wanted }, weights, share) {
  const odds = candidates.map((candidate) => Math.exp(scoreOf(candidate, weights)));
  const total = sum(odds);
  const found = candidates.filter(({ path }) => wanted.includes(path)).length;
  for (const [place, { path, values }] of candidates.entries()) {
    const error = ((found * odds[place]) / total - Number(wanted.includes(path))) / wanted.length;
    for (let index = 0; index < values.length; index++) slope[index] += share * error * values[index];
  }
}

export function rankedBy(weights, candidates) {
  return candidates.toSorted(
    (left, right) => right.isCited - left.isCited || scoreOf(right, weights) - scoreOf(left, weights),
  );
}

function scoreOf({ values }, weights) {
  return values.reduce((score, value, index) => score + value * weights[index], 0);
}
