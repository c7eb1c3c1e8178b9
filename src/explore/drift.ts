import { t } from "@vscode/l10n";
import type { ChangedFile } from "../core/plan/changed-file";
import type { SavedPlan } from "../core/plan/saved";

import { isOpen, type TicketSummary } from "../core/ticket";
import { positionOf, whyCommitIsLacking } from "./position";
import type { Comparison, Revisions } from "./revisions";
import { withoutMarked } from "./uncommitted";

/** How the code has changed since a plan was made. */
export interface Drift {
  /** The cited files that have changed. The plan is stale if there are any. */
  changed: ChangedFile[];
  /** The plan's commit in full, if this clone has it. */
  commit?: string;
  /** What was compared, if anything could be. */
  comparison?: Comparison;
  /** Whether the working tree may hold the plan's own work, and so cannot show what the plan assumed. */
  holdsWork: boolean;
  /** With `holdsWork`, a commit from before that work, if the clone has one. */
  before?: string;
  /** Why nothing could be compared. */
  whyUnknown?: string;
}

export async function driftOf(
  { commit: named, uncommitted, cited }: Pick<SavedPlan, "commit" | "uncommitted" | "cited">,
  ticket: TicketSummary,
  revisions: Revisions,
  base?: string,
): Promise<Drift> {
  const [commit, { isOwnBranch, target }] = await Promise.all([
    named && revisions.commitOf(named),
    positionOf(ticket, revisions, base),
  ]);
  if (!isOpen(ticket)) return { changed: [], commit, holdsWork: true, before: commit };
  const mergeBase = isOwnBranch ? target?.mergeBase : undefined;
  const unknown = (whyUnknown: string) => ({
    changed: [],
    commit,
    holdsWork: isOwnBranch,
    before: mergeBase ?? (isOwnBranch ? commit : undefined),
    whyUnknown,
  });
  if (!commit) return unknown(await whyCommitIsLacking(named, revisions));
  if (isOwnBranch && !mergeBase) {
    return unknown(
      t`This is the ticket's own branch, and the clone lacks its merge base with the default branch. Fetch that branch with its history.`,
    );
  }

  // A plan made on the ticket's branch is ahead of the merge base, so only changes merged in since then can
  // make it stale.
  const from = (mergeBase && (await revisions.mergeBase(commit, mergeBase))) ?? commit;
  const comparison = { from, to: mergeBase };
  const changes = (await revisions.changes(comparison, cited)).filter(({ path }) => cited.includes(path));
  const changed = await withoutMarked(changes, uncommitted, comparison, revisions);
  const renames = changed.some(({ change }) => change === "delete")
    ? await revisions.renames(comparison)
    : undefined;
  return {
    changed: changed.map((file) => ({ ...file, renamedTo: renames?.get(file.path) })),
    commit,
    comparison,
    holdsWork: isOwnBranch,
    before: mergeBase && (from === commit ? mergeBase : commit),
  };
}
