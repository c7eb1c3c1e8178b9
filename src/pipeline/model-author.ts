import { problemsIn } from "../core/checks/finding";
import type { Usage } from "../core/usage";
import type { Translation } from "../explore/ranking/query";
import type { Model } from "../models/model";
import { Allowance, likelyUsage, type Caps } from "./allowance";
import { offlineAuthor, type Assignment, type Author, type Writing } from "./author";
import { criticismOf } from "./critic";
import { ModelLoop } from "./model-loop";
import type { Job, ModelPlaybook, Playbook } from "./playbook";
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
  private readonly allowance: Allowance;
  private loop: ModelLoop<Result>;

  constructor(
    private readonly model: Model,
    private readonly playbook: ModelPlaybook<Result>,
    private readonly caps: Caps,
  ) {
    this.id = model.id;
    this.allowance = new Allowance(caps, model.contextTokens);
    this.loop = new ModelLoop(model, playbook, this.allowance);
  }

  async write(assignment: Assignment<Result>): Promise<Writing<Result>> {
    const { critic } = this.playbook;
    let writing = await this.loop.run(assignment);
    let objections = assignment.revision?.objections ?? [];
    for (let rounds = 1; critic && "result" in writing; rounds++) {
      const { result } = writing;
      // What code already refuses is not worth a reviewer's time.
      if (problemsIn((await this.playbook.check(result, assignment.job)).findings).length > 0) break;
      objections = await this.criticise(result, critic.prompt, objections, assignment);
      if (objections.length === 0 || rounds === critic.maxRounds) {
        return { result, critique: { rounds, objections } };
      }
      assignment.onActivity("Revising after the review");
      const revision = { of: result, editedText: undefined, request: "", objections };
      writing = await this.loop.run({ ...assignment, roundsAsked: Infinity, revision });
    }
    return writing;
  }

  translate({ ticket, repository }: Job, onUsage: (usage: Usage) => void): Promise<Translation> {
    const progress = { signal: repository.signal, onToolStart: () => undefined };
    return translate(ticket, repository.files, this.model, (conversation, turn) =>
      this.allowance.send(conversation, turn, progress, onUsage),
    );
  }

  async estimate(job: Job): Promise<Usage> {
    return likelyUsage(this.id, await this.loop.sizeFor(job));
  }

  another(): Author<Result> {
    return new ModelAuthor(this.model, this.playbook, this.caps);
  }

  release(): void {
    this.loop = new ModelLoop(this.model, this.playbook, this.allowance);
  }

  private async criticise(
    result: Result,
    prompt: string,
    earlier: string[],
    { job, onActivity, onUsage }: Assignment<Result>,
  ): Promise<string[]> {
    onActivity("Reviewing it in a fresh conversation");
    const { text } = await this.playbook.propose(result, job, { author: this.id, basis: job.ticket });
    const loop = new ModelLoop(this.model, criticismOf(text, prompt, earlier), this.allowance);
    const verdict = await loop.run({
      job,
      roundsAsked: Infinity,
      onActivity,
      onUsage,
      onAttempt: () => undefined,
    });
    return "result" in verdict ? verdict.result.objections : [];
  }
}
