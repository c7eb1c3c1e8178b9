import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import writeFileAtomic from "write-file-atomic";
import { didYouMean } from "../../core/checks/finding";
import { unique } from "../../core/collections";
import { decodeExactly, encode, encodingOf } from "../../core/encoding";
import { Failure, messageOf } from "../../core/failure";
import { nearest } from "../../core/paths";
import { sharedTerms, termsIn } from "../../core/terms";
import {
  fieldsOf,
  isOpen,
  type Catalog,
  type RelatedTicket,
  type Ticket,
  type TicketFields,
  type TicketSummary,
} from "../../core/ticket";
import { namesIn } from "../../store/files";
import type { Call, NewComment, TicketList, TicketQuery, Tracker } from "../tracker";
import { CommentFolder } from "./comments";
import { assertNotLinked } from "./links";
import { LOCAL_TEAM } from "./states";
import { editTicketFile, parseTicketFile, type TicketFile } from "./ticket-file";

export const TICKETS_FOLDER = ".tickets";
const MAX_FILE_BYTES = 2 * 2 ** 20;

type StoredTicket = TicketFile & TicketSummary & { snapshot: string };

/** Tickets as Markdown files in the repository: `.tickets/<ID>.md`. */
export class LocalTracker implements Tracker {
  readonly name = "local tickets";
  readonly source = "local";
  readonly key: string;
  readonly maxBodyLength = MAX_FILE_BYTES;
  private readonly folder: string;

  constructor(root: string) {
    this.key = `local:${root}`;
    this.folder = join(root, TICKETS_FOLDER);
  }

  isSameText(left: string, right: string): boolean {
    return left.trim() === right.trim();
  }

  async list({ text = "", team, openOnly, limit }: TicketQuery): Promise<TicketList> {
    const { tickets, warnings } = await this.readAll();
    const words = text.normalize().toLowerCase().split(/\s+/);
    const matching = tickets.filter(
      (ticket) =>
        words.every((word) =>
          `${ticket.identifier} ${ticket.title}`.normalize().toLowerCase().includes(word),
        ) &&
        (!team || ticket.identifier.toUpperCase().startsWith(`${team.toUpperCase()}-`)) &&
        (!openOnly || isOpen(ticket)),
    );
    return { tickets: matching.slice(0, limit).map(summaryOf), warnings };
  }

  async get(id: string): Promise<Ticket> {
    const ticket = await this.read(await this.idOf(id));
    const { tickets } = await this.readAll();
    const names = (list: string[], other: StoredTicket) =>
      list.some((name) => name.toUpperCase() === other.id.toUpperCase());
    return {
      ...ticket,
      project: ticket.project === null ? null : { id: ticket.project, name: ticket.project },
      comments: await new CommentFolder(this.folder, ticket.id).list(),
      blocks: tickets
        .filter((other) => names(ticket.blocks, other) || names(other.blockedBy, ticket))
        .map(summaryOf),
      blockedBy: tickets
        .filter((other) => names(ticket.blockedBy, other) || names(other.blocks, ticket))
        .map(summaryOf),
      team: LOCAL_TEAM,
    };
  }

  /** There is no list of projects or labels but the tickets that use them. */
  async catalog(): Promise<Catalog> {
    const { tickets } = await this.readAll();
    const described = (names: string[]) => unique(names).map((name) => ({ id: name, name, description: "" }));
    return {
      projects: described(tickets.flatMap(({ project }) => project ?? [])),
      labels: described(tickets.flatMap(({ labels }) => labels)),
    };
  }

  async related(ticket: Ticket, limit: number): Promise<RelatedTicket[]> {
    const terms = termsIn(ticket.title);
    return (await this.readAll()).tickets
      .map((other) => ({ other, shared: sharedTerms(terms, termsIn(other.title)).length }))
      .filter(({ other, shared }) => other.id !== ticket.id && shared >= Math.min(2, Math.max(1, terms.size)))
      .sort((left, right) => right.shared - left.shared)
      .slice(0, limit)
      .map(({ other }) => ({ ...summaryOf(other), description: other.description }));
  }

  async update(
    ticket: Ticket,
    fields: Partial<TicketFields>,
    _call: Call,
    snapshot?: string,
  ): Promise<TicketFields> {
    const bytes = await this.readBytes(ticket.id);
    const text = decodeExactly(bytes);
    if (text === undefined || text !== ticket.snapshot) {
      throw new Failure(
        "conflict",
        `${ticket.identifier} changed while it was being saved. Nothing was written.`,
      );
    }
    const edited =
      snapshot !== undefined && isOnlyDifference(snapshot, ticket, fields)
        ? snapshot
        : editTicketFile(text, fields);
    const encoded = encode(edited, encodingOf(bytes));
    if (encoded.length > MAX_FILE_BYTES) {
      throw new Failure(
        "limit",
        `${ticket.identifier} would be over the limit of 2 MB. Nothing was written.`,
      );
    }
    await writeFileAtomic(this.pathOf(ticket.id), Buffer.from(encoded));
    return fieldsOf(await this.get(ticket.id));
  }

  addComment({ id }: Ticket, comment: NewComment): Promise<void> {
    return new CommentFolder(this.folder, id).add(comment);
  }

  removeComment({ id }: Ticket, commentId: string): Promise<void> {
    return new CommentFolder(this.folder, id).remove(commentId);
  }

  private async ids(): Promise<string[]> {
    const names = await namesIn(this.folder);
    const ids = names
      .flatMap((name) => /^([^.].*)\.md$/.exec(name)?.[1] ?? [])
      .filter((id) => id !== "README");
    return ids.sort(new Intl.Collator("en", { numeric: true }).compare);
  }

  /** Looks the id up among the files, so that nothing a user types becomes a path. */
  private async idOf(wanted: string): Promise<string> {
    const ids = await this.ids();
    const id =
      ids.find((known) => known === wanted) ??
      ids.find((known) => known.normalize().toUpperCase() === wanted.normalize().toUpperCase());
    if (id !== undefined) return id;
    const hint =
      ids.length > 0
        ? didYouMean(nearest(wanted.toUpperCase(), ids))
        : " A local ticket is a Markdown file there, such as ENG-1.md.";
    throw new Failure("not-found", `There is no ticket ${wanted} in ${this.folder}.${hint}`);
  }

  private async readAll(): Promise<{ tickets: StoredTicket[]; warnings: string[] }> {
    const tickets: StoredTicket[] = [];
    const warnings: string[] = [];
    for (const id of await this.ids()) {
      await this.read(id).then(
        (ticket) => tickets.push(ticket),
        (error: unknown) => warnings.push(messageOf(error)),
      );
    }
    return { tickets, warnings };
  }

  private async read(id: string): Promise<StoredTicket> {
    try {
      const snapshot = decodeExactly(await this.readBytes(id));
      if (snapshot === undefined) {
        throw new Failure("failed", "it is not UTF-8 or UTF-16 text. Save it again as UTF-8.");
      }
      const file = parseTicketFile(snapshot);
      return {
        ...file,
        id,
        identifier: id,
        title: file.title || id,
        url: pathToFileURL(this.pathOf(id)).href,
        snapshot,
      };
    } catch (error) {
      throw new Failure(
        error instanceof Failure ? error.kind : "failed",
        `${TICKETS_FOLDER}/${id}.md cannot be read: ${messageOf(error)}`,
      );
    }
  }

  private async readBytes(id: string): Promise<Uint8Array> {
    const path = this.pathOf(id);
    await assertNotLinked(this.folder, path);
    if ((await stat(path)).size > MAX_FILE_BYTES) throw new Failure("limit", "it is over the limit of 2 MB.");
    return readFile(path);
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.md`);
  }
}

/** Whether the file differs from `snapshot` by our save alone, so that undo can restore it byte for byte. */
function isOnlyDifference(snapshot: string, ticket: Ticket, undone: Partial<TicketFields>): boolean {
  const present = fieldsOf(ticket);
  const saved = Object.fromEntries(
    Object.keys(undone).map((field) => [field, present[field as keyof TicketFields]]),
  );
  return editTicketFile(snapshot, saved) === ticket.snapshot;
}

function summaryOf({ id, identifier, title, url, state, priority }: TicketSummary): TicketSummary {
  return { id, identifier, title, url, state, priority };
}
