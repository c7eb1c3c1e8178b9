import { t } from "@vscode/l10n";
import * as z from "zod";
import type { Field, Value } from "../../core/changes";
import { unlessMissing } from "../../core/failure";
import { isSameLabel } from "../../core/labels";
import {
  fieldsOf,
  isOpen,
  summaryOf,
  type Catalog,
  type RelatedTicket,
  type Team,
  type Ticket,
  type TicketFields,
} from "../../core/ticket";
import type { TeamSettings } from "../../store/settings";
import type { ListingTracker } from "../remote-browser";
import type {
  Call,
  Milestone,
  NewComment,
  NewMilestone,
  NewTicket,
  PullRequests,
  TicketFilter,
  Tracker,
} from "../tracker";
import { assertUntouched } from "../untouched";
import { GitHubClient, type GitHubAccess } from "./client";
import { Comments } from "./comments";
import { Creation } from "./creation";
import { CLOSING_REASONS, FieldLabels } from "./field-labels";
import { Issues } from "./issues";
import { pullRequestsIn } from "./pull-requests";
import { anything, labelSchema, milestoneSchema } from "./replies";
import { Search } from "./search";

/** The issues of one repository. A milestone serves as the project, and labels as the other fields. */
export class GitHubTracker implements ListingTracker {
  readonly name = "GitHub";
  readonly key: string;
  readonly place: string;
  readonly naming = "number";
  /** GitHub's limit is 65,536 characters. The rest is left for our hidden id marker. */
  readonly maxBodyLength = 65_300;
  readonly keepsLabelList = true;
  readonly pullRequests: PullRequests;
  private readonly client: GitHubClient;
  private readonly labels: FieldLabels;
  private readonly issues: Issues;
  private readonly creation: Creation;
  private readonly search: Search;

  constructor(access: GitHubAccess, { githubLabels }: TeamSettings = {}) {
    this.place = `${access.owner}/${access.repo}`;
    this.client = new GitHubClient(access);
    this.key = `github:${new URL(access.apiUrl).host}/${this.place}`.toLowerCase();
    this.labels = new FieldLabels(githubLabels);
    this.issues = new Issues(this.client, this.place, this.labels);
    this.creation = new Creation(this.client, this.issues, this.labels);
    this.search = new Search(this.client, this.issues, this.creation);
    this.pullRequests = pullRequestsIn(this.client, access.owner);
  }

  /** GitHub's own editor saves with CRLF. */
  isSameText(left: string, right: string): boolean {
    return left.replaceAll("\r\n", "\n").trim() === right.replaceAll("\r\n", "\n").trim();
  }

  labelFor(field: Field, value: Value): string | undefined {
    return this.labels.nameFor(field, value);
  }

  async check(call: Call): ReturnType<Tracker["check"]> {
    const standing = await this.issues.repositoryInfo(call);
    const why = this.issues.teamOf(standing).lacks?.label;
    return {
      summary: t`Connected to ${standing.full_name}${standing.login ? t` as ${standing.login}` : ""}.`,
      warnings: why ? [t`${why} So priority, estimate, state and labels cannot be set.`] : [],
    };
  }

  teams(): ReturnType<Tracker["teams"]> {
    return Promise.resolve([{ id: this.place, key: "", name: this.place }]);
  }

  async team(_id: string, call: Call): Promise<Team> {
    return this.issues.teamOf(await this.issues.repositoryInfo(call));
  }

  async get(id: string, call: Call): Promise<Ticket> {
    const [issue, standing] = [await this.issues.one(id, call), await this.issues.repositoryInfo(call)];
    const { milestone, labels, issue_dependencies_summary: counts } = issue;
    const linked = async (link: string, count = 0) =>
      (count > 0 ? await this.issues.linkedTo(issue, `dependencies/${link}`, call) : []).map((other) =>
        summaryOf(this.issues.ticketOf(other, standing)),
      );
    const [comments, blocks, blockedBy] = await Promise.all([
      issue.comments > 0 ? new Comments(this.client, issue.number).list(call) : [],
      linked("blocking", counts?.total_blocking),
      linked("blocked_by", counts?.total_blocked_by),
    ]);
    return {
      ...this.issues.ticketOf(issue, standing),
      project: milestone && { id: String(milestone.number), name: milestone.title },
      labels,
      comments: comments.map(({ id, author, body, createdAt, isBot }) => ({
        id,
        author,
        body,
        createdAt,
        isBot,
      })),
      blocks,
      blockedBy,
      team: this.issues.teamOf(standing, issue),
      snapshot: JSON.stringify(labels),
    };
  }

  async catalog(_ticket: Ticket, call: Call): Promise<Catalog> {
    const [milestones, labels] = await Promise.all([
      this.client.all({ route: "GET ~/milestones", reply: milestoneSchema }, call),
      this.client.all({ route: "GET ~/labels", reply: labelSchema }, call),
    ]);
    return {
      projects: milestones.map(({ number, title, description }) => ({
        id: String(number),
        name: title,
        description,
      })),
      hasFreeMilestones: true,
      labels: labels.map((label) => ({ id: label.name, ...label })),
    };
  }

  similar(title: string, _teamId: string | undefined, limit: number, call: Call): Promise<RelatedTicket[]> {
    return this.search.similar(title, limit, call);
  }

  find(filter: TicketFilter, call: Call): Promise<RelatedTicket[]> {
    return this.search.find(filter, call);
  }

  list(call: Call): ReturnType<ListingTracker["list"]> {
    return this.search.list(call);
  }

  async update(
    ticket: Ticket,
    fields: Partial<TicketFields>,
    call: Call,
    snapshot?: string,
  ): Promise<TicketFields> {
    const { description: body, project, state } = fields;
    const reason = CLOSING_REASONS.get(state ?? null);
    const edits = {
      ...(body !== undefined && { body }),
      ...(project !== undefined && { milestone: project && Number(project) }),
      ...(reason && { state: "closed", state_reason: reason }),
      ...(state && !reason && !isOpen(ticket) && { state: "open" }),
    };
    if (Object.keys(edits).length > 0) {
      const beforeRetry = () => assertUntouched(this, ticket, fields, call);
      const parameters = { number: numberOf(ticket), ...edits };
      await this.client.send(
        { route: "PATCH ~/issues/{number}", parameters, reply: anything, beforeRetry },
        call,
      );
    }
    // Closing an issue keeps its state label, so that reopening it restores that state.
    const labelled = (["priority", "estimate", "state"] as const).filter(
      (field) => field in fields && !(field === "state" && reason) && !ticket.team.lacks?.label,
    );
    const earlier = snapshot === undefined ? undefined : z.array(z.string()).parse(JSON.parse(snapshot));
    const wanted = labelled.flatMap((field) =>
      earlier ? this.labels.among(earlier, field) : (this.labelFor(field, fields[field] ?? null) ?? []),
    );
    const held = labelled.flatMap((field) => this.labels.among(ticket.labels, field));
    const lacking = (names: string[], others: string[]) =>
      names.filter((name) => !others.some((other) => isSameLabel(name, other)));
    await this.addLabels(ticket, lacking(wanted, held), call);
    for (const name of lacking(held, wanted)) await this.removeLabel(ticket, name, call);
    return fieldsOf(await this.get(ticket.id, call));
  }

  newTicketId(): Promise<string> {
    return Promise.resolve(this.creation.claims.make(this.place));
  }

  async create(ticket: NewTicket, call: Call): Promise<Ticket> {
    return this.get(`#${(await this.creation.createIssue(ticket, call)).number}`, call);
  }

  async remove({ id }: Ticket, call: Call): Promise<void> {
    await this.creation.retire(await this.issues.one(id, call), call);
  }

  async findMilestone({ name }: { name: string }, call: Call): Promise<Milestone | undefined> {
    const found = await this.creation.milestoneNamed(name, call);
    return found && { id: String(found.number), name: found.title };
  }

  createMilestone(milestone: NewMilestone, call: Call): Promise<void> {
    return this.creation.createMilestone(milestone, call);
  }

  removeMilestone(milestone: Milestone, call: Call): Promise<void> {
    return this.creation.removeMilestone(milestone, call);
  }

  async addComment(ticket: Ticket, comment: NewComment, call: Call): Promise<void> {
    if (ticket.comments.some(({ id }) => id === comment.id)) return;
    await new Comments(this.client, numberOf(ticket)).add(comment, call);
  }

  editComment(ticket: Ticket, comment: NewComment, call: Call): Promise<void> {
    return new Comments(this.client, numberOf(ticket)).edit(comment, call);
  }

  removeComment(ticket: Ticket, id: string, call: Call): Promise<void> {
    return new Comments(this.client, numberOf(ticket)).remove(id, call);
  }

  addLabel(ticket: Ticket, { name }: { name: string }, call: Call): Promise<void> {
    return this.addLabels(ticket, [name], call);
  }

  async removeLabel(ticket: Ticket, wanted: string, call: Call): Promise<void> {
    const parameters = {
      number: numberOf(ticket),
      name: ticket.labels.find((name) => isSameLabel(name, wanted)) ?? wanted,
    };
    await this.client
      .send({ route: "DELETE ~/issues/{number}/labels/{name}", parameters, reply: anything }, call)
      .catch(unlessMissing);
  }

  /**
   * Uses the repository's spelling of each label, or GitHub would create a near-duplicate of one such as
   * `priority: high`. Labels are added, since setting `labels` on the issue would replace them all.
   */
  private async addLabels(ticket: Ticket, names: string[], call: Call): Promise<void> {
    if (names.length === 0) return;
    const known = await this.client.all({ route: "GET ~/labels", reply: labelSchema }, call);
    const labels = names.map((wanted) => known.find(({ name }) => isSameLabel(name, wanted))?.name ?? wanted);
    const parameters = { number: numberOf(ticket), labels };
    await this.client.send({ route: "POST ~/issues/{number}/labels", parameters, reply: anything }, call);
  }
}

function numberOf({ id }: Ticket): number {
  return Number(id.slice(1));
}
