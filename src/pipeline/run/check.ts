import { t } from "@vscode/l10n";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { hasEffect, isOptional, type Change } from "../../core/changes";
import { problem, problemsIn, type Finding } from "../../core/checks/finding";
import { unique } from "../../core/collections";
import { fitLabels } from "../../core/labels";
import { mergeEdits, type Edits } from "../../core/merge/merge";
import type { Draft, Work } from "../../store/drafts";
import type { Tracker } from "../../trackers/tracker";
import { adjusted } from "../review/adjustments";
import { fitToTracker } from "../review/fit";
import type { JobContext, ModelPlaybook, ResultOrigin, Playbook, Proposal } from "../playbook";
import type { Review } from "../state";

type AnyPlaybook<Result> = Playbook<Result> | ModelPlaybook<Result>;

/**
 * Checks the draft's work afresh, and lays out what saving it would do. `edits` is the text as it is shown,
 * with what the user's next edit of it will be an edit of.
 */
export async function reviewOf<Result>(
  work: Work,
  draft: Draft,
  job: JobContext,
  playbook: AnyPlaybook<Result>,
  tracker: Tracker,
): Promise<{ review: Review; edits: Edits }> {
  const unedited = await checkedProposal(work, job, playbook);
  const base = unedited.proposal.text;
  const merged = draft.edits && mergeEdits({ base, ...draft.edits }, base, job.resolutions);
  const edits = { text: merged?.text ?? base, base: merged?.base ?? base };
  const { proposal, findings } =
    edits.text === edits.base ? unedited : await checkedProposal(work, job, playbook, edits);

  const labelled = tracker.keepsLabelList
    ? fitLabels(proposal.changes, job.ticket, job.catalog.labels)
    : { changes: proposal.changes, findings: [] };
  const wanted = labelled.changes.map((change) => adjusted(change, draft, job, tracker));
  const { changes: proposed, findings: misfits } = fitToTracker(
    wanted.map(({ change }) => change),
    job,
    tracker,
  );
  const isReport = (change: Change) => change.kind === "comment" && change.purpose === "report";
  const isIdle = !draft.saveId && !proposed.some((change) => hasEffect(change) && !isReport(change));
  const changes = isIdle ? proposed.filter((change) => !isReport(change)) : proposed;
  const review: Review = {
    ...proposal,
    changes,
    unticked: untickedIn(changes, draft),
    findings: [
      ...(proposal.findings ?? []),
      ...findings,
      ...("critic" in playbook && playbook.critic ? critiqueFindings(work) : []),
      ...labelled.findings,
      ...misfits,
    ],
    conflicts: [
      ...(proposal.conflicts ?? []),
      ...(merged?.conflicts ?? []),
      ...wanted.flatMap(({ conflict }) => conflict ?? []),
    ],
    outdated: [],
    canEdit: playbook.isEditable === true && proposal.refusal === undefined,
  };
  if (!draft.approved) return { review, edits };
  // The ticket may have moved on since. An edit of the approved text must not look like a removal of what it lacks.
  const approved = asApproved(review, draft.approved, draft);
  return { review: approved, edits: { text: approved.text, base: draft.edits?.base ?? approved.text } };
}

export function untickedIn(changes: Change[], { unticked, opted = [] }: Draft): string[] {
  return unique([
    ...unticked,
    ...changes.filter((change) => isOptional(change) && !opted.includes(change.id)).map(({ id }) => id),
  ]);
}

/** Each of these steps computes for a while, on a thread that the editor's other extensions share. */
async function checkedProposal<Result>(
  work: Work,
  job: JobContext,
  playbook: Playbook<Result>,
  edits?: Edits,
): Promise<{ proposal: Proposal; findings: Finding[] }> {
  await yieldToEventLoop();
  const written = playbook.storedSchema.parse(work.result);
  const { result, findings } = (await playbook.check?.(written, job, edits?.text)) ?? {
    result: written,
    findings: [],
  };
  await yieldToEventLoop();
  const origin: ResultOrigin = {
    author: work.author,
    critique: work.critique,
    editedText: edits?.text,
    editedFrom: edits?.base,
    problems: problemsIn(findings).length,
  };
  const proposal = await playbook.propose(result, job, origin);
  await yieldToEventLoop();
  return { proposal, findings };
}

/** A save that broke off is finished as it was approved. Its own first half would now look like someone's edit. */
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

function critiqueFindings({ critique }: Work): Finding[] {
  if (!critique) return [problem("not-reviewed", t`No review in a fresh conversation has passed this yet.`)];
  return critique.objections.map((objection) => problem("objection", t`The review objects: ${objection}`));
}
