import { t } from "@vscode/l10n";
import { problemsIn } from "../../core/checks/finding";
import { Failure } from "../../core/failure";
import { amountOf } from "../../core/words";
import type { Assignment, AuthorReply } from "../author";
import type { ModelTask } from "../task";
import { describeMissing, describeProblems } from "../turns";

const MAX_REPAIRS = 3;

/** Collects what a model submits, a part at a time where there are parts, and says what is still wrong or missing. */
export class Submissions<Result> {
  result: Result | undefined;
  private repairs = 0;
  private isApproved: boolean;

  constructor(
    private readonly task: ModelTask<Result>,
    private readonly assignment: Assignment<Result>,
  ) {
    const { job, revision, partial } = assignment;
    this.result = revision?.of ?? partial;
    const asked = this.result && task.parts?.approval?.(this.result, job).question;
    const last = job.decisions.at(-1);
    this.isApproved =
      !task.parts?.approval ||
      (asked !== undefined && last?.question.header === asked.header && last.freeText.length === 0);
  }

  /** Accepts the whole result or, for a result in parts, its outline. */
  takeResult(submitted: Result): Result {
    this.assertHasAsked();
    const { parts } = this.task;
    const approved = this.outline();
    this.result = parts && this.result ? parts.withOutline(submitted, this.result) : submitted;
    if (this.outline() !== approved) this.isApproved = false;
    return this.result;
  }

  takePart(part: unknown): Result {
    this.assertHasAsked();
    const { submission, parts } = this.task;
    if (!parts || !this.result || !this.isApproved) {
      throw new Failure(
        "usage",
        `First submit the outline with \`${submission.name}\`, and wait until it is accepted.`,
      );
    }
    return (this.result = parts.withPart(this.result, part));
  }

  /** Checks the result. Resolves to the reply that ends the model's turn, or else to what it must do next. */
  async settle(taken: Result): Promise<AuthorReply<Result> | { feedback: string; isError: boolean }> {
    const { job, onAttempt, onActivity } = this.assignment;
    const { parts } = this.task;
    const { result, findings } = await this.task.check(taken, job);
    this.result = result;
    await onAttempt(result);
    const problems = problemsIn(findings);
    if (problems.length > 0 && this.repairs < MAX_REPAIRS) {
      this.repairs++;
      onActivity(
        t`Mending ${amountOf(problems.length, "problem")} (round ${this.repairs} of ${MAX_REPAIRS})`,
      );
      const how = parts
        ? "Mend them in one reply, submitting again only the outline or the parts at fault."
        : "Mend them and submit the whole result again.";
      return { feedback: `${describeProblems(problems)}\n${how}`, isError: true };
    }
    if (problems.length === 0) this.repairs = 0;
    const approval = this.isApproved ? undefined : parts?.approval?.(result, job);
    if (approval) return { understanding: approval.outline, questions: [approval.question] };
    const missing = parts?.missing(result) ?? [];
    return missing.length > 0
      ? { feedback: `Kept. ${describeMissing(missing)}`, isError: false }
      : { result };
  }

  private assertHasAsked(): void {
    const [{ minQuestions }, { mayAsk, roundsAsked }] = [this.task, this.assignment];
    if (minQuestions && mayAsk && roundsAsked === 0) {
      throw new Failure("usage", `Ask first: ${minQuestions} questions or more.`);
    }
  }

  /** The outline as shown to the user for approval. Undefined if the task needs no approval. */
  private outline(): string | undefined {
    return this.result && this.task.parts?.approval?.(this.result, this.assignment.job).outline;
  }
}
