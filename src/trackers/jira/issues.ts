import { t } from "@vscode/l10n";
import * as z from "zod";
import { Failure, unlessMissing } from "../../core/failure";
import { claimIn, type Claim } from "../claims";
import type { Call } from "../tracker";
import type { JiraClient } from "./client";
import { jql } from "./jql";
import { issueSchema, markedSchema, PROPERTY, UNDONE_LABEL, type Issue } from "./replies";
import type { Site } from "./site";

const FIELDS = [
  "summary",
  "description",
  "status",
  "priority",
  "issuetype",
  "project",
  "parent",
  "labels",
  "assignee",
  "updated",
];
const KEY_OR_ID = /^([a-z]\w*-)?\d+$/i;
const AT_ONCE = 100;

/** Fetches issues. The search lags behind writes, so what must be exact is read by id or by key. */
export class Issues {
  constructor(
    private readonly client: JiraClient,
    private readonly site: Site,
  ) {}

  /** Fetches by key, id or claim, along with the issue's editable fields and available transitions. */
  async one(reference: string, call: Call): Promise<Issue> {
    const claim = claimIn(reference);
    const id = claim ? (await this.claimed(claim, call))?.id : KEY_OR_ID.exec(reference)?.[0].toUpperCase();
    const query = {
      fields: (await this.fields(call, "issuelinks", "subtasks", "attachment", "timespent")).join(),
      expand: "editmeta,transitions",
    };
    const issue =
      id &&
      (await this.client
        .send({ route: "GET issue/{}", ids: [id], query, reply: issueSchema }, call)
        .catch(unlessMissing));
    if (issue) return issue;
    throw new Failure("not-found", t`Jira has no ticket ${reference}, or you cannot see its project.`);
  }

  /** Fetches whole pages until it has at least `enough` issues. */
  async search(query: string, enough: number, call: Call): Promise<Issue[]> {
    return this.matches({ jql: query, fields: await this.fields(call) }, issueSchema, enough, call);
  }

  async childrenOf(parent: Issue, call: Call): Promise<Issue[]> {
    const { subtasks, issuetype } = parent.fields;
    const children =
      issuetype.hierarchyLevel > 0
        ? [
            ...(await this.search(jql`parent = ${parent.key}`, Infinity, call)),
            ...(await this.unindexed(parent.fields.project.id, call)),
          ]
        : subtasks;
    const ids = [...new Set(children.map(({ id }) => id))];
    const found = await this.fetch({ fields: await this.fields(call, "comment") }, ids, issueSchema, call);
    return found.filter(
      ({ fields }) => fields.parent?.id === parent.id && !fields.labels.includes(UNDONE_LABEL),
    );
  }

  async claimed({ id, teamId, since }: Claim, call: Call): Promise<{ id: string } | undefined> {
    const age = `-${Math.ceil((Date.now() - since.getTime()) / 60_000)}m`;
    const query = jql`project = ${teamId} AND reporter = currentUser() AND created >= ${age} ORDER BY created DESC`;
    // Fetch the unindexed issues first. Otherwise one indexed between the two calls would be missed.
    const candidates = [
      ...(await this.unindexed(teamId, call)),
      ...(await this.matches(
        { jql: query, fields: ["summary"], properties: [PROPERTY] },
        markedSchema,
        Infinity,
        call,
      )),
    ];
    return candidates.find(({ properties }) => properties?.[PROPERTY]?.id === id);
  }

  /** Issues too new for the search index. Keys are sequential, so try those after the last indexed one. */
  async unindexed(projectId: string, call: Call): Promise<z.infer<typeof markedSchema>[]> {
    const { key } = await this.site.project(projectId, call);
    const latest = { jql: jql`project = ${projectId} ORDER BY created DESC`, fields: ["summary"] };
    const known = await this.matches(latest, markedSchema, 1, call);
    const last = Math.max(0, ...known.map((issue) => Number(issue.key.split("-").at(-1))));
    const keys = Array.from({ length: AT_ONCE }, (_, index) => `${key}-${last + index + 1}`);
    return this.fetch({ fields: ["summary"], properties: [PROPERTY] }, keys, markedSchema, call);
  }

  /** Those that do not exist are left out. */
  async fetch<Item>(wanted: object, ids: string[], item: z.ZodType<Item>, call: Call): Promise<Item[]> {
    const [found, reply] = [[] as Item[], z.object({ issues: z.array(item) })];
    for (let start = 0; start < ids.length; start += AT_ONCE) {
      const body = { ...wanted, issueIdsOrKeys: ids.slice(start, start + AT_ONCE) };
      found.push(...(await this.client.send({ route: "POST issue/bulkfetch", body, reply }, call)).issues);
    }
    return found;
  }

  async fields(call: Call, ...more: string[]): Promise<string[]> {
    const { pointsFields, sprintField } = await this.site.facts(call);
    return [...FIELDS, ...pointsFields, ...(sprintField ? [sprintField] : []), ...more];
  }

  private async matches<Item>(
    wanted: object,
    item: z.ZodType<Item>,
    enough: number,
    call: Call,
  ): Promise<Item[]> {
    const reply = z.object({ issues: z.array(item), nextPageToken: z.string().nullish() });
    const found: Item[] = [];
    for (let nextPageToken: string | undefined; ;) {
      const body = { ...wanted, maxResults: AT_ONCE, nextPageToken };
      const page: z.infer<typeof reply> = await this.client.send(
        { route: "POST search/jql", body, reply },
        call,
      );
      if (found.push(...page.issues) >= enough || !page.nextPageToken) return found;
      ({ nextPageToken } = page);
    }
  }
}
