// Which ticket a TODO names.

import { identifierInUrl, isUrl, type Naming } from "../../core/identifier";
import { identifierCalled, type TicketNames } from "../../core/ticket-names";

const LEADING =
  /^:?\s*[([]?(https:\/\/[^\s)\]]+|#\d+\b|[\p{L}\p{N}][\p{L}\p{N}_]*-[\p{L}\p{N}_.-]*[\p{L}\p{N}])/u;
const TRACKER_URL = /^https:\/\/(linear\.app|[\w-]+\.atlassian\.net)\//;
const NUMBERED = /(?<![\w./&-])([\w.-]+\/[\w.-]+)?#[1-9]\d{0,9}(?!\w)/;

/** What could be a ticket's name: the words in the marker's brackets, and one like `ENG-7` that leads the text. */
export function referencesIn(tag: string | undefined, after: string): string[] {
  const entries = (tag ?? "").split(/[,;]/).map((entry) => entry.trim());
  const words = entries.flatMap((entry) => entry.match(/https:\/\/\S+|[\p{L}\p{N}][\p{L}\p{N}_.-]*/gu) ?? []);
  return [...new Set([...entries, ...words, LEADING.exec(after)?.[1] ?? ""])].filter(Boolean);
}

/** Without `names` it guesses, and then takes a word outside the brackets only if it is in capitals. */
export function ticketNamedBy(
  { references, tag = "" }: { references: string[]; tag?: string },
  naming: Naming,
  names?: TicketNames,
): string | undefined {
  const identifierIn = (reference: string) => {
    if (isUrl(reference)) {
      const isOurs = naming === "number" ? reference.includes("/issues/") : TRACKER_URL.test(reference);
      return isOurs ? identifierInUrl(reference, naming) : undefined;
    }
    // A bare number in brackets is as likely a year.
    if (naming === "number") return NUMBERED.exec(reference)?.[0].toUpperCase();
    const isSetOff = tag.includes(reference) || reference === reference.toUpperCase();
    return names || isSetOff ? identifierCalled(reference, names) : undefined;
  };
  return references.map(identifierIn).find(Boolean);
}
