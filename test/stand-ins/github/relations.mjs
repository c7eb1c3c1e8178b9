import { Reply } from "../routes.mjs";
import { found, isBoolean, ISSUE, issueAt, needRole, paged, PAGING, refuse, route } from "./rules.mjs";

export const issueWithId = ({ issues }, id) => found(issues.find((issue) => issue.id === id));

const lineOf = (issue) => (issue ? [issue, ...lineOf(issue.parent)] : []);

export function checkParent(repository, parent, child) {
  const height = (issue) => 1 + Math.max(0, ...repository.childrenOf(issue).map(height));
  if (parent.pull || child.pull) refuse(422, "Parent and sub issue may only be issues");
  if (lineOf(parent).includes(child)) refuse(422, "Sub issue may not create a circular dependency");
  if (repository.childrenOf(parent).length >= 100) refuse(422, "Parent cannot have more than 100 sub-issues");
  if (lineOf(parent).length + height(child) > 8) refuse(422, "Sub-issues may only be nested 8 levels deep");
}

/** Sub-issues and dependencies. The path names one issue by number, and the other is named by id. */
export function relationRoutes(repository, show) {
  function subject({ params, isWrite }) {
    found(repository.hasRelations);
    if (isWrite) needRole(repository, "triage");
    return issueAt(repository, params);
  }
  const list = (path, select) =>
    route(`GET ${ISSUE}/${path}`, { query: PAGING }, (request) =>
      paged(repository, request, select(subject(request)), show.issue),
    );
  const takes = (key, more) => ({ body: { [key]: Number.isInteger, ...more }, required: [key] });

  return {
    listSubIssues: list("sub_issues", repository.childrenOf),
    getParent: route(`GET ${ISSUE}/parent`, {}, (request) =>
      show.issue(found(subject(request).parent, "No parent issue found")),
    ),
    addSubIssue: route(
      `POST ${ISSUE}/sub_issues`,
      takes("sub_issue_id", { replace_parent: isBoolean }),
      (request) => {
        const [parent, child] = [subject(request), issueWithId(repository, request.body.sub_issue_id)];
        // One reply for both causes, so a client has to read the parent to tell them apart.
        if (child.parent === parent || (child.parent && !request.body.replace_parent)) {
          refuse(422, "Issue may not contain duplicate sub-issues and Sub issue may only have one parent");
        }
        checkParent(repository, parent, child);
        child.parent = parent;
        return new Reply(201, show.issue(parent));
      },
    ),
    removeSubIssue: route(`DELETE ${ISSUE}/sub_issue`, takes("sub_issue_id"), (request) => {
      const [parent, child] = [subject(request), issueWithId(repository, request.body.sub_issue_id)];
      if (child.parent !== parent) refuse(400, "The issue is not a sub-issue of this parent");
      child.parent = null;
      return show.issue(parent);
    }),

    listBlockedBy: list("dependencies/blocked_by", (issue) => issue.blockedBy),
    listBlocking: list("dependencies/blocking", repository.waitingOn),
    addBlockedBy: route(`POST ${ISSUE}/dependencies/blocked_by`, takes("issue_id"), (request) => {
      const [issue, blocker] = [subject(request), issueWithId(repository, request.body.issue_id)];
      const fail = (problem) => refuse(422, `Validation failed: Target issue ${problem}`);
      if (issue.pull || blocker.pull) fail("may only be an issue");
      if (issue.blockedBy.includes(blocker)) fail("has already been taken");
      if (issue === blocker || blocker.blockedBy.includes(issue)) fail("would create a cycle");
      if (issue.blockedBy.length >= 50) fail("is past the limit of 50 blockers");
      issue.blockedBy.push(blocker);
      return new Reply(201, show.issue(issue));
    }),
    removeBlockedBy: route(`DELETE ${ISSUE}/dependencies/blocked_by/:id`, {}, (request) => {
      const issue = subject(request);
      const blocker = found(issue.blockedBy.find(({ id }) => String(id) === request.params.id));
      issue.blockedBy = issue.blockedBy.filter((other) => other !== blocker);
      return show.issue(issue);
    }),
  };
}
