import { Failure } from "../core/failure";
import { identifiersIn } from "../core/identifier";
import type { Catalog, RelatedTicket, Ticket, TicketFields, TicketSummary } from "../core/ticket";

/** How a request is cancelled, and how it says that it is waiting out a rate limit. */
export interface Call {
  signal: AbortSignal;
  onWait?: (message: string) => void;
}

export interface TicketQuery {
  /** Words that the title or the identifier must contain. */
  text?: string;
  team?: string;
  openOnly?: boolean;
  limit: number;
}

export interface TicketList {
  tickets: TicketSummary[];
  /** Tickets that could not be read. One bad ticket never hides the others. */
  warnings: string[];
}

export interface NewComment {
  /** Ours to choose, so that posting it twice leaves one comment. */
  id: string;
  body: string;
}

/** Every method rejects with a `Failure` that names the cause. Only `pipeline/apply` and `pipeline/undo` write. */
export interface Tracker {
  name: string;
  /** Where tickets are read from, as `list` and `show` report it. */
  source: string;
  /** Tells this tracker's tickets from any other's in the journal and the drafts. */
  key: string;
  maxBodyLength: number;
  /** Whether two descriptions are the same, allowing for what this tracker does to Markdown. */
  isSameText(left: string, right: string): boolean;

  list(query: TicketQuery, call: Call): Promise<TicketList>;
  /** By id or by identifier, in any case. */
  get(id: string, call: Call): Promise<Ticket>;
  catalog(ticket: Ticket, call: Call): Promise<Catalog>;
  related(ticket: Ticket, limit: number, call: Call): Promise<RelatedTicket[]>;

  /** Returns what was stored. On undo, `snapshot` is the ticket's from before the save. */
  update(ticket: Ticket, fields: Partial<TicketFields>, call: Call, snapshot?: string): Promise<TicketFields>;
  addComment(ticket: Ticket, comment: NewComment, call: Call): Promise<void>;
  /** Succeeds if the comment is already gone. */
  removeComment(ticket: Ticket, id: string, call: Call): Promise<void>;
}

/** The ticket that an identifier, a URL or a branch name stands for. */
export async function findTicket(tracker: Tracker, reference: string, call: Call): Promise<Ticket> {
  const [first = "", ...others] = new Set([
    reference.trim(),
    ...identifiersIn(reference).filter((id) => id !== reference.trim().toUpperCase()),
  ]);
  let missing: unknown;
  for (const id of [first, ...others]) {
    try {
      return await tracker.get(id, call);
    } catch (error) {
      if (!(error instanceof Failure && error.kind === "not-found")) throw error;
      missing = error;
    }
  }
  throw missing;
}
