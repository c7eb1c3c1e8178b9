import { t } from "@vscode/l10n";
import type { Field, LabelChange, PullRequestChange, Value } from "../core/changes";
import type { Finding } from "../core/checks/finding";
import { Failure } from "../core/failure";
import { identifiersIn, type Naming } from "../core/identifier";
import type { Catalog, Named, Page, RelatedTicket, Team, Ticket, TicketFields } from "../core/ticket";

/** How a request is cancelled, and how it says that it is waiting out a rate limit. */
export interface Call {
  signal: AbortSignal;
  onWait?: (message: string) => void;
}

export interface NewTicket {
  /** From `newTicketId`, so that creating it twice leaves one ticket. The tracker may give it another. */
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
  /** As we wrote it. */
  description?: string;
  projectId?: string;
  /** Set if its project was made with it, and goes with it. */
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
  /** Those in this milestone or, if its project is new, in that. */
  milestone?: Milestone;
  stateType?: string;
  label?: string;
  teamKey?: string;
  /** No more than the most recently changed page of them. */
  isRecent?: boolean;
}

export interface NewComment {
  /** Ours to choose, so that posting it twice leaves one comment. */
  id: string;
  body: string;
}

export interface PullRequests {
  /** The addresses of the open ones that are work on this ticket. */
  of(ticket: Ticket, call: Call): Promise<string[]>;
  /** Resolves to its address. If the branch already has one, that is it. */
  open(pullRequest: PullRequestChange, call: Call): Promise<string>;
}

/**
 * Every method rejects with a `Failure` that names the cause. Only apply and undo write. What a tracker
 * lacks altogether is a missing member; what it lacks for a user or a ticket is in `Team.lacks`.
 */
export interface Tracker {
  name: string;

  /** Tells this tracker's tickets from any other's in the journal and the drafts. */
  key: string;
  naming: Naming;
  maxBodyLength: number;
  /** Whether a label must be made before a ticket can have it. */
  keepsLabelList: boolean;
  /** Whether two descriptions are the same, allowing for what this tracker does to Markdown. */
  isSameText(left: string, right: string): boolean;
  /** The label that stands for a field's value, where fields are kept as labels. */
  labelFor?(field: Field, value: Value): string | undefined;
  /** Warnings of what would become of this description, where it is not kept as Markdown. */
  cautionsFor?(ticket: Ticket, description: string): Finding[];
  /** Whether the description has gained, since `snapshot`, something that its Markdown does not show. */
  hasUnseenEdits?(ticket: Ticket, snapshot: string): boolean;
  pullRequests?: PullRequests;
  /** The pages of its wiki that a ticket links. */
  linkedPages?(ticket: Ticket, call: Call): Promise<{ pages: Page[]; warnings: string[] }>;

  /** Proves that the tracker works, and says in a sentence what was found. */
  check(call: Call): Promise<{ summary: string; warnings: string[] }>;
  /** The teams that a ticket can be filed under. */
  teams(call: Call): Promise<(Named & { key: string })[]>;
  team(id: string, call: Call): Promise<Team>;
  /** By id or by identifier, in any case. */
  get(id: string, call: Call): Promise<Ticket>;
  catalog(ticket: Ticket, call: Call): Promise<Catalog>;
  /** Tickets with titles like this one, in one team or in any. */
  similar(title: string, teamId: string | undefined, limit: number, call: Call): Promise<RelatedTicket[]>;
  find(filter: TicketFilter, call: Call): Promise<RelatedTicket[]>;

  /** Returns what was stored. On undo, `snapshot` is the ticket's from before the save. */
  update(ticket: Ticket, fields: Partial<TicketFields>, call: Call, snapshot?: string): Promise<TicketFields>;
  /** `get` takes this id too, once the ticket is made. */
  newTicketId(teamId: string): Promise<string>;
  create(ticket: NewTicket, call: Call): Promise<Ticket>;
  /** Cancels it instead, where the team lacks `removal`. */
  remove(ticket: Ticket, call: Call): Promise<void>;
  findMilestone(
    wanted: Pick<NewMilestone, "name" | "projectId" | "teamId">,
    call: Call,
  ): Promise<Milestone | undefined>;
  /** Both are safe to repeat. One that cannot be restored is not removed once someone has written in it. */
  createMilestone(milestone: NewMilestone, call: Call): Promise<void>;
  removeMilestone(milestone: Milestone, call: Call): Promise<void>;
  addComment(ticket: Ticket, comment: NewComment, call: Call): Promise<void>;
  editComment(ticket: Ticket, comment: NewComment, call: Call): Promise<void>;
  /** Succeeds if the comment is already gone. */
  removeComment(ticket: Ticket, id: string, call: Call): Promise<void>;
  /** These leave the ticket's other labels alone. Linear makes a label that it lacks only if `isNew`. */
  addLabel(ticket: Ticket, label: Pick<LabelChange, "name" | "isNew">, call: Call): Promise<void>;
  removeLabel(ticket: Ticket, name: string, call: Call): Promise<void>;
}

/** The ticket that an identifier, a URL or a branch name stands for. */
export async function findTicket(tracker: Tracker, reference: string, call: Call): Promise<Ticket> {
  const given = reference.trim();
  let missing: unknown;
  // A local ticket may have any name, so the reference itself is tried first.
  for (const id of [
    given,
    ...identifiersIn(given, tracker.naming).filter((identifier) => identifier !== given.toUpperCase()),
  ]) {
    try {
      const ticket = await tracker.get(id, call);
      assertSameSite(given, ticket);
      return ticket;
    } catch (error) {
      if (!(error instanceof Failure && error.kind === "not-found")) throw error;
      missing = error;
    }
  }
  throw missing;
}

/** Another site has an ENG-1 too. */
export function assertSameSite(reference: string, { url }: Pick<Ticket, "url">): void {
  const [given, own] = [siteOf(reference), siteOf(url)];
  if (given && own && given !== own) {
    throw new Failure("not-found", t`That address is on ${given}, and your tickets are on ${own}.`);
  }
}

/** Linear's workspaces share a host. */
function siteOf(url: string): string | undefined {
  return /^https?:\/\/(?:www\.)?(linear\.app\/[^/]+|[^/]+)/i.exec(url.trim())?.[1]?.toLowerCase();
}
