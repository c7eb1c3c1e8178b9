// Spells out which files a plan's steps touch.

import { unique } from "../collections";
import { isGlob, pathMatcher } from "../globs";
import { splitProse } from "../markdown/prose";
import { folderOf, isUnder, nameOf, stemOf } from "../paths";
import type { Goal, PlanText, Step, TouchedFile } from "../plan/schema";
import { alsoTouched } from "../plan/touched-files";
import { hasWord } from "../whole-word";
import type { RepositoryFacts } from "./facts";
import { isSymbol, partsOf } from "./sources";

/** Gives each step its `files`. The plan's paths must have been through `resolvePaths`. */
export async function withFilesListed<Plan extends Pick<PlanText, "goals" | "steps">>(
  plan: Plan,
  repository: RepositoryFacts,
): Promise<Plan> {
  const steps: Step[] = [];
  for (const step of plan.steps) {
    const own = ownFiles(step, repository.files);
    const others = (await otherFiles(step, plan.goals, repository)).filter(
      (path) => !own.some((file) => file.path === path),
    );
    steps.push({ ...step, files: [...own, ...others.map((path) => alsoTouched(path, step))] });
  }
  return { ...plan, steps };
}

/** A whole folder can be moved or deleted. */
function ownFiles({ path, change, to }: Step, files: readonly string[]): TouchedFile[] {
  const takesFolder = path !== "" && (change === "move" || change === "delete");
  const inside = takesFolder ? files.filter((file) => isUnder(path, file)) : [];
  return (inside.length > 0 ? inside : [path]).map((file) => ({
    path: file,
    change,
    ...(change === "move" && to && { to: to + file.slice(path.length) }),
  }));
}

/** A pattern that matches nothing stands for itself, so that it is reported as missing. */
async function otherFiles(step: Step, goals: Goal[], repository: RepositoryFacts): Promise<string[]> {
  const paths: string[] = [];
  for (const pattern of step.also ?? []) {
    const matched = step.change === "add" ? [] : repository.files.filter(pathMatcher(pattern));
    const isBroad = step.change !== "delete" && (isGlob(pattern) || matched.length > 1);
    const meant = isBroad ? await concerned(matched, step, goals, repository) : matched;
    paths.push(...(meant.length > 0 ? meant : [pattern]));
  }
  return unique(paths);
}

/** "Rename `lateFee` in `src/**`" means the files there that have the name. With no such name, it means all. */
async function concerned(
  matched: string[],
  step: Step,
  goals: Goal[],
  repository: RepositoryFacts,
): Promise<string[]> {
  const words = await subjectsOf(step, goals, repository);
  const candidates = new Set(await repository.candidatesFor(words));
  const found: string[] = [];
  for (const path of matched.filter((file) => candidates.has(file))) {
    const text = (await repository.read(path)) ?? "";
    if (words.some((word) => hasWord(text, word))) found.push(path);
  }
  return found.length > 0 ? found : matched;
}

/** What the step says it changes, as far as its own file has that today. */
async function subjectsOf(
  { path, change, detail, uses = [] }: Step,
  goals: Goal[],
  repository: RepositoryFacts,
): Promise<string[]> {
  if (change === "move") {
    return [/^(index|__init__|mod)$/.test(stemOf(path)) ? nameOf(folderOf(path)) : stemOf(path)];
  }
  const text = (await repository.read(path)) ?? "";
  const present = (names: string[]) =>
    unique(names.map((name) => (isSymbol(name) ? (partsOf(name).at(-1) ?? "") : name))).filter(
      (word) => word.length > 2 && hasWord(text, word),
    );
  const quoted = present(splitProse(detail).spans.filter((span) => !uses.includes(span)));
  const ofGoals = goals.filter((goal) => goal.path === path).map(({ symbol }) => symbol);
  return quoted.length > 0 ? quoted : present(ofGoals);
}
