import { hasEffect, isOptional, type Change } from "../../core/changes";
import { unique } from "../../core/collections";
import { fitLabels } from "../../core/labels";
import type { Draft } from "../../store/drafts";
import type { Tracker } from "../../trackers/tracker";
import { valuesOf } from "../draft/edits";
import type { Playbook } from "../playbook";
import { adjusted } from "../review/adjustments";
import { fitToTracker } from "../review/fit";
import type { Review } from "../state";
import type { CheckedWork } from "./check";
import type { RunContext } from "./context";

/** Lays out what saving would do, and shows it. The run then waits for the user. */
export function review(run: RunContext, checked: CheckedWork | undefined): void {
  run.hasUncheckedEdits = false;
  if (!checked) return;
  const { playbook, tracker } = run.options;
  const { job } = checked;
  if (!run.draft.value.seenFields && !playbook.isTransient) {
    run.draft.update({ seenFields: valuesOf(job.ticket) });
  }
  const draft = run.draft.value;
  const fresh = reviewOf(checked, draft, playbook, tracker);
  const shown = draft.approved ? asApproved(fresh, draft.approved, draft) : fresh;
  // The ticket may have changed since the approval, and editing the approved text must not look like deleting
  // those changes.
  run.edits = draft.approved ? { text: shown.text, base: draft.edits?.base ?? shown.text } : checked.edits;
  run.show({ stage: "review", review: shown, canRevise: run.authorOf(job).kind === "model" });
}

export function untickedIn(changes: Change[], { unticked, opted = [] }: Draft): string[] {
  return unique([
    ...unticked,
    ...changes.filter((change) => isOptional(change) && !opted.includes(change.id)).map(({ id }) => id),
  ]);
}

function reviewOf(checked: CheckedWork, draft: Draft, playbook: Playbook, tracker: Tracker): Review {
  const { job, proposal } = checked;
  const labelled = tracker.keepsLabelList
    ? fitLabels(proposal.changes, job.ticket, job.catalog.labels)
    : { changes: proposal.changes, findings: [] };
  const wanted = labelled.changes.map((change) => adjusted(change, draft, job, tracker));
  const { changes: proposed, findings: trackerFindings } = fitToTracker(
    wanted.map(({ change }) => change),
    job,
    tracker,
  );
  const isReport = (change: Change) => change.kind === "comment" && change.purpose === "report";
  const hasNothingToReport =
    !draft.saveId && !proposed.some((change) => hasEffect(change) && !isReport(change));
  const changes = hasNothingToReport ? proposed.filter((change) => !isReport(change)) : proposed;
  return {
    ...proposal,
    changes,
    unticked: untickedIn(changes, draft),
    findings: [...(proposal.findings ?? []), ...checked.findings, ...labelled.findings, ...trackerFindings],
    conflicts: [
      ...(proposal.conflicts ?? []),
      ...checked.conflicts,
      ...wanted.flatMap(({ conflict }) => conflict ?? []),
    ],
    outdated: checked.outdated.map(({ reason }) => reason),
    canEdit: playbook.isEditable === true && proposal.refusal === undefined,
  };
}

/** An interrupted save resumes with the approved review. A new one would take our writes for conflicts. */
function asApproved(review: Review, changes: Change[], draft: Draft): Review {
  return {
    ...review,
    findings: [],
    going: [],
    ...draft.approvedAs,
    changes,
    unticked: untickedIn(changes, draft),
    conflicts: [],
    isApproved: true,
  };
}
