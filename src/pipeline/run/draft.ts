import { t } from "@vscode/l10n";
import type { Edits } from "../../core/merge/merge";
import type { Work } from "../../store/drafts";
import { offlineAuthor, type Author } from "../../authoring/author";
import { basisOf, type OutdatedReason } from "../draft/basis";
import { roundsAsked } from "../draft/edits";
import { needsTranslation } from "./explorer";
import type { DraftStore } from "../draft/store";
import type { JobContext, Playbook } from "../playbook";
import type { RunState } from "../state";

/** Why work that is already there is to be written again. */
export interface Rewrite {
  /** The user's. Empty to have only the problems mended. */
  request?: string;
  outdatings: OutdatedReason[];
  edits: Edits | undefined;
}

/** Has the author work on a job, and puts all that comes of it into the draft. */
export class Drafting<Result> {
  constructor(
    private readonly playbook: Playbook<Result>,
    private readonly author: Author<Result>,
    private readonly draft: DraftStore,
    private readonly show: (change: Partial<RunState>) => void,
  ) {}

  /** Where code alone can settle the result, no model is paid to. */
  authorOf(job: JobContext): Author<Result> {
    return this.playbook.isSettled?.(job) ? offlineAuthor(this.playbook) : this.author;
  }

  /** The work, unless parts of it are still to be written: half a document is never shown or saved. */
  wholeWork(): Work | undefined {
    const { work } = this.draft.value;
    return work && !this.playbook.parts?.missing(this.resultOf(work)).length ? work : undefined;
  }

  /** With no search to watch while the model works, the user sees what code alone has found. */
  async interimWork(job: JobContext): Promise<Work | undefined> {
    const { playbook } = this;
    return playbook.searches
      ? undefined
      : workOf(await playbook.offline.write(job), offlineAuthor(playbook), job);
  }

  /** Returns whether the model was asked, after which the search must run again. */
  async translate(job: JobContext): Promise<boolean> {
    const { author, playbook } = this;
    if (!author.translate || !playbook.searches || !needsTranslation(this.draft.value, job.ticket)) {
      return false;
    }
    this.show({ activity: t`Translating the ticket's terms for the search` });
    const translation = await author.translate(job, (usage) => this.draft.addUsage(usage));
    this.draft.update({ translation: { ...translation, of: job.ticket.title } });
    return true;
  }

  async write(job: JobContext, rewrite?: Rewrite): Promise<void> {
    const { playbook } = this;
    const author = this.authorOf(job);
    const { interview, earlierInterviews = [], work } = this.draft.value;
    const whole = this.wholeWork();
    const keep = async (result: Result, critique?: Work["critique"]) =>
      this.draft.update({ approved: undefined, work: { ...(await workOf(result, author, job)), critique } });
    if (author.kind === "model") {
      if (playbook.searches) this.show({ stage: (interview ?? work) ? "draft" : "explore" });
      this.show({ activity: t`Waiting for ${author.id}` });
    }
    // Its conversation shows the ticket and the code as they were.
    if (rewrite?.outdatings.length) author.release?.();

    const writing = await author.write({
      job,
      roundsAsked: roundsAsked(this.draft.value),
      revision: work &&
        rewrite && {
          of: this.resultOf(work),
          edits: rewrite.edits,
          request: [rewrite.request, ...rewrite.outdatings.map(({ request }) => request)]
            .filter(Boolean)
            .join("\n"),
          critique: work.critique,
        },
      partial: work && !whole ? this.resultOf(work) : undefined,
      onActivity: (activity) => this.show({ activity }),
      onUsage: (usage) => this.draft.addUsage(usage),
      // An attempt that fails its checks is better than nothing, but not than the plan that it revises.
      onAttempt: whole ? () => Promise.resolve() : keep,
    });
    if ("questions" in writing) {
      this.draft.update({
        earlierInterviews: interview ? [...earlierInterviews, interview] : undefined,
        interview: { ...writing, answers: {}, isSubmitted: false },
      });
      return;
    }
    await keep(writing.result, writing.critique);
    if (rewrite?.request !== undefined) this.draft.update({ revision: undefined });
  }

  /** A draft of version 1 kept the user's text, and not the one that they made it from. */
  async recoverBaseOfEdits(job: JobContext): Promise<void> {
    const { edits, work } = this.draft.value;
    if (!work || !edits || edits.base !== undefined) return;
    const then = { ...job, ticket: { ...job.ticket, description: work.basis.description } };
    const { text: base } = await this.playbook.propose(this.resultOf(work), then, { ...work, problems: 0 });
    this.draft.update({ edits: { ...edits, base } });
  }

  private resultOf({ result }: Work): Result {
    return this.playbook.storedSchema.parse(result);
  }
}

async function workOf<Result>(result: Result, author: Author<Result>, job: JobContext): Promise<Work> {
  return { author: author.id, language: job.language, basis: await basisOf(result, job), result };
}
