// Saves an approved review: it is validated, then recorded in the draft, and only then written.

import { t } from "@vscode/l10n";
import { randomUUID } from "node:crypto";
import { approvedChanges, isGitAction, leavesTextOut, ofKind, type Change } from "../core/changes";
import { Failure, reportOf } from "../core/failure";
import { isPending, type Ticket } from "../core/ticket";
import type { FileSource } from "../explore/source";
import type { DraftStore } from "../pipeline/draft/store";
import type { Review } from "../pipeline/state";
import { apply, assertAllowed, assertNoConflict, needsSaveGroup, type Applied, type Save } from "./apply";
import { pathsOf } from "./apply-documents";
import type { WriteContext } from "./apply-to-ticket";
import { blockersOf } from "./blockers";
import { commitOnBranch, switchBranch } from "./git";

/** What the user was looking at when they approved. */
export interface Shown {
  review: Review;
  ticket: Ticket;
}

interface Saving extends WriteContext, Pick<Save, "group" | "dependsOnTicketText"> {
  draft: DraftStore;
  source: FileSource;
  /** Rejects if a file that the result cites has changed since it was written. */
  assertCodeUnchanged(): Promise<void>;
  /**
   * Rebuilds the review after a branch switch, since the branch may have another version of a local ticket.
   */
  reviewOnBranch(): Promise<Shown>;
}

export interface Saved extends Applied {
  id: string;
  review: Review;
  made: Change[];
  pullRequest?: string;
}

export async function saveApproved(shown: Shown, saving: Saving): Promise<Saved> {
  const { draft, source, group, dependsOnTicketText, call } = saving;
  // An interrupted save keeps its id, so that resuming it continues the same journal entry.
  const common = { id: draft.value.saveId ?? randomUUID(), group, dependsOnTicketText, root: source.root };
  const approved = approvedChanges(shown.review);
  await assertSavable(shown.review, { ...common, ticket: shown.ticket, changes: approved }, saving);

  // Git goes first: if it refuses, the ticket must not say that work has begun, or that there is a pull request.
  const branches = ofKind(approved, "branch");
  for (const branch of branches) await switchBranch(branch, source.root, call.signal);
  const [wanted] = ofKind(approved, "pullRequest");
  const pullRequest = wanted && (await saving.tracker.pullRequests?.open(wanted, call));
  const { review, ticket } = branches.some(({ startPoint }) => startPoint !== "HEAD")
    ? await saving.reviewOnBranch()
    : shown;

  const made = approvedChanges(review).filter(({ id }) => approved.some((change) => change.id === id));
  const applied = await recordAndApply(review, { ...common, ticket, changes: made }, pullRequest, saving);
  for (const commit of ofKind(made, "commit")) {
    applied.warnings.push(
      ...(await commitOnBranch(commit, pathsOf(ofKind(made, "file")), source.root, call.signal)),
    );
  }
  await draft.markSaved({ keepsWork: leavesTextOut(review, made) });
  return { ...applied, id: common.id, review, made, pullRequest };
}

/** Rejects before anything is touched, git included. */
async function assertSavable(review: Review, save: Save, saving: Saving): Promise<void> {
  const [blocker] = blockersOf(review);
  if (blocker) {
    throw new Failure(
      blocker.kind === "outdated" ? "outdated" : "unresolved",
      t`${blocker.message} Nothing was saved.`,
    );
  }
  assertAllowed(save.changes, saving.tracker);
  // Applying looks for conflicts too, but by then a branch or a pull request would have been made.
  if (save.changes.some(isGitAction)) await assertNoConflict(save, saving);
  // A half-done save must be finished even if the code has changed since.
  if (!review.isApproved) await saving.assertCodeUnchanged();
}

/** Records the approval in the draft before applying it, so that an interrupted save can be resumed. */
async function recordAndApply(
  review: Review,
  save: Save,
  pullRequest: string | undefined,
  saving: Saving,
): Promise<Applied> {
  const [{ id, ticket, changes }, { draft }] = [save, saving];
  // Keep the id after a conflict if it is needed to find the tickets and files that were already created.
  const keepsId = isPending(ticket) || (id === draft.value.saveId && needsSaveGroup(changes));
  const { text, before, going, findings, summary } = review;
  await draft.updateDurably({
    saveId: id,
    approved: review.changes,
    approvedAs: { text, before, going, findings, summary },
  });
  return apply(save, saving).catch((error: unknown) => {
    const { kind, message, conflicts } = reportOf(error);
    if (kind !== "conflict") throw error;
    draft.update({ saveId: keepsId ? id : undefined, approved: undefined });
    // The conflict appeared after the git actions ran, so tell the user what they have already done.
    const done = [
      ...ofKind(changes, "branch").map(({ name }) => t`Git had already switched to ${name}.`),
      ...(pullRequest ? [t`The pull request had already been opened: ${pullRequest}`] : []),
    ];
    throw new Failure(kind, [message, ...done].join(" "), conflicts);
  });
}
