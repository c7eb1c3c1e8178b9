import { t } from "@vscode/l10n";
import { unique } from "../collections";
import { splitProse } from "../markdown/prose";
import { filesMeantBy, isInsideRepository, isUnder, joinPaths, similarPaths } from "../paths";
import type { Plan, TouchedFile } from "../plan/schema";
import { didYouMean, problem, quoted, warning, type Finding, type RepositoryFacts } from "./finding";
import type { Passage } from "./prose";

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
  const known = withAdded(files, plan.steps);
  return {
    ...plan,
    goals: withPathsResolved(plan.goals, known),
    steps: withPathsResolved(plan.steps, known),
    tests: { ...plan.tests, cases: withPathsResolved(plan.tests.cases, known) },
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
  steps: TouchedFile[],
  repository: RepositoryFacts,
  noun = t`Step`,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  const existsAfter = new Map<string, boolean>();
  for (const [index, step] of steps.entries()) {
    const finding = await checkStepFile(step, `${noun} ${index + 1}`, existsAfter.get(step.path), repository);
    if (finding) findings.push(finding);
    existsAfter.set(step.path, step.change !== "delete");
  }
  return findings;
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
    return problem("missing-file", t`${place} changes \`${path}\` after a step deletes it.`, path);
  }
  if (!exists) {
    return missingFile(
      change === "modify" ? t`${place} modifies` : t`${place} deletes`,
      path,
      repository.files,
    );
  }
  if (isListed || existsByEarlierStep) return undefined;
  if (repository.files.some((file) => isUnder(path, file))) {
    return problem(
      "missing-file",
      t`${place} names the folder \`${path}\`. Give each file its own step.`,
      path,
    );
  }
  return warning(
    "unread-file",
    t`${place} changes \`${path}\`, which is ignored or secret and was not checked.`,
    path,
  );
}

export function missingFile(action: string, path: string, files: readonly string[]): Finding {
  const meant = filesMeantBy(path, files);
  if (meant.length > 1) {
    return problem(
      "ambiguous-path",
      t`${action} \`${path}\`, which could be any of ${quoted(meant.slice(0, 8))}.`,
      path,
    );
  }
  return problem(
    "missing-file",
    t`${action} \`${path}\`, which does not exist.${didYouMean(similarPaths(path, files))}`,
    path,
  );
}

/** Build output folders. A file cited in one of them need not exist. */
const BUILD_OUTPUT = /\/(dist|build|out|target|coverage)\//;

/**
 * Checks that paths in backticks exist. Those outside the repository's top-level folders are skipped, as
 * examples or imports.
 */
export async function checkCitedPaths(
  { place, text }: Passage,
  known: readonly string[],
  repository: RepositoryFacts,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const span of new Set(splitProse(text).spans)) {
    const [, path, top] = /^(([\w-][\w.-]*)\/[\w./-]*\.[a-z]\w{0,5})(:\d+([-–]\d+)?)?$/i.exec(span) ?? [];
    if (!path || !top || !isInsideRepository(path) || !known.some((file) => isUnder(top, file))) continue;
    if (BUILD_OUTPUT.test(path) || filesMeantBy(path, known).length > 0 || (await repository.exists(path))) {
      continue;
    }
    findings.push(missingFile(t`${place} cites`, path, repository.files));
  }
  return findings;
}
