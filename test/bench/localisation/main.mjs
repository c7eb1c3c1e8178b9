import { readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { diskSource } from "../../../src/explore/disk-source";
import { rankFiles } from "../../../src/explore/ranking/rank-files";
import { WEIGHTS } from "../../../src/explore/ranking/weights";
import { Repository } from "../../../src/explore/repository";
import { Baseline } from "./baseline.mjs";
import { readCases } from "./cases.mjs";
import { Checkout, cloneOf } from "./checkout.mjs";

const USAGE = "Usage: npm run localisation -- --mirror DIR [--ablate] [--ranks FILE] CASES.jsonl…";
const CUTS = [1, 3, 5, 10];
const SIGNALS = Object.keys(WEIGHTS);
const ABLATIONS = [...SIGNALS.map((name) => [name]), ["content", "passage"], ["similarCommits", "tests"]];

async function main() {
  const options = { mirror: { type: "string" }, ablate: { type: "boolean" }, ranks: { type: "string" } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (!values.mirror || positionals.length === 0) throw new Error(USAGE);
  const cases = positionals.flatMap(readCases);
  const mirror = resolve(values.mirror);
  const results = [];
  for (const repository of new Set(cases.map(({ repo }) => repo))) {
    console.error(repository);
    const checkout = new Checkout(cloneOf(repository, mirror, readdirSync(mirror)));
    const own = cases.filter(({ repo }) => repo === repository);
    results.push(
      ...(await measure(own, checkout, values.ablate ? ABLATIONS : []).finally(() => checkout.remove())),
    );
  }
  if (values.ranks) {
    writeFileSync(values.ranks, results.map((result) => `${JSON.stringify(result)}\n`).join(""));
  }
  for (const name of new Set(results.map(({ set }) => set))) {
    report(
      name,
      results.filter(({ set }) => set === name),
    );
  }
}

/** One index follows the checkout through all the cases, oldest first, so updating it is measured too. */
async function measure(cases, checkout, ablations) {
  const source = diskSource(checkout.root, { dist: join(__dirname, "..", "..", "dist") });
  const baseline = new Baseline();
  const { signal } = new AbortController();
  const dated = cases.map((found) => ({ ...found, date: checkout.dateOf(found.commit) }));
  const results = [];
  for (const { set, id, commit, title, body, files: wanted } of dated.sort(
    (left, right) => left.date - right.date,
  )) {
    const ticket = { title, body };
    const tree = checkout.switchTo(commit);
    const repository = await Repository.open(source, signal);
    const placesIn = (ranking) =>
      wanted.map((path) => ranking.findIndex((file) => (file.path ?? file) === path) + 1 || null);
    const places = {
      BM25: placesIn(baseline.rank(checkout.root, tree, ticket)),
      "Plan Ticket": placesIn(await rankFiles(repository, ticket)),
    };
    for (const without of ablations) {
      const request = { files: repository.files, touched: [], ticket, without };
      places[`without ${without.join(", ")}`] = placesIn(await source.index.rank(request, signal));
    }
    results.push({ set, id, places });
  }
  return results;
}

/** A case counts at the place of the last of its files. */
function report(set, results) {
  const rows = Object.keys(results[0].places).map((method) => {
    const lasts = results.map(({ places }) => Math.max(...places[method].map((place) => place ?? Infinity)));
    const percent = (scoreOf) =>
      Number(((100 * lasts.reduce((total, last) => total + scoreOf(last), 0)) / lasts.length).toFixed(1));
    const accuracies = CUTS.map((cut) => [`Acc@${cut}`, percent((last) => Number(last <= cut))]);
    return [method, { ...Object.fromEntries(accuracies), MRR: percent((last) => 1 / last) }];
  });
  console.log(`\n${set}, ${results.length} cases`);
  console.table(Object.fromEntries(rows));
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
