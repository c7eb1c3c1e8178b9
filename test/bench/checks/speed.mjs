import { resolvePaths } from "../../../src/core/checks/files";
import { checkPlan } from "../../../src/core/checks/plan";
import { codeFactsOf } from "../../../src/explore/code-facts";
import { diskSource } from "../../../src/explore/disk-source";
import { rankFiles } from "../../../src/explore/ranking/rank-files";
import { Repository } from "../../../src/explore/repository";
import { commitsOf } from "./commits.mjs";
import { planOf, studied } from "./derive.mjs";
import { REPOSITORIES } from "./repositories.mjs";

const PLANS = 9;
const STEPS = 20;

/** Times plans of 20 steps, each made of consecutive commits, on the commit before the first of them. */
export async function timeLongPlans(checkout, dist) {
  const { signal } = new AbortController();
  const source = diskSource(checkout.root, { dist });
  const times = [];
  let files = [];
  for (const commit of commitsOf(checkout.root)) {
    const fresh = commit
      .files()
      .filter(({ path, change }) => change === "modify" && !files.some((file) => file.path === path));
    files = [...files, ...fresh].slice(0, STEPS);
    if (files.length < STEPS) continue;
    const plan = planOf(
      await studied(files, (path, code) => source.index.parse(path, code)),
      REPOSITORIES["django/django"],
    );
    files = [];
    checkout.switchTo(commit.parent);
    // The index takes a file as settled only once it is a moment old.
    await new Promise((resolve) => setTimeout(resolve, 2500));
    await rankFiles(await Repository.open(source, signal), { title: "warm", body: "" });

    const start = performance.now();
    const facts = codeFactsOf(await Repository.open(source, signal));
    await checkPlan(resolvePaths(plan, facts.files), { facts, commit: "HEAD", required: [], keptText: "" });
    if (times.push(Math.round(performance.now() - start)) === PLANS) break;
  }
  times.sort((left, right) => left - right);
  console.log(
    `Checking a plan of ${STEPS} steps: median ${times[(PLANS - 1) / 2]} ms, of ${times.join(", ")}`,
  );
}
