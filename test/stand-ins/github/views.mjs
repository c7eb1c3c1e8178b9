import { REPO_ID } from "./repository.mjs";
import { hasRole, inState } from "./rules.mjs";

const WEB = "https://github.com/acme/shelf";

/** Turns records into replies. `apiUrl` is a function, as the port is known only once the server listens. */
export function viewsOf(repository, apiUrl) {
  const api = (path = "") => `${apiUrl()}/repos/acme/shelf${path}`;
  const pageOf = ({ pull, number }) => `${WEB}/${pull ? "pull" : "issues"}/${number}`;
  const user = (login) => ({ login, type: login.endsWith("[bot]") ? "Bot" : "User" });
  const label = (name) => ({ ...repository.label(name), default: false });

  function milestone(record) {
    const issues = repository.issues.filter((issue) => issue.milestone === record);
    return {
      ...record,
      html_url: `${WEB}/milestone/${record.number}`,
      open_issues: inState(issues, "open").length,
      closed_issues: inState(issues, "closed").length,
    };
  }

  const shared = (record) => ({
    number: record.number,
    html_url: pageOf(record),
    title: record.title,
    body: record.body || null,
    state: record.state,
    user: user(record.user),
    labels: record.labels.map(label),
    assignees: record.assignee ? [user(record.assignee)] : [],
    milestone: record.milestone ? milestone(record.milestone) : null,
    created_at: record.created_at,
    updated_at: record.updated_at,
    closed_at: record.closed_at,
  });

  function relations(record) {
    const [children, waiting] = [repository.childrenOf(record), repository.waitingOn(record)];
    const completed = inState(children, "closed").length;
    return {
      ...(record.parent && { parent_issue_url: api(`/issues/${record.parent.number}`) }),
      sub_issues_summary: {
        total: children.length,
        completed,
        percent_completed: Math.floor((100 * completed) / (children.length || 1)),
      },
      // Only the totals count closed issues.
      issue_dependencies_summary: {
        blocked_by: inState(record.blockedBy, "open").length,
        total_blocked_by: record.blockedBy.length,
        blocking: inState(waiting, "open").length,
        total_blocking: waiting.length,
      },
    };
  }

  const issue = (record) => ({
    id: record.id,
    url: api(`/issues/${record.number}`),
    repository_url: api(),
    ...shared(record),
    state_reason: record.state_reason,
    comments: record.comments.length,
    ...(record.pull && {
      draft: record.pull.draft,
      pull_request: {
        url: api(`/pulls/${record.number}`),
        html_url: pageOf(record),
        merged_at: record.pull.merged_at,
      },
    }),
    ...(!record.pull && repository.hasRelations && relations(record)),
  });

  const end = (ref) => ({ ref, label: `acme:${ref}`, sha: repository.branches.get(ref) ?? "0".repeat(40) });
  const pull = (record) => ({
    ...shared(record),
    ...record.pull,
    url: api(`/pulls/${record.number}`),
    head: end(record.pull.head),
    base: end(record.pull.base),
  });

  const comment = (record, owner) => ({
    ...record,
    user: user(record.user),
    html_url: `${pageOf(owner)}#issuecomment-${record.id}`,
    issue_url: api(`/issues/${owner.number}`),
  });

  const repo = () => ({
    id: REPO_ID,
    name: "shelf",
    full_name: "acme/shelf",
    owner: { login: "acme", type: "Organization" },
    url: api(),
    html_url: WEB,
    private: true,
    archived: false,
    has_issues: true,
    default_branch: "main",
    open_issues_count: inState(repository.issues).length,
    permissions: {
      admin: false,
      maintain: false,
      push: hasRole(repository, "write"),
      triage: hasRole(repository, "triage"),
      pull: true,
    },
  });

  return { user, label, milestone, issue, pull, comment, repo };
}
