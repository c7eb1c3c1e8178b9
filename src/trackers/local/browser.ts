import { planMarkOf } from "../../core/plan/mark";
import { summaryOf } from "../../core/ticket";
import { keyHash } from "../../store/files";
import { detailsOf, type Browser } from "../browser";
import { findTicket } from "../tracker";
import { LOCAL_TEAM } from "./states";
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
        descriptionHash: keyHash(ticket.description),
      }));
      return { ...PROVENANCE, tickets: listed, warnings };
    },
    lookUp: async (reference, call) => ({
      ...PROVENANCE,
      ticket: detailsOf(await findTicket(tracker, reference, call)),
      warnings: [],
    }),
    async descriptionsOf() {
      return new Map((await tracker.readAll()).tickets.map(({ id, description }) => [id, description]));
    },
    kinds: ["project", "status", "label"],
    async entities(kind) {
      const { projects, labels } = await tracker.catalog();
      const entities =
        kind === "status"
          ? LOCAL_TEAM.states.map(({ id, name, type }) => ({ id, name, type }))
          : (kind === "project" ? projects : labels).map(({ id, name }) => ({ id, name }));
      return { ...PROVENANCE, entities, warnings: [] };
    },
  };
}
