import { Failure } from "../../core/failure";
import type { ToolCall, ToolResult } from "../../models/model";
import type { Assignment, AuthorReply } from "../author";
import type { ModelTask, Submission } from "../task";
import { askQuestionsTool } from "./ask-questions";
import { readFileTool } from "./read-file";
import { searchTool } from "./search";
import { Submissions } from "./submissions";
import { defineTool, runTool, type Tool } from "./tool";

/** The outcome of the tool calls in one reply. */
export interface Answered<Result> {
  results: ToolResult[];
  /** Set if a call ended the turn. Its result is sent later, with the user's answers or revision request. */
  finish?: { callId: string; reply: AuthorReply<Result> };
}

/** The tools of one job: to read, to ask and to submit. It knows nothing of the model or the transport. */
export class Toolbox<Result> {
  readonly tools: Tool<unknown, string | AuthorReply<Result>>[];
  private readonly submissions: Submissions<Result>;

  constructor(
    task: ModelTask<Result>,
    private readonly assignment: Assignment<Result>,
  ) {
    const { job } = assignment;
    const submissions = (this.submissions = new Submissions(task, assignment));
    const hasSubmitted = () => submissions.result !== undefined;
    this.tools = [
      searchTool(job.repository),
      readFileTool(job.repository),
      ...(task.tools?.(job) ?? []),
      ...(task.questionRounds > 0 ? [askQuestionsTool(task, assignment, hasSubmitted)] : []),
      submitTool(task.submission, (result) => submissions.takeResult(result)),
      ...(task.parts ? [submitTool(task.parts.submission, (part) => submissions.takePart(part))] : []),
    ];
  }

  /** What has been submitted so far. */
  get result(): Result | undefined {
    return this.submissions.result;
  }

  /** Runs one turn's calls in order. What they submit is checked together, after the last. */
  async answer(calls: ToolCall[]): Promise<Answered<Result>> {
    const results: ToolResult[] = [];
    let finish: Answered<Result>["finish"];
    let submitted: { callId: string; result: Result } | undefined;
    for (const call of calls) {
      const callId = call.id;
      try {
        if (finish) throw new Failure("usage", "Ignored: it came after the call that ends your turn.");
        const output = await this.run(call);
        if (typeof output === "string") {
          results.push({ callId, content: output, isError: false });
        } else if ("questions" in output) {
          finish = { callId, reply: output };
        } else {
          if (submitted) results.push({ callId: submitted.callId, content: "Received.", isError: false });
          submitted = { callId, result: output.result };
        }
      } catch (error) {
        if (!(error instanceof Failure && error.kind === "usage")) throw error;
        results.push({ callId, content: error.message, isError: true });
      }
    }
    if (!submitted) return { results, finish };

    const { callId } = submitted;
    const outcome = await this.submissions.settle(submitted.result);
    return "feedback" in outcome
      ? { results: [...results, { callId, content: outcome.feedback, isError: outcome.isError }] }
      : { results, finish: { callId, reply: outcome } };
  }

  private run({ name, input }: ToolCall) {
    const { job, onActivity } = this.assignment;
    const tool = this.tools.find((candidate) => candidate.name === name);
    if (!tool) throw new Failure("usage", `There is no tool \`${name}\`.`);
    return runTool(tool, input, { signal: job.repository.signal, onActivity });
  }
}

function submitTool<Input, Result>(
  { name, description, schema }: Submission<Input>,
  take: (input: Input) => Result,
): Tool<unknown, { result: Result }> {
  return defineTool({
    name,
    description,
    input: schema,
    run: (input) => Promise.resolve({ result: take(input) }),
  });
}
