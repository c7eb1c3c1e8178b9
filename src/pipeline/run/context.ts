import { offlineAuthor, type Author } from "../../authoring/author";
import { unique } from "../../core/collections";
import type { Edits } from "../../core/merge/merge";
import { phrasesFor, type Phrases } from "../../core/phrases";
import type { Ticket } from "../../core/ticket";
import type { Draft, Work } from "../../store/drafts";
import { blockersOf } from "../../writes/blockers";
import { DraftStore, type DraftPolicy } from "../draft/store";
import type { JobContext, TicketContext } from "../job-context";
import { usesModel } from "../playbook";
import { initialState, type RunState } from "../state";
import { Explorer } from "./explorer";
import type { RunOptions } from "./options";

/** What the user wants of the model's next revision. */
export type RevisionRequest = { kind: "change"; text: string } | { kind: "fix-problems" };

/** What the steps of one run share. */
export class RunContext {
  /** What the front is shown. */
  state: RunState;
  draft: DraftStore;
  readonly explorer: Explorer;
  /** Kept from the last fetch, until `forget`. */
  ticketContext?: TicketContext;
  /** The text as shown, and the generated text that the user's next edit will be compared with. */
  edits?: Edits;
  /** Set while the review does not yet reflect the user's latest edits. */
  hasUncheckedEdits = false;
  /** The revision in progress. It is not stored, so a later run never sends it without being asked. */
  revision?: RevisionRequest;
  lastSaveId?: string;

  constructor(readonly options: RunOptions) {
    const { reference, author, source, settings, playbook, drafts = {} } = options;
    this.state = initialState(playbook.name, typeof reference === "string" ? reference : "", author.id);
    this.explorer = new Explorer(source, settings, playbook);
    this.draft = this.newDraft(drafts);
  }

  get phrases(): Phrases {
    return phrasesFor(this.state.language);
  }

  /** The draft's work, unless parts of it are still to be written: half a document is never shown or saved. */
  get completeWork(): Work | undefined {
    const { playbook } = this.options;
    const { work } = this.draft.value;
    const parts = usesModel(playbook) ? playbook.parts : undefined;
    return work && !parts?.missing(this.resultOf(work)).length ? work : undefined;
  }

  /** The user's edits with their choices so far applied, so that a later merge asks only about new conflicts. */
  get settledEdits(): Draft["edits"] {
    const [{ edits }, { review }] = [this.draft.value, this.state];
    return edits && review && blockersOf(review).length === 0 ? this.edits : edits;
  }

  resultOf({ result }: Work): unknown {
    return this.options.playbook.storedSchema.parse(result);
  }

  /** The offline author if the playbook needs no model for this job, and otherwise the chosen author. */
  authorOf(job: JobContext): Author {
    const { playbook, author } = this.options;
    return playbook.needsNoModel?.(job) ? offlineAuthor(playbook) : author;
  }

  /** Adds to the playbook's own part of the draft, and has the playbook validate the whole. */
  updateJobState(ticket: Ticket, change: object = {}): void {
    const jobState = this.options.playbook.readState?.({ ...this.draft.value.jobState, ...change }, ticket);
    this.draft.update({ jobState: jobState && { ...jobState } });
  }

  show(change: Partial<RunState>): void {
    this.state = { ...this.state, ...change };
    this.options.onState(this.state);
  }

  /** Shows each warning once. */
  warn(...warnings: string[]): void {
    if (warnings.length > 0) this.show({ warnings: unique([...this.state.warnings, ...warnings]) });
  }

  /** Makes the next step fetch the ticket and look at the code again, since either may have changed. */
  forget(): void {
    this.ticketContext = undefined;
  }

  discardDraft(): void {
    this.draft = this.newDraft({ isPreview: this.options.drafts?.isPreview, isFresh: true });
    this.edits = this.revision = undefined;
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
      (warning) => this.warn(warning),
    );
  }
}
