import { t } from "@vscode/l10n";
import { Failure } from "../core/failure";
import type { Conversation, Model, Reply, ToolResult, Turn } from "../models/model";
import type { JobContext } from "../pipeline/job-context";
import { silentAssignment, type Assignment, type AuthorReply } from "./author";
import { answersOf, briefOf, taskOf } from "./brief";
import type { Budget } from "./budget";
import type { ModelTask } from "./task";
import { ASK_QUESTIONS, hasRoundsLeft } from "./tools/ask-questions";
import { definitionOf } from "./tools/tool";
import { Toolbox } from "./tools/toolbox";
import { NO_MORE_QUESTIONS, resumeRequest, revisionRequest } from "./turns";

const MAX_CUT_OFFS = 2;
const MAX_REPLIES_WITHOUT_CALLS = 2;

/** A conversation whose last tool call waits for the user. */
interface Paused {
  conversation: Conversation;
  /** The job's inputs, serialized. The conversation is resumed only while they are unchanged. */
  key: string;
  awaits: "answers" | "revision";
  /** How many questions the last tool call asked. */
  questions: number;
  callId: string;
  otherResults: ToolResult[];
}

/** The tool-calling loop: the model reads, asks and submits, and any problems found are sent back to it. */
export class ModelLoop<Result> {
  private paused?: Paused;

  constructor(
    private readonly model: Model,
    private readonly task: ModelTask<Result>,
    private readonly budget: Budget,
  ) {}

  async run(assignment: Assignment<Result>): Promise<AuthorReply<Result>> {
    const { job, revision } = assignment;
    const { ticket, attachments, state, language, pinned, dropped, decisions } = job;
    const key = JSON.stringify([ticket, attachments, state, language, pinned, dropped]);
    const resumesWith = revision ? "revision" : decisions.length > 0 && "answers";
    const paused = this.paused?.key === key && this.paused.awaits === resumesWith ? this.paused : undefined;
    this.paused = undefined;
    const toolbox = new Toolbox(this.task, assignment);
    let conversation = paused?.conversation ?? this.converse(job, toolbox);
    let turn = paused
      ? await this.resumingTurn(paused, assignment)
      : await this.firstTurn(assignment, assignment.partial);

    for (let [repliesWithoutCalls, cutOffs] = [0, 0]; ;) {
      const { calls, text, ending } = await this.send(conversation, turn, assignment);
      if (ending === "cut-off") {
        if (!this.task.parts || toolbox.result === undefined || ++cutOffs > MAX_CUT_OFFS) {
          throw new Failure(
            "model",
            t`The reply from ${this.model.id} was cut off at its length limit, so it was not used.`,
          );
        }
        [conversation, turn] = [
          this.converse(job, toolbox),
          await this.firstTurn(assignment, toolbox.result, true),
        ];
        continue;
      }
      if (calls.length === 0 && ++repliesWithoutCalls > MAX_REPLIES_WITHOUT_CALLS) {
        throw new Failure(
          "model",
          t`${this.model.id} keeps answering without a result. It said: ${text.slice(0, 500) || t`nothing`}`,
        );
      }
      const { results, finish } = await toolbox.answer(calls);
      if (finish) {
        const questions = "questions" in finish.reply ? finish.reply.questions.length : 0;
        const awaits = questions > 0 ? "answers" : "revision";
        this.paused = { conversation, key, awaits, questions, callId: finish.callId, otherResults: results };
        return finish.reply;
      }
      turn = {
        results,
        texts:
          calls.length > 0 ? [] : [`Nobody reads plain text here. Call \`${this.task.submission.name}\`.`],
      };
    }
  }

  /** The length of the first request, in characters. */
  async sizeFor(job: JobContext): Promise<number> {
    const { tools } = new Toolbox(this.task, silentAssignment(job));
    return [this.task.prompt, JSON.stringify(tools.map(definitionOf)), await this.briefFor(job)].join("")
      .length;
  }

  private converse(job: JobContext, { tools }: Toolbox<Result>): Conversation {
    const mayBrowse = this.task.mayBrowse?.(job) ?? false;
    return this.model.converse(this.task.prompt, tools.map(definitionOf), { mayBrowse });
  }

  private async briefFor(job: JobContext): Promise<string> {
    const budget = this.budget.briefCharacters();
    return (await this.task.brief?.(job, budget)) ?? briefOf(job, budget);
  }

  private async firstTurn(
    assignment: Assignment<Result>,
    partial: Result | undefined,
    wasCutOff = false,
  ): Promise<Turn> {
    const { job } = assignment;
    const { questionRounds, parts } = this.task;
    const hasNoRoundsLeft = questionRounds > 0 && !hasRoundsLeft(this.task, assignment);
    const texts = [
      await this.briefFor(job),
      taskOf(job, [...this.task.instructions(job), ...(hasNoRoundsLeft ? [NO_MORE_QUESTIONS] : [])]),
      ...(job.decisions.length > 0 ? [answersOf(job.decisions)] : []),
      ...(await this.revisionRequests(assignment)),
      ...(parts && partial ? [resumeRequest(partial, parts.missing(partial), wasCutOff)] : []),
    ];
    return { results: [], texts };
  }

  private async resumingTurn(
    { callId, otherResults, questions }: Paused,
    assignment: Assignment<Result>,
  ): Promise<Turn> {
    const { job, revision } = assignment;
    const content = revision ? "Received." : answersOf(job.decisions.slice(-questions));
    const { questionRounds } = this.task;
    const reminders =
      !revision && questionRounds > 1 && !hasRoundsLeft(this.task, assignment) ? [NO_MORE_QUESTIONS] : [];
    return {
      results: [...otherResults, { callId, content, isError: false }],
      texts: [...reminders, ...(await this.revisionRequests(assignment))],
    };
  }

  private async revisionRequests({ revision, job }: Assignment<Result>): Promise<string[]> {
    if (!revision) return [];
    const { findings } = await this.task.check(revision.of, job, revision.edits?.text);
    return [revisionRequest(revision, findings, this.task)];
  }

  private async send(
    conversation: Conversation,
    turn: Turn,
    { job, onActivity, onUsage }: Assignment<Result>,
  ): Promise<Reply> {
    const onToolStart = (name: string) => {
      if (name === ASK_QUESTIONS) onActivity(t`Writing questions`);
      if (name.startsWith("submit_")) onActivity(name === "submit_plan" ? t`Writing the plan` : t`Writing`);
    };
    const reply = await this.budget.send(
      conversation,
      turn,
      { signal: job.repository.signal, onToolStart },
      onUsage,
    );
    if (reply.ending === "refused") {
      throw new Failure("model", t`${this.model.id} declined this request. ${reply.text}`.trim());
    }
    return reply;
  }
}
