import { messageOf } from "../core/failure";
import type { Ticket } from "../core/ticket";
import type { Call, Tracker } from "../trackers/tracker";
import type { Subject } from "./playbook";

const MAX_RELATED = 10;

/** Adds what surrounds a ticket. A plan can do without it, so a failure here is only a warning. */
export async function gatherAround(
  ticket: Ticket,
  tracker: Tracker,
  call: Call,
  wantsRelated: boolean,
): Promise<{ subject: Subject; warnings: string[] }> {
  const warnings: string[] = [];
  const orElse =
    <Value>(wanted: string, fallback: Value) =>
    (error: unknown) => {
      call.signal.throwIfAborted();
      warnings.push(`Could not fetch ${wanted}. ${messageOf(error)}`);
      return fallback;
    };
  const [catalog, similar] = await Promise.all([
    tracker.catalog(ticket, call).catch(orElse("projects and labels", { projects: [], labels: [] })),
    // The ticket finds itself, so ask for one more.
    wantsRelated
      ? tracker
          .similar(ticket.title, ticket.team.id, MAX_RELATED + 1, call)
          .catch(orElse("related tickets", []))
      : [],
  ]);
  const related = similar.filter(({ id }) => id !== ticket.id).slice(0, MAX_RELATED);
  return { subject: { ticket, catalog, related }, warnings };
}
