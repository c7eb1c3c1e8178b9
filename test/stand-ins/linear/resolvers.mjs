import { GraphQLError } from "graphql";

const UUID_V4 = /^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/;

const COMPARATORS = {
  eq: (value, wanted) => value === wanted,
  eqIgnoreCase: (value, wanted) => value.toLowerCase() === wanted.toLowerCase(),
  some: (values, filter) => values.some((value) => matches(value, filter)),
  in: (value, wanted) => wanted.includes(value),
  nin: (value, wanted) => !wanted.includes(value),
  null: (value, wanted) => (value === null) === wanted,
  gte: (value, wanted) => value >= wanted,
  contains: (value, wanted) => value?.includes(wanted) ?? false,
  or: (value, filters) => filters.some((filter) => matches(value, filter)),
};

function matches(value, filter = {}) {
  return Object.entries(filter).every(
    ([key, wanted]) => COMPARATORS[key]?.(value, wanted) ?? matches(value?.[key] ?? null, wanted),
  );
}

function refuse(message, code = "INPUT_ERROR") {
  throw new GraphQLError(message, { extensions: { code } });
}

function connection(items, { first = 50, after, filter }, view = (item) => item) {
  if (first > 250 || first < 1) {
    refuse("Argument Validation Error: first must be from 1 to 250", "INVALID_INPUT");
  }
  const all = items.filter((item) => matches(item, filter));
  const start = after ? Number(Buffer.from(after, "base64url").toString()) : 0;
  const end = Math.min(start + first, all.length);
  const endCursor = end > start ? Buffer.from(String(end)).toString("base64url") : null;
  return { nodes: all.slice(start, end).map(view), pageInfo: { hasNextPage: end < all.length, endCursor } };
}

export function resolversFor(workspace) {
  const found = (entity, name) => entity ?? refuse(`Entity not found: ${name}`);
  const findIssue = (id) =>
    found(
      workspace.issues.find((issue) =>
        [issue.id, issue.identifier, ...issue.previousIdentifiers].includes(id),
      ),
      "Issue",
    );
  const teamView = (team) => ({
    ...team,
    states: (page) => connection(team.states, page),
    projects: (page) => connection(workspace.projects, page),
  });
  const labelView = (label) => ({ isGroup: false, ...label });
  const issueWithComment = (id) =>
    found(
      workspace.issues.find(({ comments }) => comments.some((comment) => comment.id === id)),
      "Comment",
    );
  const labelsAfter = (issue, addedIds, removedIds) => {
    const added = addedIds.map((id) =>
      found(
        workspace.labels.find((label) => label.id === id),
        "IssueLabel",
      ),
    );
    if (added.some(({ isGroup }) => isGroup)) refuse("A group cannot be applied as a label");
    const labels = [...new Set([...issue.labels, ...added])].filter(({ id }) => !removedIds.includes(id));
    const groups = labels.flatMap(({ parent }) => parent?.name ?? []);
    if (new Set(groups).size < groups.length) refuse("labelIds not exclusive child labels");
    return labels;
  };
  const relationView = ({ type, issue, relatedIssue }) => ({
    type,
    issue: () => issueView(issue),
    relatedIssue: () => issueView(relatedIssue),
  });
  const issueView = (issue) => ({
    ...issue,
    team: () => teamView(found(issue.team, "Team")),
    labels: (page) => connection(issue.labels, page, labelView),
    attachments: (page) => connection(issue.attachments ?? [], page),
    comments: (page) => connection(issue.comments.toReversed(), page),
    relations: (page) =>
      connection(
        workspace.relations.filter((relation) => relation.issue === issue),
        page,
        relationView,
      ),
    inverseRelations: (page) =>
      connection(
        workspace.relations.filter((relation) => relation.relatedIssue === issue),
        page,
        relationView,
      ),
  });

  const projectView = (project) => ({
    ...project,
    teams: (page) => connection(project.teams ?? [], page),
    projectMilestones: (page) =>
      connection(
        workspace.projectMilestones.filter((milestone) => milestone.project === project),
        page,
      ),
  });
  const byId = (kind, id) =>
    found(
      workspace[kind].find((item) => item.id === id),
      kind,
    );
  const insert = (kind, item) => {
    if (!UUID_V4.test(item.id) || item.name.length > 80) refuse("Argument Validation Error", "INVALID_INPUT");
    if (workspace[kind].some(({ id }) => id === item.id)) refuse(`conflict on insert of ${kind}`);
    workspace[kind].push(item);
    return { success: true };
  };
  const remove = (kind, id) => {
    workspace[kind].splice(workspace[kind].indexOf(byId(kind, id)), 1);
    return { success: true };
  };
  const listAndOne = (name, view = (item) => item) => ({
    [`${name}s`]: (page) => connection(workspace[`${name}s`], page, view),
    [name]: ({ id }) =>
      view(
        found(
          workspace[`${name}s`].find((item) => item.id === id),
          name,
        ),
      ),
  });

  return {
    ...listAndOne("project", projectView),
    ...Object.assign(
      ...["user", "cycle", "document", "projectMilestone", "initiative", "projectUpdate"].map((name) =>
        listAndOne(name),
      ),
    ),
    workflowStates: (page) =>
      connection(
        workspace.teams.flatMap((team) => team.states.map((state) => ({ ...state, team }))),
        page,
      ),
    viewer: () => workspace.viewer,
    teams: (page) => connection(workspace.teams, page, teamView),
    issue: ({ id }) => issueView(findIssue(id)),
    issues(page) {
      const visible = workspace.issues.filter(({ archivedAt }) => page.includeArchived || !archivedAt);
      return connection(
        visible.sort((left, right) => right.updatedAt.localeCompare(left.updatedAt)),
        page,
        issueView,
      );
    },
    team: ({ id }) =>
      teamView(
        found(
          workspace.teams.find((team) => team.id === id),
          "Team",
        ),
      ),
    issueLabels: (page) => connection(workspace.labels, page, labelView),

    searchIssues({ term, first }) {
      const words = term
        .toLowerCase()
        .split(/\s+/)
        .filter((word) => word.length > 3);
      return connection(
        workspace.issues.filter(
          ({ title, archivedAt }) => !archivedAt && words.some((word) => title.toLowerCase().includes(word)),
        ),
        { first },
      );
    },

    issueUpdate({ id, input }) {
      const issue = findIssue(id);
      const taken = Object.entries(input).filter(([field]) => !workspace.ignoredFields.includes(field));
      const {
        description,
        stateId,
        projectId,
        addedLabelIds = [],
        removedLabelIds = [],
        ...numbers
      } = Object.fromEntries(taken);
      if (description?.length > 250_000) {
        refuse("Argument Validation Error: description is too long", "INVALID_INPUT");
      }
      if (numbers.priority < 0 || numbers.priority > 4) {
        refuse("Argument Validation Error: priority", "INVALID_INPUT");
      }
      workspace.edit(issue, {
        ...numbers,
        labels: labelsAfter(issue, addedLabelIds, removedLabelIds),
        ...(description !== undefined && { description: workspace.rewrite(description) || null }),
        ...(stateId !== undefined && {
          state: found(
            issue.team.states.find((state) => state.id === stateId),
            "WorkflowState",
          ),
        }),
        ...(projectId !== undefined && {
          project:
            projectId &&
            found(
              workspace.projects.find((project) => project.id === projectId),
              "Project",
            ),
        }),
      });
      return { success: true, issue: issueView(issue) };
    },

    issueCreate({ input: { id, teamId, parentId, projectId, projectMilestoneId, ...fields } }) {
      if (!UUID_V4.test(id) || !fields.title) refuse("Argument Validation Error", "INVALID_INPUT");
      if (workspace.issues.some((issue) => issue.id === id)) refuse("conflict on insert of Issue");
      found(
        workspace.teams.find((team) => team.id === teamId),
        "Team",
      );
      const project = projectId ? byId("projects", projectId) : null;
      const projectMilestone = projectMilestoneId && byId("projectMilestones", projectMilestoneId);
      if (projectMilestone && projectMilestone.project !== project) {
        refuse("The milestone is another project's");
      }
      const parent = parentId && findIssue(parentId);
      return {
        success: true,
        issue: issueView(workspace.addIssue({ id, parent, project, projectMilestone, ...fields })),
      };
    },

    projectCreate: ({ input: { teamIds, ...fields } }) =>
      insert("projects", {
        description: "",
        status: { type: "backlog" },
        teams: teamIds.map((id) => byId("teams", id)),
        ...fields,
      }),
    projectDelete: ({ id }) => remove("projects", id),
    projectMilestoneCreate: ({ input: { projectId, ...fields } }) =>
      insert("projectMilestones", { project: byId("projects", projectId), ...fields }),
    projectMilestoneDelete: ({ id }) => remove("projectMilestones", id),

    issueRelationCreate({ input: { id, type, issueId, relatedIssueId } }) {
      if (!UUID_V4.test(id)) refuse("Argument Validation Error: id must be a UUID", "INVALID_INPUT");
      if (workspace.relations.some((relation) => relation.id === id)) {
        refuse("conflict on insert of IssueRelation");
      }
      workspace.relations.push({
        id,
        type,
        issue: findIssue(issueId),
        relatedIssue: findIssue(relatedIssueId),
      });
      return { success: true };
    },

    issueDelete({ id }) {
      workspace.edit(findIssue(id), { trashed: true, archivedAt: new Date().toISOString() });
      return { success: true };
    },

    commentCreate({ input: { id, issueId, body } }) {
      if (id && !UUID_V4.test(id)) refuse("Argument Validation Error: id must be a UUID", "INVALID_INPUT");
      if (workspace.issues.some(({ comments }) => comments.some((comment) => comment.id === id))) {
        refuse("conflict on insert of Comment");
      }
      workspace.addComment(findIssue(issueId), { id, body, user: { name: "Engineer" } });
      return { success: true };
    },

    commentUpdate({ id, input: { body } }) {
      const comment = issueWithComment(id).comments.find((candidate) => candidate.id === id);
      if (comment.user?.name !== workspace.viewer.name) {
        refuse("Only its author can edit a comment", "FORBIDDEN");
      }
      comment.body = workspace.rewrite(body);
      return { success: true };
    },

    issueLabelCreate({ input: { id, name, teamId } }) {
      if (!UUID_V4.test(id)) refuse("Argument Validation Error: id must be a UUID", "INVALID_INPUT");
      if (workspace.labels.some((label) => label.id === id)) refuse("conflict on insert of IssueLabel");
      if (workspace.labels.some((label) => label.name === name)) refuse("duplicate label name");
      workspace.labels.push({
        id,
        name,
        team: found(
          workspace.teams.find((team) => team.id === teamId),
          "Team",
        ),
      });
      return { success: true };
    },

    commentDelete({ id }) {
      const issue = issueWithComment(id);
      issue.comments = issue.comments.filter((comment) => comment.id !== id);
      return { success: true };
    },
  };
}
