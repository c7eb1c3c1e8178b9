import { appendFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { resolvePaths } from "../../../src/core/checks/files";
import { impactOf } from "../../../src/core/checks/impact";
import { withFilesListed } from "../../../src/core/checks/listing";
import { checkPlan } from "../../../src/core/checks/plan";
import { Sources } from "../../../src/core/checks/sources";
import { openUsers } from "../../../src/core/checks/traced";
import { isTest } from "../../../src/core/file-roles";
import { parsePackage } from "../../../src/core/manifest";
import { codeFactsOf } from "../../../src/explore/code-facts";
import { diskSource } from "../../../src/explore/disk-source";
import { Repository } from "../../../src/explore/repository";
import { Checkout, cloneOf } from "../localisation/checkout.mjs";
import { commitsOf } from "./commits.mjs";
import { changedCallersOf, planOf, studied } from "./derive.mjs";
import { REPOSITORIES } from "./repositories.mjs";
import { timeLongPlans } from "./speed.mjs";
import { DOCUMENTED_NAME, WAYS } from "./spoil.mjs";

const USAGE =
  "Usage: npm run bench:checks -- --mirror DIR [--count N] [--skip N] [--only PATTERN] [--speed] [--verbose]";
const dist = join(__dirname, "..", "..", "dist");
const { signal } = new AbortController();

async function main() {
  const text = (value) => ({ type: "string", ...(value && { default: value }) });
  const flag = { type: "boolean" };
  const { values } = parseArgs({
    options: {
      mirror: text(),
      count: text("25"),
      skip: text("0"),
      only: text("."),
      speed: flag,
      verbose: flag,
    },
  });
  if (!values.mirror) throw new Error(USAGE);
  const mirror = resolve(values.mirror);
  const names = values.speed
    ? ["django/django"]
    : Object.keys(REPOSITORIES).filter((name) => name.match(values.only));
  const results = [];
  for (const name of names) {
    const checkout = new Checkout(cloneOf(name, mirror, readdirSync(mirror)));
    try {
      if (values.speed) return await timeLongPlans(checkout, dist);
      results.push(...(await measure(name, checkout, values)));
    } finally {
      checkout.remove();
    }
  }
  report(results);
}

async function measure(name, checkout, { count, skip, verbose }) {
  const source = diskSource(checkout.root, { dist });
  const results = [];
  let passed = 0;
  for (const { hash, parent, files: read } of commitsOf(checkout.root)) {
    if (results.length === Number(count)) break;
    const files = await studied(read(), (path, code) => source.index.parse(path, code));
    const goal = planOf(files, REPOSITORIES[name])?.goals[0];
    if (!goal || passed++ < Number(skip)) continue;
    checkout.switchTo(parent);
    plant(checkout.root, goal.path);
    const facts = codeFactsOf(await Repository.open(source, signal));
    const say = (...words) => verbose && console.log(name, hash.slice(0, 9), ...words);
    results.push(await judge(files, REPOSITORIES[name], facts, results.length, say));
  }
  console.error(`${name}: ${results.length} commits`);
  return results;
}

/** Two ways of spoiling need something in the repository: a name that is only documented, and `npm init`'s manifest. */
function plant(root, path) {
  const words = `\nSee ${DOCUMENTED_NAME} for the rest.\n`;
  appendFileSync(
    join(root, path),
    path.endsWith(".py") ? `\ndef documented():\n    """${words}    """\n` : `\n/*${words}*/\n`,
  );
  mkdirSync(join(root, "scratch"), { recursive: true });
  const scripts = { test: 'echo "Error: no test specified" && exit 1' };
  writeFileSync(join(root, "scratch", "package.json"), JSON.stringify({ name: "scratch", scripts }));
}

async function judge(files, repository, facts, turn, say) {
  const scripts = [...parsePackage(await facts.read("package.json")).scripts.keys()];
  const plan = planOf(files, repository, scripts.length > 0 && `npm run ${scripts[turn % scripts.length]}`);
  const check = (one) =>
    checkPlan(resolvePaths(one, facts.files), { facts, commit: "HEAD", required: [], keptText: "" });
  const openFiles = async (one) => {
    const impact = await impactOf(await withFilesListed(one, facts), new Sources(facts));
    return [...new Set(impact.flatMap(openUsers).map(({ path }) => path))];
  };

  const findings = (await check(plan)).filter(({ kind }) => kind !== "open-impact");
  for (const { severity, message } of findings) say(severity, message);

  const spoiled = {};
  const firstText = files.find(({ path }) => path === plan.goals[0].path).before;
  for (const [way, spoil] of Object.entries(WAYS)) {
    const [kind, wrong] = spoil({ plan, repository, files: facts.files, firstText, turn }) || [];
    if (!wrong) continue;
    const caught = (await check(wrong)).filter(
      (one) => one.kind === kind && !findings.some(({ message }) => message === one.message),
    );
    spoiled[way] = caught.some(({ severity }) => severity === "problem") ? "problem" : caught[0]?.severity;
    if (!spoiled[way]) say("missed:", way);
  }

  const callers = [];
  for (const { home, symbol, caller } of new Map(
    changedCallersOf(files).map((one) => [one.caller, one]),
  ).values()) {
    const goal = { path: home, symbol, behavior: "It changes." };
    const others = (items) => items.filter(({ path }) => path !== caller);
    const tests = { ...plan.tests, cases: others(plan.tests.cases) };
    const isOpen = (await openFiles({ ...plan, goals: [goal], steps: others(plan.steps), tests })).includes(
      caller,
    );
    callers.push(isOpen);
    if (!isOpen) say("not open:", caller, "uses", symbol, "of", home);
  }
  const open = await openFiles(plan);
  return {
    severities: findings.map(({ severity }) => severity),
    spoiled,
    callers,
    open: open.length,
    openSources: open.filter((path) => !isTest(path)).length,
  };
}

function report(results) {
  const share = (hits, of) => `${hits} of ${of} (${((100 * hits) / of).toFixed(1)}%)`;
  const having = (severity) =>
    share(results.filter(({ severities }) => severities.includes(severity)).length, results.length);
  const quantiles = (key) => {
    const sorted = results.map((result) => result[key]).sort((left, right) => left - right);
    return [0.5, 0.9].map((part) => sorted[Math.floor(sorted.length * part)]).join(", ");
  };
  const callers = results.flatMap((result) => result.callers);
  console.table({
    "Right plans with a problem": having("problem"),
    "Right plans with a warning, open impact aside": having("warning"),
    "Changed callers, left out, that show as open": share(callers.filter(Boolean).length, callers.length),
    "Open files on a right plan: median, 90th percentile": quantiles("open"),
    "The same without tests": quantiles("openSources"),
  });
  const rows = Object.keys(WAYS).map((way) => {
    const outcomes = results.filter(({ spoiled }) => way in spoiled).map(({ spoiled }) => spoiled[way]);
    const problems = outcomes.filter((outcome) => outcome === "problem").length;
    return [
      way,
      { Caught: share(outcomes.filter(Boolean).length, outcomes.length), "As a problem": problems },
    ];
  });
  console.table(Object.fromEntries(rows));
}

main().catch((error) => {
  console.error(error.message === USAGE ? USAGE : error);
  process.exitCode = 1;
});
