import { t } from "@vscode/l10n";
import { problemsIn } from "../core/checks/finding";
import type { Usage } from "../core/usage";
import type { Translation } from "../explore/ranking/query";
import type { Model } from "../models/model";
import type { JobContext } from "../pipeline/job-context";
import type { ModelPlaybook } from "../pipeline/playbook";
import type { Critique } from "../store/drafts";
import { silentAssignment, type Assignment, type Author, type AuthorReply } from "./author";
import { Budget, likelyUsage, type Caps } from "./budget";
import { critiqueTask } from "./critic";
import { ModelLoop } from "./loop";
import { translate } from "./translation";

/** A model as the author of one run, with one budget for its writing, translating and reviewing. */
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
    // If an earlier run stopped before the critic's review, skip the writing and run only the review.
    const isOnlyUnreviewed =
      critic &&
      revision?.requests.length === 0 &&
      !revision.critique &&
      !(await this.hasProblems(revision.of, job));
    let reply = isOnlyUnreviewed ? { result: revision.of } : await this.loop.run(assignment);
    let critique = revision?.critique;
    // The critic reviews only a result that passes the automatic checks.
    for (
      let round = 1;
      critic && "result" in reply && !(await this.hasProblems(reply.result, job));
      round++
    ) {
      const { result } = reply;
      critique = await this.criticise(result, critic.prompt, critique, assignment);
      if (critique.objections.length === 0 || round === critic.maxRounds) return { result, critique };
      assignment.onActivity(t`Revising after the review`);
      reply = await this.loop.run({
        ...assignment,
        mayAsk: false,
        partial: undefined,
        revision: { of: result, requests: [], critique },
      });
    }
    return reply;
  }

  translate({ ticket, repository }: JobContext, onUsage: (usage: Usage) => void): Promise<Translation> {
    const progress = { signal: repository.signal, onToolStart: () => undefined };
    return translate(ticket, repository.files, this.model, (conversation, turn) =>
      this.budget.send(conversation, turn, progress, onUsage),
    );
  }

  async estimate(job: JobContext): Promise<Usage> {
    return likelyUsage(this.model, await this.loop.sizeFor(job));
  }

  clone(): Author<Result> {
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
      {
        ...critiqueTask(text, prompt, last?.objections ?? []),
        tools: (given) => this.playbook.tools?.(given) ?? [],
        mayBrowse: (given) => this.playbook.mayBrowse?.(given) ?? false,
      },
      this.budget,
    );
    const verdict = await loop.run({ ...silentAssignment(job), onActivity, onUsage });
    const earlier = last ? [...(last.earlier ?? []), last.objections] : [];
    return {
      objections: [],
      ...("result" in verdict && verdict.result),
      rounds: earlier.length + 1,
      earlier,
    };
  }
}
