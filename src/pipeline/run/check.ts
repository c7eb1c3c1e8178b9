import { t } from "@vscode/l10n";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { problem, problemsIn, type Finding } from "../../core/checks/finding";
import type { MergeConflict } from "../../core/merge/conflict";
import { mergeEdits, type Edits } from "../../core/merge/merge";
import { OFFLINE } from "../../models/model";
import type { Work } from "../../store/drafts";
import { whyOutdated, workOf, type OutdatedReason } from "../draft/basis";
import { isMidSave } from "../draft/resume";
import type { JobContext } from "../job-context";
import { usesModel, type Playbook, type ResultOrigin } from "../playbook";
import type { Proposal } from "../proposal";
import type { RunContext } from "./context";

/** A result after its checks, with the user's edits merged into its text. */
export interface CheckedWork {
  job: JobContext;
  proposal: Proposal;
  findings: Finding[];
  edits: Edits;
  /** Conflicts between the user's edits and newly generated text. */
  conflicts: MergeConflict[];
  outdated: OutdatedReason[];
}

/** Checks the draft's work against the ticket and the code as they are now. Undefined if there is nothing to show yet. */
export async function check(run: RunContext, job: JobContext): Promise<CheckedWork | undefined> {
  const { playbook } = run.options;
  const outdated = await outdatedReasons(run, job);
  const work = run.completeWork ?? (await interimWork(playbook, job));
  if (!work) return undefined;

  const unedited = await checkedProposal(work, job, playbook);
  const base = unedited.proposal.text;
  const stored = run.draft.value.edits;
  const { conflicts, ...edits } = mergeEdits({ base, text: base, ...stored }, base, job.resolutions);
  const { proposal, findings } =
    edits.text === edits.base ? unedited : await checkedProposal(work, job, playbook, edits);
  const objections = usesModel(playbook) && playbook.critic ? critiqueFindings(work) : [];
  return { job, proposal, findings: [...findings, ...objections], edits, conflicts, outdated };
}

/** Whether the work must stay as it is: its save is half done, or it holds a version 1 draft's hand edits. */
export function isFrozen(run: RunContext, job: JobContext): boolean {
  const draft = run.draft.value;
  return isMidSave(draft) || (run.authorOf(job).kind !== "model" && draft.work?.isHandEdited === true);
}

export async function outdatedReasons(run: RunContext, job: JobContext): Promise<OutdatedReason[]> {
  const { work } = run.draft.value;
  return work && !isFrozen(run, job) ? whyOutdated(work, job) : [];
}

/** A job that does not search has no files to show while the model works, so it shows the offline result. */
async function interimWork(playbook: Playbook, job: JobContext): Promise<Work | undefined> {
  return playbook.searches ? undefined : workOf(await playbook.offline.write(job), OFFLINE, job);
}

/** Yields between the steps, since each is CPU-heavy and the editor's other extensions share the thread. */
async function checkedProposal(
  work: Work,
  job: JobContext,
  playbook: Playbook,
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

function critiqueFindings({ critique }: Work): Finding[] {
  if (!critique) return [problem("not-reviewed", t`No review in a fresh conversation has passed this yet.`)];
  return critique.objections.map((objection) => problem("objection", t`The review objects: ${objection}`));
}
