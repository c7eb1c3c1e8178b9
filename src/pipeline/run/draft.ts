import { t } from "@vscode/l10n";
import type { Author, Revision } from "../../authoring/author";
import type { Critique } from "../../store/drafts";
import { workOf, type OutdatedReason } from "../draft/basis";
import { questioningOf } from "../draft/edits";
import type { JobContext } from "../job-context";
import { check, isFrozen, outdatedReasons } from "./check";
import type { RunContext } from "./context";
import { review } from "./review";

/** Has the author write or revise the result if needed, and stores the result or questions in the draft. */
export async function draft(run: RunContext, job: JobContext, mayCallModel: boolean): Promise<void> {
  await recoverBaseOfEdits(run, job);
  const author = run.authorOf(job);
  if (author.kind !== "model") {
    // Without a model, writing is free, so the result is rewritten on every pass.
    if (!isFrozen(run, job)) await write(run, job, author);
    return;
  }
  if (!mayCallModel) return;

  const outdated = await outdatedReasons(run, job);
  if (run.completeWork && !run.revision && outdated.length === 0) return;
  // Show the current result first: the user can read it while waiting, and the model is told of their edits.
  review(run, await check(run, job));
  if (run.options.playbook.searches) {
    const { interview, work } = run.draft.value;
    run.show({ stage: (interview ?? work) ? "draft" : "explore" });
  }
  run.show({ activity: t`Waiting for ${author.id}` });
  // End the model's conversation, which holds the outdated ticket and code.
  if (outdated.length > 0) author.release?.();
  await write(run, job, author, revisionOf(run, outdated));
}

function revisionOf(run: RunContext, outdated: OutdatedReason[]): Revision | undefined {
  const { revision, edits } = run;
  const { work } = run.draft.value;
  if (!work || (!revision && outdated.length === 0)) return undefined;
  const requests = [
    ...(revision?.kind === "change" ? [revision.text] : []),
    ...outdated.map(({ request }) => request),
  ];
  return { of: run.resultOf(work), edits, requests, critique: work.critique };
}

async function write(run: RunContext, job: JobContext, author: Author, revision?: Revision): Promise<void> {
  const { draft: store, completeWork } = run;
  const { interview, earlierInterviews = [], work } = store.value;
  const keep = async (result: unknown, critique?: Critique) =>
    store.update({ approved: undefined, work: { ...(await workOf(result, author.id, job)), critique } });

  const reply = await author.write({
    job,
    ...questioningOf(store.value),
    revision,
    partial: work && !completeWork ? run.resultOf(work) : undefined,
    onActivity: (activity) => run.show({ activity }),
    onUsage: (usage) => store.addUsage(usage),
    // Keep an attempt that fails its checks only if there is no complete result that it would replace.
    onAttempt: completeWork ? () => Promise.resolve() : keep,
  });
  if ("questions" in reply) {
    store.update({
      earlierInterviews: interview ? [...earlierInterviews, interview] : undefined,
      interview: { ...reply, answers: {}, isSubmitted: false },
    });
    return;
  }
  await keep(reply.result, reply.critique);
  if (revision && run.revision) {
    run.revision = undefined;
    store.update({ revision: undefined });
  }
}

/** A version 1 draft stored the user's edited text but not the text that it started from. Rebuilds that. */
async function recoverBaseOfEdits(run: RunContext, job: JobContext): Promise<void> {
  const { edits, work } = run.draft.value;
  if (!work || !edits || edits.base !== undefined) return;
  const originalJob = { ...job, ticket: { ...job.ticket, description: work.basis.description } };
  const { text: base } = await run.options.playbook.propose(run.resultOf(work), originalJob, {
    ...work,
    problems: 0,
  });
  run.draft.update({ edits: { ...edits, base } });
}
