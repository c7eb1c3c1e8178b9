import { sum } from "../../../src/core/collections";

const lastOf = (places) => Math.max(...places.map((place) => place ?? Infinity));
const accuracyAt = (cut) => (places) => Number(lastOf(places) <= cut);
const recallAt = (cut) => (places) => places.filter((place) => place && place <= cut).length / places.length;

/** Each takes the places of a case's files, with null for one that is not listed. */
const MEASURES = {
  "Acc@1": accuracyAt(1),
  "Acc@5": accuracyAt(5),
  "Acc@10": accuracyAt(10),
  MRR: (places) => 1 / lastOf(places),
  "first right": (places) => Number(places.includes(1)),
  "recall@10": recallAt(10),
  "recall@30": recallAt(30),
};

export function placesIn(ranking, wanted) {
  return wanted.map((path) => ranking.findIndex((file) => (file.path ?? file) === path) + 1 || null);
}

export function report(set, results) {
  const percent = (scoreOf) => Number(((100 * sum(results.map(scoreOf))) / results.length).toFixed(1));
  const rows = Object.keys(results[0].places).map((method) => [
    method,
    Object.fromEntries(
      Object.entries(MEASURES).map(([name, measure]) => [
        name,
        percent(({ places }) => measure(places[method])),
      ]),
    ),
  ]);
  console.log(
    `\n${set}, ${results.length} cases. Nothing matches well in ${percent(({ isWeak }) => isWeak)}%.`,
  );
  console.table(Object.fromEntries(rows));
}
