import { t } from "@vscode/l10n";
import { problemsIn } from "../core/checks/finding";
import type { Usage } from "../core/usage";
import type { Translation } from "../explore/ranking/query";
import type { Model } from "../models/model";
import type { Critique } from "../store/drafts";
import { Budget, likelyUsage, type Caps } from "./budget";
import { offlineAuthor, type Assignment, type Author, type AuthorReply } from "./author";
import { critiqueTask } from "./critic";
import { ModelLoop } from "./loop";
import type { JobContext, ModelPlaybook, Playbook } from "../pipeline/playbook";
import { translate } from "./translation";

/** The chosen model, if there is one. A job with no work for a model does not even ask, so it needs no key. */
export async function authorFor<Result>(
  playbook: Playbook<Result> | ModelPlaybook<Result>,
  chosenModel: () => Promise<Model | undefined>,
  caps: Caps,
): Promise<Author<Result>> {
  if (!("prompt" in playbook)) return offlineAuthor(playbook);
  const model = await chosenModel();
  return model ? new ModelAuthor(model, playbook, caps) : offlineAuthor(playbook);
}

/** A model as the author of one run, with one allowance for its writing, translating and reviewing. */
export class ModelAuthor<Result> implements Author<Result> {
  readonly kind = "model";
  readonly id: string;
  readonly canBrowse?: boolean;
  private readonly budget: Budget;
  private loop: ModelLoop<Result>;

  constructor(
    private readonly model: Model,
    private readonly playbook: ModelPlaybook<Result>,
    private readonly caps: Caps,
  ) {
    this.id = model.id;
    this.canBrowse = model.canBrowse;
    this.budget = new Budget(caps, model.contextTokens);
    this.loop = new ModelLoop(model, playbook, this.budget);
  }

  async write(assignment: Assignment<Result>): Promise<AuthorReply<Result>> {
    const { critic } = this.playbook;
    const { revision, job } = assignment;
    // A run that stopped short of its review needs only that.
    const isOnlyUnreviewed =
      critic && revision?.request === "" && !revision.critique && !(await this.hasProblems(revision.of, job));
    let writing = isOnlyUnreviewed ? { result: revision.of } : await this.loop.run(assignment);
    let critique = revision?.critique;
    // What code already refuses is not worth a reviewer's time.
    for (
      let round = 1;
      critic && "result" in writing && !(await this.hasProblems(writing.result, job));
      round++
    ) {
      const { result } = writing;
      critique = await this.criticise(result, critic.prompt, critique, assignment);
      if (critique.objections.length === 0 || round === critic.maxRounds) return { result, critique };
      assignment.onActivity(t`Revising after the review`);
      writing = await this.loop.run({
        ...assignment,
        roundsAsked: Infinity,
        partial: undefined,
        revision: { of: result, request: "", critique },
      });
    }
    return writing;
  }

  translate({ ticket, repository }: JobContext, onUsage: (usage: Usage) => void): Promise<Translation> {
    const progress = { signal: repository.signal, onToolStart: () => undefined };
    return translate(ticket, repository.files, this.model, (conversation, turn) =>
      this.budget.send(conversation, turn, progress, onUsage),
    );
  }

  async estimate(job: JobContext): Promise<Usage> {
    return likelyUsage(this.id, await this.loop.sizeFor(job));
  }

  another(): Author<Result> {
    return new ModelAuthor(this.model, this.playbook, this.caps);
  }

  release(): void {
    this.loop = new ModelLoop(this.model, this.playbook, this.budget);
  }

  private async hasProblems(result: Result, job: JobContext): Promise<boolean> {
    return problemsIn((await this.playbook.check(result, job)).findings).length > 0;
  }

  private async criticise(
    result: Result,
    prompt: string,
    last: Critique | undefined,
    { job, onActivity, onUsage }: Assignment<Result>,
  ): Promise<Critique> {
    onActivity(t`Reviewing it in a fresh conversation`);
    const { text } = await this.playbook.propose(result, job, { author: this.id, problems: 0 });
    const loop = new ModelLoop(
      this.model,
      { ...critiqueTask(text, prompt, last?.objections ?? []), tools: this.playbook.tools },
      this.budget,
    );
    const verdict = await loop.run({
      job,
      roundsAsked: Infinity,
      onActivity,
      onUsage,
      onAttempt: () => Promise.resolve(),
    });
    const earlier = last ? [...(last.earlier ?? []), last.objections] : [];
    return {
      objections: [],
      ...("result" in verdict && verdict.result),
      rounds: earlier.length + 1,
      earlier,
    };
  }
}
