import { planMarkOf } from "../../core/plan/mark";
import { summaryOf } from "../../core/ticket";
import { keyHash } from "../../store/files";
import { detailsOf, type Browser } from "../browser";
import { findTicket } from "../tracker";
import { LOCAL_TEAM } from "./states";
import { shortIdOf } from "./ticket-set";
import type { LocalTracker } from "./tracker";

const PROVENANCE = { source: "local", asOf: null, isReconciled: false } as const;

export function localBrowser(tracker: LocalTracker): Browser {
  return {
    async list() {
      const set = await tracker.readAll();
      const listed = set.tickets.map((ticket) => ({
        previousIdentifiers: set.aliasesOf(ticket),
        team: /^(.+)-\d+$/.exec(shortIdOf(ticket.identifier))?.[1],
        project: ticket.project ?? undefined,
        plan: planMarkOf(ticket.description),
        descriptionHash: keyHash(ticket.description),
        ...summaryOf(ticket),
      }));
      return { ...PROVENANCE, tickets: listed, warnings: set.warnings };
    },
    async lookUp(reference, call) {
      const ticket = await findTicket(tracker, reference, call);
      return { ...PROVENANCE, ticket: detailsOf(ticket), warnings: ticket.warnings ?? [] };
    },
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
