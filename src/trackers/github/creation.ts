import { t } from "@vscode/l10n";
import { Failure, unlessMissing } from "../../core/failure";
import { claimIn, Claims } from "../claims";
import type { Call, Milestone, NewMilestone, NewTicket } from "../tracker";
import type { GitHubClient } from "./client";
import type { FieldLabels } from "./field-labels";
import type { Issues } from "./issues";
import { marked } from "./marks";
import { anything, issueSchema, milestoneSchema, type Issue } from "./replies";

/** Creates issues and milestones, and undoes that. Each step checks if an earlier attempt already did it. */
export class Creation {
  readonly claims = new Claims();

  constructor(
    private readonly client: GitHubClient,
    private readonly issues: Issues,
    private readonly labels: FieldLabels,
  ) {}

  async createIssue(ticket: NewTicket, call: Call): Promise<Issue> {
    const { id, title, description, estimate = null, parentId, blockedBy = [], milestone } = ticket;
    const claim = claimIn(id);
    const look = async () => claim && this.issues.claimed(claim, call);
    const label = this.labels.nameFor("estimate", estimate);
    const issue = await this.claims.createOnce(id, look, async () => {
      const parameters = {
        title,
        body: marked(description, id),
        labels: label && [label],
        milestone: milestone && (await this.milestoneNamed(milestone.name, call))?.number,
      };
      return this.client.send(
        { route: "POST ~/issues", parameters, reply: issueSchema, beforeRetry: look },
        call,
      );
    });
    if (parentId) await this.link(await this.issues.one(parentId, call), "sub_issues", issue, call);
    for (const blocker of issue.issue_dependencies_summary === undefined ? [] : blockedBy) {
      await this.link(issue, "dependencies/blocked_by", await this.issues.one(blocker, call), call);
    }
    return issue;
  }

  /**
   * Closes the issue, since the REST API cannot delete one. It is detached from its parent first, so that a
   * later run does not mistake it for a sub-issue that a person cancelled.
   */
  async retire({ id, number }: Issue, call: Call): Promise<void> {
    const parent = await this.client
      .send({ route: "GET ~/issues/{number}/parent", parameters: { number }, reply: issueSchema }, call)
      .catch(unlessMissing);
    if (parent) {
      const parameters = { number: parent.number, sub_issue_id: id };
      const beforeRetry = async () =>
        (await this.isLinked(parent, "sub_issues", id, call)) ? undefined : true;
      await this.client.send(
        { route: "DELETE ~/issues/{number}/sub_issue", parameters, reply: anything, beforeRetry },
        call,
      );
    }
    const parameters = { number, state: "closed", state_reason: "not_planned", milestone: null };
    await this.client.send({ route: "PATCH ~/issues/{number}", parameters, reply: anything }, call);
  }

  /** A milestone's title is unique, so that serves as its id. */
  async milestoneNamed(name: string, call: Call) {
    const request = { route: "GET ~/milestones", parameters: { state: "all" }, reply: milestoneSchema };
    return (await this.client.all(request, call)).find(
      ({ title }) => title.toLowerCase() === name.toLowerCase(),
    );
  }

  async createMilestone({ id, name, description }: NewMilestone, call: Call): Promise<void> {
    const look = () => this.milestoneNamed(name, call);
    const request = {
      route: "POST ~/milestones",
      parameters: { title: name, description },
      reply: milestoneSchema,
    };
    await this.claims.createOnce(id, look, () => this.client.send({ ...request, beforeRetry: look }, call));
  }

  async removeMilestone({ name, description: ours }: Milestone, call: Call): Promise<void> {
    const { number, description } = (await this.milestoneNamed(name, call)) ?? {};
    if (number === undefined || description?.trim() !== ours?.trim()) return;
    const request = { route: "DELETE ~/milestones/{number}", parameters: { number }, reply: anything };
    await this.client.send(request, call).catch(unlessMissing);
  }

  private async link(from: Issue, link: string, { id, number }: Issue, call: Call): Promise<void> {
    const look = async () => (await this.isLinked(from, link, id, call)) || undefined;
    const parameters = { number: from.number, [link === "sub_issues" ? "sub_issue_id" : "issue_id"]: id };
    const request = {
      route: `POST ~/issues/{number}/${link}`,
      parameters,
      reply: anything,
      beforeRetry: look,
    };
    try {
      if (!(await look())) await this.client.send(request, call);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      throw new Failure(error.kind, t`#${from.number} and #${number} were not linked. ${error.message}`);
    }
  }

  private async isLinked(from: Issue, link: string, id: number, call: Call): Promise<boolean> {
    return (await this.issues.linkedTo(from, link, call)).some((other) => other.id === id);
  }
}
