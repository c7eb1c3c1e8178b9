import { t } from "@vscode/l10n";
import { lstat, mkdir, readFile, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { didYouMean } from "../../core/checks/finding";
import { tally, unique } from "../../core/collections";
import { decodeExactly, encodeLike, UNKNOWN_ENCODING } from "../../core/encoding";
import { Failure, hasCode, messageOf } from "../../core/failure";
import { hasLabel } from "../../core/labels";
import { nearest, TICKETS_FOLDER } from "../../core/paths";
import { withTitleLike } from "../../core/terms";
import {
  fieldsOf,
  summaryOf,
  type Catalog,
  type RelatedTicket,
  type Team,
  type Ticket,
  type TicketFields,
  type TicketSummary,
} from "../../core/ticket";
import { namesIn, writeNew } from "../../store/files";
import { replaceFile } from "../../store/replace-file";
import type { Call, Milestone, NewComment, NewTicket, TicketFilter, Tracker } from "../tracker";
import { CommentFolder } from "./comments";
import { withLabel, withoutLabel } from "./labels";
import { assertNotLinked } from "./links";
import { LOCAL_TEAM } from "./states";
import { editTicketFile, parseTicketFile, printTicketFile, type TicketFile } from "./ticket-file";

const MAX_FILE_BYTES = 2 * 2 ** 20;

type StoredTicket = TicketFile & TicketSummary & { snapshot: string };

/** Tickets as Markdown files in the repository: `.tickets/<ID>.md`. */
export class LocalTracker implements Tracker {
  readonly name = t`local tickets`;

  readonly key: string;
  readonly naming = "key";
  readonly maxBodyLength = MAX_FILE_BYTES;
  readonly keepsLabelList = false;
  private readonly folder: string;
  /** Caches parsed files. Finding a ticket's relations reads them all, which a batch does many times. */
  private readonly parsed = new Map<string, { stamp: string; ticket: StoredTicket }>();

  constructor(root: string) {
    this.key = `local:${root}`;
    this.folder = join(root, TICKETS_FOLDER);
  }

  isSameText(left: string, right: string): boolean {
    return left.trim() === right.trim();
  }

  async check(): Promise<{ summary: string; warnings: string[] }> {
    const { tickets, warnings } = await this.readAll();
    return { summary: t`${tickets.length} local tickets in ${this.folder}.`, warnings };
  }

  teams(): ReturnType<Tracker["teams"]> {
    return Promise.resolve([{ id: LOCAL_TEAM.id, key: LOCAL_TEAM.key, name: this.name }]);
  }

  team(): Promise<Team> {
    return Promise.resolve(LOCAL_TEAM);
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

  /** Projects and labels are collected from the tickets, since there is no separate list of them. */
  async catalog(): Promise<Catalog> {
    const { tickets } = await this.readAll();
    const described = (names: string[]) => unique(names).map((name) => ({ id: name, name, description: "" }));
    return {
      projects: described(tickets.flatMap(({ project }) => project ?? [])),
      hasFreeMilestones: true,
      labels: described(tickets.flatMap(({ labels }) => labels)),
    };
  }

  async similar(title: string, _teamId: string | undefined, limit: number): Promise<RelatedTicket[]> {
    return withTitleLike(title, (await this.readAll()).tickets, limit).map(relatedOf);
  }

  async find({ parentId, milestone, stateType, label }: TicketFilter): Promise<RelatedTicket[]> {
    const found = (await this.readAll()).tickets
      .filter(({ parent }) => parentId === undefined || parent?.toUpperCase() === parentId.toUpperCase())
      .filter((ticket) => milestone === undefined || ticket.milestone === milestone.name)
      .filter(({ state }) => stateType === undefined || state.type === stateType)
      .filter((ticket) => label === undefined || hasLabel(ticket, label))
      .map(relatedOf);
    for (const child of parentId === undefined ? [] : found) {
      child.hasComments = (await new CommentFolder(this.folder, child.id).list()).length > 0;
    }
    return found;
  }

  async update(
    ticket: Ticket,
    fields: Partial<TicketFields>,
    _call: Call,
    snapshot?: string,
  ): Promise<TicketFields> {
    await this.rewrite(ticket, (text) => {
      if (text !== ticket.snapshot) return undefined;
      return snapshot !== undefined && isOnlyDifference(snapshot, ticket, fields)
        ? snapshot
        : editTicketFile(text, fields);
    });
    return fieldsOf(await this.get(ticket.id));
  }

  addLabel(ticket: Ticket, { name }: { name: string }): Promise<void> {
    return this.rewrite(ticket, (text) => withLabel(text, name));
  }

  removeLabel(ticket: Ticket, name: string): Promise<void> {
    return this.rewrite(ticket, (text) => withoutLabel(text, name));
  }

  /** The next number under the prefix that most tickets have. */
  async newTicketId(): Promise<string> {
    const numbered = (await this.ids())
      .map((id) => /^([a-z][a-z0-9]*)-(\d+)$/i.exec(id))
      .filter((match) => match !== null);
    const [prefix] = tally(numbered.map(([, key = ""]) => key.toUpperCase()))[0] ?? ["TICKET"];
    const last = numbered.findLast(([, key]) => key?.toUpperCase() === prefix)?.[2] ?? "0";
    return `${prefix}-${Number(last) + 1}`;
  }

  async create(ticket: NewTicket): Promise<Ticket> {
    const [{ id }, text] = [ticket, printTicketFile(ticket)];
    await assertNotLinked(this.folder);
    await mkdir(this.folder, { recursive: true });
    await writeNew(this.pathOf(id), text).catch(async (error: unknown) => {
      if (!hasCode(error, "EEXIST")) throw error;
      if ((await this.read(id)).snapshot !== text) {
        throw new Failure("conflict", t`Someone else has just made ${id}. Try again for the next number.`);
      }
    });
    return this.get(id);
  }

  remove({ id }: Ticket): Promise<void> {
    return rm(this.pathOf(id));
  }

  /** A milestone is only a name in its tickets, so any name exists, and none is made or removed. */
  findMilestone({ name }: { name: string }): Promise<Milestone> {
    return Promise.resolve({ id: name, name });
  }

  createMilestone(): Promise<void> {
    return Promise.resolve();
  }

  removeMilestone(): Promise<void> {
    return Promise.resolve();
  }

  addComment({ id }: Ticket, comment: NewComment): Promise<void> {
    return new CommentFolder(this.folder, id).add(comment);
  }

  editComment({ id }: Ticket, comment: NewComment): Promise<void> {
    return new CommentFolder(this.folder, id).edit(comment);
  }

  removeComment({ id }: Ticket, commentId: string): Promise<void> {
    return new CommentFolder(this.folder, id).remove(commentId);
  }

  /** `edit` returns undefined to report a conflict: the file has changed since the ticket was read. */
  private async rewrite({ id }: Ticket, edit: (text: string) => string | undefined): Promise<void> {
    const bytes = await this.readBytes(id);
    const text = decodeExactly(bytes);
    const edited = text === undefined ? undefined : edit(text);
    if (edited === undefined) {
      throw new Failure("conflict", t`${id} changed while it was being saved. Nothing was written.`);
    }
    const encoded = encodeLike(edited, bytes);
    if (encoded.length > MAX_FILE_BYTES) {
      throw new Failure("limit", t`${id} would be over the limit of 2 MB. Nothing was written.`);
    }
    await replaceFile(this.pathOf(id), encoded);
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
        : t` A local ticket is a Markdown file there, such as ENG-1.md.`;
    throw new Failure("not-found", t`There is no ticket ${wanted} in ${this.folder}.${hint}`);
  }

  async readAll(): Promise<{ tickets: StoredTicket[]; warnings: string[] }> {
    const ids = await this.ids();
    const stamps = await Promise.all(
      ids.map((id) =>
        lstat(this.pathOf(id)).then(({ ino, size, ctimeMs }) => `${ino} ${size} ${ctimeMs}`, messageOf),
      ),
    );
    const tickets: StoredTicket[] = [];
    const warnings: string[] = [];
    for (const [index, id] of ids.entries()) {
      const [stamp = "", known] = [stamps[index], this.parsed.get(id)];
      try {
        const ticket = known?.stamp === stamp ? known.ticket : await this.read(id);
        this.parsed.set(id, { stamp, ticket });
        tickets.push(ticket);
      } catch (error) {
        warnings.push(messageOf(error));
      }
    }
    return { tickets, warnings };
  }

  private async read(id: string): Promise<StoredTicket> {
    try {
      const snapshot = decodeExactly(await this.readBytes(id));
      if (snapshot === undefined) {
        throw new Failure("failed", t`it ${UNKNOWN_ENCODING}`);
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
        t`${TICKETS_FOLDER}/${id}.md cannot be read: ${messageOf(error)}`,
      );
    }
  }

  private async readBytes(id: string): Promise<Uint8Array> {
    const path = this.pathOf(id);
    await assertNotLinked(this.folder, path);
    if ((await stat(path)).size > MAX_FILE_BYTES) {
      throw new Failure("limit", t`it is over the limit of 2 MB.`);
    }
    return readFile(path);
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.md`);
  }
}

function relatedOf(ticket: StoredTicket): RelatedTicket {
  return { ...summaryOf(ticket), description: ticket.description, estimate: ticket.estimate };
}

/** Whether the file differs from `snapshot` by our save alone, so that undo can restore it byte for byte. */
function isOnlyDifference(snapshot: string, ticket: Ticket, undone: Partial<TicketFields>): boolean {
  const present = fieldsOf(ticket);
  const saved = Object.fromEntries(
    Object.keys(undone).map((field) => [field, present[field as keyof TicketFields]]),
  );
  return editTicketFile(snapshot, saved) === ticket.snapshot;
}
