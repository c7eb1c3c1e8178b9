// The four trackers behind one face.
import { adfOf } from "../../src/trackers/jira/adf/write";
import { LocalTracker } from "../../src/trackers/local/tracker";
import { sampleProject } from "./folders.mjs";
import { call, DESCRIPTION, gitHubWithTicket, jiraWithTicket, linearWithTicket, TITLE } from "./services.mjs";

export const SERVICES = ["linear", "github", "jira"];
export const TRACKERS = ["local", ...SERVICES];
export const REQUEST = "Holds that nobody collects should expire after 7 days";

/** Each starts its tracker with one ticket, and says how a `colleague` works on it without us. */
const ARRANGEMENTS = {
  local(project, { description, labels }) {
    const path = ".tickets/SHELF-1.md";
    if (description !== undefined || labels.length > 0) {
      project.write({
        [path]: `---\ntitle: ${TITLE}\nlabels: [${labels}]\n---\n${description ?? "It was $41."}\n`,
      });
      project.commit();
    }
    let count = 100;
    const colleague = {
      describe: (text) =>
        project.write({ [path]: project.read(path).replace(/(?<=\n---\n)[^]*/, () => `${text}\n`) }),
      comment: (text) =>
        project.write({ [`.tickets/comments/SHELF-1/${count++}.md`]: `---\nauthor: Mia\n---\n${text}` }),
      file: (title) => project.write({ [`.tickets/SHELF-${count++}.md`]: `# ${title}\n` }),
    };
    return { colleague, id: "SHELF-1", teamId: "local" };
  },

  async linear(_project, { description = DESCRIPTION, labels }) {
    const service = await linearWithTicket({ labels, description });
    const { workspace, issue } = service;
    workspace.labels.push(...issue.labels);
    const colleague = {
      describe: (text) => workspace.edit(issue, { description: text }),
      comment: (body) => workspace.addComment(issue, { body }),
      file: (title, labels) => workspace.addIssue({ title, labels }),
    };
    return { service, linear: service, colleague, id: issue.id, teamId: workspace.team.id };
  },

  async github(project, { description: body = DESCRIPTION, labels }) {
    const service = await gitHubWithTicket({ labels, body });
    const { repository, issue } = service;
    project.write({
      ".git/config": `${project.read(".git/config")}[remote "origin"]\nurl = git@github.com:acme/shelf.git\n`,
    });
    const colleague = {
      describe: (text) => (issue.body = text),
      comment: (text) => repository.addComment(issue, text),
      file: (title, labels) => repository.addIssue({ title, labels }),
    };
    return { service, colleague, id: "#1", teamId: "acme/shelf" };
  },

  async jira(_project, { description = DESCRIPTION, labels }) {
    const service = await jiraWithTicket({ labels, description: description ? adfOf(description) : null });
    const { site, issue } = service;
    const colleague = {
      describe: (text) => (issue.description = adfOf(text)),
      comment: (text) => site.addComment(issue, text),
      file: (summary, labels) => site.addIssue({ summary, labels }),
    };
    return { service, colleague, id: issue.id, teamId: site.projects[0].id };
  },
};

/** The sample with its first ticket in the named tracker. `service` goes to a run or a command. */
export async function worldOf(name, { description, labels = [], project = sampleProject() } = {}) {
  const arranged = await ARRANGEMENTS[name](project, { description, labels });
  const { service, id, teamId } = arranged;
  const tracker = service?.connect() ?? new LocalTracker(project.root);
  // GitHub cannot delete an issue, so there a cancelled one counts as gone.
  const existing = async (filter) =>
    (await tracker.find(filter, call)).filter(
      ({ state }) => name !== "github" || filter.parentId || state.type !== "canceled",
    );
  return {
    ...arranged,
    project,
    tracker,
    writer: { tracker, home: project.home, call },
    ticket: (other = id) => tracker.get(other, call),
    children: async (parentId = id) =>
      (await existing({ parentId })).sort((left, right) =>
        left.identifier.localeCompare(right.identifier, "en", { numeric: true }),
      ),
    /** In order, and without those that stand for fields. */
    labels: async (other = id) =>
      (await tracker.get(other, call)).labels
        .filter((label) => name !== "github" || !/^(estimate|state):/.test(label))
        .sort(),
    count: async () => (await existing({})).length,
    request: (title = REQUEST) => ({ title, description: "", teamId }),
  };
}
