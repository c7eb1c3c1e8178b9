import { planMarkOf } from "../../core/plan/mark";
import { summaryOf } from "../../core/ticket";
import { detailsOf, type Browser } from "../browser";
import { findTicket } from "../tracker";
import type { LocalTracker } from "./tracker";

const PROVENANCE = { source: "local", asOf: null, isReconciled: false } as const;

export function localBrowser(tracker: LocalTracker): Browser {
  return {
    async list() {
      const { tickets, warnings } = await tracker.readAll();
      const listed = tickets.map((ticket) => ({
        ...summaryOf(ticket),
        team: /^(.+)-\d+$/.exec(ticket.identifier)?.[1],
        project: ticket.project ?? undefined,
        plan: planMarkOf(ticket.description),
      }));
      return { ...PROVENANCE, tickets: listed, warnings };
    },
    lookUp: async (reference, call) => ({
      ...PROVENANCE,
      ticket: detailsOf(await findTicket(tracker, reference, call)),
      warnings: [],
    }),
  };
}
