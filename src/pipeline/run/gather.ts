import { t } from "@vscode/l10n";
import { messageOf } from "../../core/failure";
import { byIdentifier } from "../../core/identifier";
import { stampLineIn } from "../../core/plan/stamp";
import type { TicketRequest } from "../../core/request";
import { firstStateOf, isPending, NEW_TICKET, type Ticket } from "../../core/ticket";
import { Journal } from "../../store/journal";
import type { Call, Tracker } from "../../trackers/tracker";
import type { Playbook, TicketContext } from "../playbook";

const MAX_RELATED = 10;

/** A request in the shape of a ticket, so that every step can treat the two alike. */
export async function pendingTicket(
  { title, description, teamId }: TicketRequest,
  tracker: Tracker,
  call: Call,
): Promise<Ticket> {
  const team = await tracker.team(teamId, call);
  const state = firstStateOf(team, "backlog") ?? { id: "", name: "", type: "backlog", position: 0 };
  const blank = {
    url: "",
    priority: 0,
    estimate: null,
    project: null,
    labels: [],
    comments: [],
    blocks: [],
    blockedBy: [],
  };
  return { ...blank, id: NEW_TICKET, identifier: "NEW", title, description, team, state };
}

/** They only help to tell our text from people's, so a journal that cannot be read stops nothing here. */
export async function withJournalledSeals(ticket: Ticket, tracker: Tracker, home: string): Promise<Ticket> {
  const entries = await new Journal(home, tracker.key, ticket.id).undoable().catch(() => []);
  const seals = entries
    .reverse()
    .flatMap(({ writes }) => writes.filter(({ field }) => field === "description"))
    // An entry of version 1 has its plan's fingerprints in the stamp.
    .flatMap(({ seal, after }) => seal ?? stampLineIn(String(after))?.stamp.code.match(/^v1:.*/) ?? []);
  return seals.length > 0 ? { ...ticket, journalledSeals: seals } : ticket;
}

/** Adds what surrounds a ticket. A plan can do without it, so a failure here is only a warning, unless it hides sub-tickets. */
export async function gatherAround(
  ticket: Ticket,
  tracker: Tracker,
  call: Call,
  { searches, reads = [] }: Pick<Playbook<unknown>, "searches" | "reads">,
): Promise<{ subject: TicketContext; warnings: string[] }> {
  const warnings: string[] = [];
  const orElse =
    <Value>(wanted: string, fallback: Value) =>
    (error: unknown) => {
      call.signal.throwIfAborted();
      warnings.push(t`Could not fetch ${wanted}. ${messageOf(error)}`);
      return fallback;
    };
  const wants = (part: (typeof reads)[number]) => reads.includes(part) && !isPending(ticket);
  const [catalog, similar, children, linked, pullRequests = ticket.pullRequests] = await Promise.all([
    tracker.catalog(ticket, call).catch(orElse(t`projects and labels`, { projects: [], labels: [] })),
    // The ticket finds itself, so ask for one more.
    searches
      ? tracker
          .similar(ticket.title, isPending(ticket) ? undefined : ticket.team.id, MAX_RELATED + 1, call)
          .catch(orElse(t`related tickets`, []))
      : [],
    wants("children") ? tracker.find({ parentId: ticket.id }, call) : [],
    wants("pages")
      ? tracker.linkedPages?.(ticket, call).catch(orElse(t`linked pages`, undefined))
      : undefined,
    wants("pullRequests")
      ? tracker.pullRequests?.of(ticket, call).catch(orElse(t`pull requests`, undefined))
      : undefined,
  ]);
  const related = similar
    .filter(({ id }) => ![ticket, ...children].some((other) => other.id === id))
    .slice(0, MAX_RELATED);
  return {
    subject: {
      ticket: { ...ticket, pullRequests },
      pages: linked?.pages ?? [],
      mayOpenPullRequest: tracker.pullRequests !== undefined,
      catalog,
      related,
      children: children.sort(byIdentifier),
    },
    warnings: [...warnings, ...(linked?.warnings ?? [])],
  };
}
