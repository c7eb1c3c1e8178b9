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
): Promise<{ subject: Subject; warnings: string[] }> {
  const warnings: string[] = [];
  const orElse =
    <Value>(wanted: string, fallback: Value) =>
    (error: unknown) => {
      call.signal.throwIfAborted();
      warnings.push(`Could not fetch ${wanted}. ${messageOf(error)}`);
      return fallback;
    };
  const [catalog, related] = await Promise.all([
    tracker.catalog(ticket, call).catch(orElse("projects and labels", { projects: [], labels: [] })),
    tracker.related(ticket, MAX_RELATED, call).catch(orElse("related tickets", [])),
  ]);
  return { subject: { ticket, catalog, related }, warnings };
}
