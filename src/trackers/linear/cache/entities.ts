import type { Entity, EntityKind } from "../../../core/entity";
import { proseMirrorToMarkdown } from "../../../core/markdown/prosemirror";
import { damaged } from "./errors";
import { yjsToMarkdown } from "./yjs";
import type { ModelName, RecordOf } from "./models";
import type { CachedWorkspace } from "./workspace";

export interface CachedEntities {
  entities: Entity[];
  /** False if the app says that it loads only some of them. */
  isWhole: boolean;
}

type Id = string | null | undefined;
type Fields = Record<string, Entity[string] | null>;
/** The name, or for a team the key, of the record that an id points to. */
type Naming = (model: "team" | "user" | "project" | "projectStatus" | "label", id: Id) => string | undefined;

function kind<Name extends ModelName>(
  model: Name,
  linearsName: string,
  fieldsOf: (record: RecordOf<Name>, nameOf: Naming) => Fields,
) {
  return (workspace: CachedWorkspace): CachedEntities => {
    const nameOf = namingIn(workspace);
    const entities = workspace.all(model).map((record) => {
      const fields = Object.entries(fieldsOf(record, nameOf)).map(
        ([field, value]) => [field, value ?? undefined] as const,
      );
      return { id: record.id, ...Object.fromEntries(fields) };
    });
    return { entities, isWhole: workspace.hasLoadedAll(linearsName) };
  };
}

/** These give the same fields as the queries in `trackers/linear/entity-queries.ts`. */
const KINDS: Record<EntityKind, (workspace: CachedWorkspace) => CachedEntities> = {
  team: kind("team", "Team", ({ key, name }) => ({ key, name })),
  project: kind("project", "Project", (project, nameOf) => ({
    name: project.name,
    status: nameOf("projectStatus", project.statusId),
    lead: nameOf("user", project.leadId),
    team: project.teamIds?.flatMap((id) => nameOf("team", id) ?? []).join(", "),
    targetDate: project.targetDate,
    description: project.description,
  })),
  user: kind("user", "User", ({ name, email, active }) => ({ name, email, active })),
  status: kind("state", "WorkflowState", ({ name, type, teamId }, nameOf) => ({
    name,
    type,
    team: nameOf("team", teamId),
  })),
  label: kind("label", "IssueLabel", ({ name, parentId, teamId }, nameOf) => ({
    name,
    group: nameOf("label", parentId),
    team: nameOf("team", teamId),
  })),
  cycle: kind("cycle", "Cycle", ({ number, name, teamId, startsAt, endsAt }, nameOf) => ({
    number,
    name,
    team: nameOf("team", teamId),
    startsAt,
    endsAt,
  })),
  document: kind("document", "Document", ({ title, projectId, updatedAt }, nameOf) => ({
    name: title,
    project: nameOf("project", projectId),
    updatedAt,
  })),
  milestone: kind("milestone", "ProjectMilestone", ({ name, projectId, targetDate }, nameOf) => ({
    name,
    project: nameOf("project", projectId),
    targetDate,
  })),
  initiative: kind("initiative", "Initiative", ({ name, status, ownerId }, nameOf) => ({
    name,
    status,
    owner: nameOf("user", ownerId),
  })),
  project_update: kind(
    "projectUpdate",
    "ProjectUpdate",
    ({ projectId, health, userId, createdAt }, nameOf) => ({
      project: nameOf("project", projectId),
      health,
      author: nameOf("user", userId),
      createdAt,
    }),
  ),
};

export function entitiesOf(workspace: CachedWorkspace, wanted: EntityKind): CachedEntities {
  return KINDS[wanted](workspace);
}

/** The long text of a project, document, milestone, initiative or update. Undefined if the app has not loaded it. */
export function contentOf(workspace: CachedWorkspace, id: string): string | undefined {
  const update = workspace.all("projectUpdate", id).find((candidate) => candidate.id === id);
  const [content] = workspace
    .all("content", id)
    .filter(
      ({ projectId, documentId, projectMilestoneId, initiativeId }) =>
        (documentId ?? projectMilestoneId ?? initiativeId ?? projectId) === id,
    )
    .sort((left, right) => right.updatedAt.localeCompare(left.updatedAt));
  try {
    if (update) return update.body ?? (update.bodyData ? proseMirrorToMarkdown(update.bodyData) : undefined);
    return content?.contentState ? yjsToMarkdown(content.contentState) : undefined;
  } catch {
    throw damaged("this text does not decode");
  }
}

function namingIn(workspace: CachedWorkspace): Naming {
  const names = new Map<string, Map<Id, string>>();
  return (model, id) => {
    const known =
      names.get(model) ??
      new Map(workspace.all(model).map((record) => [record.id, "key" in record ? record.key : record.name]));
    names.set(model, known);
    return known.get(id);
  };
}
