// Resuming a stored draft.

import { t } from "@vscode/l10n";
import { problemsIn } from "../../core/checks/finding";
import { isPending, type Ticket } from "../../core/ticket";
import { DraftFile, type Draft } from "../../store/drafts";
import { Journal } from "../../store/journal";
import { SaveGroup } from "../../store/save-group";
import type { WriteContext } from "../../writes/apply-to-ticket";
import { tookEffect } from "../../writes/reversal";
import type { Playbook } from "../playbook";
import type { RunOptions } from "../run/options";
import type { RunState } from "../state";

/** Each kind of author has its own draft, so that a quick offline run cannot displace a model's work. */
export function draftFileFor(
  ticket: Ticket,
  { playbook, author, source, tracker, reference, home }: RunOptions,
): DraftFile {
  const subject = isPending(ticket) ? JSON.stringify(reference) : ticket.id;
  return new DraftFile(home, [playbook.name, author.kind, source.root, tracker.key, subject]);
}

export function isMidSave({ approved, work }: Draft): boolean {
  return approved !== undefined && work !== undefined;
}

/** Clears the approval of a save that failed before writing anything. A half-done save keeps its approval. */
export async function withoutUnusedApproval(
  draft: Draft,
  ticket: Ticket,
  { tracker, home }: WriteContext,
): Promise<Draft> {
  const { saveId } = draft;
  if (!saveId) return draft;
  const entry = await new Journal(home, tracker.key, ticket.id).read(saveId);
  const hasBegun =
    (entry && tookEffect(entry, ticket, tracker)) ??
    !(await new SaveGroup(home, saveId, tracker.key).isEmpty());
  return hasBegun ? draft : { ...draft, approved: undefined, approvedAs: undefined };
}

export function resumingNotice(draft: Draft, { isEditable }: Playbook): string | undefined {
  if (isMidSave(draft)) return t`The last save broke off. Saving finishes it, and repeats nothing.`;
  return isEditable ? t`Picked up your unsaved draft.` : undefined;
}

/** Whether a resumed draft has problems for the model to fix. Left alone, they would recur on every run. */
export function isResumedWithProblems({ notice, canRevise, failure, review }: RunState): boolean {
  return Boolean(
    notice && canRevise && !failure && review && !review.isApproved && problemsIn(review.findings).length > 0,
  );
}
