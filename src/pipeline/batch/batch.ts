import { t } from "@vscode/l10n";
import { randomUUID } from "node:crypto";
import { ofKind } from "../../core/changes";
import { unique } from "../../core/collections";
import { resolveLanguage } from "../../core/language";
import { phrasesFor } from "../../core/phrases";
import type { Answers } from "../../core/questions";
import { addUsage, NO_USAGE, scaledUsage } from "../../core/usage";
import { readDocument } from "../../explore/documents";
import { BatchFile } from "../../store/batches";
import type { Draft } from "../../store/drafts";
import type { Call } from "../../trackers/tracker";
import { undoGroup } from "../../writes/undo";
import { describeUndone } from "../../writes/undone";
import type { Action } from "../action";
import { ActionQueue } from "../action-queue";
import { isResumedWithProblems } from "../draft/resume";
import type { Playbook } from "../playbook";
import type { RunOptions } from "../run/options";
import { Run } from "../run/run";
import { initialState, type RunState, type Session } from "../state";
import { DOCUMENT_ROW } from "./board";
import { BoardModel } from "./board-model";
import type { BatchPlaybook } from "./document";
import { saveAll, ticketsOf } from "./save";
import { selectTickets, type Selection } from "./selection";
import { withSharedListing, withSharedReads } from "./sharing";
import { WorkerPool, type TicketRun } from "./worker-pool";

export interface BatchOptions extends Omit<RunOptions, "reference" | "group"> {
  selection: Selection;
  playbook: Playbook & BatchPlaybook;
  /** Accepts the suggested answers at once, while the model's conversation is still open. */
  takesSuggestions?: boolean;
}

/** How many tickets get a code search, from which the whole batch's cost is estimated. */
const SAMPLE_SIZE = 5;

/** One playbook on many tickets. Each has its own run and draft; questions, the review, the save and its undo are shared. */
export class Batch implements Session {
  state: RunState;
  readonly board = new BoardModel();
  private readonly pool = new WorkerPool();
  private readonly queue = new ActionQueue((activity) => this.show({ activity }));
  private readonly file: BatchFile;
  private group: string = randomUUID();
  private onFirstReply?: () => void;

  constructor(private readonly options: BatchOptions) {
    const { playbook, author, source, tracker, selection, home } = options;
    this.state = initialState(playbook.name, "", author.id);
    this.file = new BatchFile(home, [
      playbook.name,
      author.kind,
      source.root,
      tracker.key,
      JSON.stringify(selection),
      playbook.document?.path ?? "",
    ]);
  }

  get hasModel(): boolean {
    return this.options.author.kind === "model";
  }

  /** With a model, stops after estimating the cost and waits for the `begin` action. */
  start(): Promise<void> {
    return this.attempt(undefined, async (call) => {
      await this.gather(call);
      if (this.hasModel && this.board.tickets.length > 0) await this.estimateCost(call);
      else await this.work(call);
    });
  }

  restore(): Promise<void> {
    return this.start();
  }

  async close(): Promise<void> {
    this.queue.cancelUnlessWriting();
    await this.queue.add(() => Promise.all(this.board.tickets.map(({ run }) => run.close())));
  }

  choices(): Map<string, Partial<Draft>> {
    return new Map(this.board.tickets.flatMap(({ run }) => [...run.choices()]));
  }

  async dispatch(action: Action): Promise<void> {
    const { board } = this;
    switch (action.type) {
      case "cancel":
        this.queue.cancel();
        return this.queue.add(() => undefined);
      case "begin":
        return this.attempt(action.type, (call) => this.work(call));
      case "retry":
        if (this.state.stage === "gather") return this.start();
        if (this.queue.lastAction === "undo" && this.state.failure) return this.dispatch({ type: "undo" });
        return this.attempt(action.type, (call) => this.work(call));
      case "fillIn":
        return board.fillIn(action.answers);
      case "answer":
        return this.attempt(action.type, (call) => this.answer(action.answers, call));
      case "revise":
      case "fixProblems":
        return this.attempt(action.type, (call) => this.revise(action, call));
      case "save":
        return this.attempt(action.type, (call) => this.save(call));
      case "undo":
        return this.attempt(action.type, (call) => this.undo(call, action.sparesEdited));
      case "focusRow":
        board.focus = action.id;
        break;
      case "tickRow":
        await board.tick(action.id, action.isTicked);
        break;
      default:
        await this.forwardToFocusedRow(action);
    }
    this.show({});
  }

  /** Sends an action that the batch does not handle itself to the focused row's run. */
  private async forwardToFocusedRow(action: Action): Promise<void> {
    const { board } = this;
    if (board.focus === DOCUMENT_ROW && action.type === "tick") {
      return board.tick(DOCUMENT_ROW, action.isTicked);
    }
    const { run } = board.tickets.find(({ id }) => id === board.focus) ?? {};
    await run?.dispatch(action);
    run?.release();
  }

  private async gather(call: Call): Promise<void> {
    const { tracker, selection, source, settings, locale, drafts } = this.options;
    const { document } = this.options.playbook;
    const { board } = this;
    this.show({ stage: "gather", activity: t`Listing the tickets` });
    const unfinished = drafts?.isFresh ? undefined : await this.file.read();
    this.group = unfinished?.group ?? this.group;
    [board.approvedDocument] = ofKind(unfinished?.documents ?? [], "file");
    if (document) {
      const before = await readDocument(source.root, document.path);
      if (before !== null && !board.approvedDocument) document.assertReplaceable(before);
      const language = resolveLanguage({ setting: settings.language, locale, title: "", description: "" });
      board.target = { document, before, phrases: phrasesFor(language) };
    }
    const recorded = unfinished ? await ticketsOf(unfinished, tracker.key, this.options.home) : [];
    const selected = (await selectTickets(selection, tracker, call)).filter(
      ({ id }) => !recorded.some((ticket) => ticket.id === id),
    );
    const passedOver = selection.references.length > 0 ? [] : await tracker.readingWarnings?.();
    this.warn([...settings.warnings, ...(passedOver ?? [])]);
    const wanted = [...recorded.filter(({ isSaved }) => !isSaved), ...selected];
    const shared = {
      tracker: withSharedReads(tracker, selection.teamKey),
      source: withSharedListing(source),
    };
    board.tickets = wanted.map(({ id, identifier, title }) => ({
      id,
      identifier,
      title,
      run: this.runOn(id, shared),
    }));
    if (unfinished) {
      this.show({ notice: t`The last save broke off. Saving finishes it, and repeats nothing.` });
    }
  }

  private runOn(reference: string, shared: Pick<BatchOptions, "tracker" | "source">): Run {
    const { author } = this.options;
    return new Run({
      ...this.options,
      ...shared,
      reference,
      group: this.group,
      author: author.clone?.() ?? author,
      onSettingsWarnings: (warnings) => this.warn(warnings),
      onState: ({ usage }) => {
        if (usage.calls > 0) this.onFirstReply?.();
        this.show({});
      },
    });
  }

  private async estimateCost({ signal }: Call): Promise<void> {
    const { tickets } = this.board;
    const size = Math.min(SAMPLE_SIZE, tickets.length);
    const sample = Array.from(
      { length: size },
      (_, index) => tickets[Math.floor((index * tickets.length) / size)],
    ).flatMap((ticket) => ticket ?? []);
    let total = NO_USAGE;
    this.show({ activity: t`Searching the repository, to estimate the cost` });
    await this.pool.each(
      sample,
      ({ run }) => run.estimate().then((usage) => (total = addUsage(total, usage ?? NO_USAGE))),
      signal,
    );
    this.board.estimate = scaledUsage(total, tickets.length / size);
    this.show({ stage: "quote" });
  }

  /** The first ticket runs alone until the model replies, so that the others hit the prompt cache. */
  private async work({ signal }: Call): Promise<void> {
    const { board, options } = this;
    const firstReply = new Promise<void>((resolve) => (this.onFirstReply = resolve));
    this.show({ stage: "draft", activity: t`Triaging and planning`, outcome: null });
    const advance = async ({ run }: TicketRun) => {
      await ((run.state.failure ?? run.state.review?.outdated[0]) ? run.refresh() : run.start());
      if (run.state.stage === "ask" && options.takesSuggestions) {
        await run.dispatch({ type: "answer", answers: run.state.answers });
      } else if (isResumedWithProblems(run.state)) {
        await run.dispatch({ type: "fixProblems" });
      }
    };
    const asking = options.takesSuggestions ? (["asking"] as const) : [];
    await this.pool
      .each(board.withStatus("waiting", "failed", ...asking), advance, signal, firstReply)
      .finally(() => this.pause());
  }

  private async answer(answers: Answers, { signal }: Call): Promise<void> {
    if (this.state.stage !== "ask") return;
    const asking = this.board.withStatus("asking");
    // Store every answer before acting on any, so that a cancel or a crash loses none.
    await this.board.fillIn(answers);
    this.show({ stage: "draft", activity: t`Taking in your answers` });
    await this.pool
      .each(asking, ({ run }) => run.dispatch({ type: "answer", answers: run.state.answers }), signal)
      .finally(() => this.pause());
  }

  private async revise(action: Action, { signal }: Call): Promise<void> {
    const inFocus = this.board.tickets.filter(({ id }) => id === this.board.focus);
    this.show({ activity: t`Drafting` });
    await this.pool.each(inFocus, ({ run }) => run.dispatch(action), signal);
  }

  private pause(): void {
    this.show({ stage: this.board.withStatus("asking").length > 0 ? "ask" : "review" });
  }

  private async save(call: Call): Promise<void> {
    if (this.state.stage !== "review") return;
    const { board, pool, file, group } = this;
    this.show({ activity: t`Saving to ${this.options.tracker.name}` });
    this.show({
      stage: "saved",
      outcome: await saveAll({ ...this.options, call, board, pool, file, group }),
    });
  }

  /** Undoes the save and returns to the review, so that the drafts are not lost. */
  private async undo(call: Call, sparesEdited: boolean | undefined): Promise<void> {
    const { board } = this;
    this.show({ activity: t`Undoing` });
    const undone = await undoGroup(this.group, { ...this.options, call }, { sparesEdited });
    if (undone.files.length > 0) [board.approvedDocument, board.isDocumentSaved] = [undefined, false];
    this.show({ stage: "review", outcome: null, notice: describeUndone(undone) });
    const reopened = board
      .withStatus("saved")
      .filter(({ identifier }) => !undone.spared.includes(identifier));
    await this.pool.each(reopened, ({ run }) => run.reopen(), call.signal);
  }

  private attempt(action: Action["type"] | undefined, work: (call: Call) => Promise<void>): Promise<void> {
    return this.queue.addAction(action, async () => {
      this.show({ failure: null, ...(action !== "begin" && { notice: null }) });
      this.show({ failure: (await this.queue.failureOf(work)) ?? null, activity: null });
    });
  }

  private warn(warnings: string[]): void {
    if (warnings.length > 0) this.show({ warnings: unique([...this.state.warnings, ...warnings]) });
  }

  private show(change: Partial<RunState>): void {
    const state = { ...this.state, ...change };
    const form = state.stage === "ask" ? this.board.form() : { questions: [], answers: {} };
    const view = this.board.view(state.activity === null);
    const canRevise = this.hasModel && this.board.focus !== DOCUMENT_ROW;
    this.state = { ...state, ...form, ...view, canRevise, usage: this.board.usage() };
    this.options.onState(this.state);
  }
}
