import { t } from "@vscode/l10n";
import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { didYouMean, warning, type Finding } from "../../core/checks/finding";
import { tally, unique } from "../../core/collections";
import { decodeExactly, encodeLike } from "../../core/encoding";
import { Failure, hasCode } from "../../core/failure";
import { hasLabel } from "../../core/labels";
import { nearest, TICKETS_FOLDER } from "../../core/paths";
import { planMarkOf } from "../../core/plan/mark";
import {
  fieldsOf,
  firstStateOf,
  summaryOf,
  type Catalog,
  type RelatedTicket,
  type Team,
  type Ticket,
  type TicketFields,
  type TicketSummary,
} from "../../core/ticket";
import { TitleIndex } from "../../core/title-index";
import { namesIn, writeNew } from "../../store/files";
import { replaceFile } from "../../store/replace-file";
import type { TeamSettings } from "../../store/settings";
import type { Call, Milestone, NewComment, NewTicket, TicketFilter, Tracker } from "../tracker";
import { CommentFolder } from "./comments";
import { editTicketFile, restoreTicketFile } from "./edit";
import { MARKDOWN_NAME, MAX_FILE_BYTES, TicketFolder, warningAbout } from "./folder";
import { withLabel, withoutLabel } from "./labels";
import { assertNotLinked } from "./links";
import { LOCAL_TEAM, TODO } from "./states";
import { parseTicketFile, printTicketFile } from "./ticket-file";
import { shortIdOf, type StoredTicket, type TicketSet } from "./ticket-set";
import { teamOf, vocabularyOf } from "./vocabulary";

/** Tickets as Markdown files in the repository: `.tickets/<ID>.md`. */
export class LocalTracker implements Tracker {
  readonly name = t`local tickets`;

  readonly key: string;
  readonly naming = "key";
  readonly maxBodyLength = MAX_FILE_BYTES;
  readonly keepsLabelList = false;
  readonly restoresAnyState = true;
  private readonly folder: TicketFolder;

  constructor(
    root: string,
    private readonly settings: Pick<TeamSettings, "todoState"> = {},
  ) {
    this.key = `local:${root}`;
    this.folder = new TicketFolder(join(root, TICKETS_FOLDER));
  }

  isSameText(left: string, right: string): boolean {
    return left.trim() === right.trim();
  }

  /** A planned ticket would usually move to Todo, for which another tool's files may have no word. */
  cautionsFor({ identifier, state, team }: Ticket, description: string): Finding[] {
    if (state.type !== "backlog" || firstStateOf(team, "unstarted") || planMarkOf(description) !== "plan") {
      return [];
    }
    return [
      warning(
        "tracker-lacks",
        t`The state of ${identifier} is left as it is, since its format has no word for Todo.`,
      ),
    ];
  }

  async check(): Promise<{ summary: string; warnings: string[] }> {
    const { tickets, warnings } = await this.readAll();
    return {
      summary: t`${tickets.length} local tickets in ${this.folder.path}.`,
      warnings: [...warnings, ...(await this.subfolderWarnings())],
    };
  }

  readAll(): Promise<TicketSet> {
    return this.folder.scan();
  }

  async readingWarnings(): Promise<string[]> {
    return (await this.folder.recent()).warnings;
  }

  /** The files' names, and the shorter ids that some of them start with. */
  async identifiers(): Promise<string[]> {
    return unique((await this.folder.ids()).flatMap((id) => [id, shortIdOf(id)]));
  }

  teams(): ReturnType<Tracker["teams"]> {
    return Promise.resolve([{ id: LOCAL_TEAM.id, key: LOCAL_TEAM.key, name: this.name }]);
  }

  async team(): Promise<Team> {
    const { todoState } = this.settings;
    const name = todoState && (await this.folder.recent()).habits.todoWordLike(todoState);
    const states = LOCAL_TEAM.states.map((state) => (name && state === TODO ? { ...TODO, name } : state));
    return { ...LOCAL_TEAM, states };
  }

  /** The ticket and those that it is related to are read afresh, however recent the last scan. */
  async get(id: string): Promise<Ticket> {
    const { set, name } = await this.locate(id);
    const ticket = await this.folder.read(name);
    const { description, estimate, project, labels, snapshot, warnings } = ticket;
    const unknownBlockers = ticket.blockedBy
      .filter((blocker) => set.idOf(blocker) === undefined)
      .map(
        (blocker) =>
          t`its blocker "${blocker}" is not the name of one ticket here, so it is kept but not used.`,
      );
    return {
      ...summaryOf(ticket),
      description,
      estimate,
      project: project === null ? null : { id: project, name: project },
      labels,
      comments: await this.commentsOf(ticket.id).list(),
      blocks: await this.summariesOf(set.related(ticket, "blocks"), set),
      blockedBy: await this.summariesOf(set.related(ticket, "blockedBy"), set),
      team: teamOf(ticket, vocabularyOf(ticket, set.habits, this.settings.todoState)),
      snapshot,
      aliases: set.aliasesOf(ticket),
      warnings: [...warnings, ...unknownBlockers].map((message) => warningAbout([name], message)),
    };
  }

  /** Projects and labels are collected from the tickets, since there is no separate list of them. */
  async catalog(): Promise<Catalog> {
    const { tickets } = await this.folder.recent();
    const described = (names: string[]) => unique(names).map((name) => ({ id: name, name, description: "" }));
    return {
      projects: described(tickets.flatMap(({ project }) => project ?? [])),
      hasFreeMilestones: true,
      labels: described(tickets.flatMap(({ labels }) => labels)),
    };
  }

  async similar(title: string, _teamId: string | undefined, limit: number): Promise<RelatedTicket[]> {
    return new TitleIndex((await this.folder.recent()).tickets).like(title, limit).map(relatedOf);
  }

  async find({ parentId, milestone, stateType, label, isRecent }: TicketFilter): Promise<RelatedTicket[]> {
    const set = await (isRecent ? this.folder.recent() : this.folder.scan());
    const idOf = (name: string) => set.idOf(name) ?? name.toUpperCase();
    const found = set.tickets
      .filter(({ parent = "" }) => parentId === undefined || idOf(parent) === idOf(parentId))
      .filter((ticket) => milestone === undefined || ticket.milestone === milestone.name)
      .filter(({ state }) => stateType === undefined || state.type === stateType)
      .filter((ticket) => label === undefined || hasLabel(ticket, label))
      .map(relatedOf);
    for (const child of parentId === undefined ? [] : found) {
      child.hasComments = (await this.commentsOf(child.id).list()).length > 0;
    }
    return found;
  }

  async update(
    ticket: Ticket,
    fields: Partial<TicketFields>,
    _call: Call,
    snapshot?: string,
  ): Promise<TicketFields> {
    const set = await this.folder.recent();
    await this.rewrite(ticket, (text) => {
      if (text !== ticket.snapshot) return undefined;
      const vocabulary = vocabularyOf(parseTicketFile(snapshot ?? text), set.habits, this.settings.todoState);
      return snapshot === undefined
        ? editTicketFile(text, fields, vocabulary)
        : restoreTicketFile(text, fields, snapshot, vocabulary);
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
    const numbered = (await this.identifiers())
      .map((id) => /^([a-z][a-z0-9]*)-(\d+)$/i.exec(id))
      .filter((match) => match !== null);
    const [prefix] = tally(numbered.map(([, key = ""]) => key.toUpperCase()))[0] ?? ["TICKET"];
    const last = numbered.findLast(([, key]) => key?.toUpperCase() === prefix)?.[2] ?? "0";
    return `${prefix}-${String(Number(last) + 1).padStart(last.length, "0")}`;
  }

  async create(ticket: NewTicket): Promise<Ticket> {
    const [{ id }, text] = [ticket, printTicketFile(ticket)];
    await assertNotLinked(this.folder.path);
    await mkdir(this.folder.path, { recursive: true });
    await writeNew(this.folder.pathOf(`${id}.md`), text).catch(async (error: unknown) => {
      if (!hasCode(error, "EEXIST")) throw error;
      if ((await this.folder.read(`${id}.md`)).snapshot !== text) {
        throw new Failure("conflict", t`Someone else has just made ${id}. Try again for the next number.`);
      }
    });
    this.folder.forget();
    return this.get(id);
  }

  async remove({ id }: Ticket): Promise<void> {
    await rm(this.folder.pathOf((await this.locate(id)).name));
    this.folder.forget();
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
    return this.commentsOf(id).add(comment);
  }

  editComment({ id }: Ticket, comment: NewComment): Promise<void> {
    return this.commentsOf(id).edit(comment);
  }

  removeComment({ id }: Ticket, commentId: string): Promise<void> {
    return this.commentsOf(id).remove(commentId);
  }

  /** `edit` returns undefined to report a conflict: the file has changed since the ticket was read. */
  private async rewrite({ id }: Ticket, edit: (text: string) => string | undefined): Promise<void> {
    const { name } = await this.locate(id);
    const bytes = await this.folder.readBytes(name);
    const text = decodeExactly(bytes);
    const edited = text === undefined ? undefined : edit(text);
    if (edited === undefined) {
      throw new Failure("conflict", t`${id} changed while it was being saved. Nothing was written.`);
    }
    const encoded = encodeLike(edited, bytes);
    if (encoded.length > MAX_FILE_BYTES) {
      throw new Failure("limit", t`${id} would be over the limit of 2 MB. Nothing was written.`);
    }
    await replaceFile(this.folder.pathOf(name), encoded);
  }

  /** Looks the id up among the files, so that nothing a user types becomes a path. */
  private async locate(wanted: string): Promise<{ set: TicketSet; name: string }> {
    const recent = await this.folder.recent();
    const set = recent.idOf(wanted) === undefined ? await this.folder.scan() : recent;
    const name = set.files.get(set.idOf(wanted) ?? "");
    if (name !== undefined) return { set, name };
    const rivals = set.idsOf(wanted).join(", ");
    if (rivals) {
      throw new Failure(
        "not-found",
        t`${wanted} could mean more than one ticket: ${rivals}. Name the one you want.`,
      );
    }
    const hint =
      set.files.size > 0
        ? didYouMean(nearest(wanted.toUpperCase(), [...set.files.keys()]))
        : t` A local ticket is a Markdown file there, such as ENG-1.md.`;
    throw new Failure("not-found", t`There is no ticket ${wanted} in ${this.folder.path}.${hint}`);
  }

  /** Leaves out any that cannot be read, which the list reports. */
  private async summariesOf(ids: string[], { files }: TicketSet): Promise<TicketSummary[]> {
    const read = await Promise.allSettled(ids.map((id) => this.folder.read(files.get(id) ?? "")));
    return read.flatMap((result) => (result.status === "fulfilled" ? [summaryOf(result.value)] : []));
  }

  private commentsOf(id: string): CommentFolder {
    return new CommentFolder(this.folder.path, id);
  }

  private async subfolderWarnings(): Promise<string[]> {
    const warnings: string[] = [];
    for (const name of await namesIn(this.folder.path)) {
      const inside = MARKDOWN_NAME.test(name) ? [] : await namesIn(this.folder.pathOf(name)).catch(() => []);
      if (inside.some((file) => MARKDOWN_NAME.test(file))) {
        warnings.push(t`The files in ${TICKETS_FOLDER}/${name} are not read, since it is a subfolder.`);
      }
    }
    return warnings;
  }
}

function relatedOf({
  id,
  identifier,
  title,
  url,
  state,
  priority,
  description,
  estimate,
}: StoredTicket): RelatedTicket {
  return { id, identifier, title, url, state, priority, description, estimate };
}
