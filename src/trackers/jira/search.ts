import { unlessMissing } from "../../core/failure";
import { hasLabel } from "../../core/labels";
import { keywordsOf, withTitleLike } from "../../core/terms";
import type { RelatedTicket } from "../../core/ticket";
import { MAX_LISTED, type ListingTracker } from "../remote-browser";
import type { Call, TicketFilter } from "../tracker";
import { Issues } from "./issues";
import { allOf, jql } from "./jql";
import type { Issue } from "./replies";
import type { IssueContext, Site } from "./site";
import { listedOf, relatedOf } from "./tickets";

/** The ids of Jira's three status categories, which unlike their names are the same in every language. */
const CATEGORIES: Record<string, number> = { triage: 2, backlog: 2, unstarted: 2, started: 4 };
const DONE = 3;

/** Finds and lists a site's issues. */
export class Search {
  constructor(
    private readonly site: Site,
    private readonly issues: Issues,
  ) {}

  async similar(
    title: string,
    teamId: string | undefined,
    limit: number,
    call: Call,
  ): Promise<RelatedTicket[]> {
    const words = keywordsOf(title, 8).map((word) => jql`summary ~ ${word}`);
    if (words.length === 0) return [];
    const query = allOf(teamId && jql`project = ${teamId}`, `(${words.join(" OR ")})`);
    const found = (await this.issues.search(query, 1, call)).map((issue) => ({
      issue,
      title: issue.fields.summary,
    }));
    return this.each(
      withTitleLike(title, found, limit).map(({ issue }) => issue),
      relatedOf,
      call,
    );
  }

  async find(
    { parentId, milestone, stateType, label, teamKey, isRecent }: TicketFilter,
    call: Call,
  ): Promise<RelatedTicket[]> {
    const parentReference = parentId ?? milestone?.id;
    const query = allOf(
      // Jira refuses a search with no restriction.
      `statusCategory in (${stateType ? (CATEGORIES[stateType] ?? DONE) : "2, 3, 4"})`,
      teamKey && jql`project = ${teamKey}`,
      label && jql`labels = ${label}`,
    );
    const parent =
      parentReference &&
      (await this.issues.one(parentReference, call).catch(parentId ? undefined : unlessMissing));
    if (parentReference && !parent) return [];
    const found = parent
      ? (await this.issues.childrenOf(parent, call)).filter(({ fields }) => !label || hasLabel(fields, label))
      : (await this.issues.search(`${query} ORDER BY updated DESC`, isRecent ? 1 : Infinity, call)).filter(
          isWork,
        );
    return (await this.each(found, relatedOf, call)).filter(
      ({ state }) => state.type === (stateType ?? state.type),
    );
  }

  async list(team: string | undefined, call: Call): ReturnType<ListingTracker["list"]> {
    const query = allOf(team && jql`project = ${team}`, `(statusCategory != ${DONE} OR updated >= -14d)`);
    const found = await this.issues.search(`${query} ORDER BY updated DESC`, MAX_LISTED + 1, call);
    return {
      tickets: await this.each(found.slice(0, MAX_LISTED), listedOf, call),
      isCut: found.length > MAX_LISTED,
    };
  }

  async openEpics(projectId: string, call: Call): Promise<Issue[]> {
    const { epic } = (await this.site.project(projectId, call)).types;
    const query =
      epic && allOf(jql`project = ${projectId} AND issuetype = ${epic.id}`, `statusCategory != ${DONE}`);
    return query ? this.issues.search(`${query} ORDER BY updated DESC`, 200, call) : [];
  }

  private async each<Read>(
    issues: Issue[],
    read: (issue: Issue, setting: IssueContext) => Read,
    call: Call,
  ): Promise<Read[]> {
    const all = [];
    for (const issue of issues) all.push(read(issue, await this.site.setting(issue.fields.project.id, call)));
    return all;
  }
}

/** False for epics and above, which are not planned as backlog tickets. */
export function isWork({ fields }: Issue): boolean {
  return fields.issuetype.hierarchyLevel <= 0;
}
