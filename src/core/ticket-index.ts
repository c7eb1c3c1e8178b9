import { unique } from "./collections";
import { siteOf, type Naming } from "./identifier";
import type { ListedTicket } from "./listing";
import { isInTitleOf, mentionsIn, ticketsMeant } from "./mentions/mentions";
import { keysWrittenIn } from "./mentions/spans";
import { isLikelyKey, namesAmong, type TicketNames } from "./ticket-names";

/** Look-ups and searches over a list of tickets, fast enough to run on each key press. */
export class TicketIndex {
  private byIdentifier?: Map<string, ListedTicket>;
  private searchTexts?: string[];
  private names?: TicketNames;

  /** `keys` are all of the tracker's, where they are known. A list need not have a ticket of each. */
  constructor(
    readonly tickets: readonly ListedTicket[],
    private readonly keys?: readonly string[],
  ) {}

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

  /**
   * The listed tickets that an identifier, a URL or a branch's name means. `unlisted` has the identifiers in it
   * that only the tracker can answer for.
   */
  meantBy(reference: string, naming: Naming): { tickets: ListedTicket[]; unlisted: string[] } {
    const { keys, freeForm } = (this.names ??= namesAmong(
      this.tickets.flatMap(({ identifier, previousIdentifiers = [] }) => [
        identifier,
        ...previousIdentifiers,
      ]),
      this.keys,
    ));
    const guessed = this.keys ? [] : keysWrittenIn(reference).filter(isLikelyKey);
    const mentions = mentionsIn(reference, naming, { keys: [...keys, ...guessed], freeForm });
    const site = siteOf(reference);
    const found = mentions.flatMap((mention) => {
      const ticket = this.find(mention.identifier);
      return ticket && (!site || site === siteOf(ticket.url)) ? [{ mention, ticket }] : [];
    });
    const unlisted = mentions.filter(
      (mention) =>
        !mention.isInTitle && !found.some((one) => one.mention === mention || isInTitleOf(one, mention)),
    );
    return { tickets: ticketsMeant(found), unlisted: unique(unlisted.map(({ identifier }) => identifier)) };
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
