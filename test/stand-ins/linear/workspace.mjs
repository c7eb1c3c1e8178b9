import { randomUUID } from "node:crypto";
import { rewriteAsLinear } from "./markdown.mjs";

/** The data behind the stand-in. A test arranges it directly, as a colleague would through Linear's app. */
export function createWorkspace() {
  const state = (name, type, position) => ({ id: randomUUID(), name, type, position });
  const team = {
    id: randomUUID(),
    key: "ENG",
    name: "Engineering",
    issueEstimationType: "fibonacci",
    issueEstimationExtended: false,
    // Out of order on purpose: nothing may rely on it.
    states: [
      state("Done", "completed", 0),
      state("Todo", "unstarted", 2),
      state("In Progress", "started", 0),
      state("Backlog", "backlog", 0),
      state("Triage", "triage", 0),
      state("Canceled", "canceled", 0),
    ],
  };
  // Far enough ahead that a change made here is newer than any that a test copies in.
  let clock = Date.UTC(2027, 0, 1);
  const now = () => new Date((clock += 1000)).toISOString();
  const workspace = {
    viewer: {
      id: randomUUID(),
      name: "Engineer",
      email: "engineer@example.com",
      organization: { id: randomUUID(), name: "Acme", urlKey: "acme" },
    },
    team,
    teams: [team],
    issues: [],
    projects: [],
    labels: [],
    relations: [],
    users: [],
    cycles: [],
    documents: [],
    projectMilestones: [],
    initiatives: [],
    projectUpdates: [],
    /** Input fields that an update drops without a word. */
    ignoredFields: [],

    /** The form in which issues that a text names come back: "links" or "tags". */
    mentions: "links",

    rewrite: (markdown) =>
      rewriteAsLinear(markdown, {
        mentions: workspace.mentions,
        keys: workspace.teams.map(({ key }) => key),
      }),

    stateNamed: (name) => team.states.find((candidate) => candidate.name === name),

    edit: (issue, fields) => Object.assign(issue, fields, { updatedAt: now() }),

    addProject(name, { description = "", status = "started" } = {}) {
      workspace.projects.push({ id: randomUUID(), name, description, status: { type: status } });
      return workspace.projects.at(-1);
    },

    /** A key is letters and digits, in any order. */
    addTeam(key) {
      if (!/^[A-Z\d]+$/.test(key)) throw new Error(`Linear has no key such as ${key}.`);
      workspace.teams.push({ ...team, id: randomUUID(), key, name: key });
      return workspace.teams.at(-1);
    },

    addIssue({ state = "Backlog", description, comments = [], labels = [], ...fields }) {
      const { key } = fields.team ?? team;
      const number = fields.number ?? workspace.issues.length + 1;
      const issue = {
        id: randomUUID(),
        number,
        identifier: `${key}-${number}`,
        url: `https://linear.app/acme/issue/${key}-${number}/slug`,
        updatedAt: now(),
        previousIdentifiers: [],
        priority: 0,
        estimate: null,
        project: null,
        team,
        state: workspace.stateNamed(state),
        description: description ? workspace.rewrite(description) : null,
        labels: labels.map((name) => ({ id: randomUUID(), name })),
        comments: [],
        ...fields,
      };
      for (const comment of comments) {
        workspace.addComment(issue, typeof comment === "string" ? { body: comment } : comment);
      }
      workspace.issues.push(issue);
      return issue;
    },

    addComment(issue, { id = randomUUID(), body, ...fields }) {
      const createdAt = new Date(Date.UTC(2026, 0, 1, 0, issue.comments.length)).toISOString();
      issue.comments.push({
        id,
        body: workspace.rewrite(body),
        createdAt,
        user: { name: "Support" },
        ...fields,
      });
    },
  };
  return workspace;
}
