import { t } from "@vscode/l10n";
import * as z from "zod";
import { Failure, reportOf } from "../../core/failure";
import { byIdentifier } from "../../core/identifier";
import { hasLabel } from "../../core/labels";
import { sharedTerms, termsIn } from "../../core/terms";
import type { TicketSummary } from "../../core/ticket";
import { findTicket, type Call, type Tracker } from "../../trackers/tracker";

const MAX_TICKETS = 200;

/** Selects the referenced tickets, or the whole backlog if there are none. Each filter narrows that. */
export const selectionSchema = z.object({
  references: z.array(z.string()),
  label: z.string().optional(),
  match: z.string().optional(),
  teamKey: z.string().optional(),
});

export type Selection = z.infer<typeof selectionSchema>;
export type SelectedTicket = Pick<TicketSummary, "id" | "identifier" | "title">;

/** Fetches the tickets, sorted by identifier. An unknown reference is kept, so its row shows the error. */
export async function selectTickets(
  { references, label, match, teamKey }: Selection,
  tracker: Tracker,
  call: Call,
): Promise<SelectedTicket[]> {
  assertWithinLimit(references.length);
  const found: (SelectedTicket & { description?: string })[] =
    references.length > 0 ? [] : await tracker.find({ stateType: "backlog", label, teamKey }, call);
  for (const reference of references) {
    try {
      const ticket = await findTicket(tracker, reference, call);
      if (label === undefined || hasLabel(ticket, label)) found.push(ticket);
    } catch (error) {
      if (reportOf(error).kind !== "not-found") throw error;
      found.push({ id: reference, identifier: reference, title: "" });
    }
  }
  const matching = found.filter(
    ({ title, description }) =>
      description === undefined || hasWords(`${title}\n${description}`, match ?? ""),
  );
  const members = [
    ...new Map(matching.map(({ id, identifier, title }) => [id, { id, identifier, title }])).values(),
  ];
  assertWithinLimit(members.length);
  return members.sort(byIdentifier);
}

/** Whether the text contains every word, either literally or by its stem. */
function hasWords(text: string, words: string): boolean {
  const [lower, terms] = [text.normalize().toLowerCase(), words.trim() ? termsIn(text) : new Set<string>()];
  return words.split(/\s+/).every((word) => {
    const wanted = termsIn(word);
    return (
      lower.includes(word.normalize().toLowerCase()) ||
      (wanted.size > 0 && sharedTerms(wanted, terms).length === wanted.size)
    );
  });
}

function assertWithinLimit(count: number): void {
  if (count <= MAX_TICKETS) return;
  throw new Failure(
    "limit",
    t`That is ${count.toLocaleString("en")} tickets, and a batch takes at most ${MAX_TICKETS}. Narrow it by a team, a label or some words.`,
  );
}
