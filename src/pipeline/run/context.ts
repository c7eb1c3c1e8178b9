import { t } from "@vscode/l10n";
import { isOptional } from "../../core/changes";
import { unique } from "../../core/collections";
import { reportOf } from "../../core/failure";
import { resolveLanguage } from "../../core/language";
import type { Edits } from "../../core/merge/merge";
import { phrasesFor } from "../../core/phrases";
import type { Answers } from "../../core/questions";
import { summaryOf as briefly, isPending } from "../../core/ticket";
import type { Usage } from "../../core/usage";
import type { Draft } from "../../store/drafts";
import { findTicket, type Call } from "../../trackers/tracker";
import { whyOutdated } from "../draft/basis";
import { blockersOf } from "../../writes/blockers";
import { runApproved } from "./command";
import { edited, forFacts, valuesOf, withOverwriteNoted } from "../draft/edits";
import { Drafting, type Rewrite } from "./draft";
import { Explorer } from "./explorer";
import { gatherAround, pendingTicket, withJournalledSeals } from "./gather";
import { DraftStore, type DraftPolicy } from "../draft/store";
import { openingFor, type Opening } from "./ask";
import { outcomeOf, ticketWith } from "../review/outcome";
import type { JobContext, TicketContext } from "../playbook";
import { draftFileFor, isMidSave, resumingNotice, withoutUnusedApproval } from "../draft/resume";
import { reviewOf, untickedIn } from "./check";
import type { RunOptions } from "./options";
import { saveApproved, type Shown } from "../../writes/approve";
import { initialState, type Edit, type Review, type RunState } from "../state";
import { undo, undoGroup } from "../../writes/undo";
import { describeUndone } from "../../writes/undone";

const MAX_LOOKALIKES = 5;

/**
 * Gather, explore, ask, draft, check, review, apply. All that the user and the author put in lives in
 * the draft, and `refresh` works out from it where the job stands. `Run` sees that one step runs at a time.
 */
export class Stages<Result> {
  state: RunState;
  draft: DraftStore;
  private subject?: TicketContext;
  private lastSaveId?: string;
  /** The text as it is shown, and what the user's next edit of it will be an edit of. */
  private edits?: Edits;
  /** Whether the user still waits for the draft's revision. One from an earlier run is never sent unasked. */
  private isRevising = false;
  private readonly exploration: Explorer;

  constructor(private readonly options: RunOptions<Result>) {
    const { reference, author, source, settings, playbook, drafts = {} } = options;
    this.state = initialState(playbook.name, typeof reference === "string" ? reference : "", author.id);
    this.exploration = new Explorer(source, settings, playbook);
    this.draft = this.newDraft(drafts);
  }

  /** Takes the job as far as it can go without the user. */
  async advance(call: Call): Promise<void> {
    let next = await this.refresh(call);
    if (next && (await this.drafting.translate(next.job))) next = await this.refresh(call);
    if (!next) return;
    await this.drafting.write(next.job, next.rewrite);
    await this.refresh(call);
  }

  /** Shows where the job stands. If the next step is a model's, returns that. */
  async refresh(call: Call): Promise<{ job: JobContext; rewrite?: Rewrite } | undefined> {
    const { playbook, tracker } = this.options;
    const subject = this.subject ?? (await this.gather(call));
    const isResuming = isMidSave(this.draft.value);
    const opening = isResuming ? undefined : this.opening(subject);
    if (opening) {
      const questions = [opening.question];
      this.show({ stage: "existing", understanding: null, questions, answers: {}, review: null });
      return undefined;
    }

    const job = await this.explore(subject, call);
    await this.drafting.recoverBaseOfEdits(job);
    const isModels = this.drafting.authorOf(job).kind === "model";
    const isAsking = () => this.draft.value.interview?.isSubmitted === false;
    const isFixed = isResuming || (!isModels && this.draft.value.work?.isHandEdited === true);
    // Without a model, writing costs nothing, so the result simply follows every choice.
    if (!isModels && !isFixed && !isAsking()) await this.drafting.write(job);

    const { interview, work, revision, seenFields } = this.draft.value;
    if (interview && isAsking()) {
      const { questions, answers, understanding = null } = interview;
      this.show({ stage: "ask", understanding, questions, answers });
      return undefined;
    }
    const outdatings = work && !isFixed ? await whyOutdated(work, job) : [];
    const whole = this.drafting.wholeWork();
    const shown = whole ?? (await this.drafting.interimWork(job));
    if (shown) {
      if (!seenFields && !playbook.isTransient) this.draft.update({ seenFields: valuesOf(job.ticket) });
      const { review, edits } = await reviewOf(shown, this.draft.value, job, playbook, tracker);
      this.edits = edits;
      const outdated = outdatings.map(({ reason }) => reason);
      this.show({ stage: "review", review: { ...review, outdated }, canRevise: isModels });
    }
    const request = this.isRevising ? revision : undefined;
    if (!isModels) return undefined;
    if (request === undefined && outdatings.length === 0) return whole ? undefined : { job };
    return { job, rewrite: { request, outdatings, edits: this.edits } };
  }

  /** Makes the next step fetch the ticket and look at the code again, since they may have moved on. */
  forget(): void {
    this.subject = undefined;
  }

  release(): void {
    this.exploration.forget();
    this.options.author.release?.();
  }

  async estimate(call: Call): Promise<Usage | undefined> {
    const next = await this.refresh(call);
    return next && this.options.author.estimate?.(next.job);
  }

  async answer(answers: Answers, call: Call): Promise<void> {
    if (this.state.stage === "ask") {
      this.fillIn(answers, true);
      this.show({ stage: "draft", questions: [], activity: t`Drafting` });
    } else if (this.state.stage === "existing" && this.subject) {
      const choice = this.opening(this.subject)?.settle(answers) ?? {};
      if (choice === "stop") {
        this.show({ stage: "stopped", questions: [] });
        return;
      }
      this.draft.update(withOverwriteNoted({ ...this.draft.value, ...choice }, this.subject.ticket));
    } else {
      return;
    }
    await this.advance(call);
  }

  fillIn(answers: Answers, isSubmitted: boolean): void {
    const { interview } = this.draft.value;
    if (this.state.stage !== "ask" || !interview) return;
    this.draft.update({ interview: { ...interview, answers, isSubmitted } });
    this.show({ answers });
  }

  /** Returns whether the result must be checked again. */
  edit(edit: Edit): boolean {
    if (!this.subject || ["saved", "stopped"].includes(this.state.stage)) return false;
    if (edit.type === "editText" && !this.options.playbook.isEditable) return false;
    this.isRevising = false;
    this.draft.update(edited(this.draft.value, edit, { ticket: this.subject.ticket, edits: this.edits }));
    const { review } = this.state;
    // What else is proposed may depend on an optional change.
    if (
      edit.type !== "tick" ||
      !review ||
      review.changes.some((change) => change.id === edit.id && isOptional(change))
    ) {
      return true;
    }
    this.show({ review: { ...review, unticked: untickedIn(review.changes, this.draft.value) } });
    return false;
  }

  async revise(request: string, call: Call): Promise<void> {
    const { stage, review, canRevise } = this.state;
    if (stage !== "review" || !review || !canRevise) return;
    this.draft.update({ revision: request, approved: undefined, edits: this.settledEdits(review) });
    this.isRevising = true;
    if (review.outdated.length > 0) this.exploration.forget();
    await this.advance(call);
  }

  /** `approved` is the command as the user saw it, so that no other can run in its place. */
  async runCommand(approved: string, call: Call): Promise<void> {
    const { source, onOutput } = this.options;
    if (this.state.stage !== "review" || approved !== this.state.review?.command) return;
    // The record must be of the code as it is now, not as it was when the command was shown.
    this.exploration.forget();
    await this.refresh(call);
    this.show({ activity: t`Running ${approved}` });
    this.draft.update({ commandRun: await runApproved(approved, source.root, call.signal, onOutput) });
    await this.advance(call);
  }

  async save(call: Call): Promise<void> {
    const { stage, review, ticket } = this.state;
    if (stage !== "review" || !review || !ticket) return;
    this.isRevising = false;
    this.draft.update({ edits: this.settledEdits(review) });
    this.show({ activity: t`Saving to ${this.options.tracker.name}` });
    const saved = await saveApproved(
      { review, ticket },
      {
        ...this.options,
        call,
        draft: this.draft,
        restsOnWords: this.options.playbook.searches,
        reviewOnBranch: () => this.reviewOnBranch({ review, ticket }, call),
      },
    );
    this.lastSaveId = saved.id;
    const outcome = outcomeOf(saved, this.phrases);
    this.show({
      stage: "saved",
      ticket: ticketWith(saved.stored, saved.ticket, saved.review),
      lookalikes: [],
      outcome,
    });
  }

  /** Goes back to the review, so that undoing costs none of the work. */
  async undo(call: Call, sparesEdited?: boolean): Promise<void> {
    const { stage, ticket } = this.state;
    const { lastSaveId: saveId } = this;
    if (stage !== "saved" || !ticket || !saveId) return;
    this.show({ activity: t`Undoing` });
    const writer = { ...this.options, call };
    // Documents can be saved with no ticket of the job's own.
    const undone = await (isPending(ticket)
      ? undoGroup(saveId, writer, { sparesEdited })
      : undo(ticket, writer, { saveId, sparesEdited }));
    this.forget();
    this.show({ outcome: null, notice: describeUndone(undone) });
    await this.refresh(call);
  }

  async startOver(call: Call): Promise<void> {
    await this.draft.flush();
    this.draft = this.newDraft({ isPreview: this.options.drafts?.isPreview, isFresh: true });
    this.edits = undefined;
    this.forget();
    this.show({ files: [], review: null, outcome: null });
    await this.advance(call);
  }

  show(change: Partial<RunState>): void {
    this.state = { ...this.state, ...change };
    this.options.onState(this.state);
  }

  private get phrases() {
    return phrasesFor(this.state.language);
  }

  /** The user's edits as shown, with the choices made so far, so that a later merge asks only about what is new. */
  private settledEdits(review: Review): Draft["edits"] {
    const { edits } = this.draft.value;
    return edits && blockersOf(review).length === 0 ? this.edits : edits;
  }

  /** The branch may hold a local ticket from before its plan, and then what was shown stands. */
  private async reviewOnBranch(shown: Shown, call: Call): Promise<Shown> {
    this.forget();
    await this.refresh(call).catch((error: unknown) => {
      if (reportOf(error).kind !== "no-plan") throw error;
    });
    return { review: this.state.review ?? shown.review, ticket: this.state.ticket ?? shown.ticket };
  }

  private async gather(call: Call): Promise<TicketContext> {
    const { reference, tracker, playbook, settings, locale, home } = this.options;
    this.show({ stage: "gather", activity: t`Fetching the ticket` });
    this.exploration.forget();
    const ticket = await (typeof reference === "string"
      ? withJournalledSeals(
          await findTicket(tracker, this.state.ticket?.id ?? reference, call),
          tracker,
          home,
        )
      : pendingTicket(reference, tracker, call));
    const language = resolveLanguage({ ...ticket, setting: settings.language, locale });
    this.show({ ticket, language });
    const { subject, warnings } = await gatherAround(ticket, tracker, call, playbook);

    const isResumed = await this.draft.open(draftFileFor(ticket, this.options), ticket.id);
    const draft = await withoutUnusedApproval(this.draft.value, ticket, { tracker, home, call });
    this.draft.update(withOverwriteNoted(draft, ticket));
    this.show({
      warnings,
      lookalikes: isPending(ticket) ? subject.related.slice(0, MAX_LOOKALIKES).map(briefly) : [],
      ...(isResumed && { notice: resumingNotice(this.draft.value, playbook) ?? this.state.notice }),
    });
    return (this.subject = subject);
  }

  private async explore(subject: TicketContext, { signal }: Call): Promise<JobContext> {
    const { playbook } = this.options;
    const { language, stage } = this.state;
    if (stage === "gather" || stage === "existing") {
      const activity = playbook.searches ? t`Searching the repository` : t`Reading the repository`;
      this.show({ stage: "explore", activity, questions: [] });
    }
    const inputs = () => ({ subject, draft: this.draft.value, language, phrases: this.phrases });
    const prepare = () => this.exploration.prepare(inputs(), signal, (files) => this.show({ files }));
    const job = await prepare();
    const digest = playbook.digestOf?.(job);
    if (digest === this.draft.value.factsDigest || isMidSave(this.draft.value)) return job;
    this.draft.update(forFacts(this.draft.value, digest));
    return prepare();
  }

  private get drafting(): Drafting<Result> {
    return new Drafting(this.options.playbook, this.options.author, this.draft, (change) =>
      this.show(change),
    );
  }

  private opening({ ticket }: TicketContext): Opening | undefined {
    return openingFor(ticket, this.draft.value, this.options.playbook, this.options.author, this.phrases);
  }

  private newDraft(policy: DraftPolicy): DraftStore {
    return new DraftStore(
      this.options.playbook.isTransient ? { isPreview: true, isFresh: true } : policy,
      ({ usage, attachments, commandRun, revision = "" }) =>
        this.show({
          usage,
          revision,
          commandRun: commandRun ?? null,
          attachments: attachments.map(({ path }) => path),
        }),
      (warning) => this.show({ warnings: unique([...this.state.warnings, warning]) }),
    );
  }
}
