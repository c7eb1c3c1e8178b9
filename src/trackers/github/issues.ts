import { t } from "@vscode/l10n";
import * as z from "zod";
import { Failure, unlessMissing } from "../../core/failure";
import { identifierInUrl, namingOf } from "../../core/identifier";
import { Memo } from "../../core/memo";
import type { Lacks, RelatedTicket, Team } from "../../core/ticket";
import { claimIn, type Claim } from "../claims";
import type { Call } from "../tracker";
import type { GitHubClient } from "./client";
import { STATES, type FieldLabels } from "./field-labels";
import { markOf, unmarked } from "./marks";
import { issueSchema, repositorySchema, userSchema, type Issue } from "./replies";

const CACHE_TTL_MS = 5 * 60_000;

/** The repository and the token's user. An app's token, as in GitHub Actions, has no login. */
export type RepositoryInfo = z.infer<typeof repositorySchema> & { login: string | undefined };

/** Fetches a repository's issues and converts them to tickets. */
export class Issues {
  private readonly memo = new Memo(CACHE_TTL_MS);

  constructor(
    private readonly client: GitHubClient,
    readonly fullName: string,
    private readonly labels: FieldLabels,
  ) {}

  repositoryInfo(call: Call): Promise<RepositoryInfo> {
    return this.memo.once("", async () => {
      const [repository, user] = await Promise.all([
        this.client.send({ route: "GET ~", reply: repositorySchema }, call).catch(unlessMissing),
        this.client.send({ route: "GET /user", reply: userSchema }, call).catch((error: unknown) => {
          if (!(error instanceof Failure && error.kind === "failed")) throw error;
        }),
      ]);
      if (!repository) {
        throw new Failure(
          "setup",
          t`GitHub has no repository ${this.fullName}, or your token cannot see it.`,
        );
      }
      if (!repository.has_issues) {
        throw new Failure(
          "setup",
          t`${this.fullName} has its issues turned off. If it is a fork, point "origin" at the repository that has them.`,
        );
      }
      return { ...repository, login: user?.login };
    });
  }

  /** By `7`, `#7`, `owner/repo#7`, a URL or a claim. */
  async one(reference: string, call: Call): Promise<Issue> {
    const { url, full_name: fullName } = await this.repositoryInfo(call);
    const claim = claimIn(reference);
    const identifier = identifierInUrl(reference, "number") ?? reference.replace(/^(?=\d+$)/, "#");
    const [repository, number] = namingOf(identifier) === "number" ? identifier.toUpperCase().split("#") : [];
    if (
      !claim &&
      repository &&
      ![fullName, this.fullName].some((name) => name.toUpperCase() === repository)
    ) {
      throw new Failure(
        "not-found",
        t`${identifier.toLowerCase()} is in another repository than this folder's, ${fullName}.`,
      );
    }
    const request = { route: "GET ~/issues/{number}", parameters: { number }, reply: issueSchema };
    const issue = await (claim
      ? this.claimed(claim, call)
      : number && this.client.send(request, call).catch(unlessMissing));
    if (!issue) throw new Failure("not-found", t`${fullName} has no issue ${identifier}.`);
    if (issue.pull_request) {
      throw new Failure("not-found", t`#${issue.number} is a pull request, not an issue.`);
    }
    if (issue.repository_url !== url) {
      throw new Failure("not-found", t`${identifier} has moved to ${issue.html_url}.`);
    }
    return issue;
  }

  /** Finds the issue created under a claim. It lists issues, since GitHub's search lags behind writes. */
  async claimed({ id, since }: Claim, call: Call): Promise<Issue | undefined> {
    const { login } = await this.repositoryInfo(call);
    const parameters = {
      state: "all",
      creator: login,
      since: since.toISOString().replace(/\.\d+/, ""),
      sort: "created",
    };
    for await (const page of this.pages(parameters, call)) {
      const issue = page.findLast(({ body }) => markOf(body) === id);
      if (issue) return issue;
    }
    return undefined;
  }

  async *pages(parameters: Record<string, unknown>, call: Call): AsyncGenerator<Issue[]> {
    for await (const page of this.client.pages(
      { route: "GET ~/issues", parameters, reply: issueSchema },
      call,
    )) {
      yield page.filter((issue) => !issue.pull_request);
    }
  }

  linkedTo({ number }: Pick<Issue, "number">, link: string, call: Call): Promise<Issue[]> {
    return this.client.all(
      { route: `GET ~/issues/{number}/${link}`, parameters: { number }, reply: issueSchema },
      call,
    );
  }

  ticketOf(issue: Issue, { url }: RepositoryInfo): RelatedTicket & { estimate: number | null } {
    const repository =
      issue.repository_url === url ? "" : issue.repository_url.split("/").slice(-2).join("/");
    const identifier = `${repository}#${issue.number}`;
    return {
      id: identifier,
      identifier,
      title: issue.title,
      url: issue.html_url,
      description: unmarked(issue.body),
      hasComments: issue.comments > 0,
      ...this.labels.read(issue),
    };
  }

  teamOf(standing: RepositoryInfo, issue?: Issue): Team {
    const { estimateScale } = this.labels;
    return { id: this.fullName, key: "", states: STATES, estimateScale, lacks: lacksOf(standing, issue) };
  }
}

function lacksOf(
  { login, permissions, archived, full_name: fullName }: RepositoryInfo,
  issue?: Issue,
): Lacks {
  const isArchived = archived ? t`${fullName} is archived.` : undefined;
  const unless = (isAllowed: boolean | undefined, access: string) =>
    isArchived ??
    (isAllowed || !login || !permissions ? undefined : t`You lack ${access} access to ${fullName}.`);
  const triage = unless(permissions?.push || permissions?.triage, t`triage`);
  const has = (summary: object | null | undefined, what: string) =>
    issue && summary === undefined ? t`This GitHub server has no ${what}.` : undefined;
  return {
    description: unless(permissions?.push || !issue || issue.user?.login === login, t`write`),
    ...{ priority: triage, estimate: triage, project: triage, state: triage, label: triage },
    comment: isArchived,
    create: isArchived,
    subTicket: triage ?? has(issue?.sub_issues_summary, t`sub-issues`),
    dependency: triage ?? has(issue?.issue_dependencies_summary, t`dependencies`),
    milestone: unless(permissions?.push, t`write`),
    removal: t`GitHub's REST API cannot delete an issue.`,
  };
}
