import type { Entities, EntityKind } from "../core/entity";
import type { ListedTicket, Listing, Provenance } from "../core/listing";
import { summaryOf, type Comment, type Ticket } from "../core/ticket";
import type { Call } from "./tracker";

export interface TicketDetails extends ListedTicket {
  description: string;
  estimate: number | null;
  labels: string[];
  comments: Comment[];
  blockedBy: string[];
}

export interface LookUp extends Provenance {
  ticket: TicketDetails;
}

export interface ListOptions {
  /** Leaves the server alone if it can, as when only the app's files have changed. */
  isLocalOnly?: boolean;
  /** Leaves it alone if it was asked a moment ago, and we have written nothing since. */
  mayBeRecent?: boolean;
  onListing?: (listing: Listing) => void;
}

/** Reads for showing: quick, and honest about their age. A save is never based on one; it uses the `Tracker`. */
export interface Browser {
  /** Resolves to the best listing to be had. `onListing` gets each earlier one, for a first paint. */
  list(call: Call, options?: ListOptions): Promise<Listing>;
  /** By identifier, URL or branch name. */
  lookUp(reference: string, call: Call): Promise<LookUp>;
  /** By the tickets' ids, for many at the cost of one. Those that cannot be had are left out. */
  descriptionsOf(tickets: ListedTicket[], call: Call): Promise<Map<string, string>>;

  /** What this tracker has besides tickets. */
  kinds: readonly EntityKind[];
  /** With `isSure`, from the server if there is one. */
  entities(kind: EntityKind, call: Call, options?: { isSure?: boolean }): Promise<Entities>;
  contentOf?(kind: EntityKind, id: string, call: Call): Promise<{ content?: string; warnings: string[] }>;
  /** Missing if every read is of the tickets themselves. */
  cache?: Cache;
  /** Rejects if the key is for another workspace than the one that is listed. */
  assertKeyFits?(call: Call): Promise<void>;
  close?(): Promise<void>;
}

export interface Cache {
  refresh(call: Call): Promise<Listing>;
  health(call: Call): Promise<object>;
}

export function detailsOf(ticket: Ticket): TicketDetails {
  const { description, estimate, labels, comments, project, blockedBy } = ticket;
  return {
    ...summaryOf(ticket),
    description,
    estimate,
    labels,
    comments,
    project: project?.name,
    blockedBy: blockedBy.map(({ identifier }) => identifier),
  };
}
