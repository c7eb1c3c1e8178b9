import type { ListedTicket } from "./listing";

/** Look-ups and searches over a list of tickets, fast enough to run on each key press. */
export class TicketIndex {
  private byIdentifier?: Map<string, ListedTicket>;
  private searchTexts?: string[];

  constructor(readonly tickets: readonly ListedTicket[]) {}

  /** Ignores case, and also matches an identifier that the ticket had in another team. */
  find(identifier: string): ListedTicket | undefined {
    if (!this.byIdentifier) {
      this.byIdentifier = new Map();
      for (const ticket of this.tickets) {
        for (const old of ticket.previousIdentifiers ?? []) this.byIdentifier.set(folded(old), ticket);
      }
      for (const ticket of this.tickets) this.byIdentifier.set(folded(ticket.identifier), ticket);
    }
    return this.byIdentifier.get(folded(identifier));
  }

  /** The tickets whose identifier or title holds every word. */
  search(text: string): ListedTicket[] {
    const words = folded(text).split(/\s+/).filter(Boolean);
    if (words.length === 0) return [...this.tickets];
    const texts = (this.searchTexts ??= this.tickets.map(({ identifier, title }) =>
      folded(`${identifier} ${title}`),
    ));
    return this.tickets.filter((_, index) => words.every((word) => texts[index]?.includes(word)));
  }
}

function folded(text: string): string {
  return text.normalize().toLowerCase();
}
