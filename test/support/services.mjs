import { onTestFinished } from "vitest";
import { GitHubTracker } from "../../src/trackers/github/tracker";
import { JiraTracker } from "../../src/trackers/jira/tracker";
import { LinearTracker } from "../../src/trackers/linear/tracker";
import { startClaude } from "../stand-ins/claude/server.mjs";
import { startGitHub } from "../stand-ins/github/server.mjs";
import { startJira } from "../stand-ins/jira/server.mjs";
import { startLinear } from "../stand-ins/linear/server.mjs";

export const call = { signal: new AbortController().signal };
export const TITLE = "Late fee keeps growing past the price of the book";
export const DESCRIPTION = "A member was charged $41 for a $9 paperback.";

export async function claudeSaying(...script) {
  const claude = await startClaude(...script);
  onTestFinished(claude.close);
  return claude;
}

// Each has the sample's first ticket as `issue`, which goes by `reference`. `connect` makes a tracker for it,
// and `environment` points the command line at it.

export async function linearWithTicket(fields = {}) {
  const linear = await startLinear();
  onTestFinished(linear.close);
  const { access, workspace } = linear;
  return {
    ...linear,
    issue: workspace.addIssue({ title: TITLE, description: DESCRIPTION, ...fields }),
    reference: "ENG-1",
    connect: ({ home } = {}) => new LinearTracker(access, home),
    environment: { LINEAR_API_KEY: access.apiKey, LINEAR_API_URL: access.apiUrl },
  };
}

export async function gitHubWithTicket(fields = {}, options = {}) {
  const github = await startGitHub(options);
  onTestFinished(github.close);
  const { access, repository } = github;
  return {
    ...github,
    issue: repository.addIssue({ title: TITLE, body: DESCRIPTION, ...fields }),
    reference: "#1",
    connect: ({ team } = {}) => new GitHubTracker({ ...access, owner: "acme", repo: "shelf" }, team),
    environment: { GITHUB_TOKEN: access.token, GITHUB_API_URL: access.apiUrl },
  };
}

export async function jiraWithTicket(fields = {}) {
  const jira = await startJira();
  onTestFinished(jira.close);
  const { access, site } = jira;
  return {
    ...jira,
    issue: site.addIssue({ summary: TITLE, description: DESCRIPTION, ...fields }),
    reference: "ENG-1",
    connect: ({ team } = {}) => new JiraTracker(access, team),
    environment: { JIRA_URL: access.url, JIRA_EMAIL: access.email, JIRA_API_TOKEN: access.token },
  };
}
