import type * as z from "zod";
import type { Change } from "../core/changes";
import type { Finding } from "../core/checks/finding";
import type { GraphNode } from "../core/graph";
import type { MergeConflict, Resolutions } from "../core/merge/conflict";
import type { Phrases } from "../core/phrases";
import type { BodyMode } from "../core/plan/compose";
import type { ChangedFile } from "../core/plan/changed-file";
import type { Decision, Question } from "../core/questions";
import type { Triage } from "../core/triage";
import type { Catalog, Page, RelatedTicket, Ticket } from "../core/ticket";
import type { Document, Evidence } from "../explore/evidence";
import type { Comparison } from "../explore/revisions";
import type { CommandRun, Work } from "../store/drafts";
import type { Repository } from "../explore/repository";
import type { TeamSettings } from "../store/settings";
import type { ReadTool } from "../authoring/tools/read";

export const JOB_NAMES = [
  "plan",
  "check",
  "review",
  "start",
  "verify",
  "new",
  "refine",
  "spec",
  "spike",
  "estimate",
  "split",
  "backlog",
  "doc",
  "archive",
  "milestone",
  "qa",
  "architecture",
] as const;
export type JobName = (typeof JOB_NAMES)[number];

/** What can be done with a plan once it is saved, in the usual order. */
export const AFTER_THE_PLAN: JobName[] = ["check", "review", "start", "verify"];

/** What the tracker knows about a ticket. */
export interface TicketContext {
  ticket: Ticket;
  catalog: Catalog;
  related: RelatedTicket[];
  /** These two are empty unless the playbook `reads` them. */
  children: RelatedTicket[];
  pages: Page[];
  mayOpenPullRequest: boolean;
}

/** Everything that a playbook may draw on. */
export interface JobContext<Facts = unknown> extends TicketContext {
  /** What the playbook's own `study` found. */
  facts: Facts;
  repository: Repository;
  /** A document as it was first read, so that a later edit is a conflict however often the review is laid out. */
  document: (path: string) => Promise<string | null>;
  commit: string | undefined;
  evidence: Evidence;
  /** A hash of each file that the evidence quotes, as it then was. */
  filesSeen: Record<string, string>;
  attachments: Document[];
  language: string;
  phrases: Phrases;
  bodyMode: BodyMode;
  /** The description as it was when the user chose to overwrite it. */
  overwrites: string | undefined;
  resolutions: Resolutions;
  decisions: Decision[];
  /** Files that the user pinned, or confirmed with an answer. */
  required: string[];
  pinned: string[];
  dropped: string[];
  team: TeamSettings;
  template: string | undefined;
  teamPrompt: string | undefined;
  /** Set when the user has asked to plan again on the answers that the ticket records. */
  keepsAnswers: boolean;
  /** Whether the user has allowed a search of the web. */
  mayBrowse: boolean;
  /** The optional changes that the user has ticked. */
  opted: string[];
  /** How the proposal's command ended, once the user has had it run. */
  commandRun: CommandRun | undefined;
}

export interface Checked<Result> {
  /** As code has tidied it. */
  result: Result;
  findings: Finding[];
}

export interface SummaryRow {
  /** The same in every language. */
  key: string;
  label: string;
  value: string;
}

/** A file in the picture of the scope. Once there is work or drift to show, it has a status. */
export interface ScopeFile extends ChangedFile {
  status?: "done" | "missing" | "unplanned" | "changed" | "unchanged";
  note?: string;
}

/** What a result would change, and how to show that. */
export interface Proposal {
  /** The document that the user reads and may edit. */
  text: string;
  /** What that document replaces, if anything. */
  before?: string;
  /** People's text that saving would remove. */
  going?: string[];
  /** Where someone has edited our earlier text, and the new one changes that too. */
  conflicts?: MergeConflict[];
  /** Set if the difference from `before` is the point, and so comes first. */
  isDiff?: boolean;
  isDraft: boolean;
  files: ScopeFile[];
  changes: Change[];
  summary: SummaryRow[];
  /** How things stand, in a sentence. */
  headline?: string;
  /** What is wrong with the ticket or the code. Unlike those of `check`, these are not the author's to mend. */
  findings?: Finding[];
  /** What the files' statuses come from, for showing each one's diff. */
  comparison?: Comparison;
  /** A command that the user may approve and have run. */
  command?: string;
  graph?: GraphNode[];
  /** Why the job cannot go on. Its changes only tell the ticket so. */
  refusal?: string;
  triage?: Triage;
  /** Its share of a batch's document, by section. */
  chapters?: Record<string, string>;
  /** The job's own fields, for programs. */
  report?: Record<string, unknown>;
}

/** How a result came about. */
export interface ResultOrigin extends Pick<Work, "author" | "critique"> {
  /** The user's version of its text, which stands as they left it, and the text that this is an edit of. */
  editedText?: string;
  editedFrom?: string;
  /** How many `check` has found. */
  problems: number;
}

/** One job. The pipeline supplies the loop, the screens and the writing. */
export interface Playbook<Result, Facts = unknown> {
  name: JobName;
  /** Whether the job starts from a search of the code. Without one, its evidence is empty. */
  searches: boolean;
  /** What it needs from the tracker, besides the ticket. */
  reads?: ("children" | "pages" | "pullRequests")[];
  /** The job whose template and prompt the team's settings give it, where they name none for this one. */
  basedOn?: JobName;
  /** Set if nothing goes into a run that is worth keeping as a draft. */
  isTransient?: boolean;
  /** Validates a result that was kept in a draft. */
  storedSchema: z.ZodType<Result>;
  /** Whether the user must first say what happens to the ticket's description. */
  needsBodyChoice?(ticket: Ticket): boolean;
  /** Whether to offer a search of the web, where the model has one. */
  offersSearch?(ticket: Ticket): boolean;
  /** Set for a result too long to be sure of in one reply. Its submission is then only the outline. */
  parts?: Parts<Result>;
  /** What code can find out before anyone writes. It rejects if the job cannot be done on this ticket. */
  study(ticket: Ticket, repository: Repository, team: TeamSettings): Promise<Facts>;
  /** A kept result is dropped when this changes. */
  digestOf?(job: JobContext<Facts>): string;
  /** Whether there is nothing for a model to do, so that the offline result is the whole one. */
  isSettled?(job: JobContext<Facts>): boolean;
  offline: { questions?(job: JobContext<Facts>): Question[]; write(job: JobContext<Facts>): Promise<Result> };
  check?(result: Result, job: JobContext<Facts>, editedText?: string): Promise<Checked<Result>>;
  propose(result: Result, job: JobContext<Facts>, origin: ResultOrigin): Proposal | Promise<Proposal>;
  /** Set if the user may edit the proposal's text, which `check` and `propose` are then given. */
  isEditable?: boolean;
}

/** How a long result is handed in: an outline, and then a part for each of its entries. Each is kept as it comes. */
export interface Parts<Result> {
  submission: { name: string; description: string; schema: z.ZodType };
  /** Those still to be written, as the model should be told. */
  missing(result: Result): string[];
  withPart(result: Result, input: unknown): Result;
  /** A new outline, with the parts that it still has. */
  withOutline(outline: Result, earlier: Result): Result;
  /** Set if the user must approve the outline first. */
  approval?(result: Result, job: JobContext): { outline: string; question: Question };
}

/** A job whose result a model can write. */
export interface ModelPlaybook<Result, Facts = unknown> extends Playbook<Result, Facts> {
  /** The system prompt. */
  prompt: string;
  /** How many times the model may put questions to the user. */
  questionRounds: number;
  /** The fewest questions that it must ask before it submits. */
  minQuestions?: number;
  /** Beyond the search and the file reader. */
  tools?: ReadTool[];
  /** The system prompt of a fresh conversation that must pass the result, and how often it may send it back. */
  critic?: { prompt: string; maxRounds: number };
  /** The tool through which a model hands in its result. */
  submission: { name: string; description: string; schema: z.ZodType<Result> };
  /** The evidence for the first turn, in about `budget` characters, where the search's will not do. */
  brief?(job: JobContext<Facts>, budget: number): Promise<string>;
  /** What this one run asks of the model, beyond the prompt. */
  instructions(job: JobContext<Facts>): string[];
  check(result: Result, job: JobContext<Facts>, editedText?: string): Promise<Checked<Result>>;
}

/** What the model loop needs to know of a job. */
export type ModelTask<Result> = Pick<
  ModelPlaybook<Result>,
  | "prompt"
  | "questionRounds"
  | "minQuestions"
  | "tools"
  | "submission"
  | "parts"
  | "brief"
  | "instructions"
  | "check"
>;
