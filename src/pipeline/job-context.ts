import type { Resolutions } from "../core/merge/conflict";
import type { Phrases } from "../core/phrases";
import type { Decision } from "../core/questions";
import type { Catalog, Page, RelatedTicket, Ticket } from "../core/ticket";
import type { Document, Evidence } from "../explore/evidence";
import type { Repository } from "../explore/repository";
import type { CommandRun } from "../store/drafts";
import type { TeamSettings } from "../store/settings";

/** A ticket, and what the tracker knows around it. */
export interface TicketContext {
  ticket: Ticket;
  catalog: Catalog;
  related: RelatedTicket[];
  /** `children` and `pages` are empty unless the playbook lists them in `reads`. */
  children: RelatedTicket[];
  pages: Page[];
  mayOpenPullRequest: boolean;
}

/** Everything that a playbook is given. */
export interface JobContext<Facts = unknown, State = object> extends TicketContext {
  /** What the playbook's own `study` found. */
  facts: Facts;
  /** The playbook's own part of the draft, from its `readState`. */
  state: State;

  repository: Repository;
  commit: string | undefined;
  /** Reads a document once and remembers it, so that a later edit on disk shows up as a conflict. */
  document: (path: string) => Promise<string | null>;
  evidence: Evidence;
  /** A hash of each file that the evidence quotes, taken when it was read. */
  filesSeen: Record<string, string>;

  language: string;
  phrases: Phrases;
  team: TeamSettings;
  template: string | undefined;
  teamPrompt: string | undefined;

  attachments: Document[];
  /** The user's answers. */
  decisions: Decision[];
  /** Set if `decisions` come from the ticket's record of an earlier run, as after Plan Again. */
  keepsAnswers: boolean;
  /** Files that the user pinned, or confirmed with an answer. */
  required: string[];
  pinned: string[];
  dropped: string[];
  resolutions: Resolutions;
  /** The ids of the optional changes that the user has ticked. */
  opted: string[];
  /** How the proposal's command ended, once the user has approved and run it. */
  commandRun: CommandRun | undefined;
}
