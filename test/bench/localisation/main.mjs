import { readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { diskSource } from "../../../src/explore/disk-source";
import { rankFiles } from "../../../src/explore/ranking/rank-files";
import { matchesWell } from "../../../src/explore/ranking/ranked-file";
import { WEIGHTS } from "../../../src/explore/ranking/weights";
import { Repository } from "../../../src/explore/repository";
import { Baseline } from "./baseline.mjs";
import { readCases } from "./cases.mjs";
import { Checkout, cloneOf } from "./checkout.mjs";
import { candidatesOf, fit, rankedBy } from "./fit.mjs";
import { placesIn, report } from "./scores.mjs";

const USAGE = "Usage: npm run localisation -- --mirror DIR [--ablate] [--fit] [--ranks FILE] CASES.jsonl…";
const SIGNALS = Object.keys(WEIGHTS);

async function main() {
  const options = {
    mirror: { type: "string" },
    ablate: { type: "boolean" },
    fit: { type: "boolean" },
    ranks: { type: "string" },
  };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (!values.mirror || positionals.length === 0) throw new Error(USAGE);
  const cases = positionals.flatMap(readCases);
  const mirror = resolve(values.mirror);
  const results = [];
  for (const repository of new Set(cases.map(({ repo }) => repo))) {
    console.error(repository);
    const checkout = new Checkout(cloneOf(repository, mirror, readdirSync(mirror)));
    const own = cases.filter(({ repo }) => repo === repository);
    results.push(...(await measure(own, checkout, values).finally(() => checkout.remove())));
  }
  if (values.fit) leaveOneOut(results);
  if (values.ranks) {
    const lines = results.map(({ set, id, places }) => `${JSON.stringify({ set, id, places })}\n`);
    writeFileSync(values.ranks, lines.join(""));
  }
  for (const name of new Set(results.map(({ set }) => set))) {
    report(
      name,
      results.filter(({ set }) => set === name),
    );
  }
}

/** One index follows the checkout through all the cases, oldest first, so updating it is measured too. */
async function measure(cases, checkout, options) {
  const source = diskSource(checkout.root, { dist: join(__dirname, "..", "..", "dist") });
  const baseline = new Baseline();
  const { signal } = new AbortController();
  const dated = cases.map((found) => ({ ...found, date: checkout.dateOf(found.commit) }));
  const results = [];
  for (const { set, id, repo, commit, title, body, files: wanted } of dated.sort(
    (left, right) => left.date - right.date,
  )) {
    const ticket = { title, body };
    const tree = checkout.switchTo(commit);
    const repository = await Repository.open(source, signal);
    const ranking = await rankFiles(repository, ticket);
    const places = {
      BM25: placesIn(baseline.rank(checkout.root, tree, ticket), wanted),
      "Plan Ticket": placesIn(ranking, wanted),
    };
    const candidates = candidatesOf(source.index, repository.files, ticket);
    for (const without of options.ablate ? SIGNALS : []) {
      const weights = SIGNALS.map((name) => (name === without ? 0 : WEIGHTS[name]));
      places[`without ${without}`] = placesIn(rankedBy(weights, candidates), wanted);
    }
    results.push({ set, id, repo, wanted, places, candidates, isWeak: !matchesWell(ranking) });
  }
  return results;
}

/** Adds each case's places under weights that were fitted on the other repositories alone. */
function leaveOneOut(results) {
  for (const repository of new Set(results.map(({ repo }) => repo))) {
    const weights = fit(results.filter(({ repo }) => repo !== repository));
    for (const { places, candidates, wanted } of results.filter(({ repo }) => repo === repository)) {
      places["fitted on the others"] = placesIn(rankedBy(weights, candidates), wanted);
    }
  }
  const weights = fit(results);
  console.table(Object.fromEntries(SIGNALS.map((name, index) => [name, Number(weights[index].toFixed(2))])));
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
