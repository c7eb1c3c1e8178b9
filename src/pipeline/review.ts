import { t } from "@vscode/l10n";
import { setImmediate as breathe } from "node:timers/promises";
import { hasEffect, isOptional, isUpdate, type Change } from "../core/changes";
import { problem, type Finding } from "../core/checks/finding";
import { unique } from "../core/collections";
import { fitLabels } from "../core/labels";
import type { Draft, Work } from "../store/drafts";
import type { Tracker } from "../trackers/tracker";
import { resultOf } from "./draft-edits";
import { fitToTracker } from "./fit";
import type { Job, ModelPlaybook, Playbook } from "./playbook";
import type { Review } from "./state";

/** Checks the draft's work afresh, and lays out what saving it would do. */
export async function reviewOf<Result>(
  work: Work,
  draft: Draft,
  job: Job,
  playbook: Playbook<Result> | ModelPlaybook<Result>,
  tracker: Tracker,
): Promise<Review> {
  // Each of these steps computes for a while, on a thread that the editor's other extensions share.
  await breathe();
  const written = resultOf(work, playbook);
  const { result, findings } = (await playbook.check?.(written, job, work.editedText)) ?? {
    result: written,
    findings: [],
  };
  await breathe();
  const proposal = await playbook.propose(result, job, work);
  await breathe();
  const labelled = tracker.keepsLabelList
    ? fitLabels(proposal.changes, job.ticket, job.catalog.labels)
    : { changes: proposal.changes, findings: [] };
  const wanted = labelled.changes.map((change) => adjusted(change, draft, job, tracker));
  const { changes: proposed, findings: misfits } = fitToTracker(wanted, job, tracker);
  const isReport = (change: Change) => change.kind === "comment" && change.purpose === "report";
  const isIdle = !draft.saveId && !proposed.some((change) => hasEffect(change) && !isReport(change));
  const changes = isIdle ? proposed.filter((change) => !isReport(change)) : proposed;
  const all = [
    ...(proposal.findings ?? []),
    ...findings,
    ...("critic" in playbook && playbook.critic ? critiqueFindings(work) : []),
    ...labelled.findings,
    ...misfits,
  ];
  return {
    ...proposal,
    changes: draft.approved ?? changes,
    unticked: untickedIn(draft.approved ?? changes, draft),
    // What is half saved was approved as it stood, and its own first half may now look like a fault.
    findings: draft.approved ? [] : all,
    canEdit: playbook.editing !== undefined && proposal.refusal === undefined,
  };
}

export function untickedIn(changes: Change[], { unticked, opted = [] }: Draft): string[] {
  return unique([
    ...unticked,
    ...changes.filter((change) => isOptional(change) && !opted.includes(change.id)).map(({ id }) => id),
  ]);
}

function critiqueFindings({ critique }: Work): Finding[] {
  if (!critique) return [problem("not-reviewed", t`No review in a fresh conversation has passed this yet.`)];
  return critique.objections.map((objection) => problem("objection", t`The review objects: ${objection}`));
}

function adjusted(
  change: Change,
  { overrides }: Draft,
  { phrases: { reasons } }: Job,
  tracker: Tracker,
): Change {
  if (change.kind === "label" && change.isNew) {
    return { ...change, reason: `${change.reason}. ${reasons.newLabel}` };
  }
  if (!("choices" in change)) return change;
  const chosen = change.choices.find(({ value }) => value === overrides[change.id]);
  if (chosen && chosen.value !== change.to) {
    return { ...change, to: chosen.value, reason: reasons.yourChoice };
  }
  const isOnlyReformatted =
    isUpdate(change) &&
    change.field === "description" &&
    tracker.isSameText(String(change.from), String(change.to));
  return isOnlyReformatted ? { ...change, to: change.from } : change;
}
