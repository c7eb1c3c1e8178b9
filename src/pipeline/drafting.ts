import { t } from "@vscode/l10n";
import type { Work } from "../store/drafts";
import { offlineAuthor, type Author } from "./author";
import { basisOf, resultOf, roundsAsked } from "./draft-edits";
import { needsTranslation } from "./exploration";
import type { KeptDraft } from "./kept-draft";
import type { Job, Playbook } from "./playbook";
import type { RunState } from "./state";

/** Has the author work on a job, and puts all that comes of it into the draft. */
export class Drafting<Result> {
  constructor(
    private readonly playbook: Playbook<Result>,
    private readonly author: Author<Result>,
    private readonly draft: KeptDraft,
    private readonly show: (change: Partial<RunState>) => void,
  ) {}

  /** Where code alone can settle the result, no model is paid to. */
  authorOf(job: Job): Author<Result> {
    return this.playbook.isSettled?.(job) ? offlineAuthor(this.playbook) : this.author;
  }

  /** The work, unless parts of it are still to be written: half a document is never shown or saved. */
  wholeWork(): Work | undefined {
    const { work } = this.draft.value;
    return work && !this.playbook.parts?.missing(resultOf(work, this.playbook)).length ? work : undefined;
  }

  /** With no search to watch while the model works, the user sees what code alone has found. */
  async interimWork(job: Job): Promise<Work | undefined> {
    const { playbook } = this;
    return playbook.searches
      ? undefined
      : workOf(await playbook.offline.write(job), offlineAuthor(playbook), job);
  }

  /** Returns whether the model was asked, after which the search must run again. */
  async translate(job: Job): Promise<boolean> {
    const { author, playbook } = this;
    if (!author.translate || !playbook.searches || !needsTranslation(this.draft.value, job.ticket)) {
      return false;
    }
    this.show({ activity: t`Translating the ticket's terms for the search` });
    const translation = await author.translate(job, (usage) => this.draft.spend(usage));
    this.draft.update({ translation: { ...translation, of: job.ticket.title } });
    return true;
  }

  async write(job: Job): Promise<void> {
    const { playbook } = this;
    const author = this.authorOf(job);
    const { interview, earlierInterviews = [], work, revision } = this.draft.value;
    const whole = this.wholeWork();
    const editedText = revision === undefined ? undefined : work?.editedText;
    const keep = (result: Result, more?: Partial<Work>) =>
      this.draft.update({
        revision: undefined,
        approved: undefined,
        work: { ...workOf(result, author, job), ...more },
      });
    if (author.kind === "model") {
      if (playbook.searches) this.show({ stage: (interview ?? work) ? "draft" : "explore" });
      this.show({ activity: t`Waiting for ${author.id}` });
    }

    const writing = await author.write({
      job,
      roundsAsked: roundsAsked(this.draft.value),
      revision:
        work && revision !== undefined
          ? {
              of: resultOf(work, playbook),
              editedText,
              request: revision,
              critique: work.critique,
            }
          : undefined,
      partial: work && !whole ? resultOf(work, playbook) : undefined,
      onActivity: (activity) => this.show({ activity }),
      onUsage: (usage) => this.draft.spend(usage),
      // An attempt that fails its checks is better than nothing, but not than the plan that it revises.
      onAttempt: whole ? () => undefined : keep,
    });
    if ("questions" in writing) {
      this.draft.update({
        earlierInterviews: interview ? [...earlierInterviews, interview] : undefined,
        interview: { ...writing, answers: {}, isSubmitted: false },
      });
      return;
    }
    const { result, critique } = writing;
    const { editing } = playbook;
    const text =
      editedText && typeof editing === "object"
        ? await editing.reviseText(editedText, result, job)
        : undefined;
    keep(result, { critique, editedText: text });
  }
}

function workOf<Result>(result: Result, author: Author<Result>, { language, ticket }: Job): Work {
  return { author: author.id, language, basis: basisOf(ticket), result };
}
