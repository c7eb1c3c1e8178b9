import { t } from "@vscode/l10n";
import { Failure } from "../../core/failure";
import type { Usage } from "../../core/usage";
import type { Draft } from "../../store/drafts";
import type { Call } from "../../trackers/tracker";
import type { Action, Edit } from "../action";
import { ActionQueue } from "../action-queue";
import { choicesIn } from "../draft/edits";
import type { JobContext } from "../job-context";
import type { RunState, Session } from "../state";
import { answer, applyEdit, fillIn, revise, runCommand, startOver, undoSave } from "./actions";
import { RunContext } from "./context";
import { explore } from "./explore";
import { gather } from "./gather";
import type { RunOptions } from "./options";
import { advance } from "./steps";

const CANCELLED_SAVE = t`Cancelled while saving, so the ticket may already have changed. Go on to finish the save, which can then be undone.`;

/** One job on one ticket, driven by a front. Actions run one at a time, and can be cancelled or retried. */
export class Run implements Session {
  private readonly context: RunContext;
  private readonly queue = new ActionQueue((activity) => this.context.show({ activity }));
  private editsWaiting = 0;

  constructor(options: RunOptions) {
    this.context = new RunContext(options);
  }

  get state(): RunState {
    return this.context.state;
  }

  get hasModel(): boolean {
    return this.context.options.author.kind === "model";
  }

  start(): Promise<void> {
    return this.attempt(undefined, (call) => advance(this.context, "write", call));
  }

  restore(): Promise<void> {
    return this.attempt(undefined, async (call) => {
      const job = await advance(this.context, "show", call);
      // Outdated work needs no failure, since its review already says that it is outdated.
      if (job && this.awaitsModel(job) && !this.isOutdated) {
        throw new Failure("cancelled", t`Planning was interrupted.`);
      }
    });
  }

  /** Only gathers and explores, for an outside agent that drafts by itself. Undefined if that fails. */
  async explore(): Promise<JobContext | undefined> {
    const { context } = this;
    let job: JobContext | undefined;
    await this.attempt(undefined, async (call) => {
      job = await explore(context, await gather(context, call), call, false);
    });
    return job;
  }

  /** What the model's work would cost, from a search of the code. Undefined if it has none to do. */
  async estimate(): Promise<Usage | undefined> {
    let usage: Usage | undefined;
    await this.attempt(undefined, async (call) => {
      const job = await advance(this.context, "show", call);
      if (job && this.awaitsModel(job)) usage = await this.context.options.author.estimate?.(job);
    });
    return usage;
  }

  /** Fetches the ticket and searches the code again, and goes on from there. */
  refresh(): Promise<void> {
    return this.attempt("retry", (call) => {
      this.context.forget();
      return advance(this.context, "write", call);
    });
  }

  /** Goes back to the review, after its save was undone with the rest of a batch. */
  reopen(): Promise<void> {
    this.context.forget();
    this.context.show({ outcome: null });
    return this.restore();
  }

  /** Frees the evidence and the conversation. Ticking and saving need neither; other actions rebuild them. */
  release(): void {
    this.context.explorer.forget();
    this.context.options.author.release?.();
  }

  close(): Promise<void> {
    this.queue.cancelUnlessWriting();
    return this.queue.add(() => this.context.draft.flush());
  }

  choices(): Map<string, Partial<Draft>> {
    const { state, draft } = this.context;
    return new Map(state.ticket && draft.isOpen ? [[state.ticket.id, choicesIn(draft.value)]] : []);
  }

  dispatch(action: Action): Promise<void> {
    const { context } = this;
    const attempt = (work: (call: Call) => Promise<unknown>) => this.attempt(action.type, work);
    switch (action.type) {
      case "cancel":
        this.queue.cancel();
        return this.queue.add(() => context.draft.flush());
      case "fillIn":
        fillIn(context, action.answers);
        return context.draft.flush();
      case "answer": {
        // A second Enter must not answer questions that the user has yet to see.
        const { questions } = this.state;
        return attempt(
          async (call) => this.state.questions === questions && answer(context, action.answers, call),
        );
      }
      case "revise":
        return attempt((call) => revise(context, { kind: "change", text: action.request }, call));
      case "fixProblems":
        return attempt((call) => revise(context, { kind: "fix-problems" }, call));
      case "runCommand":
        return attempt((call) => runCommand(context, action.command, call));
      case "save":
        return attempt((call) => advance(context, "save", call));
      case "undo":
        return attempt((call) => undoSave(context, action.sparesEdited, call));
      case "startOver":
        return attempt((call) => startOver(context, call));
      case "retry":
        return this.retry();
      case "begin":
      case "focusRow":
      case "tickRow":
        return Promise.resolve();
      default:
        return this.edit(action);
    }
  }

  private get isOutdated(): boolean {
    return Boolean(this.state.review?.outdated.length);
  }

  private awaitsModel(job: JobContext): boolean {
    return this.context.authorOf(job).kind === "model" && (!this.context.completeWork || this.isOutdated);
  }

  private edit(edit: Edit): Promise<void> {
    const { context } = this;
    this.editsWaiting++;
    return this.queue.add(async () => {
      applyEdit(context, edit);
      // While the user types, only the last edit needs checking.
      if (--this.editsWaiting > 0) return;
      if (context.hasUncheckedEdits) await this.perform((call) => advance(context, "show", call));
      else await context.draft.flush();
    });
  }

  private retry(): Promise<void> {
    const { lastAction } = this.queue;
    if (lastAction === "undo" && this.state.stage === "saved") return this.dispatch({ type: "undo" });
    const needsNewReview = ["conflict", "outdated"].includes(this.state.failure?.kind ?? "");
    const isSaveUnfinished = lastAction === "save" && this.context.draft.value.saveId !== undefined;
    return isSaveUnfinished && !needsNewReview ? this.dispatch({ type: "save" }) : this.refresh();
  }

  private attempt(action: Action["type"] | undefined, work: (call: Call) => Promise<unknown>): Promise<void> {
    return this.queue.addAction(action, () => {
      this.context.show({ failure: null, notice: null });
      return this.perform(work);
    });
  }

  private async perform(work: (call: Call) => Promise<unknown>): Promise<void> {
    const { context, queue } = this;
    const failure = await queue.failureOf(work, queue.lastAction === "save" ? CANCELLED_SAVE : undefined);
    // An attempt that the model had already made is still worth showing.
    const wasWriting = ["explore", "draft"].includes(this.state.stage) && this.state.files.length > 0;
    if (failure && wasWriting && context.draft.value.work) {
      await queue.failureOf((call) => advance(context, "show", call));
    }
    await context.draft.flush();
    context.show({ failure: failure ?? this.state.failure, activity: null });
  }
}
