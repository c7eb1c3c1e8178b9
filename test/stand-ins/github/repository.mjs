export const VIEWER = "dev";
export const REPO_ID = 4242;

export const now = () => new Date().toISOString().replace(/\.\d+/, "");
export const isSame = (a, b) => a.toLowerCase() === b.toLowerCase();

/** The data of acme/shelf. Replies are derived from it on each request, so a test may change any of it. */
export function createRepository() {
  // Ids are past 32 bits, as the real ones are, and so never pass for numbers.
  const last = { id: 5_000_000_000, issue: 0, milestone: 0 };
  const stamp = () => ({ id: ++last.id, created_at: now(), updated_at: now() });
  const append = (list, record) => list[list.push(record) - 1];

  const repository = {
    issues: [],
    labels: [],
    milestones: [],
    branches: new Map([["main", "a".repeat(40)]]),
    role: "write",
    hasRelations: true,
    pageSize: 100,

    /** Finds a label in any case, or makes it. */
    label: (name) =>
      repository.labels.find((label) => isSame(label.name, name)) ??
      append(repository.labels, { id: ++last.id, name, color: "ededed", description: null }),

    labelNames: (names) => [...new Set(names.map((name) => repository.label(name).name))],

    /** Finds a milestone, or makes it. */
    milestone: (title, fields) =>
      repository.milestones.find((milestone) => milestone.title === title) ??
      append(repository.milestones, {
        ...stamp(),
        number: ++last.milestone,
        title,
        state: "open",
        description: null,
        due_on: null,
        ...fields,
      }),

    addIssue: ({ labels = [], milestone, blockedBy = [], state = "open", ...fields }) =>
      append(repository.issues, {
        ...stamp(),
        number: ++last.issue,
        body: null,
        state,
        state_reason: state === "closed" ? "completed" : null,
        closed_at: state === "closed" ? now() : null,
        labels: repository.labelNames(labels),
        milestone: milestone ? repository.milestone(milestone) : null,
        user: "mia",
        assignee: null,
        parent: null,
        blockedBy: [...blockedBy],
        comments: [],
        ...Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
      }),

    addPull: ({ head = "topic", base = "main", draft = false, merged_at = null, ...fields }) =>
      Object.assign(repository.addIssue({ state_reason: null, ...fields }), {
        pull: { id: ++last.id, head, base, draft, merged_at },
      }),

    addComment(issue, body, login = "mia") {
      issue.updated_at = now();
      return append(issue.comments, { ...stamp(), body, user: login });
    },

    childrenOf: (issue) => repository.issues.filter(({ parent }) => parent === issue),
    waitingOn: (issue) => repository.issues.filter(({ blockedBy }) => blockedBy.includes(issue)),
  };
  return repository;
}
