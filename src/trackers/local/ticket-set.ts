import { groupBy, unique } from "../../core/collections";
import type { TicketSummary } from "../../core/ticket";
import { Habits } from "./habits";
import type { TicketFile } from "./ticket-file";

export type StoredTicket = TicketFile & TicketSummary & { snapshot: string };

type Relation = "blocks" | "blockedBy";

/** The tickets of a folder at one time, indexed so that no question about one of them goes through them all. */
export class TicketSet {
  private byName?: Map<string, string>;
  private readonly byRelation = new Map<Relation, Map<string | undefined, { ticket: StoredTicket }[]>>();
  private knownHabits?: Habits;

  /** `files` maps each id to its file's name, and includes the tickets that could not be read. */
  constructor(
    readonly files: Map<string, string>,
    readonly tickets: StoredTicket[],
    readonly warnings: string[],
  ) {}

  get habits(): Habits {
    return (this.knownHabits ??= new Habits(this.tickets));
  }

  /** The id that a name stands for: in any case, as a wiki link, or as another tool's shorter id. */
  idOf(name: string): string | undefined {
    if (this.files.has(name)) return name;
    if (!this.byName) {
      this.byName = new Map();
      for (const ticket of this.tickets.toReversed()) {
        for (const alias of aliasesOf(ticket)) this.byName.set(folded(alias), ticket.id);
      }
      for (const id of [...this.files.keys()].reverse()) this.byName.set(folded(id), id);
    }
    return this.byName.get(folded(/^\[\[(?:.*\/)?([^|#\]]+)/.exec(name)?.[1] ?? name));
  }

  /** The ids of the tickets that `ticket` blocks or is blocked by, whichever of the two files says so. */
  related(ticket: StoredTicket, relation: Relation): string[] {
    const naming = this.naming(relation === "blocks" ? "blockedBy" : "blocks").get(ticket.id) ?? [];
    const named = ticket[relation].flatMap((name) => this.idOf(name) ?? []);
    return unique([...named, ...naming.map((link) => link.ticket.id)]).sort(compareIds);
  }

  private naming(relation: Relation) {
    const links =
      this.byRelation.get(relation) ??
      groupBy(
        this.tickets.flatMap((ticket) => ticket[relation].map((name) => ({ ticket, name }))),
        ({ name }) => this.idOf(name),
      );
    this.byRelation.set(relation, links);
    return links;
  }
}

export const compareIds = new Intl.Collator("en", { numeric: true }).compare;

/** Backlog.md names a file `task-7 - Title.md`, and beans `app-x5ez--title.md`. Both then use the first part. */
export function shortIdOf(id: string): string {
  return /^(\S+?)(?: - |--)/.exec(id)?.[1] ?? id;
}

/** The other names that a ticket goes by. */
export function aliasesOf({ id, ownId }: Pick<StoredTicket, "id" | "ownId">): string[] {
  const short = shortIdOf(id);
  return [...(short === id ? [] : [short]), ...(ownId && ownId !== id && ownId !== short ? [ownId] : [])];
}

function folded(name: string): string {
  return name.normalize().toUpperCase();
}
