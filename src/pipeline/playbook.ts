import type * as z from "zod";
import type { Change } from "../core/changes";
import type { Finding } from "../core/checks/finding";
import type { Phrases } from "../core/phrases";
import type { BodyMode } from "../core/plan/compose";
import type { TouchedFile } from "../core/plan/schema";
import type { Decision, Question } from "../core/questions";
import type { Catalog, RelatedTicket, Ticket } from "../core/ticket";
import type { Document } from "../explore/conventions";
import type { Evidence } from "../explore/evidence";
import type { Repository } from "../explore/repository";
import type { TeamSettings } from "../store/settings";

/** What the tracker knows about a ticket. */
export interface Subject {
  ticket: Ticket;
  catalog: Catalog;
  related: RelatedTicket[];
}

/** Everything that a playbook may draw on. */
export interface Job extends Subject {
  repository: Repository;
  commit: string | undefined;
  evidence: Evidence;
  attachments: Document[];
  language: string;
  phrases: Phrases;
  bodyMode: BodyMode;
  decisions: Decision[];
  /** Files that the user pinned, or confirmed with an answer. */
  required: string[];
  pinned: string[];
  dropped: string[];
  team: TeamSettings;
  template: string | undefined;
  teamPrompt: string | undefined;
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

/** What a result would change, and how to show that. */
export interface Proposal {
  /** The document that the user reads and may edit. */
  text: string;
  isDraft: boolean;
  files: TouchedFile[];
  changes: Change[];
  summary: SummaryRow[];
}

/** One job. The pipeline supplies the loop, the screens and the writing. */
export interface Playbook<Result> {
  name: string;
  /** The system prompt. */
  prompt: string;
  /** The tool through which a model hands in its result. */
  submission: { name: string; description: string; schema: z.ZodType<Result> };
  /** Validates a result that was kept in a draft. */
  storedSchema: z.ZodType<Result>;
  /** What this one run asks of the model, beyond the prompt. */
  instructions(job: Job): string[];
  /** Whether the user must first say what happens to the ticket's description. */
  needsBodyChoice(ticket: Ticket): boolean;
  offline: { questions(job: Job): Question[]; write(job: Job): Promise<Result> };
  check(result: Result, job: Job): Promise<Checked<Result>>;
  /** `editedText` is the user's version of the proposal's text, which stands as they left it. */
  propose(result: Result, job: Job, origin: { author: string; editedText?: string }): Proposal;
  /** A revised result laid over the text that the user had edited, so that their own lines stay. */
  reviseText(editedText: string, result: Result, job: Job): string;
  /** The result that the user's edited text amounts to, apart from what it quotes of the description. */
  reread(text: string, description: string, result: Result): Result;
}
