import type { Entities, EntityKind } from "../core/entity";
import type { ListedTicket, Listing, ListingSource } from "../core/listing";
import { summaryOf, type Comment, type Ticket } from "../core/ticket";
import type { TicketNames } from "../core/ticket-names";
import type { Call } from "./tracker";

export interface TicketDetails extends ListedTicket {
  description: string;
  estimate: number | null;
  labels: string[];
  comments: Comment[];
  blockedBy: string[];
}

export interface LookUp extends ListingSource {
  ticket: TicketDetails;
}

export interface ListOptions {
  /** Avoids asking the server, as when only the desktop app's cache has changed. */
  isLocalOnly?: boolean;
  /** Skips the server if it was asked recently and we have written nothing since. */
  mayBeRecent?: boolean;
  onListing?: (listing: Listing) => void;
}

/** Fast, possibly stale reads for display, which report their age. A save always uses the `Tracker`. */
export interface Browser {
  /** Resolves to the freshest listing available. `onListing` gets interim ones, to show in the meantime. */
  list(call: Call, options?: ListOptions): Promise<Listing>;
  /** By identifier, URL or branch name. */
  lookUp(reference: string, call: Call): Promise<LookUp>;
  /** Fetches many descriptions at once, keyed by ticket id. Unavailable ones are left out. */
  descriptionsOf(tickets: ListedTicket[], call: Call): Promise<Map<string, string>>;
  /** Set if it can tell the tracker's keys without credentials. */
  names?(call: Call): Promise<TicketNames>;

  /** What this tracker has besides tickets. */
  kinds: readonly EntityKind[];
  /** `isSure` asks the server, if there is one, rather than trusting a cache. */
  entities(kind: EntityKind, call: Call, options?: { isSure?: boolean }): Promise<Entities>;
  contentOf?(kind: EntityKind, id: string, call: Call): Promise<{ content?: string; warnings: string[] }>;
  /** Undefined for a tracker that has no cache. */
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
