import { t } from "@vscode/l10n";
import { messageOf } from "../../core/failure";
import { byIdentifier } from "../../core/identifier";
import { resolveLanguage } from "../../core/language";
import { stampLineIn } from "../../core/plan/stamp";
import type { TicketRequest } from "../../core/request";
import { firstStateOf, isPending, NEW_TICKET, summaryOf, type Ticket } from "../../core/ticket";
import { Journal } from "../../store/journal";
import { findTicket, namesOf } from "../../trackers/find-ticket";
import type { Call, Tracker } from "../../trackers/tracker";
import { draftFileFor, resumingNotice, withoutUnusedApproval } from "../draft/resume";
import type { TicketContext } from "../job-context";
import type { Playbook } from "../playbook";
import type { RunContext } from "./context";

const MAX_RELATED = 10;
const MAX_LOOKALIKES = 5;

/** Fetches the ticket and what surrounds it, and opens the draft that was kept for it. */
export async function gather(run: RunContext, call: Call): Promise<TicketContext> {
  if (run.ticketContext) return run.ticketContext;
  const { reference, tracker, playbook, settings, locale, home } = run.options;
  run.show({ stage: "gather", activity: t`Fetching the ticket` });
  run.explorer.forget();
  const ticket = await (typeof reference === "string"
    ? withJournalledSeals(await findTicket(tracker, run.state.ticket?.id ?? reference, call), tracker, home)
    : pendingTicket(reference, tracker, call));
  run.show({ ticket, language: resolveLanguage({ ...ticket, setting: settings.language, locale }) });
  const { ticketContext, warnings } = await fetchTicketContext(ticket, tracker, call, playbook);

  const isResumed = await run.draft.open(draftFileFor(ticket, run.options), ticket);
  run.draft.update(await withoutUnusedApproval(run.draft.value, ticket, { tracker, home, call }));
  run.updateJobState(ticket);
  run.show({
    warnings,
    lookalikes: isPending(ticket) ? ticketContext.related.slice(0, MAX_LOOKALIKES).map(summaryOf) : [],
    ...(isResumed && { notice: resumingNotice(run.draft.value, playbook) ?? run.state.notice }),
  });
  return (run.ticketContext = ticketContext);
}

/** A request in the shape of a ticket, so that every step can treat the two alike. */
async function pendingTicket(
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

/** Adds the journal's seals, which tell generated text from people's. An unreadable journal is ignored. */
async function withJournalledSeals(ticket: Ticket, tracker: Tracker, home: string): Promise<Ticket> {
  const entries = await new Journal(home, tracker.key, ticket.id).undoable().catch(() => []);
  const seals = entries
    .reverse()
    .flatMap(({ writes }) => writes.filter(({ field }) => field === "description"))
    // A version 1 entry has no seal: its plan's fingerprints are in the description's stamp line.
    .flatMap(({ seal, after }) => seal ?? stampLineIn(String(after))?.stamp.code.match(/^v1:.*/) ?? []);
  return seals.length > 0 ? { ...ticket, journalledSeals: seals } : ticket;
}

/** Fetches the catalogue, related tickets and so on. A failure is only a warning, except for sub-tickets. */
async function fetchTicketContext(
  ticket: Ticket,
  tracker: Tracker,
  call: Call,
  { searches, reads = [] }: Pick<Playbook, "searches" | "reads">,
): Promise<{ ticketContext: TicketContext; warnings: string[] }> {
  const warnings: string[] = [];
  const warnAndFallBack =
    <Value>(wanted: string, fallback: Value) =>
    (error: unknown) => {
      call.signal.throwIfAborted();
      warnings.push(t`Could not fetch ${wanted}. ${messageOf(error)}`);
      return fallback;
    };
  const wants = (part: (typeof reads)[number]) => reads.includes(part) && !isPending(ticket);
  const [catalog, similar, children, linked, pullRequests = ticket.pullRequests, trackerNames] =
    await Promise.all([
      tracker
        .catalog(ticket, call)
        .catch(warnAndFallBack(t`projects and labels`, { projects: [], labels: [] })),
      // The results include the ticket itself, so ask for one more.
      searches
        ? tracker
            .similar(ticket.title, isPending(ticket) ? undefined : ticket.team.id, MAX_RELATED + 1, call)
            .catch(warnAndFallBack(t`related tickets`, []))
        : [],
      wants("children") ? tracker.find({ parentId: ticket.id }, call) : [],
      wants("pages")
        ? tracker.linkedPages?.(ticket, call).catch(warnAndFallBack(t`linked pages`, undefined))
        : undefined,
      wants("pullRequests")
        ? tracker.pullRequests?.of(ticket, call).catch(warnAndFallBack(t`pull requests`, undefined))
        : undefined,
      wants("names")
        ? namesOf(tracker, call).catch(warnAndFallBack(t`the teams' keys`, undefined))
        : undefined,
    ]);
  const related = similar
    .filter(({ id }) => ![ticket, ...children].some((other) => other.id === id))
    .slice(0, MAX_RELATED);
  return {
    ticketContext: {
      ticket: { ...ticket, pullRequests, trackerNames },
      pages: linked?.pages ?? [],
      mayOpenPullRequest: tracker.pullRequests !== undefined,
      catalog,
      related,
      children: children.sort(byIdentifier),
    },
    warnings: [...warnings, ...(linked?.warnings ?? [])],
  };
}
