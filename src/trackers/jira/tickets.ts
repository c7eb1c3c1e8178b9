// Converts Jira's issues and projects to tickets and teams.

import { t } from "@vscode/l10n";
import * as z from "zod";
import type { ListedTicket } from "../../core/listing";
import { STAMP_WORDS } from "../../core/plan/mark";
import type { Lacks, RelatedTicket, Team, Ticket, TicketSummary } from "../../core/ticket";
import { adfSchema } from "./adf/node";
import { markdownOf } from "./adf/read";
import { ranked } from "./mapping";
import { UNDONE_LABEL, type IssueSummary, type Issue } from "./replies";
import type { ProjectFacts, IssueContext, SiteFacts } from "./site";

const POINTS = [1, 2, 3, 5, 8, 13];

const snapshotSchema = z.object({
  description: adfSchema.nullable(),
  priority: z.string().nullable(),
  pointsField: z.string().optional(),
  priorities: z.array(z.object({ id: z.string(), rank: z.number() })).default([]),
});
const sprintsSchema = z.array(z.object({ state: z.string() })).catch([]);

/**
 * Parses a snapshot: the description and priority as Jira has them. Snapshots are stored in the journal, so
 * the schema must stay backward compatible.
 */
export function snapshotIn(text: string | undefined): z.infer<typeof snapshotSchema> | undefined {
  return text === undefined ? undefined : snapshotSchema.parse(JSON.parse(text));
}

export function relatedOf(issue: Issue, setting: IssueContext): RelatedTicket & { estimate: number | null } {
  const { description, comment } = issue.fields;
  const editable = pointsFieldOf(issue, setting);
  const points = (editable ? [editable] : setting.pointsFields).map((id) => issue.fields[id]);
  return {
    ...summaryOf(issue, setting),
    description: markdownOf(description),
    estimate: points.find((value) => typeof value === "number") ?? null,
    hasComments: (comment?.total ?? 0) > 0,
  };
}

export function listedOf(issue: Issue, setting: IssueContext): ListedTicket & { description: string } {
  const { fields } = issue;
  return {
    ...summaryOf(issue, setting),
    description: JSON.stringify(fields.description ?? "").includes(STAMP_WORDS)
      ? markdownOf(fields.description)
      : "",
    updatedAt: fields.updated,
    team: fields.project.key,
    assignee: fields.assignee?.displayName,
    project: epicOf(issue)?.name,
    isMine: Boolean(fields.assignee) && fields.assignee?.accountId === setting.me.accountId,
    isInCurrentCycle: sprintsSchema
      .parse(fields[setting.sprintField ?? ""])
      .some(({ state }) => state === "active"),
  };
}

export function ticketOf(
  issue: Issue,
  setting: IssueContext,
  project: ProjectFacts,
): Omit<Ticket, "comments"> {
  const { labels, issuelinks, priority, assignee, attachment, timespent, description = null } = issue.fields;
  // A project may have its own priority scheme.
  const allowed = issue.editmeta?.fields.priority?.allowedValues;
  const priorities = allowed ? ranked(allowed) : setting.priorities;
  const otherLinks = issuelinks.filter(({ type }) => type.id !== setting.blocks);
  const sprints = sprintsSchema.parse(issue.fields[setting.sprintField ?? ""]);
  const linked = (side: "inwardIssue" | "outwardIssue") =>
    issuelinks.flatMap(({ type, [side]: other }) =>
      type.id === setting.blocks && other ? [summaryOf(other, setting)] : [],
    );
  return {
    ...relatedOf(issue, setting),
    priority: summaryOf(issue, { ...setting, priorities }).priority,
    activity: [
      issue.fields.status.id,
      assignee?.accountId,
      timespent,
      attachment.length,
      otherLinks.length,
      sprints.length,
    ].join(),
    project: epicOf(issue),
    hasDefaultPriority: setting.priorities.some(({ id, isDefault }) => isDefault && id === priority?.id),
    labels: labels.filter((label) => label !== UNDONE_LABEL),
    blocks: linked("outwardIssue"),
    blockedBy: linked("inwardIssue"),
    team: teamOf(issue.fields.project.id, setting, project, issue),
    snapshot: JSON.stringify({
      description,
      priority: priority?.id ?? null,
      priorities,
      pointsField: pointsFieldOf(issue, setting),
    }),
  };
}

/** An issue's states are its own and those one transition away. */
export function teamOf(id: string, setting: IssueContext, project: ProjectFacts, issue?: Issue): Team {
  const statuses = issue
    ? [issue.fields.status, ...(issue.transitions ?? []).map(({ to }) => to)]
    : setting.statuses;
  return {
    id,
    key: project.key,
    states: [...new Map(statuses.map((status) => [status.id, setting.stateOf(status)])).values()],
    estimateScale:
      setting.pointsFields.length > 0 ? POINTS.map((value) => ({ value, label: String(value) })) : [],
    lacks: { ...projectLacks(setting, project), ...(issue && issueLacks(issue, setting, project)) },
  };
}

/** The story point field that is editable on this issue. */
export function pointsFieldOf({ editmeta }: Issue, { pointsFields }: SiteFacts): string | undefined {
  return pointsFields.find((id) => editmeta && id in editmeta.fields);
}

function summaryOf(
  { id, key, fields }: IssueSummary,
  { origin, priorities, stateOf }: IssueContext,
): TicketSummary {
  return {
    id,
    identifier: key,
    title: fields.summary,
    url: `${origin}/browse/${key}`,
    state: stateOf(fields.status),
    priority: priorities.find((priority) => priority.id === fields.priority?.id)?.rank ?? 0,
  };
}

function epicOf({ fields: { parent, issuetype } }: Issue): Ticket["project"] {
  return parent && isStandard(issuetype) ? { id: parent.id, name: parent.fields.summary } : null;
}

function isStandard({ subtask, hierarchyLevel }: Issue["fields"]["issuetype"]): boolean {
  return !subtask && hierarchyLevel === 0;
}

function projectLacks({ blocks }: SiteFacts, { key, types, may }: ProjectFacts): Lacks {
  const unless = (isAllowed: boolean, what: string) =>
    isAllowed ? undefined : t`You may not ${what} in ${key}.`;
  return {
    comment: unless(may.has("ADD_COMMENTS"), t`comment`),
    create: unless(may.has("CREATE_ISSUES"), t`create issues`),
    removal: unless(may.has("DELETE_ISSUES"), t`delete issues`),
    dependency: blocks ? unless(may.has("LINK_ISSUES"), t`link issues`) : t`This site has no Blocks link.`,
    subTicket: types.subTask ? undefined : t`${key} has no sub-task type.`,
    milestone: types.epic ? undefined : t`${key} has no epics.`,
  };
}

function issueLacks(issue: Issue, setting: IssueContext, { types }: ProjectFacts): Lacks {
  const { key, editmeta, transitions = [], fields } = issue;
  const unlessEditable = (id: string | undefined, what: string) =>
    id && editmeta && id in editmeta.fields
      ? undefined
      : t`Jira does not let you edit the ${what} of ${key}.`;
  return {
    description: unlessEditable("description", t`description`),
    priority: unlessEditable("priority", t`priority`),
    estimate: unlessEditable(pointsFieldOf(issue, setting), t`story points`),
    label: unlessEditable("labels", t`labels`),
    project: isStandard(fields.issuetype)
      ? unlessEditable("parent", t`parent`)
      : t`${key} cannot be in an epic.`,
    state: transitions.length > 0 ? undefined : t`Jira offers you no transition for ${key}.`,
    ...(fields.issuetype.subtask && { subTicket: t`${key} is itself a sub-task.` }),
    ...(fields.issuetype.hierarchyLevel > 0 && types.standard && { subTicket: undefined }),
  };
}
