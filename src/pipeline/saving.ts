// One approval: what was shown is validated, then frozen in the draft, and only then written.

import { t } from "@vscode/l10n";
import { randomUUID } from "node:crypto";
import { approvedChanges, isGits, ofKind, type Change } from "../core/changes";
import { Failure, reportOf } from "../core/failure";
import { isPending } from "../core/ticket";
import { apply, assertAllowed, assertNoConflict, reachesFurther, type Applied, type Save } from "./apply";
import { pathsOf } from "./apply-documents";
import type { Writer } from "./apply-to-ticket";
import { blockersOf } from "./blockers";
import { commitOnBranch } from "./branch";
import type { KeptDraft } from "./kept-draft";
import { leavesTextOut } from "./outcome";
import type { Review } from "./state";

/** Rejects before anything is touched, git included. */
export async function assertSavable(review: Review, save: Save, writer: Writer): Promise<void> {
  const [blocker] = blockersOf(review);
  if (blocker) {
    const kind = blocker.kind === "outdated" ? "outdated" : "unresolved";
    throw new Failure(kind, t`${blocker.message} Nothing was saved.`);
  }
  assertAllowed(save.changes, writer.tracker);
  // Applying looks for conflicts too, but by then a branch or a pull request would have been made.
  if (save.changes.some(isGits)) await assertNoConflict(save, writer);
}

/** A save that broke off keeps its id, so that going on continues the same journal entry. */
export function idOfSave({ value }: KeptDraft): string {
  return value.saveId ?? randomUUID();
}

/** The draft holds the approval meanwhile, so that a save which breaks off can be finished. */
export async function saveFrom(
  draft: KeptDraft,
  review: Review,
  save: Save,
  writer: Writer,
): Promise<Applied & { pullRequest?: string }> {
  const { id, root, ticket, changes } = save;
  // It goes first: if it is refused, the ticket must not say that there is one.
  const [wanted] = ofKind(changes, "pullRequest");
  const pullRequest = wanted && (await writer.tracker.pullRequests?.open(wanted, writer.call));
  // Only this id can tell which tickets and files an attempt has already made.
  const keepsId = isPending(ticket) || (id === draft.value.saveId && reachesFurther(changes));
  const { text, before, going, findings, summary } = review;
  await draft.secure({
    saveId: id,
    approved: review.changes,
    approvedAs: { text, before, going, findings, summary },
  });

  const applied = await apply(save, writer).catch((error: unknown) => {
    const { kind, message, conflicts } = reportOf(error);
    if (kind !== "conflict") throw error;
    draft.update({ saveId: keepsId ? id : undefined, approved: undefined });
    throw new Failure(kind, [message, ...whatGitDid(changes, pullRequest)].join(" "), conflicts);
  });
  for (const commit of ofKind(changes, "commit")) {
    applied.warnings.push(
      ...(await commitOnBranch(commit, pathsOf(ofKind(changes, "file")), root, writer.call.signal)),
    );
  }
  await draft.retire({ keepsWork: leavesTextOut(review, approvedChanges(review)) });
  return { ...applied, pullRequest };
}

/** A conflict can still arise in the moment after git's turn. */
function whatGitDid(changes: Change[], pullRequest: string | undefined): string[] {
  return [
    ...ofKind(changes, "branch").map(({ name }) => t`Git had already switched to ${name}.`),
    ...(pullRequest ? [t`The pull request had already been opened: ${pullRequest}`] : []),
  ];
}
