import * as z from "zod";
import { problemsIn } from "../core/checks/finding";
import { counted } from "../core/counted";
import { Failure } from "../core/failure";
import { questionsSchema } from "../core/questions";
import type { Conversation, Model, Reply, ToolCall, ToolDefinition, ToolResult, Turn } from "../models/model";
import type { Allowance } from "./allowance";
import type { Assignment, Revision, Writing } from "./author";
import { answersOf, briefOf, taskOf } from "./brief";
import type { Commission, Job } from "./playbook";
import { defineTool, parseInput, READ_TOOLS } from "./tools";
import { describeProblems, NO_MORE_QUESTIONS, revisionRequest } from "./turns";

const MAX_REPAIRS = 3;
const MAX_SILENT_REPLIES = 2;
const ASK = "ask_questions";

const oneRound = z.object({ questions: questionsSchema });
const nextRound = z.object({
  understanding: z.string().trim().min(1).describe("The request as you now understand it, in one sentence."),
  questions: questionsSchema,
});

/** A conversation whose last tool call waits for the user. */
interface Paused {
  conversation: Conversation;
  /** Tells whether the conversation still shows the job as it is. */
  key: string;
  /** How many questions await their answers. With none, it awaits a revision. */
  questions: number;
  callId: string;
  otherResults: ToolResult[];
}

/** The model reads, asks and submits, and code sends its problems back. */
export class ModelLoop<Result> {
  private paused?: Paused;

  constructor(
    private readonly model: Model,
    private readonly commission: Commission<Result>,
    private readonly allowance: Allowance,
  ) {}

  async run(assignment: Assignment<Result>): Promise<Writing<Result>> {
    const { job, revision } = assignment;
    const { ticket, attachments, bodyMode, language, pinned, dropped, decisions } = job;
    const key = JSON.stringify([ticket, attachments, bodyMode, language, pinned, dropped]);
    const isAwaited = this.paused?.questions ? !revision && decisions.length > 0 : revision;
    const paused = this.paused?.key === key && isAwaited ? this.paused : undefined;
    this.paused = undefined;
    const conversation = paused?.conversation ?? this.model.converse(this.commission.prompt, this.tools());
    let turn = paused ? await this.resumingTurn(paused, assignment) : await this.firstTurn(assignment);

    const attempts = { repairs: 0, silentReplies: 0 };
    for (;;) {
      const { calls, text } = await this.send(conversation, turn, assignment);
      if (calls.length === 0 && ++attempts.silentReplies > MAX_SILENT_REPLIES) {
        throw new Failure(
          "model",
          `${this.model.id} keeps answering without a result. It said: ${text.slice(0, 500) || "nothing"}`,
        );
      }
      const results: ToolResult[] = [];
      let finish: { callId: string; writing: Writing<Result> } | undefined;
      for (const call of calls) {
        const outcome = finish
          ? failed(call, "Ignored: it came after the call that ends your turn.")
          : await this.answer(call, assignment, attempts);
        if ("callId" in outcome) results.push(outcome);
        else finish = { callId: call.id, writing: outcome };
      }
      if (finish) {
        const questions = "questions" in finish.writing ? finish.writing.questions.length : 0;
        this.paused = { conversation, key, questions, callId: finish.callId, otherResults: results };
        return finish.writing;
      }
      turn = {
        results,
        texts:
          calls.length > 0
            ? []
            : [`Nobody reads plain text here. Call \`${this.commission.submission.name}\`.`],
      };
    }
  }

  /** The characters of a first request. */
  async sizeFor(job: Job): Promise<number> {
    return [this.commission.prompt, JSON.stringify(this.tools()), await this.briefFor(job)].join("").length;
  }

  private tools(): ToolDefinition[] {
    const { submission, questionRounds: rounds } = this.commission;
    const limit = rounds === 1 ? "once" : `up to ${rounds} times`;
    const ask = `Asks the user one to four questions and waits for the answers. Works ${limit}.`;
    return [
      ...READ_TOOLS.map(({ definition }) => definition),
      ...(rounds > 0 ? [defineTool(ASK, ask, this.askInput())] : []),
      defineTool(submission.name, submission.description, submission.schema),
    ];
  }

  private askInput() {
    return this.commission.questionRounds > 1 ? nextRound : oneRound;
  }

  private async briefFor(job: Job): Promise<string> {
    const budget = this.allowance.briefCharacters();
    return (await this.commission.brief?.(job, budget)) ?? briefOf(job, budget);
  }

  private async firstTurn(assignment: Assignment<Result>): Promise<Turn> {
    const { job, roundsAsked, revision } = assignment;
    const { questionRounds } = this.commission;
    const isOver = questionRounds > 0 && roundsAsked >= questionRounds;
    const texts = [
      await this.briefFor(job),
      taskOf(job, [...this.commission.instructions(job), ...(isOver ? [NO_MORE_QUESTIONS] : [])]),
      ...(job.decisions.length > 0 ? [answersOf(job.decisions)] : []),
      ...(revision ? [await this.revisionRequest(revision, job)] : []),
    ];
    return { results: [], texts };
  }

  private async resumingTurn(
    { callId, otherResults, questions }: Paused,
    { job, revision, roundsAsked }: Assignment<Result>,
  ): Promise<Turn> {
    const content = revision ? "Received." : answersOf(job.decisions.slice(-questions));
    const { questionRounds } = this.commission;
    const reminders = questionRounds > 1 && roundsAsked >= questionRounds ? [NO_MORE_QUESTIONS] : [];
    return {
      results: [...otherResults, { callId, content, isError: false }],
      texts: revision ? [await this.revisionRequest(revision, job)] : reminders,
    };
  }

  private async revisionRequest(revision: Revision<Result>, job: Job): Promise<string> {
    const { findings } = await this.commission.check(revision.of, job, revision.editedText);
    return revisionRequest(revision, findings, this.commission.editing !== "free");
  }

  private async send(
    conversation: Conversation,
    turn: Turn,
    { job, onActivity, onUsage }: Assignment<Result>,
  ): Promise<Reply> {
    const onToolStart = (name: string) => {
      if (name === ASK) onActivity("Writing questions");
      if (name === this.commission.submission.name) onActivity(`Writing the ${name.replace("submit_", "")}`);
    };
    const reply = await this.allowance.send(
      conversation,
      turn,
      { signal: job.repository.signal, onToolStart },
      onUsage,
    );
    if (reply.ending === "refused") {
      throw new Failure("model", `${this.model.id} declined this request. ${reply.text}`.trim());
    }
    if (reply.ending === "cut-off") {
      throw new Failure(
        "model",
        `The reply from ${this.model.id} was cut off at its length limit, so it was not used.`,
      );
    }
    return reply;
  }

  /** A result to send back, or the questions or the result that end the loop. */
  private async answer(
    call: ToolCall,
    assignment: Assignment<Result>,
    attempts: { repairs: number },
  ): Promise<ToolResult | Writing<Result>> {
    const { job, roundsAsked, onActivity, onAttempt } = assignment;
    try {
      if (call.name === ASK && this.commission.questionRounds > 0) {
        return roundsAsked < this.commission.questionRounds && attempts.repairs === 0
          ? parseInput(this.askInput(), call.input)
          : failed(call, `${NO_MORE_QUESTIONS} Decide, and note the assumption.`);
      }
      if (call.name === this.commission.submission.name) {
        const { result, findings } = await this.commission.check(
          parseInput(this.commission.submission.schema, call.input),
          job,
        );
        onAttempt(result);
        const problems = problemsIn(findings);
        if (problems.length === 0 || attempts.repairs === MAX_REPAIRS) return { result };
        onActivity(
          `Mending ${counted(problems.length, "problem")} (round ${++attempts.repairs} of ${MAX_REPAIRS})`,
        );
        return failed(call, `${describeProblems(problems)}\nMend them and submit the whole result again.`);
      }
      const tool = READ_TOOLS.find(({ definition }) => definition.name === call.name);
      if (!tool) return failed(call, `There is no tool \`${call.name}\`.`);
      return {
        callId: call.id,
        content: await tool.run(call.input, job.repository, onActivity),
        isError: false,
      };
    } catch (error) {
      if (error instanceof Failure && error.kind === "usage") return failed(call, error.message);
      throw error;
    }
  }
}

function failed({ id }: ToolCall, content: string): ToolResult {
  return { callId: id, content, isError: true };
}
