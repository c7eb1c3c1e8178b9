import { Reply } from "../routes.mjs";
import { checkParent, issueWithId } from "./relations.mjs";
import { isSame, now, VIEWER } from "./repository.mjs";
import * as rules from "./rules.mjs";

const { checkTexts, found, hasRole, invalid, issueAt, needRole, paged, route, ISSUE, PAGING, REPO } = rules;
const { isDirection, isState, isText, isTime, listOf, oneOf, orNull } = rules;

const nameOf = (label) => label?.name ?? label;
const isLabels = listOf((label) => isText(nameOf(label)));
const FIELDS = {
  title: isText,
  body: isText,
  labels: isLabels,
  milestone: orNull((value) => isText(value) || Number.isInteger(value)),
  // A record holds one assignee.
  assignees: (value) => listOf(isText)(value) && value.length < 2,
};

/** Issues, with their comments and labels. */
export function issueRoutes(repository, show) {
  function labelNames(labels) {
    const names = labels.map(nameOf);
    for (const name of names) checkTexts("Label", { name }, "name");
    return repository.labelNames(names);
  }

  const milestoneAt = (number) =>
    repository.milestones.find((milestone) => String(milestone.number) === String(number)) ??
    invalid("Issue", "milestone", "invalid");

  /** The fields that a reader loses without a word. */
  function triaged({ labels, milestone, assignees }) {
    if (!hasRole(repository, "triage")) return {};
    return {
      ...(milestone !== undefined && { milestone: milestone === null ? null : milestoneAt(milestone) }),
      ...(labels && { labels: labelNames(labels) }),
      ...(assignees && { assignee: assignees[0] ?? null }),
    };
  }

  function filtered({ state, since, labels = "", milestone, creator }) {
    const names = labels
      .split(",")
      .map((name) => name.trim())
      .filter(Boolean);
    const wanted = milestone && !["*", "none"].includes(milestone) ? milestoneAt(milestone) : null;
    return rules
      .updatedSince(rules.inState(repository.issues, state), since)
      .filter((issue) => names.every((name) => issue.labels.some((label) => isSame(label, name))))
      .filter((issue) => !milestone || (milestone === "*" ? issue.milestone : issue.milestone === wanted))
      .filter((issue) => !creator || isSame(issue.user, creator));
  }

  function editableComment({ id }) {
    const isIt = (comment) => String(comment.id) === id;
    const issue = found(repository.issues.find(({ comments }) => comments.some(isIt)));
    const comment = issue.comments.find(isIt);
    if (comment.user !== VIEWER) needRole(repository, "write");
    return { issue, comment };
  }

  const change = (record, fields) => Object.assign(record, fields, { updated_at: now() });
  const commentShape = { body: { body: isText }, required: ["body"] };

  return {
    listIssues: route(
      `GET ${REPO}/issues`,
      {
        query: {
          ...PAGING,
          state: isState,
          labels: isText,
          milestone: isText,
          creator: isText,
          since: isTime,
          sort: oneOf("created", "updated", "comments"),
          direction: isDirection,
        },
      },
      (request) => {
        const { query } = request;
        return paged(
          repository,
          request,
          rules.sorted(filtered(query), query.sort, query.direction),
          show.issue,
        );
      },
    ),
    getIssue: route(`GET ${ISSUE}`, {}, ({ params }) => show.issue(issueAt(repository, params))),
    createIssue: route(
      `POST ${REPO}/issues`,
      { body: { ...FIELDS, parent_issue_id: Number.isInteger }, required: ["title"] },
      ({ body: fields }) => {
        checkTexts("Issue", fields, "title");
        const canAttach = fields.parent_issue_id && repository.hasRelations && hasRole(repository, "triage");
        const parent = canAttach ? issueWithId(repository, fields.parent_issue_id) : null;
        if (parent) checkParent(repository, parent, {});
        const extras = triaged(fields);
        const issue = repository.addIssue({ title: fields.title, body: fields.body, user: VIEWER, parent });
        return new Reply(201, show.issue(change(issue, extras)));
      },
    ),
    updateIssue: route(
      `PATCH ${ISSUE}`,
      {
        body: {
          ...FIELDS,
          body: orNull(isText),
          state: oneOf("open", "closed"),
          state_reason: oneOf("completed", "not_planned", "duplicate", "reopened", null),
          duplicate_issue_id: Number.isInteger,
        },
      },
      ({ params, body: fields = {} }) => {
        const issue = issueAt(repository, params);
        if (issue.user !== VIEWER) needRole(repository, "triage");
        checkTexts("Issue", fields, "title");
        const { title = issue.title, body = issue.body, state = issue.state, state_reason } = fields;
        if (state_reason === "duplicate" && fields.duplicate_issue_id) {
          issueWithId(repository, fields.duplicate_issue_id);
        }
        change(issue, { title, body, ...triaged(fields) });
        // A reason counts only when the state changes with it.
        if (state !== issue.state) {
          const isClosed = state === "closed";
          const reason = isClosed ? (state_reason ?? "completed") : "reopened";
          change(issue, { state, state_reason: reason, closed_at: isClosed ? now() : null });
        }
        return show.issue(issue);
      },
    ),

    listComments: route(`GET ${ISSUE}/comments`, { query: { ...PAGING, since: isTime } }, (request) => {
      const issue = issueAt(repository, request.params);
      const comments = rules.updatedSince(issue.comments, request.query.since);
      return paged(repository, request, comments, (comment) => show.comment(comment, issue));
    }),
    createComment: route(`POST ${ISSUE}/comments`, commentShape, ({ params, body }) => {
      const issue = issueAt(repository, params);
      checkTexts("IssueComment", body, "body");
      return new Reply(201, show.comment(repository.addComment(issue, body.body, VIEWER), issue));
    }),
    updateComment: route(`PATCH ${REPO}/issues/comments/:id`, commentShape, ({ params, body }) => {
      const { issue, comment } = editableComment(params);
      checkTexts("IssueComment", body, "body");
      return show.comment(change(comment, body), change(issue));
    }),
    deleteComment: route(`DELETE ${REPO}/issues/comments/:id`, {}, ({ params }) => {
      const { issue, comment } = editableComment(params);
      change(issue, { comments: issue.comments.filter((other) => other !== comment) });
      return new Reply(204);
    }),

    listLabels: route(`GET ${REPO}/labels`, { query: PAGING }, (request) =>
      paged(repository, request, repository.labels, ({ name }) => show.label(name)),
    ),
    addLabels: route(
      `POST ${ISSUE}/labels`,
      { body: { labels: (value) => isLabels(value) && value.length > 0 }, required: ["labels"] },
      ({ params, body }) => {
        const issue = issueAt(repository, params);
        needRole(repository, "triage");
        return change(issue, { labels: labelNames([...issue.labels, ...body.labels]) }).labels.map(
          show.label,
        );
      },
    ),
    removeLabel: route(`DELETE ${ISSUE}/labels/:name`, {}, ({ params }) => {
      const issue = issueAt(repository, params);
      needRole(repository, "triage");
      const labels = issue.labels.filter((name) => !isSame(name, params.name));
      found(labels.length < issue.labels.length, "Label does not exist");
      return change(issue, { labels }).labels.map(show.label);
    }),
  };
}
