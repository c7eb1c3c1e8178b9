// Picking up a kept draft.

import { t } from "@vscode/l10n";
import { isPending, type Ticket } from "../core/ticket";
import { DraftFile, type Draft } from "../store/drafts";
import type { Playbook } from "./playbook";
import type { RunOptions } from "./run-options";

/** Each kind of author has its own draft, so that a quick offline run cannot displace a model's work. */
export function draftFileFor<Result>(
  ticket: Ticket,
  { playbook, author, source, tracker, reference, home }: RunOptions<Result>,
): DraftFile {
  const subject = isPending(ticket) ? JSON.stringify(reference) : ticket.id;
  return new DraftFile(home, [playbook.name, author.kind, source.root, tracker.key, subject]);
}

export function isMidSave({ approved, work }: Draft): boolean {
  return approved !== undefined && work !== undefined;
}

export function resumingNotice<Result>(draft: Draft, { editing }: Playbook<Result>): string | undefined {
  if (isMidSave(draft)) return t`The last save broke off. Saving finishes it, and repeats nothing.`;
  return editing && t`Picked up your unsaved draft.`;
}
