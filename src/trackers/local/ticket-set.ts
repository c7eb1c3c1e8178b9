import { groupBy, unique } from "../../core/collections";
import type { TicketSummary } from "../../core/ticket";
import { isLikelyKey } from "../../core/ticket-names";
import { Habits } from "./habits";
import type { TicketFile } from "./ticket-file";

export type StoredTicket = TicketFile & TicketSummary & { snapshot: string };

type Relation = "blocks" | "blockedBy";

/** The tickets of a folder at one time, indexed so that no question about one of them goes through them all. */
export class TicketSet {
  private byId?: Map<string, string[]>;
  private byLooseName?: Map<string, { id: string }[]>;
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

  /** The tickets that a name could stand for: in any case, as a link, or as a shorter id. A file's own name wins. */
  idsOf(name: string): string[] {
    if (this.files.has(name)) return [name];
    const linked = /^\[\[(?:.*\/)?([^|#\]]+)/.exec(name)?.[1] ?? name;
    this.byId ??= groupBy(this.files.keys(), folded);
    return this.byId.get(folded(linked)) ?? this.looselyNamed(linked);
  }

  /** Undefined unless the name stands for exactly one ticket. */
  idOf(name: string): string | undefined {
    const ids = this.idsOf(name);
    return ids.length === 1 ? ids[0] : undefined;
  }

  /** The other names that a ticket goes by, and shares with no other. */
  aliasesOf(ticket: StoredTicket): string[] {
    return namesOf(ticket).filter((name) => name !== ticket.id && this.idOf(name) === ticket.id);
  }

  /** The ids of the tickets that `ticket` blocks or is blocked by, whichever of the two files says so. */
  related(ticket: StoredTicket, relation: Relation): string[] {
    const naming = this.naming(relation === "blocks" ? "blockedBy" : "blocks").get(ticket.id) ?? [];
    const named = ticket[relation].flatMap((name) => this.idOf(name) ?? []);
    return unique([...named, ...naming.map((link) => link.ticket.id)]).sort(compareIds);
  }

  private looselyNamed(name: string): string[] {
    this.byLooseName ??= groupBy(
      this.tickets.flatMap((ticket) => namesOf(ticket).map((own) => ({ id: ticket.id, own }))),
      ({ own }) => loosened(own),
    );
    return unique((this.byLooseName.get(loosened(name)) ?? []).map(({ id }) => id));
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

/** The id that a file's name starts with, before its title: `task-7 - Title`, `ENG-5-title` or `0012-title`. */
export function shortIdOf(id: string): string {
  const beforeDashes = /^(\S+?)(?: - |--)/.exec(id)?.[1];
  if (beforeDashes) return beforeDashes;
  const [, start = id, key] = /^((?:([a-z][a-z\d]*)-)?\d+)[-_ ]\p{L}/iu.exec(id) ?? [];
  return key === undefined || isLikelyKey(key.toUpperCase()) ? start : id;
}

function namesOf({ id, ownId }: StoredTicket): string[] {
  return unique([id, shortIdOf(id), ownId ?? id]);
}

/** Makes one name of `ENG-007`, `eng-7` and `ENG-7.md`, and one of `#12` and `0012`. */
function loosened(name: string): string {
  return folded(name)
    .replace(/^#|\.MD$/g, "")
    .replace(/(?<=^|-)0+(?=\d+$)/, "");
}

function folded(name: string): string {
  return name.normalize().toUpperCase();
}
