import type { Finding } from "../core/checks/finding";
import type { FailureReport } from "../core/failure";
import type { MergeConflict } from "../core/merge/conflict";
import type { Answers, Question } from "../core/questions";
import type { Ticket, TicketSummary } from "../core/ticket";
import type { Triage } from "../core/triage";
import { NO_USAGE, type Usage } from "../core/usage";
import type { CommandRun, Draft } from "../store/drafts";
import type { Action } from "./action";
import type { SelectedTicket } from "./batch/selection";
import type { Proposal, SummaryRow } from "./proposal";

export type Stage =
  "gather" | "existing" | "quote" | "explore" | "ask" | "draft" | "review" | "saved" | "stopped";

export interface FoundFile {
  path: string;
  line: number;
  /** Markdown. */
  reasons: string[];
  choice: "pinned" | "dropped" | "open";
  /** Whether the search found it only for want of anything that matches well. */
  isGuess?: boolean;
}

export interface Review extends Proposal {
  /** The ids of changes that the user does not want. */
  unticked: string[];
  findings: Finding[];
  conflicts: MergeConflict[];
  /** Why it must be brought up to date before it can be saved. */
  outdated: string[];
  /** Set for a save that broke off, whose problems the user has already accepted. */
  isApproved?: boolean;
  canEdit: boolean;
}

export interface Outcome {
  /** From what the tracker stored, not from what was sent. */
  summary: SummaryRow[];
  warnings: string[];
  created: TicketSummary[];
  /** The URL of the pull request that was opened. */
  pullRequest?: string;
  /** Set if the text in review was unticked, so that it is still only a draft. */
  isTextLeftOut?: boolean;
  canUndo: boolean;
  /** The ticket identifier or file path to pass to `undo`. */
  undoBy?: string;
}

export interface Row extends SelectedTicket {
  status: "waiting" | "working" | "asking" | "ready" | "failed" | "saved";
  /** What is being done, what went wrong, or what saving would do. */
  note: string;
  triage?: Triage;
  problems: number;
  /** `ticked` is how many changes will be made, out of `changes` in all. */
  ticked: number;
  changes: number;
}

export interface Overlap {
  path: string;
  identifiers: string[];
}

export interface Board {
  rows: Row[];
  /** The file that the batch writes, once there is something to put in it. */
  document: Row | null;
  focus: string | null;
  overlaps: Overlap[];
  estimate: Usage | null;
}

/** A run as a front shows it. Each event carries all of it, so a front that misses one loses nothing. */
export interface RunState {
  job: string;
  reference: string;
  stage: Stage;
  /** What is being done. Null while the run waits for the user. */
  activity: string | null;
  failure: FailureReport | null;
  notice: string | null;
  warnings: string[];
  ticket: Ticket | null;
  /** For a ticket that is not yet created, the existing tickets that it may duplicate. */
  lookalikes: TicketSummary[];
  language: string;
  author: string;
  canRevise: boolean;
  /** A request for a revision that was cancelled or failed, for the user to send again or not. */
  revision: string;
  usage: Usage;
  files: FoundFile[];
  attachments: string[];
  understanding: string | null;
  questions: Question[];
  answers: Answers;
  review: Review | null;
  commandRun: CommandRun | null;
  outcome: Outcome | null;
  /** Set for a batch, whose `review` is that of the row in focus. */
  board: Board | null;
}

export function initialState(job: string, reference: string, author: string): RunState {
  return {
    job,
    reference,
    stage: "gather",
    activity: null,
    failure: null,
    notice: null,
    warnings: [],
    ticket: null,
    lookalikes: [],
    language: "auto",
    author,
    canRevise: false,
    revision: "",
    usage: NO_USAGE,
    files: [],
    attachments: [],
    understanding: null,
    questions: [],
    answers: {},
    review: null,
    commandRun: null,
    outcome: null,
    board: null,
  };
}

/** A run or a batch of them, as a front drives it. The methods resolve when it next waits for the user, and never reject. */
export interface Session {
  readonly state: RunState;
  readonly hasModel: boolean;
  start(): Promise<void>;
  /** Resumes the session without calling a model, since the user has not asked for a call. */
  restore(): Promise<void>;
  dispatch(action: Action): Promise<void>;
  /** The user's choices that carry over to another author, by ticket id. */
  choices(): Map<string, Partial<Draft>>;
  /** Cancels the current action, unless it is a save or an undo, which is waited for instead. */
  close(): Promise<void>;
}
