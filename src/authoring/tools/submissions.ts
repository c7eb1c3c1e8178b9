import { t } from "@vscode/l10n";
import { problemsIn, type Finding } from "../../core/checks/finding";
import { Failure } from "../../core/failure";
import { amountOf } from "../../core/words";
import type { Assignment, AuthorReply } from "../author";
import type { ModelTask } from "../task";
import { describeMissing, resubmitRequest } from "../turns";

const MAX_REPAIRS = 3;

/** Collects what a model submits, a part at a time where there are parts, and says what is still wrong or missing. */
export class Submissions<Result> {
  result: Result | undefined;
  private repairs = 0;
  private heard?: Set<string>;
  private hasSuspected = false;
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
    const mayRepair = problems.length > 0 && this.repairs < MAX_REPAIRS;
    const suspicions = await this.newSuspicions(findings, mayRepair);
    if (mayRepair || suspicions.length > 0) {
      if (mayRepair) this.repairs++;
      onActivity(
        mayRepair
          ? t`Mending ${amountOf(problems.length, "problem")} (round ${this.repairs} of ${MAX_REPAIRS})`
          : t`Looking again at what the checks found`,
      );
      return { feedback: resubmitRequest(problems, suspicions, this.task), isError: mayRepair };
    }
    if (problems.length === 0) this.repairs = 0;
    const approval = this.isApproved ? undefined : parts?.approval?.(result, job);
    if (approval) return { understanding: approval.outline, questions: [approval.question] };
    const missing = parts?.missing(result) ?? [];
    return missing.length > 0
      ? { feedback: `Kept. ${describeMissing(missing)}`, isError: false }
      : { result };
  }

  /**
   * The model hears each suspicion once, and is sent back only once for nothing but suspicions. Those that
   * the result under revision already had are the user's to judge by now.
   */
  private async newSuspicions(findings: Finding[], isGoingBack: boolean): Promise<Finding[]> {
    const { job, revision } = this.assignment;
    const suspicions = findings.filter(({ isSuspicion }) => isSuspicion);
    const mayGoBack = !this.hasSuspected && problemsIn(findings).length === 0;
    if (suspicions.length === 0 || !(isGoingBack || mayGoBack)) return [];
    const earlier = revision && !this.heard ? (await this.task.check(revision.of, job)).findings : [];
    const heard = (this.heard ??= new Set(earlier.flatMap(subjectsOf)));
    const fresh = suspicions.filter((finding) => subjectsOf(finding).some((subject) => !heard.has(subject)));
    for (const subject of fresh.flatMap(subjectsOf)) heard.add(subject);
    this.hasSuspected ||= fresh.length > 0 && !isGoingBack;
    return fresh;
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

/** What a finding is about. Its message would change with a step's number, or as its list of files shrinks. */
function subjectsOf({ kind, message, subjects }: Finding): string[] {
  return (subjects ?? [message.replace(/\d+/g, "")]).map((subject) => `${kind} ${subject}`);
}
