import * as z from "zod";
import { isSameLabel } from "../../core/labels";
import { keywordsOf, withTitleLike } from "../../core/terms";
import type { RelatedTicket } from "../../core/ticket";
import { MAX_LISTED, type ListingTracker } from "../remote-browser";
import type { Call, TicketFilter } from "../tracker";
import { GitHubClient } from "./client";
import { Creation } from "./creation";
import { CLOSING_REASONS, STATES } from "./field-labels";
import { Issues } from "./issues";
import { issueSchema, type Issue } from "./replies";

/** Finds and lists a repository's issues. */
export class Search {
  constructor(
    private readonly client: GitHubClient,
    private readonly issues: Issues,
    private readonly creation: Creation,
  ) {}

  async similar(title: string, limit: number, call: Call): Promise<RelatedTicket[]> {
    // GitHub allows five boolean operators in a search, and so six words.
    const words = keywordsOf(title, 6).map((word) => `"${word}"`);
    if (words.length === 0) return [];
    const standing = await this.issues.repositoryInfo(call);
    const q = `repo:${standing.full_name} is:issue in:title (${words.join(" OR ")})`;
    const parameters = { q, advanced_search: "true", per_page: 50 };
    const reply = z.object({ items: z.array(issueSchema) });
    const { items } = await this.client.send({ route: "GET /search/issues", parameters, reply }, call);
    const own = items.filter((issue) => issue.repository_url === standing.url);
    return withTitleLike(title, own, limit).map((issue) => this.issues.ticketOf(issue, standing));
  }

  async find(filter: TicketFilter, call: Call): Promise<RelatedTicket[]> {
    const standing = await this.issues.repositoryInfo(call);
    return (await this.candidates(filter, call))
      .filter(
        ({ labels }) =>
          filter.label === undefined || labels.some((name) => isSameLabel(name, filter.label ?? "")),
      )
      .map((issue) => this.issues.ticketOf(issue, standing))
      .filter(({ state }) => state.type === (filter.stateType ?? state.type));
  }

  async list(call: Call): ReturnType<ListingTracker["list"]> {
    const standing = await this.issues.repositoryInfo(call);
    const [open, closed] = await Promise.all([
      this.latest({ state: "open" }, MAX_LISTED + 1, call),
      this.latest({ state: "closed" }, 1, call),
    ]);
    const tickets = [...open.slice(0, MAX_LISTED), ...closed].map((issue) => ({
      ...this.issues.ticketOf(issue, standing),
      updatedAt: issue.updated_at,
      assignee: issue.assignees?.[0]?.login,
      project: issue.milestone?.title,
      isMine: issue.assignees?.some(({ login }) => login === standing.login),
      previousIdentifiers: [`${standing.full_name}#${issue.number}`],
    }));
    return {
      tickets: tickets.sort((left, right) => right.updatedAt.localeCompare(left.updatedAt)),
      isCut: open.length > MAX_LISTED,
    };
  }

  private async candidates(
    { parentId, milestone, stateType, isRecent }: TicketFilter,
    call: Call,
  ): Promise<Issue[]> {
    if (parentId) {
      const parent = await this.issues.one(parentId, call);
      return parent.sub_issues_summary === undefined ? [] : this.issues.linkedTo(parent, "sub_issues", call);
    }
    const number = milestone && (await this.creation.milestoneNamed(milestone.name, call))?.number;
    if (milestone && !number) return [];
    const wanted = STATES.find(({ type }) => type === stateType);
    const state = wanted ? (CLOSING_REASONS.has(wanted.id) ? "closed" : "open") : "all";
    return this.latest({ state, milestone: number }, isRecent ? 1 : Infinity, call);
  }

  /** The most recently updated issues. Fetches whole pages until it has at least `enough`. */
  private async latest(parameters: object, enough: number, call: Call): Promise<Issue[]> {
    const issues = new Map<number, Issue>();
    // An issue that is updated while we page shifts the others, so one may appear on two pages.
    for await (const page of this.issues.pages({ ...parameters, sort: "updated" }, call)) {
      for (const issue of page) issues.set(issue.id, issue);
      if (issues.size >= enough) break;
    }
    return [...issues.values()];
  }
}
