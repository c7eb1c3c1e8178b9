import { t } from "@vscode/l10n";
import { Failure, unlessMissing } from "../../core/failure";
import { Memo } from "../../core/memo";
import type { State } from "../../core/ticket";
import type { Call } from "../tracker";
import type { JiraClient } from "./client";
import { ranked, stateOf } from "./mapping";
import * as replies from "./replies";

const CACHE_TTL_MS = 5 * 60_000;
const PERMISSIONS = ["CREATE_ISSUES", "DELETE_ISSUES", "ADD_COMMENTS", "LINK_ISSUES"] as const;

export interface SiteFacts {
  me: { accountId?: string; displayName: string };
  /** Highest first. */
  priorities: { id: string; rank: number; isDefault?: boolean }[];
  /** The ids of the story point fields. A site has one for each kind of project. */
  pointsFields: string[];
  sprintField: string | undefined;
  /** The id of the "Blocks" link type. */
  blocks: string | undefined;
}

/** The site's and the project's configuration, as needed to convert an issue to a ticket. */
export type IssueContext = SiteFacts & Awaited<ReturnType<Site["workflow"]>> & { origin: string };

export interface ProjectFacts {
  key: string;
  types: Partial<Record<"epic" | "standard" | "subTask", replies.IssueType>>;
  may: Set<(typeof PERMISSIONS)[number]>;
}

/** Fetches the configuration of the site and its projects, and caches it for five minutes. */
export class Site {
  private readonly memo = new Memo(CACHE_TTL_MS);

  constructor(
    private readonly client: JiraClient,
    private readonly todoState: string | undefined,
  ) {}

  facts(call: Call): Promise<SiteFacts> {
    const { client } = this;
    return this.memo.once("site", async () => {
      const me = await client
        .send({ route: "GET myself", reply: replies.userSchema }, call)
        .catch(unlessMissing);
      if (!me) throw new Failure("setup", t`There is no Jira Cloud site at ${client.origin}.`);
      const [fields, priorities, links] = await Promise.all([
        client.send({ route: "GET field", reply: replies.fieldsSchema }, call),
        client
          .all({ route: "GET priority/search", reply: replies.prioritiesSchema }, call)
          .catch(unlessMissing),
        client
          .send({ route: "GET issueLinkType", reply: replies.linkTypesSchema }, call)
          .catch(unlessMissing),
      ]);
      const isPoints = ({ name, untranslatedName = name, schema }: (typeof fields)[number]) =>
        /^story point(s| estimate)$/i.test(untranslatedName) || schema?.custom?.endsWith(":jsw-story-points");
      return {
        me,
        priorities: ranked(priorities ?? []),
        pointsFields: fields.filter(isPoints).map(({ id }) => id),
        sprintField: fields.find(({ schema }) => schema?.custom?.endsWith(":gh-sprint"))?.id,
        blocks: links?.issueLinkTypes.find(({ name, outward }) =>
          [name, outward].some((word) => /^blocks$/i.test(word)),
        )?.id,
      };
    });
  }

  project(id: string, call: Call): Promise<ProjectFacts> {
    return this.memo.once(`project ${id}`, async () => {
      const query = { projectId: id, permissions: PERMISSIONS.join() };
      const [{ key, issueTypes }, { permissions }] = await Promise.all([
        this.client.send({ route: "GET project/{}", ids: [id], reply: replies.projectSchema }, call),
        this.client.send({ route: "GET mypermissions", query, reply: replies.permissionsSchema }, call),
      ]);
      const standard = issueTypes.filter(({ subtask, hierarchyLevel }) => !subtask && hierarchyLevel === 0);
      const named = (name: string) => standard.find((type) => type.name.toLowerCase() === name);
      return {
        key,
        types: {
          epic: issueTypes.find(({ hierarchyLevel }) => hierarchyLevel === 1),
          standard: named("task") ?? named("story") ?? standard[0],
          subTask: issueTypes.find(({ subtask }) => subtask),
        },
        may: new Set(PERMISSIONS.filter((name) => permissions[name]?.havePermission)),
      };
    });
  }

  /** A project's statuses, and a function that maps a status to our state. */
  workflow(
    projectId: string,
    call: Call,
  ): Promise<{ statuses: replies.Status[]; stateOf: (status: replies.Status) => State }> {
    return this.memo.once(`workflow ${projectId}`, async () => {
      const request = { route: "GET project/{}/statuses", ids: [projectId], reply: replies.statusesSchema };
      const ofEachType = (await this.client.send(request, call)).flatMap((type) => type.statuses);
      const statuses = [...new Map(ofEachType.map((status) => [status.id, status])).values()];
      return { statuses, stateOf: (status) => stateOf(status, statuses, this.todoState) };
    });
  }

  async setting(projectId: string, call: Call): Promise<IssueContext> {
    return {
      ...(await this.facts(call)),
      ...(await this.workflow(projectId, call)),
      origin: this.client.origin,
    };
  }
}
