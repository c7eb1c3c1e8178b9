import { randomUUID } from "node:crypto";
import pLimit from "p-limit";
import { approvedChanges } from "../core/changes";
import { unique } from "../core/collections";
import { Failure, reportOf } from "../core/failure";
import { resolveLanguage } from "../core/language";
import { phrasesFor } from "../core/phrases";
import type { Answers } from "../core/questions";
import type { FileSource } from "../explore/source";
import { DraftFile, type Draft } from "../store/drafts";
import type { Settings } from "../store/settings";
import { findTicket, type Call, type Tracker } from "../trackers/tracker";
import { apply } from "./apply";
import type { Author } from "./author";
import { bodyChoiceIn, bodyQuestion } from "./body-choice";
import { basisOf, edited, isHandEdited, rebased } from "./draft-edits";
import { Exploration, needsTranslation } from "./exploration";
import { gatherAround } from "./gather";
import { KeptDraft, type DraftPolicy } from "./kept-draft";
import type { Job, Playbook, Subject } from "./playbook";
import { resultOf, reviewOf, summaryOf, ticketWith } from "./review";
import { initialState, type Action, type Edit, type RunState } from "./state";
import { describeUndone, undo } from "./undo";

export interface RunOptions<Result> {
  /** An identifier, a URL or a branch name. */
  reference: string;
  playbook: Playbook<Result>;
  author: Author<Result>;
  tracker: Tracker;
  source: FileSource;
  settings: Settings;
  locale: string;
  home: string;
  drafts?: DraftPolicy;
  onState: (state: RunState) => void;
}

const CANCELLED_SAVE =
  "Cancelled while saving, so the ticket may already have changed. Go on to finish the save, which can then be undone.";

/**
 * One job on one ticket: gather, explore, ask, draft, check, review, apply. All that the user and
 * the author put in lives in the draft, and `refresh` works out from it where the run stands.
 * The public methods resolve when the run next waits for the user, and never reject.
 */
export class Run<Result> {
  state: RunState;
  private draft: KeptDraft;
  private subject?: Subject;
  private controller = new AbortController();
  private editsWaiting = 0;
  /** The last thing that the user asked for, which "retry" repeats. */
  private lastRequest?: Action["type"];
  private lastSaveId?: string;
  private readonly inTurn = pLimit(1);
  private readonly exploration: Exploration;

  constructor(private readonly options: RunOptions<Result>) {
    const { reference, author, source, settings, playbook, drafts = {} } = options;
    this.state = { ...initialState(reference, author.id), canRevise: author.kind === "model" };
    this.exploration = new Exploration(source, settings, playbook.name);
    this.draft = this.newDraft(drafts);
  }

  start(): Promise<void> {
    return this.attempt(undefined, (call) => this.advance(call));
  }

  /** Picks a run up where it was, without calling a model: nobody has asked for that. */
  restore(): Promise<void> {
    return this.attempt(undefined, async (call) => {
      if (await this.refresh(call)) throw new Failure("cancelled", "Planning was interrupted.");
    });
  }

  /** Cancels all but an approved save or undo, which closing must not race. */
  close(): Promise<void> {
    if (this.lastRequest !== "save" && this.lastRequest !== "undo") this.controller.abort();
    return this.inTurn(() => this.draft.flush());
  }

  /** What the user has settled that holds whoever writes the result. */
  choices(): Partial<Draft> {
    const { bodyMode, pinned, dropped, attachments } = this.draft.value;
    return { bodyMode, pinned, dropped, attachments };
  }

  dispatch(action: Action): Promise<void> {
    switch (action.type) {
      case "cancel":
        this.controller.abort();
        return this.inTurn(() => this.draft.flush());
      case "fillIn":
        this.fillIn(action.answers, false);
        return this.draft.flush();
      case "answer": {
        // A second Enter must not answer questions that the user has yet to see.
        const { questions } = this.state;
        return this.attempt(
          action.type,
          async (call) => this.state.questions === questions && this.answer(action.answers, call),
        );
      }
      case "revise":
        return this.attempt(action.type, (call) => this.revise(action.request, call));
      case "retry":
        return this.retry();
      case "save":
      case "undo":
      case "startOver":
        return this.attempt(action.type, (call) => this[action.type](call));
      default:
        return this.edit(action);
    }
  }

  /** Takes the run as far as it can go without the user. */
  private async advance(call: Call): Promise<void> {
    let job = await this.refresh(call);
    if (job && (await this.translate(job))) job = await this.refresh(call);
    if (!job) return;
    await this.write(job);
    await this.refresh(call);
  }

  /** Shows where the run stands. Returns the job if the next step is a model's. */
  private async refresh(call: Call): Promise<Job | undefined> {
    const { playbook, author, tracker } = this.options;
    const subject = this.subject ?? (await this.gather(call));
    const { language, stage } = this.state;
    const phrases = phrasesFor(language);
    if (!this.draft.value.bodyMode && playbook.needsBodyChoice(subject.ticket)) {
      this.show({ stage: "existing", questions: [bodyQuestion(phrases)], answers: {} });
      return undefined;
    }

    if (stage === "gather" || stage === "existing") {
      this.show({ stage: "explore", activity: "Searching the repository", questions: [] });
    }
    const inputs = { subject, draft: this.draft.value, language, phrases };
    const job = await this.exploration.prepare(inputs, call.signal, (files) => this.show({ files }));
    const isAsking = () => this.draft.value.interview?.isSubmitted === false;
    // Without a model, writing costs nothing, so the result simply follows every choice.
    if (author.kind !== "model" && !isAsking() && !isHandEdited(this.draft.value)) await this.write(job);

    const { interview, work, revision } = this.draft.value;
    if (interview && isAsking()) {
      this.show({ stage: "ask", questions: interview.questions, answers: interview.answers });
      return undefined;
    }
    if (work) {
      this.show({ stage: "review", review: await reviewOf(work, this.draft.value, job, playbook, tracker) });
    }
    return author.kind === "model" && (!work || revision !== undefined) ? job : undefined;
  }

  private async gather(call: Call): Promise<Subject> {
    const { reference, tracker, playbook, author, source, settings, locale, home } = this.options;
    this.show({ stage: "gather", activity: "Fetching the ticket" });
    this.exploration.forget();
    const ticket = await findTicket(tracker, this.state.ticket?.id ?? reference, call);
    const language = resolveLanguage({ ...ticket, setting: settings.language, locale });
    this.show({ ticket, language });
    const { subject, warnings } = await gatherAround(ticket, tracker, call);

    // Each kind of author has its own draft, so that a quick offline run cannot displace a model's work.
    const key = [playbook.name, author.kind, source.root, tracker.key, ticket.id];
    const isResumed = await this.draft.open(new DraftFile(home, key));
    this.draft.update(rebased(this.draft.value, ticket, language, playbook, author));
    this.show({ warnings, ...(isResumed && { notice: "Picked up your unsaved draft." }) });
    return (this.subject = subject);
  }

  /** Returns whether the model was asked, after which the search must run again. */
  private async translate(job: Job): Promise<boolean> {
    const { author } = this.options;
    if (!author.translate || !needsTranslation(this.draft.value, job.ticket)) return false;
    this.show({ activity: "Translating the ticket's terms for the search" });
    const translation = await author.translate(job, (usage) => this.draft.spend(usage));
    this.draft.update({ translation: { ...translation, of: job.ticket.title } });
    return true;
  }

  private async write(job: Job): Promise<void> {
    const { author, playbook } = this.options;
    const { interview, work, revision } = this.draft.value;
    const origin = { author: author.id, language: job.language, basis: basisOf(job.ticket) };
    const editedText = revision === undefined ? undefined : work?.editedText;
    const keep = (result: Result) =>
      this.draft.update({
        revision: undefined,
        work: { ...origin, result, editedText: editedText && playbook.reviseText(editedText, result, job) },
      });
    if (author.kind === "model") {
      this.show({ stage: (interview ?? work) ? "draft" : "explore", activity: `Waiting for ${author.id}` });
    }

    const writing = await author.write({
      job,
      mayAsk: !interview && !work,
      revision:
        work && revision !== undefined
          ? { of: resultOf(work, playbook), editedText, request: revision }
          : undefined,
      onActivity: (activity) => this.show({ activity }),
      onUsage: (usage) => this.draft.spend(usage),
      // An attempt that fails its checks is better than nothing, but not than the plan that it revises.
      onAttempt: work ? () => undefined : keep,
    });
    if ("result" in writing) keep(writing.result);
    else this.draft.update({ interview: { questions: writing.questions, answers: {}, isSubmitted: false } });
  }

  private async answer(answers: Answers, call: Call): Promise<void> {
    if (this.state.stage === "ask") {
      this.fillIn(answers, true);
      this.show({ stage: "draft", questions: [], activity: "Taking in your answers" });
    } else if (this.state.stage === "existing") {
      const choice = bodyChoiceIn(answers, phrasesFor(this.state.language));
      if (choice === "stop") {
        this.show({ stage: "stopped", questions: [] });
        return;
      }
      this.draft.update({ bodyMode: choice });
    } else {
      return;
    }
    await this.advance(call);
  }

  private fillIn(answers: Answers, isSubmitted: boolean): void {
    const { interview } = this.draft.value;
    if (this.state.stage !== "ask" || !interview) return;
    this.draft.update({ interview: { ...interview, answers, isSubmitted } });
    this.show({ answers });
  }

  private edit(edit: Edit): Promise<void> {
    this.editsWaiting++;
    return this.inTurn(async () => {
      this.editsWaiting--;
      if (!this.subject || ["saved", "stopped"].includes(this.state.stage)) return;
      this.draft.update(edited(this.draft.value, edit));
      // While the user types, only the last edit needs checking. A save behind it must see that one.
      if (this.editsWaiting === 0) await this.guarded((call) => this.refresh(call));
    });
  }

  private async revise(request: string, call: Call): Promise<void> {
    if (this.state.stage !== "review") return;
    this.draft.update({ revision: request });
    await this.advance(call);
  }

  private async save(call: Call): Promise<void> {
    const { tracker, home } = this.options;
    const { stage, review, ticket, language } = this.state;
    if (stage !== "review" || !review || !ticket) return;
    const save = { id: this.draft.value.saveId ?? randomUUID(), ticket, changes: approvedChanges(review) };
    this.draft.update({ saveId: save.id });
    this.show({ activity: `Saving to ${tracker.name}` });
    await this.draft.flush();

    const { stored, warnings } = await apply(save, tracker, home, call).catch((error: unknown) => {
      if (reportOf(error).kind === "conflict") this.draft.update({ saveId: undefined });
      throw error;
    });
    this.draft.update({ saveId: undefined });
    this.lastSaveId = save.id;
    await this.draft.removeFile();
    const summary = summaryOf(review, ticket, stored, phrasesFor(language));
    const outcome = { summary, warnings, canUndo: save.changes.length > 0 };
    this.show({ stage: "saved", ticket: ticketWith(stored, ticket, review), outcome });
  }

  /** Goes back to the review, so that undoing costs none of the work. */
  private async undo(call: Call): Promise<void> {
    const { stage, ticket } = this.state;
    if (stage !== "saved" || !ticket) return;
    this.show({ activity: "Undoing" });
    const undone = await undo(ticket, this.options.tracker, this.options.home, call, this.lastSaveId);
    this.subject = undefined;
    this.show({ outcome: null, notice: describeUndone(undone) });
    await this.refresh(call);
  }

  private retry(): Promise<void> {
    const { lastRequest } = this;
    if (lastRequest === "undo" && this.state.stage === "saved") return this.dispatch({ type: "undo" });
    if (lastRequest === "save" && this.draft.value.saveId) return this.dispatch({ type: "save" });
    return this.attempt("retry", (call) => {
      // The ticket may have moved on meanwhile, as it has after a conflict.
      this.subject = undefined;
      return this.advance(call);
    });
  }

  private async startOver(call: Call): Promise<void> {
    await this.draft.flush();
    this.draft = this.newDraft({ ...this.options.drafts, isFresh: true });
    this.subject = undefined;
    this.show({ files: [], review: null, outcome: null });
    await this.advance(call);
  }

  private attempt(
    request: Action["type"] | undefined,
    work: (call: Call) => Promise<unknown>,
  ): Promise<void> {
    return this.inTurn(async () => {
      this.lastRequest = request;
      this.show({ failure: null, notice: null });
      await this.guarded(work);
    });
  }

  private async guarded(work: (call: Call) => Promise<unknown>): Promise<void> {
    const call = this.newCall();
    let { failure } = this.state;
    try {
      await work(call);
    } catch (error) {
      failure = reportOf(
        call.signal.aborted
          ? new Failure("cancelled", this.lastRequest === "save" ? CANCELLED_SAVE : "Cancelled.")
          : error,
      );
      // An attempt that the model had already made is still worth showing.
      const wasWriting = ["explore", "draft"].includes(this.state.stage);
      if (wasWriting && this.draft.value.work && this.state.files.length > 0) {
        await this.refresh(this.newCall()).catch(() => undefined);
      }
    }
    await this.draft.flush();
    this.show({ failure, activity: null });
  }

  private newCall(): Call {
    this.controller = new AbortController();
    return { signal: this.controller.signal, onWait: (activity) => this.show({ activity }) };
  }

  private newDraft(policy: DraftPolicy): KeptDraft {
    return new KeptDraft(
      policy,
      ({ usage, attachments }) => this.show({ usage, attachments: attachments.map(({ path }) => path) }),
      (warning) => this.show({ warnings: unique([...this.state.warnings, warning]) }),
    );
  }

  private show(change: Partial<RunState>): void {
    this.state = { ...this.state, ...change };
    this.options.onState(this.state);
  }
}
