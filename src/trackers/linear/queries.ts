// Our own queries, since the SDK's fetch every field and need a separate request for each relation.

/** The most that Linear gives at once. */
export const MAX_PAGE = 250;

const PAGE = "pageInfo { hasNextPage endCursor }";
const STATE = "id name type position";
const SUMMARY = `id identifier title url priority state { ${STATE} }`;
const FIELDS = "description priority estimate project { id name } state { id }";
const LABEL = "id name description isGroup parent { name }";
const TEAM = `id key issueEstimationType issueEstimationExtended states(first: 100) { nodes { ${STATE} } }`;
const TEAMS_LABELS = "{ or: [{ team: { null: true } }, { team: { id: { eq: $teamId } } }] }";
const COMMENTS = `
  nodes { id body createdAt quotedText resolvedAt user { name } botActor { name } }
  ${PAGE}`;

export const VIEWER = `query Viewer { viewer { id email organization { id name urlKey } } }`;

export const TICKET = `query Ticket($id: String!) {
  issue(id: $id) {
    ${SUMMARY} ${FIELDS}
    labels(first: 50) { nodes { name parent { name } } }
    attachments(first: 50) { nodes { url metadata } }
    comments(first: ${MAX_PAGE}) { ${COMMENTS} }
    relations(first: 50) { nodes { type relatedIssue { ${SUMMARY} } } }
    inverseRelations(first: 50) { nodes { type issue { ${SUMMARY} } } }
    team { ${TEAM} }
  }
}`;

export const MORE_COMMENTS = `query MoreComments($id: String!, $after: String) {
  issue(id: $id) { comments(first: ${MAX_PAGE}, after: $after) { ${COMMENTS} } }
}`;

export const CATALOG = `query Catalog($team: String!, $teamId: ID!) {
  team(id: $team) {
    projects(first: ${MAX_PAGE}, orderBy: updatedAt, filter: { status: { type: { nin: ["completed", "canceled"] } } }) {
      nodes { id name description }
    }
  }
  issueLabels(first: ${MAX_PAGE}, filter: ${TEAMS_LABELS}) { nodes { ${LABEL} } }
}`;

export const LABELS = `query TeamLabels($teamId: ID!, $after: String) {
  issueLabels(first: ${MAX_PAGE}, after: $after, filter: ${TEAMS_LABELS}) { nodes { ${LABEL} } ${PAGE} }
}`;

export const RELATED = `query Related($term: String!, $teamId: String, $first: Int!) {
  searchIssues(term: $term, teamId: $teamId, first: $first) { nodes { ${SUMMARY} description } }
}`;

export const FIND = `query Find($filter: IssueFilter, $after: String) {
  issues(filter: $filter, first: ${MAX_PAGE}, after: $after, orderBy: updatedAt) { nodes { ${SUMMARY} description estimate comments(first: 1) { nodes { id } } } ${PAGE} }
}`;

export const CHANGES = `query Changes($filter: IssueFilter, $includeArchived: Boolean, $after: String) {
  issues(filter: $filter, includeArchived: $includeArchived, first: ${MAX_PAGE}, after: $after, orderBy: updatedAt) {
    nodes {
      id number title priority updatedAt archivedAt trashed previousIdentifiers
      team { id key name } state { ${STATE} } assignee { id name } project { id name } cycle { id startsAt endsAt }
    }
    ${PAGE}
  }
}`;

export const PLANNED = `query Planned($filter: IssueFilter, $after: String) {
  issues(filter: $filter, first: ${MAX_PAGE}, after: $after, orderBy: updatedAt) { nodes { id description } ${PAGE} }
}`;

export const TEAMS = `query Teams($after: String) { teams(first: ${MAX_PAGE}, after: $after) { nodes { id key name } ${PAGE} } }`;

export const ONE_TEAM = `query Team($id: String!) { team(id: $id) { ${TEAM} } }`;

export const RELATE = `mutation Relate($input: IssueRelationCreateInput!) { issueRelationCreate(input: $input) { success } }`;

export const CREATE = `mutation Create($input: IssueCreateInput!) { issueCreate(input: $input) { success } }`;

export const REMOVE = `mutation Remove($id: String!) { issueDelete(id: $id) { success } }`;

export const UPDATE = `mutation Update($id: String!, $input: IssueUpdateInput!) {
  issueUpdate(id: $id, input: $input) { success issue { ${FIELDS} } }
}`;

export const ADD_COMMENT = `mutation AddComment($input: CommentCreateInput!) { commentCreate(input: $input) { success } }`;

export const EDIT_COMMENT = `mutation EditComment($id: String!, $input: CommentUpdateInput!) {
  commentUpdate(id: $id, input: $input) { success }
}`;

export const CREATE_LABEL = `mutation CreateLabel($input: IssueLabelCreateInput!) { issueLabelCreate(input: $input) { success } }`;

export const REMOVE_COMMENT = `mutation RemoveComment($id: String!) { commentDelete(id: $id) { success } }`;

export const MILESTONES = `query ProjectMilestones($id: String!) { project(id: $id) { projectMilestones(first: ${MAX_PAGE}) { nodes { id name } } } }`;

export const CREATE_MILESTONE = `mutation CreateMilestone($input: ProjectMilestoneCreateInput!) { done: projectMilestoneCreate(input: $input) { success } }`;

export const REMOVE_MILESTONE = `mutation RemoveMilestone($id: String!) { done: projectMilestoneDelete(id: $id) { success } }`;

export const CREATE_PROJECT = `mutation CreateProject($input: ProjectCreateInput!) { done: projectCreate(input: $input) { success } }`;

export const REMOVE_PROJECT = `mutation RemoveProject($id: String!) { done: projectDelete(id: $id) { success } }`;
