import * as z from "zod";
import type { Account } from "../../core/listing";
import type { Comment, Team, Ticket, TicketFields } from "../../core/ticket";

const nodes = <Node extends z.ZodType>(node: Node) =>
  z.object({ nodes: z.array(node) }).transform((connection) => connection.nodes);
export const page = <Node extends z.ZodType>(node: Node) =>
  z.object({
    nodes: z.array(node),
    pageInfo: z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullable() }),
  });

export const text = z
  .string()
  .nullable()
  .transform((value) => value ?? "");
const named = z.object({ id: z.string(), name: z.string() });
const author = z.object({ name: z.string().nullable() }).nullable();
const state = named.extend({ type: z.string(), position: z.number() });
const summary = z.object({
  id: z.string(),
  identifier: z.string(),
  title: z.string(),
  url: z.string(),
  priority: z.number(),
  state,
});
const fields = {
  description: text,
  priority: z.number(),
  estimate: z.number().nullable(),
  project: named.nullable(),
};

const comment = z
  .object({
    id: z.string(),
    body: z.string(),
    createdAt: z.string(),
    quotedText: text,
    resolvedAt: text,
    user: author,
    botActor: author,
  })
  .transform(({ id, body, createdAt, quotedText, resolvedAt, user, botActor }): Comment => ({
    id,
    body,
    createdAt,
    author: user?.name ?? botActor?.name ?? "",
    ...(quotedText && !resolvedAt && { anchor: quotedText }),
    ...(botActor && !user && { isBot: true }),
  }));

const group = z.object({ name: z.string() }).nullable();
const label = named
  .extend({ description: text, isGroup: z.boolean(), parent: group })
  .transform(({ parent, ...rest }) => ({ ...rest, ...(parent && { group: parent.name }) }));

/** Linear's GitHub and GitLab integrations attach a pull request with its status. */
const attachment = z.object({
  url: z.string(),
  metadata: z.object({ status: z.string() }).catch({ status: "" }),
});

function isOpenPullRequest({ url, metadata }: z.infer<typeof attachment>): boolean {
  return /\/(pull|merge_requests)\/\d+/.test(url) && !["merged", "closed"].includes(metadata.status);
}

const SCALES: Record<string, number[] | undefined> = {
  exponential: [1, 2, 4, 8, 16, 32, 64],
  fibonacci: [1, 2, 3, 5, 8, 13, 21],
  linear: [1, 2, 3, 4, 5, 6, 7],
  tShirt: [1, 2, 3, 5, 8, 13, 21],
};
const SHIRTS = ["XS", "S", "M", "L", "XL", "XXL", "XXXL"];

const team = z
  .object({
    id: z.string(),
    key: z.string(),
    issueEstimationType: z.string(),
    issueEstimationExtended: z.boolean(),
    states: nodes(state),
  })
  .transform(({ id, key, states, issueEstimationType: type, issueEstimationExtended: isExtended }): Team => ({
    id,
    key,
    states,
    estimateScale: (SCALES[type] ?? [])
      .slice(0, isExtended ? 7 : 5)
      .map((value, index) => ({ value, label: (type === "tShirt" && SHIRTS[index]) || String(value) })),
  }));

export const viewerReply = z
  .object({
    viewer: z.object({
      id: z.string(),
      email: z.string(),
      organization: named.extend({ urlKey: z.string() }),
    }),
  })
  .transform(({ viewer: { id, email, organization } }): Account => ({
    workspaceId: organization.id,
    workspace: organization.name,
    urlKey: organization.urlKey,
    userId: id,
    email,
  }));

export const ticketReply = z
  .object({
    issue: summary.extend({
      ...fields,
      labels: nodes(z.object({ name: z.string(), parent: group })),
      attachments: nodes(attachment),
      comments: page(comment),
      relations: nodes(z.object({ type: z.string(), relatedIssue: summary })),
      inverseRelations: nodes(z.object({ type: z.string(), issue: summary })),
      team,
    }),
  })
  .transform(({ issue: { labels, attachments, comments, relations, inverseRelations, ...issue } }) => ({
    comments,
    ticket: {
      ...issue,
      labels: labels.map(({ name }) => name),
      groupedLabels: labels.flatMap(({ name, parent }) => (parent ? [`${parent.name}:${name}`] : [])),
      pullRequests: attachments.filter(isOpenPullRequest).map(({ url }) => url),
      links: attachments.map(({ url }) => url),
      blocks: relations.filter(({ type }) => type === "blocks").map(({ relatedIssue }) => relatedIssue),
      blockedBy: inverseRelations.filter(({ type }) => type === "blocks").map((relation) => relation.issue),
    } satisfies Omit<Ticket, "comments">,
  }));

export const commentsReply = z
  .object({ issue: z.object({ comments: page(comment) }) })
  .transform(({ issue }) => issue.comments);

const described = nodes(named.extend({ description: text }));
export const catalogReply = z.object({ team: z.object({ projects: described }), issueLabels: nodes(label) });

export const labelsReply = z.object({ issueLabels: page(label) }).transform(({ issueLabels }) => issueLabels);

export const relatedReply = z.object({ searchIssues: nodes(summary.extend({ description: text })) });

const keyed = named.extend({ key: z.string() });
const issuesPage = <Node extends z.ZodType>(node: Node) =>
  z.object({ issues: page(node) }).transform(({ issues }) => issues);

export const changesReply = issuesPage(
  z.object({
    id: z.string(),
    number: z.number(),
    title: z.string(),
    priority: z.number(),
    updatedAt: z.string(),
    archivedAt: text,
    trashed: z.boolean().nullable(),
    previousIdentifiers: z.array(z.string()),
    team: keyed,
    state,
    assignee: named.nullable(),
    project: named.nullable(),
    cycle: z.object({ id: z.string(), startsAt: z.string(), endsAt: z.string() }).nullable(),
  }),
);

export const findReply = issuesPage(
  summary
    .extend({ description: text, estimate: z.number().nullable(), comments: nodes(z.unknown()) })
    .transform(({ comments, ...issue }) => ({ ...issue, hasComments: comments.length > 0 })),
);

export const teamReply = z.object({ team }).transform((reply) => reply.team);

export const plannedReply = issuesPage(z.object({ id: z.string(), description: text }));

export const teamsReply = z.object({ teams: page(keyed) }).transform(({ teams }) => teams);

const succeeded = z.object({ success: z.literal(true) });

export const updateReply = z
  .object({
    issueUpdate: succeeded.extend({ issue: z.object({ ...fields, state: z.object({ id: z.string() }) }) }),
  })
  .transform(({ issueUpdate: { issue } }): TicketFields => ({
    ...issue,
    project: issue.project?.id ?? null,
    state: issue.state.id,
  }));

export const addCommentReply = z.object({ commentCreate: succeeded });

export const editCommentReply = z.object({ commentUpdate: succeeded });

export const createLabelReply = z.object({ issueLabelCreate: succeeded });

export const removeCommentReply = z.object({ commentDelete: succeeded });

export const createReply = z.object({ issueCreate: succeeded });

export const relateReply = z.object({ issueRelationCreate: succeeded });

export const removeReply = z.object({ issueDelete: succeeded });

export const doneReply = z.object({ done: succeeded });

export const milestonesReply = z
  .object({ project: z.object({ projectMilestones: nodes(named) }) })
  .transform(({ project }) => project.projectMilestones);
