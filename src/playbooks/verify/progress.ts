import { t } from "@vscode/l10n";
import { lstat } from "node:fs/promises";
import { join } from "node:path";
import { warning, type Finding } from "../../core/checks/finding";
import { withFilesListed } from "../../core/checks/listing";
import { Failure } from "../../core/failure";
import { parseJsonc } from "../../core/json";
import { isOwnFile } from "../../core/own-files";
import { isUnder } from "../../core/paths";
import { requirePlan, type SavedPlan } from "../../core/plan/saved";
import { planSchema, type Plan, type Step, type TouchedFile } from "../../core/plan/schema";
import { coverageOf, touchedFiles } from "../../core/plan/touched-files";
import type { Ticket } from "../../core/ticket";
import { positionOf, whyCommitIsLacking } from "../../explore/position";
import type { Repository } from "../../explore/repository";
import type { Revisions } from "../../explore/revisions";
import { snapshotAt } from "../../explore/snapshot";
import { withoutMarked } from "../../explore/uncommitted";
import type { ScopeFile } from "../../pipeline/proposal";
import { keyHash } from "../../store/files";

/** What has been done, uncommitted changes included, beside what was planned. */
export interface Progress {
  saved: SavedPlan<Plan>;
  /** The commit that the work starts from. `since` describes it for the user. */
  from: string;
  since: string;
  /** The files that differ from the `from` commit. */
  changed: TouchedFile[];
  files: ScopeFile[];
  findings: Finding[];
  /** The branch that holds the work, if it is not the one that the work goes into. */
  branch?: { name: string; base: string; commit: string; isPushed: boolean; hasUncommittedWork: boolean };
  /** Changes whenever the work does. */
  digest: string;
}

type Baseline = Pick<Progress, "from" | "since" | "findings"> & {
  isKnown: boolean;
  /**
   * Hashes of the uncommitted edits that the plan was made on, which do not count as work. Empty when
   * comparing with a branch's merge base.
   */
  marks: string[];
};

export async function progressOn(
  ticket: Ticket,
  repository: Repository,
  base: string | undefined,
): Promise<Progress> {
  const { revisions, root } = repository;
  const saved = requirePlan(ticket);
  const { isKnown, marks, ...baseline } = await baselineOf(saved, ticket, revisions, base);
  const comparison = { from: baseline.from };
  const steps = await stepsAt(baseline.from, saved.plan, repository);
  const planned = touchedFiles(steps);
  const hasStep = coverageOf(steps);
  const isExpected = (path: string) =>
    hasStep(path) || saved.plan.tests.cases.some((test) => test.path === path);

  const changed: TouchedFile[] = [];
  for (const file of await withoutMarked(await revisions.changes(comparison), marks, comparison, revisions)) {
    if (isExpected(file.path) || !(await isPlanFile(file, repository))) changed.push(file);
  }
  const files = [
    ...(await Promise.all(planned.map((file) => withStatus(file, changed, isKnown, repository)))),
    ...changed
      .filter(({ path }) => !planned.some((file) => isUnder(path, file.path) || path === file.to))
      .map((file): ScopeFile => ({ ...file, status: isExpected(file.path) ? "done" : "unplanned" })),
  ];
  const stamps = await Promise.all(
    changed.map(({ path }) =>
      lstat(join(root, path)).then(
        ({ size, mtimeMs }) => `${path} ${size} ${mtimeMs}`,
        () => path,
      ),
    ),
  );
  const branch = await branchOf(ticket, revisions, base);
  return {
    ...baseline,
    saved,
    changed,
    files,
    branch,
    digest: keyHash(baseline.from, saved.text, ...stamps),
  };
}

/** Globs and folders mean the files that were there before the work, which has changed what they match. */
async function stepsAt(commit: string, plan: Plan, repository: Repository): Promise<Step[]> {
  const isPlain = plan.steps.every(({ change, also }) => !also && (change === "add" || change === "modify"));
  return isPlain ? plan.steps : (await withFilesListed(plan, await snapshotAt(commit, repository))).steps;
}

async function branchOf(ticket: Ticket, revisions: Revisions, base?: string): Promise<Progress["branch"]> {
  const [{ target }, branches] = await Promise.all([
    positionOf(ticket, revisions, base),
    revisions.branches(),
  ]);
  const { name, commit } = branches.find(({ isCurrent }) => isCurrent) ?? {};
  if (!target || !name || !commit) return undefined;
  return {
    name,
    commit,
    base: target.name.replace(/^origin\//, ""),
    isPushed: branches.some(
      (other) => other.remote === "origin" && other.name === name && other.commit === commit,
    ),
    hasUncommittedWork: (await revisions.changes({ from: commit })).some(({ path }) => !isOwnFile(path)),
  };
}

async function baselineOf(
  saved: SavedPlan,
  ticket: Ticket,
  revisions: Revisions,
  base: string | undefined,
): Promise<Baseline> {
  const head = await revisions.commitOf("HEAD");
  if (!head) {
    throw new Failure("setup", t`There is no git commit here, so nothing shows what work has been done.`);
  }
  const { target } = await positionOf(ticket, revisions, base);
  if (target?.mergeBase) {
    const since = t`the merge base with ${target.name}`;
    return { from: target.mergeBase, since, findings: [], isKnown: true, marks: [] };
  }

  const noBase = target
    ? [
        warning(
          "unknown-base",
          t`This clone is too shallow to show the merge base with \`${target.name}\`. Run \`git fetch --unshallow\`.`,
        ),
      ]
    : [];
  const commit = saved.commit && (await revisions.commitOf(saved.commit));
  const marks = saved.uncommitted;
  if (commit) {
    // Use the merge base, since commits that only the plan's history has are not work done here.
    const from = (await revisions.mergeBase(head, commit)) ?? commit;
    const since = from === commit ? t`the plan's commit` : t`the last commit shared with the plan's`;
    return { from, since, findings: noBase, isKnown: true, marks };
  }
  const why = await whyCommitIsLacking(saved.commit, revisions);
  const message = t`${why} Until then only uncommitted changes, and files that were to be added or deleted, can be seen. Or name the commit to start from with \`--base\`.`;
  return {
    from: head,
    since: t`the last commit`,
    findings: [...noBase, warning("unknown-commit", message)],
    isKnown: false,
    marks,
  };
}

async function withStatus(
  planned: TouchedFile,
  changed: TouchedFile[],
  isBaseKnown: boolean,
  repository: Repository,
): Promise<ScopeFile> {
  const { path, change, to } = planned;
  // For a file in a submodule, git reports only the submodule's path, so match parent paths too.
  const [done, exists] = [changed.find((file) => isUnder(file.path, path)), await repository.exists(path)];
  const missing = (note: string): ScopeFile => ({ ...planned, status: "missing", note });
  if (change === "delete") return exists ? missing("still there") : { ...planned, status: "done" };
  if (to) {
    // On a disk that ignores case, the old name still finds a file whose case alone has changed.
    const isMoved = (await repository.exists(to)) && !repository.has(path);
    return isMoved ? { ...planned, status: "done" } : missing(exists ? "not moved" : "gone");
  }
  if (!exists) return missing(change === "add" ? "not added" : "gone");
  // A new file that exists is done if git cannot show it: the base is unknown, or the file is ignored.
  if (done !== undefined || (change === "add" && (!isBaseKnown || !repository.has(path)))) {
    return { ...planned, status: "done" };
  }
  return missing(isBaseKnown ? "not changed" : "no change seen");
}

/** Whether it is one of this tool's own files, by its path, or a new JSON plan as `plan --from` takes. */
async function isPlanFile({ path, change }: TouchedFile, repository: Repository): Promise<boolean> {
  if (isOwnFile(path)) return true;
  if (change !== "add" || !path.endsWith(".json")) return false;
  try {
    return planSchema.safeParse(parseJsonc((await repository.read(path)) ?? "", path)).success;
  } catch {
    return false;
  }
}
