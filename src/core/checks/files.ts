import { t } from "@vscode/l10n";
import { unique } from "../collections";
import { isInGap, type Gaps } from "../gaps";
import { isGlob } from "../globs";
import { filesMeantBy, isInsideRepository, isUnder, joinPaths, similarPaths } from "../paths";
import type { Plan, Step, TouchedFile } from "../plan/schema";
import { filesOfStep, newPaths, type FileStep } from "../plan/touched-files";
import { isSecretFile } from "../secrets/files";
import type { RepositoryFacts } from "./facts";
import { didYouMean, problem, quoted, warning, type Finding } from "./finding";

/** A step that is wrong about many files is told of the first few. */
const MAX_FINDINGS_PER_STEP = 5;

/** Expands each partial path, such as a bare file name, to the one existing or added file that it matches. */
export function withPathsResolved<Item extends { path: string; change?: string }>(
  items: Item[],
  files: readonly string[],
): Item[] {
  const known = withAdded(files, items);
  return items.map((item) => {
    if (!isInsideRepository(item.path)) return item;
    const [only, ...others] = filesMeantBy(item.path, known);
    return { ...item, path: only && others.length === 0 ? only : joinPaths(item.path) };
  });
}

/** The files, and those that are to be added. */
export function withAdded(
  files: readonly string[],
  changes: { path: string; change?: string }[],
): readonly string[] {
  const added = changes.filter(({ change }) => change === "add").map(({ path }) => joinPaths(path));
  return added.length > 0 ? unique([...files, ...added]) : files;
}

export function resolvePaths(plan: Plan, files: readonly string[]): Plan {
  const steps = plan.steps.map(withNewPathsTidied);
  const known = unique([...files, ...newPaths(steps)]);
  const resolved = (path: string) =>
    isGlob(path) ? path : (withPathsResolved([{ path }], known)[0]?.path ?? path);
  return {
    ...plan,
    goals: withPathsResolved(plan.goals, known),
    steps: withPathsResolved(steps, known).map((step) => ({
      ...step,
      ...(step.also && { also: step.also.map(resolved) }),
    })),
    tests: { ...plan.tests, cases: withPathsResolved(plan.tests.cases, known) },
    ...(plan.unaffected && {
      unaffected: plan.unaffected.map((entry) => ({ ...entry, path: resolved(entry.path) })),
    }),
  };
}

function withNewPathsTidied(step: Step): Step {
  const tidy = (path: string) => (isInsideRepository(path) ? joinPaths(path) : path);
  const { path, change, to, also } = step;
  return {
    ...step,
    ...(change === "add" && { path: tidy(path), ...(also && { also: also.map(tidy) }) }),
    ...(to && { to: tidy(to) }),
  };
}

/** `required` are the files that the user pinned or confirmed. */
export function checkRequired(required: readonly string[], changed: readonly string[]): Finding[] {
  return required
    .filter((path) => !changed.includes(path))
    .map((path) =>
      problem("missing-pinned-file", t`The user chose \`${path}\`, but no step changes it.`, path),
    );
}

/** Checks the steps in order, each against the files as the earlier steps leave them. */
export async function checkStepFiles(
  steps: FileStep[],
  repository: RepositoryFacts,
  noun = t`Step`,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  const existsAfter = new Map<string, boolean>();
  for (const [index, step] of steps.entries()) {
    const place = `${noun} ${index + 1}`;
    const own: Finding[] = [];
    if (step.change === "move" && !step.to) {
      own.push(problem("incomplete-step", t`${place} moves \`${step.path}\`, but has no \`to\`.`, step.path));
    }
    for (const file of filesOfStep(step).flatMap(withDestination)) {
      const finding = await checkStepFile(file, place, existsAfter.get(file.path), repository);
      if (finding) own.push(finding);
      existsAfter.set(file.path, file.change === "add" || file.change === "modify");
    }
    findings.push(...own.slice(0, MAX_FINDINGS_PER_STEP));
  }
  return findings;
}

/** A move also adds a file. Where only its case changes, some disks would say that this exists already. */
function withDestination(file: TouchedFile): TouchedFile[] {
  const { path, to } = file;
  if (!to) return [file];
  return to !== path && to.toLowerCase() === path.toLowerCase()
    ? [file]
    : [file, { path: to, change: "add" }];
}

async function checkStepFile(
  { path, change }: TouchedFile,
  place: string,
  existsByEarlierStep: boolean | undefined,
  repository: RepositoryFacts,
): Promise<Finding | undefined> {
  if (!isInsideRepository(path)) {
    return problem(
      "outside-repository",
      t`${place} names \`${path}\`. Paths are relative to the repository and stay inside it.`,
      path,
    );
  }
  const isListed = repository.files.includes(path);
  const actions = { modify: t`${place} modifies`, delete: t`${place} deletes`, move: t`${place} moves` };
  if (change !== "add" && !isListed && existsByEarlierStep === undefined && isInGap(path, repository.gaps)) {
    return notCheckedOut(actions[change], path);
  }
  if (isGlob(path) && !isListed) {
    return problem(
      "missing-file",
      change === "add"
        ? t`${place} adds the glob \`${path}\`. Name each new file.`
        : t`${place} has the glob \`${path}\`, which stands for no file. A glob goes under \`also\`, and must match some.`,
      path,
    );
  }
  const exists = existsByEarlierStep ?? (isListed || (await repository.exists(path)));
  if (change === "add") {
    if (!exists) return undefined;
    return problem(
      "file-exists",
      t`${place} adds \`${path}\`, which already exists. Modify it, or choose another name.`,
      path,
    );
  }
  if (existsByEarlierStep === false) {
    return problem(
      "missing-file",
      t`${place} changes \`${path}\` after a step deletes it or moves it.`,
      path,
    );
  }
  // Each checkout has its own `.env`, and its own generated code.
  if (!exists && !(change === "modify" && (isSecretFile(path) || /generated|[._]gen\./.test(path)))) {
    return missingFile(actions[change], path, repository.files);
  }
  if (isListed || existsByEarlierStep) return undefined;
  if (repository.files.some((file) => isUnder(path, file))) {
    return problem("missing-file", t`${place} names the folder \`${path}\`. Name its files.`, path);
  }
  return warning(
    "unread-file",
    t`${place} changes \`${path}\`, which is ignored or secret and was not checked.`,
    path,
  );
}

export function missingFile(action: string, path: string, files: readonly string[], gaps?: Gaps): Finding {
  const meant = filesMeantBy(path, files);
  if (meant.length > 1) {
    return problem(
      "ambiguous-path",
      t`${action} \`${path}\`, which could be any of ${quoted(meant.slice(0, 8))}.`,
      path,
    );
  }
  if (isInGap(path, gaps)) return notCheckedOut(action, path);
  return problem(
    "missing-file",
    t`${action} \`${path}\`, which does not exist.${didYouMean(similarPaths(path, files))}`,
    path,
  );
}

function notCheckedOut(action: string, path: string): Finding {
  return warning(
    "unread-file",
    t`${action} \`${path}\`, which is not checked out here and was not read.`,
    path,
  );
}
