import { t } from "@vscode/l10n";
import type { ListedTicket, ListingSource } from "../core/listing";
import { planMarkOf } from "../core/plan/mark";
import { detailsOf, type Browser } from "./browser";
import { findTicket, type Call, type Tracker } from "./tracker";

/** A list stops here, since it is fetched whole each time. */
export const MAX_LISTED = 1000;

export interface ListingTracker extends Tracker {
  /** The repository or the site. */
  place: string;
  /** Open and lately closed tickets, most recently updated first. A description may be left out unless it holds a plan. */
  list(call: Call): Promise<{ tickets: (ListedTicket & { description: string })[]; isCut: boolean }>;
}

/** For a tracker with no cache: each read is from its server. It connects on the first. */
export function remoteBrowser(connect: () => Promise<ListingTracker>): Browser {
  let plans = new Map<string, string>();
  const provenance = (tracker: ListingTracker, warnings: string[] = []): ListingSource => ({
    source: "api",
    service: tracker.name,
    asOf: new Date().toISOString(),
    isReconciled: true,
    workspace: tracker.place,
    warnings,
  });
  return {
    async list(call) {
      const tracker = await connect();
      const { tickets, isCut } = await tracker.list(call);
      plans = new Map();
      const listed = tickets.map(({ description, ...ticket }) => {
        const plan = planMarkOf(description);
        if (plan) plans.set(ticket.id, description);
        return { ...ticket, plan };
      });
      const cut = t`Only the ${MAX_LISTED.toLocaleString("en")} most recently updated tickets are listed. Any other opens by its identifier.`;
      return { ...provenance(tracker, isCut ? [cut] : []), tickets: listed };
    },
    async lookUp(reference, call) {
      const tracker = await connect();
      return { ticket: detailsOf(await findTicket(tracker, reference, call)), ...provenance(tracker) };
    },
    descriptionsOf: () => Promise.resolve(plans),
    kinds: ["team"],
    async entities(_kind, call) {
      const tracker = await connect();
      const entities = (await tracker.teams(call)).map(({ id, key, name }) => ({ id, key, name }));
      return { entities, ...provenance(tracker) };
    },
  };
}
