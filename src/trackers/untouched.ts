import { t } from "@vscode/l10n";
import type { Field, Value } from "../core/changes";
import { Failure } from "../core/failure";
import { fieldsOf, type Ticket, type TicketFields } from "../core/ticket";
import type { Call, Tracker } from "./tracker";

export function isSameValue(tracker: Tracker, field: Field, left: Value, right: Value): boolean {
  return field === "description" ? tracker.isSameText(String(left), String(right)) : left === right;
}

/**
 * No tracker has conditional updates. So before a retry, this checks that each field still has either its old
 * value or the one that we want.
 */
export async function assertUntouched(
  tracker: Tracker,
  ticket: Ticket,
  wanted: Partial<TicketFields>,
  call: Call,
): Promise<undefined> {
  const [before, now] = [fieldsOf(ticket), fieldsOf(await tracker.get(ticket.id, call))];
  const conflicts = (Object.entries(wanted) as [Field, Value][])
    .filter(
      ([field, to]) => ![before[field], to].some((value) => isSameValue(tracker, field, now[field], value)),
    )
    .map(([field]) => ({ field, expected: String(before[field] ?? ""), actual: String(now[field] ?? "") }));
  if (conflicts.length === 0) return;
  throw new Failure(
    "conflict",
    t`Someone changed ${ticket.identifier} while it was being saved. Their change was kept.`,
    conflicts,
  );
}
