import { t } from "@vscode/l10n";
import type { Author, Revision } from "../../authoring/author";
import type { Critique } from "../../store/drafts";
import { workOf, type OutdatedReason } from "../draft/basis";
import { questioningOf } from "../draft/edits";
import type { JobContext } from "../job-context";
import { check, isFrozen, outdatedReasons } from "./check";
import type { RunContext } from "./context";
import { review } from "./review";

/** Has the author write or rewrite the result, if that is due, and keeps what comes of it in the draft. */
export async function draft(run: RunContext, job: JobContext, mayCallModel: boolean): Promise<void> {
  await recoverBaseOfEdits(run, job);
  const author = run.authorOf(job);
  if (author.kind !== "model") {
    // Without a model, writing costs nothing, so the result simply follows every choice.
    if (!isFrozen(run, job)) await write(run, job, author);
    return;
  }
  if (!mayCallModel) return;

  const outdated = await outdatedReasons(run, job);
  if (run.completeWork && !run.revision && outdated.length === 0) return;
  // The user has something to read meanwhile, and the model is told of their edits to it.
  review(run, await check(run, job));
  if (run.options.playbook.searches) {
    const { interview, work } = run.draft.value;
    run.show({ stage: (interview ?? work) ? "draft" : "explore" });
  }
  run.show({ activity: t`Waiting for ${author.id}` });
  // Its conversation shows the ticket and the code as they were.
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
    // An attempt that fails its checks is better than nothing, but not than the result that it revises.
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

/** A draft of version 1 kept the user's text, and not the one that they made it from. */
async function recoverBaseOfEdits(run: RunContext, job: JobContext): Promise<void> {
  const { edits, work } = run.draft.value;
  if (!work || !edits || edits.base !== undefined) return;
  const then = { ...job, ticket: { ...job.ticket, description: work.basis.description } };
  const { text: base } = await run.options.playbook.propose(run.resultOf(work), then, {
    ...work,
    problems: 0,
  });
  run.draft.update({ edits: { ...edits, base } });
}
