import { t } from "@vscode/l10n";
import { randomUUID } from "node:crypto";
import type { LabelChange } from "../../core/changes";
import { Failure, unlessMissing } from "../../core/failure";
import { isLabelNamed } from "../../core/labels";
import type { Account } from "../../core/listing";
import { isSameMarkdown } from "../../core/markdown/compare";
import type { Catalog, RelatedTicket, Team, Ticket, TicketFields } from "../../core/ticket";
import type { Call, Milestone, NewComment, NewMilestone, NewTicket, TicketFilter, Tracker } from "../tracker";
import { assertUntouched } from "../untouched";
import { uuidFrom } from "../uuid";
import { pagesOf, send, type LinearAccess, type Request } from "./client";
import { noteWrite } from "./last-write";
import * as queries from "./queries";
import * as replies from "./replies";

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const IDENTIFIER = /^[a-z\d]+-\d+$/i;

export class LinearTracker implements Tracker {
  readonly name = "Linear";

  // Linear's ids are UUIDs, so they cannot clash between workspaces.
  readonly key = "linear";
  readonly naming = "key";
  readonly maxBodyLength = 250_000;
  readonly keepsLabelList = true;
  readonly isSameText = isSameMarkdown;

  /** With `home`, each write is noted there, so that lists know not to trust the app's cache for a while. */
  constructor(
    private readonly access: LinearAccess,
    private readonly home?: string,
  ) {}

  /** The API key's owner. */
  account(call: Call): Promise<Account> {
    return send(this.access, { query: queries.VIEWER, reply: replies.viewerReply }, call);
  }

  async check(call: Call): Promise<{ summary: string; warnings: string[] }> {
    const { workspace, email } = await this.account(call);
    return { summary: t`Connected to ${workspace} as ${email}.`, warnings: [] };
  }

  async teams(call: Call): ReturnType<Tracker["teams"]> {
    const teams = [];
    for await (const page of pagesOf(
      this.access,
      { query: queries.TEAMS, reply: replies.teamsReply },
      call,
    )) {
      teams.push(...page);
    }
    return teams;
  }

  team(id: string, call: Call): Promise<Team> {
    return send(this.access, { query: queries.ONE_TEAM, variables: { id }, reply: replies.teamReply }, call);
  }

  async get(id: string, call: Call): Promise<Ticket> {
    const missing = new Failure(
      "not-found",
      UUID.test(id)
        ? t`Linear does not have this ticket, or your key cannot see it. It may be in another workspace.`
        : t`Linear has no ticket ${id}, or your key cannot see its team.`,
    );
    if (!IDENTIFIER.test(id) && !UUID.test(id)) throw missing;
    const variables = { id: UUID.test(id) ? id : id.toUpperCase() };
    const first = await send(
      this.access,
      { query: queries.TICKET, variables, reply: replies.ticketReply },
      call,
    ).catch((error: unknown) => {
      throw isMissing(error) && /not found: Issue\b/.test(error.message) ? missing : error;
    });

    const { nodes: comments, pageInfo } = first.comments;
    const rest = {
      query: queries.MORE_COMMENTS,
      variables: { ...variables, after: pageInfo.endCursor },
      reply: replies.commentsReply,
    };
    for await (const page of pageInfo.hasNextPage ? pagesOf(this.access, rest, call) : []) {
      comments.push(...page);
    }
    return {
      ...first.ticket,
      comments: comments.sort((left, right) => left.createdAt.localeCompare(right.createdAt)),
    };
  }

  async catalog({ team }: Ticket, call: Call): Promise<Catalog> {
    const request = {
      query: queries.CATALOG,
      variables: { team: team.id, teamId: team.id },
      reply: replies.catalogReply,
    };
    const reply = await send(this.access, request, call);
    const isCut = reply.issueLabels.length === queries.MAX_PAGE;
    return {
      projects: reply.team.projects,
      labels: isCut ? await this.labelsOf(team, call) : reply.issueLabels,
    };
  }

  async similar(
    term: string,
    teamId: string | undefined,
    first: number,
    call: Call,
  ): Promise<RelatedTicket[]> {
    const request = {
      query: queries.RELATED,
      variables: { term, teamId, first },
      reply: replies.relatedReply,
    };
    return (await send(this.access, request, call)).searchIssues;
  }

  async find(
    { parentId, milestone, stateType, label, teamKey, isRecent }: TicketFilter,
    call: Call,
  ): Promise<RelatedTicket[]> {
    const filter = {
      parent: parentId && { id: { eq: parentId } },
      ...(milestone?.isProjectNew
        ? { project: { id: { eq: milestone.projectId } } }
        : { projectMilestone: milestone && { id: { eq: milestone.id } } }),
      state: stateType && { type: { eq: stateType } },
      labels: label && { some: { name: { eqIgnoreCase: label } } },
      team: teamKey && { key: { eqIgnoreCase: teamKey } },
    };
    const found = [];
    for await (const page of pagesOf(
      this.access,
      { query: queries.FIND, variables: { filter }, reply: replies.findReply },
      call,
    )) {
      found.push(...page);
      if (isRecent) break;
    }
    return found;
  }

  newTicketId(): Promise<string> {
    return Promise.resolve(randomUUID());
  }

  async create({ blockedBy = [], milestone, ...fields }: NewTicket, call: Call): Promise<Ticket> {
    const input = { ...fields, projectId: milestone?.projectId, projectMilestoneId: milestone?.id };
    await this.write({ query: queries.CREATE, variables: { input }, reply: replies.createReply }, call).catch(
      ignoreDuplicateId,
    );
    for (const blocker of blockedBy) {
      const issueId = UUID.test(blocker) ? blocker : (await this.get(blocker, call)).id;
      const relation = { id: uuidFrom(issueId, input.id), type: "blocks", issueId, relatedIssueId: input.id };
      const request = { query: queries.RELATE, variables: { input: relation }, reply: replies.relateReply };
      await this.write(request, call).catch(ignoreDuplicateId);
    }
    return this.get(input.id, call);
  }

  async findMilestone(
    { name, projectId }: Pick<Milestone, "name" | "projectId">,
    call: Call,
  ): Promise<Milestone | undefined> {
    const all = await send(
      this.access,
      { query: queries.MILESTONES, variables: { id: projectId }, reply: replies.milestonesReply },
      call,
    );
    const found = all.find((milestone) => milestone.name.toLowerCase() === name.toLowerCase());
    return found && { ...found, projectId };
  }

  async createMilestone(
    { id, name, description, projectId, isProjectNew, teamId }: NewMilestone,
    call: Call,
  ): Promise<void> {
    const create = (query: string, input: object) =>
      this.write({ query, variables: { input }, reply: replies.doneReply }, call).catch(ignoreDuplicateId);
    if (isProjectNew) await create(queries.CREATE_PROJECT, { id: projectId, name, teamIds: [teamId] });
    await create(queries.CREATE_MILESTONE, { id, name, description, projectId });
  }

  async removeMilestone({ id, projectId, isProjectNew }: Milestone, call: Call): Promise<void> {
    const remove = (query: string, target?: string) =>
      this.write({ query, variables: { id: target }, reply: replies.doneReply }, call).catch(unlessMissing);
    await remove(queries.REMOVE_MILESTONE, id);
    if (isProjectNew) await remove(queries.REMOVE_PROJECT, projectId);
  }

  /** Linear keeps a deleted issue in its trash for a while. */
  async remove({ id }: Ticket, call: Call): Promise<void> {
    await this.write({ query: queries.REMOVE, variables: { id }, reply: replies.removeReply }, call);
  }

  update(ticket: Ticket, fields: Partial<TicketFields>, call: Call): Promise<TicketFields> {
    const { project, state, ...others } = fields;
    const variables = { id: ticket.id, input: { ...others, projectId: project, stateId: state } };
    const beforeRetry = () => assertUntouched(this, ticket, fields, call);
    return this.write({ query: queries.UPDATE, variables, reply: replies.updateReply, beforeRetry }, call);
  }

  async addComment(ticket: Ticket, { id, body }: NewComment, call: Call): Promise<void> {
    const variables = { input: { id, issueId: ticket.id, body } };
    await this.write({ query: queries.ADD_COMMENT, variables, reply: replies.addCommentReply }, call).catch(
      ignoreDuplicateId,
    );
  }

  async editComment(_ticket: Ticket, { id, body }: NewComment, call: Call): Promise<void> {
    const variables = { id, input: { body } };
    await this.write({ query: queries.EDIT_COMMENT, variables, reply: replies.editCommentReply }, call);
  }

  async removeComment(_ticket: Ticket, id: string, call: Call): Promise<void> {
    const request = { query: queries.REMOVE_COMMENT, variables: { id }, reply: replies.removeCommentReply };
    await this.write(request, call).catch(unlessMissing);
  }

  async addLabel(
    ticket: Ticket,
    { name, isNew }: Pick<LabelChange, "name" | "isNew">,
    call: Call,
  ): Promise<void> {
    const id =
      (await this.labelId(ticket, name, call)) ?? (isNew && (await this.createLabel(ticket, name, call)));
    if (id) await this.relabel(ticket, { addedLabelIds: [id] }, call);
  }

  async removeLabel(ticket: Ticket, name: string, call: Call): Promise<void> {
    const id = await this.labelId(ticket, name, call);
    if (id) await this.relabel(ticket, { removedLabelIds: [id] }, call);
  }

  private async labelId({ team }: Ticket, name: string, call: Call): Promise<string | undefined> {
    return (await this.labelsOf(team, call)).find((label) => isLabelNamed(label, name))?.id;
  }

  private async labelsOf({ id }: Team, call: Call): Promise<Catalog["labels"]> {
    const request = { query: queries.LABELS, variables: { teamId: id }, reply: replies.labelsReply };
    const labels = [];
    for await (const page of pagesOf(this.access, request, call)) labels.push(...page);
    return labels;
  }

  private async createLabel({ team }: Ticket, name: string, call: Call): Promise<string> {
    const input = { id: randomUUID(), name, teamId: team.id };
    const request = { query: queries.CREATE_LABEL, variables: { input }, reply: replies.createLabelReply };
    await this.write(request, call).catch(ignoreDuplicateId);
    return input.id;
  }

  private async relabel({ id }: Ticket, input: Record<string, string[]>, call: Call): Promise<void> {
    await this.write({ query: queries.UPDATE, variables: { id, input }, reply: replies.updateReply }, call);
  }

  /** A write that seems to fail may still have happened, so it is noted either way. */
  private write<Reply>(request: Request<Reply>, call: Call): Promise<Reply> {
    return send(this.access, request, call).finally(
      () => this.home && noteWrite(this.home).catch(() => undefined),
    );
  }
}

/** Ignores a duplicate-id error: we chose the id, so an earlier attempt must have succeeded. */
function ignoreDuplicateId(error: unknown): void {
  if (!(error instanceof Failure && /conflict on insert/i.test(error.message))) throw error;
}

function isMissing(error: unknown): error is Failure {
  return error instanceof Failure && error.kind === "not-found";
}
