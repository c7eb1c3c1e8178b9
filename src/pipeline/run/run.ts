import { t } from "@vscode/l10n";
import pLimit from "p-limit";
import { Failure, reportOf } from "../../core/failure";
import type { Usage } from "../../core/usage";
import type { Draft } from "../../store/drafts";
import type { Call } from "../../trackers/tracker";
import { choicesIn } from "../draft/edits";
import type { RunOptions } from "./options";
import { Stages } from "./context";
import type { Action, Edit, RunState, Session } from "../state";

const CANCELLED_SAVE = t`Cancelled while saving, so the ticket may already have changed. Go on to finish the save, which can then be undone.`;

/**
 * One job on one ticket, as a front drives it: actions take turns, can be cancelled, and can be tried again.
 */
export class Run<Result> implements Session {
  private readonly stages: Stages<Result>;
  private readonly inTurn = pLimit(1);
  private controller = new AbortController();
  private editsWaiting = 0;
  private hasUncheckedEdits = false;
  /** The last thing that the user asked for, which "retry" repeats. */
  private lastRequest?: Action["type"];

  constructor(options: RunOptions<Result>) {
    this.stages = new Stages(options);
  }

  get state(): RunState {
    return this.stages.state;
  }

  start(): Promise<void> {
    return this.attempt(undefined, (call) => this.stages.advance(call));
  }

  restore(): Promise<void> {
    return this.attempt(undefined, async (call) => {
      const next = await this.stages.refresh(call);
      // Outdated work says so itself.
      if (next && !this.state.review?.outdated.length) {
        throw new Failure("cancelled", t`Planning was interrupted.`);
      }
    });
  }

  /** What the author's work on it would cost, from a search of the code. Undefined if there is none to do. */
  async estimate(): Promise<Usage | undefined> {
    let usage: Usage | undefined;
    await this.attempt(undefined, async (call) => (usage = await this.stages.estimate(call)));
    return usage;
  }

  /** Fetches the ticket and searches the code again, and goes on from there. */
  lookAgain(): Promise<void> {
    return this.attempt("retry", (call) => {
      this.stages.forget();
      return this.stages.advance(call);
    });
  }

  /** Goes back to the review, after its save was undone with the rest of a batch. */
  reopen(): Promise<void> {
    this.stages.forget();
    this.stages.show({ outcome: null });
    return this.restore();
  }

  /** Frees the evidence and the conversation. Ticking and saving need neither, and the rest can get them back. */
  release(): void {
    this.stages.release();
  }

  close(): Promise<void> {
    if (this.lastRequest !== "save" && this.lastRequest !== "undo") this.controller.abort();
    return this.inTurn(() => this.stages.draft.flush());
  }

  choices(): Map<string, Partial<Draft>> {
    const { ticket } = this.state;
    return new Map(
      ticket && this.stages.draft.isOpen ? [[ticket.id, choicesIn(this.stages.draft.value)]] : [],
    );
  }

  dispatch(action: Action): Promise<void> {
    const { stages } = this;
    switch (action.type) {
      case "cancel":
        this.controller.abort();
        return this.inTurn(() => stages.draft.flush());
      case "fillIn":
        stages.fillIn(action.answers, false);
        return stages.draft.flush();
      case "answer": {
        // A second Enter must not answer questions that the user has yet to see.
        const { questions } = this.state;
        return this.attempt(
          action.type,
          async (call) => this.state.questions === questions && stages.answer(action.answers, call),
        );
      }
      case "revise":
        return this.attempt(action.type, (call) => stages.revise(action.request, call));
      case "runCommand":
        return this.attempt(action.type, (call) => stages.runCommand(action.command, call));
      case "retry":
        return this.retry();
      case "undo":
        return this.attempt(action.type, (call) => stages.undo(call, action.sparesEdited));
      case "begin":
      case "focusRow":
      case "tickRow":
        return Promise.resolve();
      case "save":
        return this.attempt(action.type, (call) => this.checkEdits(call).then(() => stages.save(call)));
      case "startOver":
        return this.attempt(action.type, (call) => stages.startOver(call));
      default:
        return this.edit(action);
    }
  }

  private edit(edit: Edit): Promise<void> {
    this.editsWaiting++;
    return this.inTurn(async () => {
      this.editsWaiting--;
      // While the user types, only the last edit needs checking.
      if (this.stages.edit(edit)) this.hasUncheckedEdits = true;
      if (this.editsWaiting > 0) return;
      if (this.hasUncheckedEdits) await this.guarded((call) => this.checkEdits(call));
      else await this.stages.draft.flush();
    });
  }

  /** Until this has ended, the review is of the text as it was before them. */
  private async checkEdits(call: Call): Promise<void> {
    if (!this.hasUncheckedEdits) return;
    await this.stages.refresh(call);
    this.hasUncheckedEdits = false;
  }

  private retry(): Promise<void> {
    const { lastRequest, stages } = this;
    if (lastRequest === "undo" && this.state.stage === "saved") return this.dispatch({ type: "undo" });
    const hasMoved = ["conflict", "outdated"].includes(this.state.failure?.kind ?? "");
    if (lastRequest === "save" && stages.draft.value.saveId && !hasMoved) {
      return this.dispatch({ type: "save" });
    }
    return this.lookAgain();
  }

  private attempt(
    request: Action["type"] | undefined,
    work: (call: Call) => Promise<unknown>,
  ): Promise<void> {
    return this.inTurn(async () => {
      this.lastRequest = request;
      this.stages.show({ failure: null, notice: null });
      await this.guarded(work);
    });
  }

  private async guarded(work: (call: Call) => Promise<unknown>): Promise<void> {
    const { stages } = this;
    const call = this.newCall();
    let { failure } = this.state;
    try {
      await work(call);
    } catch (error) {
      failure = reportOf(
        call.signal.aborted
          ? new Failure("cancelled", this.lastRequest === "save" ? CANCELLED_SAVE : t`Cancelled.`)
          : error,
      );
      // An attempt that the model had already made is still worth showing.
      const wasWriting = ["explore", "draft"].includes(this.state.stage);
      if (wasWriting && stages.draft.value.work && this.state.files.length > 0) {
        await stages.refresh(this.newCall()).catch(() => undefined);
      }
    }
    await stages.draft.flush();
    stages.show({ failure, activity: null });
  }

  private newCall(): Call {
    this.controller = new AbortController();
    return { signal: this.controller.signal, onWait: (activity) => this.stages.show({ activity }) };
  }
}
