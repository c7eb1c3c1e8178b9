import { t } from "@vscode/l10n";
import * as z from "zod";
import { Failure } from "../core/failure";
import { questionsSchema } from "../core/questions";
import type { Conversation, Model, Reply, ToolCall, ToolDefinition, ToolResult, Turn } from "../models/model";
import type { Budget } from "./budget";
import type { Assignment, AuthorReply } from "./author";
import { answersOf, briefOf, taskOf } from "./brief";
import { Intake } from "./tools/toolbox";
import type { ModelTask, JobContext } from "../pipeline/playbook";
import { defineTool, parseInput, READ_TOOLS } from "./tools/read";
import { NO_MORE_QUESTIONS, resumption, revisionRequest } from "./turns";

const MAX_CUT_OFFS = 2;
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
  awaits: "answers" | "revision";
  /** How many it has just asked. */
  questions: number;
  callId: string;
  otherResults: ToolResult[];
}

type Finish<Result> = { callId: string; writing: AuthorReply<Result> };

/** The model reads, asks and submits, and code sends its problems back. */
export class ModelLoop<Result> {
  private paused?: Paused;

  constructor(
    private readonly model: Model,
    private readonly commission: ModelTask<Result>,
    private readonly allowance: Budget,
  ) {}

  async run(assignment: Assignment<Result>): Promise<AuthorReply<Result>> {
    const { job, revision } = assignment;
    const { ticket, attachments, bodyMode, language, pinned, dropped, decisions } = job;
    const key = JSON.stringify([ticket, attachments, bodyMode, language, pinned, dropped]);
    const brings = revision ? "revision" : decisions.length > 0 && "answers";
    const paused = this.paused?.key === key && this.paused.awaits === brings ? this.paused : undefined;
    this.paused = undefined;
    const intake = new Intake(this.commission, assignment);
    let conversation = paused?.conversation ?? this.converse(job);
    let turn = paused
      ? await this.resumingTurn(paused, assignment)
      : await this.firstTurn(assignment, assignment.partial);

    for (let [silences, cutOffs] = [0, 0]; ;) {
      const { calls, text, ending } = await this.send(conversation, turn, assignment);
      if (ending === "cut-off") {
        if (!this.commission.parts || intake.result === undefined || ++cutOffs > MAX_CUT_OFFS) {
          throw new Failure(
            "model",
            t`The reply from ${this.model.id} was cut off at its length limit, so it was not used.`,
          );
        }
        [conversation, turn] = [this.converse(job), await this.firstTurn(assignment, intake.result, true)];
        continue;
      }
      if (calls.length === 0 && ++silences > MAX_SILENT_REPLIES) {
        throw new Failure(
          "model",
          t`${this.model.id} keeps answering without a result. It said: ${text.slice(0, 500) || t`nothing`}`,
        );
      }
      const { results, finish } = await this.answerAll(calls, intake, assignment);
      if (finish) {
        const questions = "questions" in finish.writing ? finish.writing.questions.length : 0;
        const awaits = questions > 0 ? "answers" : "revision";
        this.paused = { conversation, key, awaits, questions, callId: finish.callId, otherResults: results };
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
  async sizeFor(job: JobContext): Promise<number> {
    return [this.commission.prompt, JSON.stringify(this.tools()), await this.briefFor(job)].join("").length;
  }

  private converse({ mayBrowse }: JobContext): Conversation {
    return this.model.converse(this.commission.prompt, this.tools(), { mayBrowse });
  }

  private tools(): ToolDefinition[] {
    const { submission, parts, tools = [], questionRounds: rounds } = this.commission;
    const ask = `Asks the user one to four questions and waits for the answers. Works ${rounds === 1 ? "once" : `up to ${rounds} times`}.`;
    return [
      ...[...READ_TOOLS, ...tools].map(({ definition }) => definition),
      ...(rounds > 0 ? [defineTool(ASK, ask, rounds > 1 ? nextRound : oneRound)] : []),
      ...[submission, ...(parts ? [parts.submission] : [])].map(({ name, description, schema }) =>
        defineTool(name, description, schema),
      ),
    ];
  }

  private async briefFor(job: JobContext): Promise<string> {
    const budget = this.allowance.briefCharacters();
    return (await this.commission.brief?.(job, budget)) ?? briefOf(job, budget);
  }

  private async firstTurn(
    assignment: Assignment<Result>,
    partial: Result | undefined,
    wasCutOff = false,
  ): Promise<Turn> {
    const { job, roundsAsked } = assignment;
    const { questionRounds, parts } = this.commission;
    const isOver = questionRounds > 0 && roundsAsked >= questionRounds;
    const texts = [
      await this.briefFor(job),
      taskOf(job, [...this.commission.instructions(job), ...(isOver ? [NO_MORE_QUESTIONS] : [])]),
      ...(job.decisions.length > 0 ? [answersOf(job.decisions)] : []),
      ...(await this.revisionRequests(assignment)),
      ...(parts && partial ? [resumption(partial, parts.missing(partial), wasCutOff)] : []),
    ];
    return { results: [], texts };
  }

  private async resumingTurn(
    { callId, otherResults, questions }: Paused,
    assignment: Assignment<Result>,
  ): Promise<Turn> {
    const { job, revision, roundsAsked } = assignment;
    const content = revision ? "Received." : answersOf(job.decisions.slice(-questions));
    const { questionRounds } = this.commission;
    const reminders =
      !revision && questionRounds > 1 && roundsAsked >= questionRounds ? [NO_MORE_QUESTIONS] : [];
    return {
      results: [...otherResults, { callId, content, isError: false }],
      texts: [...reminders, ...(await this.revisionRequests(assignment))],
    };
  }

  private async revisionRequests({ revision, job }: Assignment<Result>): Promise<string[]> {
    if (!revision) return [];
    const { findings } = await this.commission.check(revision.of, job, revision.edits?.text);
    return [revisionRequest(revision, findings, this.commission)];
  }

  private async send(
    conversation: Conversation,
    turn: Turn,
    { job, onActivity, onUsage }: Assignment<Result>,
  ): Promise<Reply> {
    const onToolStart = (name: string) => {
      if (name === ASK) onActivity(t`Writing questions`);
      if (name.startsWith("submit_")) onActivity(name === "submit_plan" ? t`Writing the plan` : t`Writing`);
    };
    const reply = await this.allowance.send(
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

  /** What a reply submits is checked together, once its last part has been taken. */
  private async answerAll(calls: ToolCall[], intake: Intake<Result>, assignment: Assignment<Result>) {
    const results: ToolResult[] = [];
    let finish: Finish<Result> | undefined;
    let submission: { callId: string; result: Result } | undefined;
    for (const call of calls) {
      try {
        if (finish) throw new Failure("usage", "Ignored: it came after the call that ends your turn.");
        if (call.name === ASK && this.commission.questionRounds > 0) {
          finish = { callId: call.id, writing: this.questionsIn(call, assignment, intake) };
        } else if (intake.takes(call)) {
          const result = intake.take(call);
          if (submission) results.push({ callId: submission.callId, content: "Received.", isError: false });
          submission = { callId: call.id, result };
        } else {
          results.push({ callId: call.id, content: await this.read(call, assignment), isError: false });
        }
      } catch (error) {
        if (!(error instanceof Failure && error.kind === "usage")) throw error;
        results.push({ callId: call.id, content: error.message, isError: true });
      }
    }
    if (!submission) return { results, finish };
    const { callId } = submission;
    const outcome = await intake.settle(submission.result);
    return "feedback" in outcome
      ? { results: [...results, { callId, content: outcome.feedback, isError: outcome.isError }] }
      : { results, finish: { callId, writing: outcome } };
  }

  private questionsIn(
    { input }: ToolCall,
    { roundsAsked }: Assignment<Result>,
    { result }: Intake<Result>,
  ): AuthorReply<Result> {
    const { questionRounds, minQuestions = 1 } = this.commission;
    if (roundsAsked >= questionRounds || result !== undefined) {
      throw new Failure("usage", `${NO_MORE_QUESTIONS} Decide, and note the assumption.`);
    }
    const asked = parseInput(questionRounds > 1 ? nextRound : oneRound, input);
    if (roundsAsked === 0 && asked.questions.length < minQuestions) {
      throw new Failure("usage", `Ask ${minQuestions} questions or more.`);
    }
    return asked;
  }

  private read({ name, input }: ToolCall, { job, onActivity }: Assignment<Result>): Promise<string> {
    const tool = [...READ_TOOLS, ...(this.commission.tools ?? [])].find(
      ({ definition }) => definition.name === name,
    );
    if (!tool) throw new Failure("usage", `There is no tool \`${name}\`.`);
    return tool.run(input, job.repository, onActivity);
  }
}
