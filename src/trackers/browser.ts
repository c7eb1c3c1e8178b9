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
