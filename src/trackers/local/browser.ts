import { planMarkOf } from "../../core/plan/mark";
import { detailsOf, type Browser } from "../browser";
import { findTicket } from "../tracker";
import type { LocalTracker } from "./tracker";

const PROVENANCE = { source: "local", asOf: null, isReconciled: false } as const;

export function localBrowser(tracker: LocalTracker): Browser {
  return {
    async list() {
      const { tickets, warnings } = await tracker.readAll();
      const listed = tickets.map(({ id, identifier, title, url, state, priority, project, description }) => ({
        id,
        identifier,
        title,
        url,
        state,
        priority,
        team: /^(.+)-\d+$/.exec(identifier)?.[1],
        project: project ?? undefined,
        plan: planMarkOf(description),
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
