import * as z from "zod";
import { problemsIn, type Finding } from "../core/checks/finding";
import { Failure } from "../core/failure";
import { questionsSchema } from "../core/questions";
import type { Usage } from "../core/usage";
import type { Translation } from "../explore/ranking/query";
import type { Conversation, Model, Progress, Reply, ToolCall, ToolResult, Turn } from "../models/model";
import { Allowance, type Caps } from "./allowance";
import { offlineAuthor, type Assignment, type Author, type Revision, type Writing } from "./author";
import { answersOf, briefOf, taskOf } from "./brief";
import type { Job, ModelPlaybook, Playbook } from "./playbook";
import { defineTool, parseInput, READ_TOOLS } from "./tools";
import { translate } from "./translation";

const MAX_REPAIRS = 3;
const MAX_SILENT_REPLIES = 2;

const askInput = z.object({ questions: questionsSchema });
const ASK = defineTool(
  "ask_questions",
  "Asks the engineer one to four questions and waits for the answers. Works once.",
  askInput,
);

/** A conversation whose last tool call waits for the user. */
interface Paused {
  conversation: Conversation;
  /** Tells whether the conversation still shows the job as it is. */
  key: string;
  awaits: "answers" | "revision";
  callId: string;
  otherResults: ToolResult[];
}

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

/** The model loop: the model reads, asks once and submits, and code sends its problems back. */
export class ModelAuthor<Result> implements Author<Result> {
  readonly kind = "model";
  readonly id: string;
  private readonly allowance: Allowance;
  private paused?: Paused;

  constructor(
    private readonly model: Model,
    private readonly playbook: ModelPlaybook<Result>,
    caps: Caps,
  ) {
    this.id = model.id;
    this.allowance = new Allowance(caps, model.contextTokens);
  }

  async write(assignment: Assignment<Result>): Promise<Writing<Result>> {
    const { ticket, attachments, bodyMode, language, pinned, dropped } = assignment.job;
    const key = JSON.stringify([ticket, attachments, bodyMode, language, pinned, dropped]);
    const brings = assignment.revision ? "revision" : assignment.mayAsk ? undefined : "answers";
    const paused = this.paused?.key === key && this.paused.awaits === brings ? this.paused : undefined;
    this.paused = undefined;
    const conversation = paused?.conversation ?? this.newConversation();
    let turn = paused ? await this.resumingTurn(paused, assignment) : await this.firstTurn(assignment);

    const attempts = { repairs: 0, silentReplies: 0 };
    for (;;) {
      const { calls, text } = await this.send(conversation, turn, assignment);
      if (calls.length === 0 && ++attempts.silentReplies > MAX_SILENT_REPLIES) {
        throw new Failure(
          "model",
          `${this.id} keeps answering without a result. It said: ${text.slice(0, 500) || "nothing"}`,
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
        const awaits = "questions" in finish.writing ? "answers" : "revision";
        this.paused = { conversation, key, awaits, callId: finish.callId, otherResults: results };
        return finish.writing;
      }
      turn = {
        results,
        texts:
          calls.length > 0
            ? []
            : [`Nobody reads plain text here. Call \`${this.playbook.submission.name}\`.`],
      };
    }
  }

  translate({ ticket, repository }: Job, onUsage: (usage: Usage) => void): Promise<Translation> {
    const progress = { signal: repository.signal, onToolStart: () => undefined };
    this.allowance.startConversation();
    return translate(ticket, repository.files, this.model, (conversation, turn) =>
      this.pay(conversation, turn, progress, onUsage),
    );
  }

  private newConversation(): Conversation {
    const { name, description, schema } = this.playbook.submission;
    this.allowance.startConversation();
    return this.model.converse(this.playbook.prompt, [
      ...READ_TOOLS.map(({ definition }) => definition),
      ...(this.playbook.asks ? [ASK] : []),
      defineTool(name, description, schema),
    ]);
  }

  private async firstTurn(assignment: Assignment<Result>): Promise<Turn> {
    const { job, mayAsk, revision } = assignment;
    const budget = this.allowance.briefCharacters();
    const texts = [
      (await this.playbook.brief?.(job, budget)) ?? briefOf(job, budget),
      taskOf(job, [
        ...this.playbook.instructions(job),
        ...(mayAsk || !this.playbook.asks ? [] : ["The time for questions is over."]),
      ]),
      ...(job.decisions.length > 0 ? [answersOf(job.decisions)] : []),
      ...(revision ? [await this.revisionRequest(revision, assignment)] : []),
    ];
    return { results: [], texts };
  }

  private async resumingTurn(
    { callId, otherResults }: Paused,
    assignment: Assignment<Result>,
  ): Promise<Turn> {
    const { job, revision } = assignment;
    const result = { callId, content: revision ? "Received." : answersOf(job.decisions), isError: false };
    return {
      results: [...otherResults, result],
      texts: revision ? [await this.revisionRequest(revision, assignment)] : [],
    };
  }

  /** Repeats the result, since the user may have edited it since the model last saw it. */
  private async revisionRequest(
    { of, editedText, request }: Revision<Result>,
    { job }: Assignment<Result>,
  ): Promise<string> {
    const problems = problemsIn((await this.playbook.check(of, job)).findings);
    return [
      `This is the result as it stands:\n${JSON.stringify(of)}`,
      editedText &&
        `The user has edited its text to what follows. Prose and lines that they wrote or reworded stay in place, so leave those out of your result.\n\n${editedText}`,
      request && `The user asks for a revision:\n${request}`,
      problems.length > 0 && describeProblems(problems),
      "Submit the whole result again, changing only what this calls for.",
    ]
      .filter(Boolean)
      .join("\n\n");
  }

  private async send(
    conversation: Conversation,
    turn: Turn,
    { job, onActivity, onUsage }: Assignment<Result>,
  ): Promise<Reply> {
    const onToolStart = (name: string) => {
      if (name === ASK.name) onActivity("Writing questions");
      if (name === this.playbook.submission.name) onActivity(`Writing the ${name.replace("submit_", "")}`);
    };
    const reply = await this.pay(conversation, turn, { signal: job.repository.signal, onToolStart }, onUsage);
    if (reply.ending === "refused") {
      throw new Failure("model", `${this.id} declined this request. ${reply.text}`.trim());
    }
    if (reply.ending === "cut-off") {
      throw new Failure(
        "model",
        `The reply from ${this.id} was cut off at its length limit, so it was not used.`,
      );
    }
    return reply;
  }

  /** Every call goes through here, so that each is held to the caps and counted. */
  private async pay(
    conversation: Conversation,
    turn: Turn,
    progress: Progress,
    onUsage: (usage: Usage) => void,
  ): Promise<Reply> {
    this.allowance.assertRoomFor(turn);
    const reply = await conversation.send(turn, progress);
    this.allowance.spend(reply.usage);
    onUsage(reply.usage);
    return reply;
  }

  /** A result to send back, or the questions or the result that end the loop. */
  private async answer(
    call: ToolCall,
    assignment: Assignment<Result>,
    attempts: { repairs: number },
  ): Promise<ToolResult | Writing<Result>> {
    const { job, mayAsk, onActivity, onAttempt } = assignment;
    try {
      if (call.name === ASK.name && this.playbook.asks) {
        return mayAsk && attempts.repairs === 0
          ? parseInput(askInput, call.input)
          : failed(call, "The time for questions is over. Decide, and note the assumption.");
      }
      if (call.name === this.playbook.submission.name) {
        const { result, findings } = await this.playbook.check(
          parseInput(this.playbook.submission.schema, call.input),
          job,
        );
        onAttempt(result);
        const problems = problemsIn(findings);
        if (problems.length === 0 || attempts.repairs === MAX_REPAIRS) return { result };
        onActivity(
          `Mending ${problems.length === 1 ? "1 problem" : `${problems.length} problems`} (round ${++attempts.repairs} of ${MAX_REPAIRS})`,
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

function describeProblems(problems: Finding[]): string {
  return `Checked against the repository, it has these problems:\n${problems.map(({ message }) => `- ${message}`).join("\n")}`;
}
