import { t } from "@vscode/l10n";
import * as z from "zod";
import { Failure } from "../../core/failure";
import { claimIn, Claims } from "../claims";
import type { Call, NewMilestone, NewTicket } from "../tracker";
import { adfOf } from "./adf/write";
import type { JiraClient } from "./client";
import type { Issues } from "./issues";
import { anything, PROPERTY, type Issue } from "./replies";
import type { ProjectFacts, Site } from "./site";
import { pointsFieldOf } from "./tickets";

/** Creates issues. Each step checks whether an earlier attempt already did it. */
export class Creation {
  readonly claims = new Claims();
  /** From a claim to the id of its issue. */
  private readonly made = new Map<string, string>();

  constructor(
    private readonly client: JiraClient,
    private readonly site: Site,
    private readonly issues: Issues,
  ) {}

  /** Resolves to the new issue's id. */
  async createIssue(ticket: NewTicket, call: Call): Promise<string> {
    const { estimate, blockedBy = [], parentId, milestone } = ticket;
    const parentReference = parentId ?? milestone?.id;
    const parent =
      parentReference === undefined
        ? undefined
        : await this.issues.one(this.made.get(parentReference) ?? parentReference, call);
    const id = await this.post(
      ticket,
      parent?.fields.issuetype.hierarchyLevel === 0 ? "subTask" : "standard",
      parent,
      call,
    );
    const [issue, facts] = [await this.issues.one(id, call), await this.site.facts(call)];
    // Set points separately: Jira refuses fields that are not on its create screen, and they seldom are.
    const field = pointsFieldOf(issue, facts);
    if (estimate !== undefined && field && typeof issue.fields[field] !== "number") {
      await this.client.send(
        { route: "PUT issue/{}", ids: [id], body: { fields: { [field]: estimate } }, reply: anything },
        call,
      );
    }
    for (const blocker of facts.blocks ? blockedBy : []) {
      // Despite their names, the inward issue blocks the outward one. Jira ignores a duplicate link.
      const body = {
        type: { id: facts.blocks },
        inwardIssue: /^\d+$/.test(blocker) ? { id: blocker } : { key: blocker },
        outwardIssue: { id },
      };
      await this.client.send({ route: "POST issueLink", body, reply: anything }, call);
    }
    return id;
  }

  async createEpic({ name: title, ...milestone }: NewMilestone, call: Call): Promise<void> {
    await this.post({ ...milestone, title }, "epic", undefined, call);
  }

  private async post(
    { id, teamId, title, description }: NewTicket,
    kind: keyof ProjectFacts["types"],
    parent: Issue | undefined,
    call: Call,
  ): Promise<string> {
    const { key, types } = await this.site.project(teamId, call);
    const type = types[kind];
    if (!type) throw new Failure("failed", t`${key} has no issue type for "${title}".`);
    const fields = {
      project: { id: teamId },
      issuetype: { id: type.id },
      summary: title,
      ...(description && { description: adfOf(description) }),
      ...(parent && { parent: { id: parent.id } }),
    };
    const claim = claimIn(id);
    const look = async () => claim && this.issues.claimed(claim, call);
    const body = { fields, properties: [{ key: PROPERTY, value: { id } }] };
    const request = { route: "POST issue", body, reply: z.object({ id: z.string() }), beforeRetry: look };
    const made = await this.claims.createOnce(id, look, () => this.client.send(request, call));
    this.made.set(id, made.id);
    return made.id;
  }
}
