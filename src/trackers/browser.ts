import type { ListedTicket, Listing, Provenance } from "../core/listing";
import type { Comment, Ticket } from "../core/ticket";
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
  onListing?: (listing: Listing) => void;
}

/** Reads for showing: quick, and honest about their age. A save is never based on one; it uses the `Tracker`. */
export interface Browser {
  /** Resolves to the best listing to be had. `onListing` gets each earlier one, for a first paint. */
  list(call: Call, options?: ListOptions): Promise<Listing>;
  /** By identifier, URL or branch name. */
  lookUp(reference: string, call: Call): Promise<LookUp>;
}

export function detailsOf(ticket: Ticket): TicketDetails {
  const {
    id,
    identifier,
    title,
    url,
    state,
    priority,
    description,
    estimate,
    labels,
    comments,
    project,
    blockedBy,
  } = ticket;
  const blockers = blockedBy.map((blocker) => blocker.identifier);
  return {
    id,
    identifier,
    title,
    url,
    state,
    priority,
    description,
    estimate,
    labels,
    comments,
    project: project?.name,
    blockedBy: blockers,
  };
}
