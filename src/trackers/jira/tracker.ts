import { t } from "@vscode/l10n";
import { findingsAmong, warning, type Finding } from "../../core/checks/finding";
import { counted } from "../../core/counted";
import { Failure, unlessMissing } from "../../core/failure";
import { isSameLabel } from "../../core/labels";
import { isSameMarkdown } from "../../core/markdown/compare";
import {
  fieldsOf,
  firstStateOf,
  type Catalog,
  type RelatedTicket,
  type Team,
  type Ticket,
  type TicketFields,
} from "../../core/ticket";
import type { TeamSettings } from "../../store/settings";
import type { ListingTracker } from "../remote-browser";
import type { Call, Milestone, NewComment, NewMilestone, NewTicket, TicketFilter, Tracker } from "../tracker";
import { assertUntouched } from "../untouched";
import { documentOf } from "./adf/node";
import { hasGainedRichNodes, lossesBetween } from "./adf/originals";
import { markdownOf } from "./adf/read";
import { adfOf } from "./adf/write";
import { JiraClient, type JiraAccess } from "./client";
import { Comments } from "./comments";
import { Creation } from "./creation";
import { editsFor, transition } from "./edits";
import { Issues } from "./issues";
import { pagesLinkedBy } from "./pages";
import { anything, issueSchema, projectsSchema, UNDONE_LABEL } from "./replies";
import { isWork, Search } from "./search";
import { Site } from "./site";
import { snapshotIn, teamOf, ticketOf } from "./tickets";

/** A Jira Cloud site. A project serves as the team, and an epic as the project and the milestone. */
export class JiraTracker implements ListingTracker {
  readonly name = "Jira";
  readonly key: string;
  readonly place: string;
  readonly naming = "key";
  readonly maxBodyLength = 32_767;
  readonly keepsLabelList = false;
  private readonly client: JiraClient;
  private readonly site: Site;
  private readonly issues: Issues;
  private readonly creation: Creation;
  private readonly search: Search;

  constructor(
    access: JiraAccess,
    private readonly settings: TeamSettings = {},
  ) {
    this.client = new JiraClient(access);
    this.place = new URL(this.client.origin).host;
    this.key = `jira:${this.place}`;
    this.site = new Site(this.client, settings.todoState);
    this.issues = new Issues(this.client, this.site);
    this.search = new Search(this.site, this.issues);
    this.creation = new Creation(this.client, this.site, this.issues);
  }

  isSameText(left: string, right: string): boolean {
    return isSameMarkdown(left, right) || isSameMarkdown(markdownOf(adfOf(left)), markdownOf(adfOf(right)));
  }

  cautionsFor(ticket: Ticket, description: string): Finding[] {
    const before = snapshotIn(ticket.snapshot)?.description;
    const after = adfOf(description, before);
    const losses = before ? lossesBetween(before, after).map(([name, count]) => counted(count, name)) : [];
    const { length } = JSON.stringify(after);
    return findingsAmong([
      losses.length > 0 &&
        warning(
          "rich-text",
          t`Saving drops ${losses.join(", ")} from the description. Undo brings that back.`,
        ),
      length > this.maxBodyLength &&
        warning(
          "near-limit",
          t`In Jira's format the description has ${length.toLocaleString("en")} characters, so Jira may refuse it. The draft is then kept.`,
        ),
    ]);
  }

  hasUnseenEdits(ticket: Ticket, snapshot: string): boolean {
    const documentIn = (text: string | undefined) => snapshotIn(text)?.description ?? documentOf([]);
    return hasGainedRichNodes(documentIn(snapshot), documentIn(ticket.snapshot));
  }

  linkedPages(ticket: Ticket, call: Call): ReturnType<typeof pagesLinkedBy> {
    return pagesLinkedBy(ticket, this.client, call);
  }

  async check(call: Call): ReturnType<Tracker["check"]> {
    const { me, pointsFields } = await this.site.facts(call);
    return {
      summary: t`Connected to ${this.place} as ${me.displayName}.`,
      warnings: pointsFields.length > 0 ? [] : [t`It has no field for story points, so no estimate is set.`],
    };
  }

  teams(call: Call): ReturnType<Tracker["teams"]> {
    return this.client.all({ route: "GET project/search", reply: projectsSchema }, call);
  }

  async team(id: string, call: Call): Promise<Team> {
    return teamOf(id, ...(await Promise.all([this.site.setting(id, call), this.site.project(id, call)])));
  }

  async get(id: string, call: Call): Promise<Ticket> {
    const issue = await this.issues.one(id, call);
    const [setting, project, comments] = await Promise.all([
      this.site.setting(issue.fields.project.id, call),
      this.site.project(issue.fields.project.id, call),
      new Comments(this.client, issue.id).list(call),
    ]);
    return { ...ticketOf(issue, setting, project), comments };
  }

  async catalog({ team }: Ticket, call: Call): Promise<Catalog> {
    const projects = (await this.search.openEpics(team.id, call)).map(({ id, fields }) => ({
      id,
      name: fields.summary,
      description: markdownOf(fields.description),
    }));
    return { projects, hasFreeMilestones: true, labels: [] };
  }

  similar(title: string, teamId: string | undefined, limit: number, call: Call): Promise<RelatedTicket[]> {
    return this.search.similar(title, teamId, limit, call);
  }

  find(filter: TicketFilter, call: Call): Promise<RelatedTicket[]> {
    return this.search.find(filter, call);
  }

  list(call: Call): ReturnType<ListingTracker["list"]> {
    return this.search.list(this.settings.team, call);
  }

  async update(
    ticket: Ticket,
    fields: Partial<TicketFields>,
    call: Call,
    snapshot?: string,
  ): Promise<TicketFields> {
    const edits = editsFor(ticket, fields, snapshot);
    const beforeRetry = () => assertUntouched(this, ticket, fields, call);
    if (Object.keys(edits).length > 0) {
      await this.client.send(
        { route: "PUT issue/{}", ids: [ticket.id], body: { fields: edits }, reply: anything, beforeRetry },
        call,
      );
    }
    const { state } = fields;
    const hasArrived = async () => {
      await beforeRetry();
      return (await this.issues.one(ticket.id, call)).fields.status.id === state || undefined;
    };
    if (state !== undefined && state !== ticket.state.id) {
      await transition(this.client, ticket, state, hasArrived, call);
    }
    return fieldsOf(await this.get(ticket.id, call));
  }

  newTicketId(teamId: string): Promise<string> {
    return Promise.resolve(this.creation.claims.make(teamId));
  }

  async create(ticket: NewTicket, call: Call): Promise<Ticket> {
    return this.get(await this.creation.createIssue(ticket, call), call);
  }

  async remove(ticket: Ticket, call: Call): Promise<void> {
    const { id, identifier, team } = ticket;
    if (!team.lacks?.removal) {
      await this.client
        .send({ route: "DELETE issue/{}", ids: [id], reply: anything }, call)
        .catch(unlessMissing);
      return;
    }
    const closed = firstStateOf(team, "canceled") ?? firstStateOf(team, "completed");
    if (!closed) {
      throw new Failure(
        "failed",
        t`${identifier} can be neither deleted nor closed from here. Close it in Jira.`,
      );
    }
    if (!team.lacks.label) await this.relabel(ticket, { add: UNDONE_LABEL }, call);
    await this.update(ticket, { state: closed.id }, call);
  }

  async findMilestone(
    { name, teamId }: Pick<NewMilestone, "name" | "teamId">,
    call: Call,
  ): Promise<Milestone | undefined> {
    const known = [
      ...(await this.search.openEpics(teamId, call)),
      ...(await this.issues.unindexed(teamId, call)),
    ];
    const current = await this.issues.fetch(
      { fields: await this.issues.fields(call) },
      known.map(({ id }) => id),
      issueSchema,
      call,
    );
    const epic = current.find(
      (issue) => !isWork(issue) && issue.fields.summary.toLowerCase() === name.toLowerCase(),
    );
    return epic && { id: epic.id, name: epic.fields.summary };
  }

  createMilestone(milestone: NewMilestone, call: Call): Promise<void> {
    return this.creation.createEpic(milestone, call);
  }

  async removeMilestone({ id, name, description = "" }: Milestone, call: Call): Promise<void> {
    const epic = await this.get(id, call).catch(unlessMissing);
    const isAsMade =
      epic?.title === name && epic.comments.length === 0 && this.isSameText(epic.description, description);
    if (isAsMade) await this.remove(epic, call);
  }

  async addComment(ticket: Ticket, comment: NewComment, call: Call): Promise<void> {
    if (ticket.comments.some(({ id }) => id === comment.id)) return;
    await new Comments(this.client, ticket.id).add(comment, call);
  }

  editComment(ticket: Ticket, comment: NewComment, call: Call): Promise<void> {
    return new Comments(this.client, ticket.id).edit(comment, call);
  }

  removeComment(ticket: Ticket, id: string, call: Call): Promise<void> {
    return new Comments(this.client, ticket.id).remove(id, call);
  }

  addLabel(ticket: Ticket, { name }: { name: string }, call: Call): Promise<void> {
    return this.relabel(ticket, { add: name }, call);
  }

  removeLabel(ticket: Ticket, wanted: string, call: Call): Promise<void> {
    return this.relabel(
      ticket,
      { remove: ticket.labels.find((name) => isSameLabel(name, wanted)) ?? wanted },
      call,
    );
  }

  private async relabel({ id }: Ticket, operation: object, call: Call): Promise<void> {
    await this.client.send(
      { route: "PUT issue/{}", ids: [id], body: { update: { labels: [operation] } }, reply: anything },
      call,
    );
  }
}
