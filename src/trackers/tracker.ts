import type { Field, LabelChange, PullRequestChange, Value } from "../core/changes";
import type { Finding } from "../core/checks/finding";
import type { Catalog, Page, RelatedTicket, Team, Ticket, TicketFields } from "../core/ticket";
import type { Call } from "./call";
import type { TicketSource } from "./find-ticket";

export type { Call };
export { findTicket } from "./find-ticket";

export interface NewTicket {
  /** From `newTicketId`, so that creating the ticket twice leaves only one. Its final id may differ. */
  id: string;
  teamId: string;
  title: string;
  description: string;
  estimate?: number;
  parentId?: string;
  /** The ids or identifiers of the tickets that must be done first. */
  blockedBy?: string[];
  milestone?: Milestone;
}

export interface Milestone {
  id: string;
  name: string;
  /** The description that we wrote, to tell whether someone has edited it since. */
  description?: string;
  projectId?: string;
  /** Set if its project was created along with it, and so is removed along with it. */
  isProjectNew?: boolean;
}

/** Its id is from `newTicketId`. */
export interface NewMilestone extends Milestone {
  description: string;
  teamId: string;
}

/** Each field that is given must match. */
export interface TicketFilter {
  parentId?: string;
  /** Tickets in this milestone or, with `isProjectNew`, anywhere in its project. */
  milestone?: Milestone;
  stateType?: string;
  label?: string;
  teamKey?: string;
  /** Fetches only the first page, which has the most recently updated tickets. */
  isRecent?: boolean;
}

export interface NewComment {
  /** Ours to choose, so that posting it twice leaves one comment. */
  id: string;
  body: string;
}

export interface PullRequests {
  /** The URLs of the open pull requests for this ticket. */
  of(ticket: Ticket, call: Call): Promise<string[]>;
  /** Opens a pull request and resolves to its URL. If the branch already has one, gives that one's URL. */
  open(pullRequest: PullRequestChange, call: Call): Promise<string>;
}

/**
 * Every method rejects with a `Failure` that names the cause. Only apply and undo write. A feature that the
 * tracker never has is an omitted member; one unavailable to a user or a ticket is in `Team.lacks`.
 */
export interface Tracker extends TicketSource {
  name: string;

  /** Tells this tracker's tickets from any other's in the journal and the drafts. */
  key: string;
  maxBodyLength: number;
  /** Whether a label must be made before a ticket can have it. */
  keepsLabelList: boolean;
  /** Whether two descriptions are the same, allowing for what this tracker does to Markdown. */
  isSameText(left: string, right: string): boolean;
  /** The label that stands for a field's value, where fields are kept as labels. */
  labelFor?(field: Field, value: Value): string | undefined;
  /** Warns of what saving this description would lose, on a tracker that does not store Markdown. */
  cautionsFor?(ticket: Ticket, description: string): Finding[];
  /** Whether the description has gained, since `snapshot`, something that its Markdown does not show. */
  hasUnseenEdits?(ticket: Ticket, snapshot: string): boolean;
  pullRequests?: PullRequests;
  /** Set if undo can put back a state that `Team.states` no longer offers, from the snapshot. */
  restoresAnyState?: boolean;
  /** Warns of the tickets that could not be read in full, which `find` may therefore have passed over. */
  readingWarnings?(): Promise<string[]>;
  /** The pages of its wiki that a ticket links. */
  linkedPages?(ticket: Ticket, call: Call): Promise<{ pages: Page[]; warnings: string[] }>;

  /** Proves that the tracker works, and says in a sentence what was found. */
  check(call: Call): Promise<{ summary: string; warnings: string[] }>;
  team(id: string, call: Call): Promise<Team>;
  catalog(ticket: Ticket, call: Call): Promise<Catalog>;
  /** Tickets with titles like this one, in one team or in any. */
  similar(title: string, teamId: string | undefined, limit: number, call: Call): Promise<RelatedTicket[]>;
  find(filter: TicketFilter, call: Call): Promise<RelatedTicket[]>;

  /** Returns what was stored. On undo, `snapshot` is the ticket's from before the save. */
  update(ticket: Ticket, fields: Partial<TicketFields>, call: Call, snapshot?: string): Promise<TicketFields>;
  /** `get` takes this id too, once the ticket is made. */
  newTicketId(teamId: string): Promise<string>;
  create(ticket: NewTicket, call: Call): Promise<Ticket>;
  /** Deletes the ticket, or cancels it if `Team.lacks.removal` is set. */
  remove(ticket: Ticket, call: Call): Promise<void>;
  findMilestone(
    wanted: Pick<NewMilestone, "name" | "projectId" | "teamId">,
    call: Call,
  ): Promise<Milestone | undefined>;
  /**
   * Creating and removing are both safe to repeat. Where removal is permanent, a milestone that someone has
   * since edited is kept.
   */
  createMilestone(milestone: NewMilestone, call: Call): Promise<void>;
  removeMilestone(milestone: Milestone, call: Call): Promise<void>;
  addComment(ticket: Ticket, comment: NewComment, call: Call): Promise<void>;
  editComment(ticket: Ticket, comment: NewComment, call: Call): Promise<void>;
  /** Succeeds if the comment is already gone. */
  removeComment(ticket: Ticket, id: string, call: Call): Promise<void>;
  /** Adding and removing leave the other labels alone. Linear creates a missing label only if `isNew`. */
  addLabel(ticket: Ticket, label: Pick<LabelChange, "name" | "isNew">, call: Call): Promise<void>;
  removeLabel(ticket: Ticket, name: string, call: Call): Promise<void>;
}
