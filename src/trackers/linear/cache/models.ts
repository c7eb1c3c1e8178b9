import * as z from "zod";

// Linear leaves an unset field out. A null is taken to mean the same.
const text = z.string();
const maybe = <Schema extends z.ZodType>(schema: Schema) => schema.nullish();
const ids = maybe(z.array(text));

function model<Shape extends z.ZodRawShape>(signature: string, shape: Shape) {
  const record = z.object({
    id: text,
    createdAt: maybe(text),
    updatedAt: text,
    archivedAt: maybe(text),
    ...shape,
  });
  return { signature: signature.split(" "), record };
}

/** Linear's models. Its stores have hashed names, so each is known by the fields in its signature. */
export const MODELS = {
  issue: model("number title teamId stateId", {
    number: z.number(),
    title: text,
    teamId: text,
    stateId: text,
    priority: maybe(z.number()),
    estimate: maybe(z.number()),
    assigneeId: maybe(text),
    creatorId: maybe(text),
    projectId: maybe(text),
    projectMilestoneId: maybe(text),
    cycleId: maybe(text),
    parentId: maybe(text),
    labelIds: ids,
    subscriberIds: ids,
    previousIdentifiers: ids,
    dueDate: maybe(text),
    startedAt: maybe(text),
    completedAt: maybe(text),
    canceledAt: maybe(text),
    trashed: maybe(z.boolean()),
    description: maybe(text),
    descriptionData: z.unknown().optional(),
  }),
  team: model("key name", { key: text, name: text, organizationId: maybe(text) }),
  user: model("name displayName email", {
    name: text,
    displayName: maybe(text),
    email: maybe(text),
    active: maybe(z.boolean()),
    organizationId: maybe(text),
    userAccountId: maybe(text),
  }),
  organization: model("name urlKey", { name: text, urlKey: text }),
  state: model("name type color teamId", {
    name: text,
    type: text,
    color: text,
    teamId: text,
    position: maybe(z.number()),
  }),
  comment: model("issueId userId bodyData", {
    issueId: maybe(text),
    userId: maybe(text),
    bodyData: z.unknown(),
    parentId: maybe(text),
    resolvedAt: maybe(text),
  }),
  content: model("contentState", {
    contentState: maybe(text),
    issueId: maybe(text),
    projectId: maybe(text),
    documentId: maybe(text),
    projectMilestoneId: maybe(text),
    initiativeId: maybe(text),
  }),
  project: model("name slugId teamIds statusId memberIds", {
    name: text,
    slugId: text,
    teamIds: ids,
    statusId: maybe(text),
    memberIds: ids,
    description: maybe(text),
    leadId: maybe(text),
    startDate: maybe(text),
    targetDate: maybe(text),
  }),
  projectStatus: model("name color position type indefinite", {
    name: text,
    color: text,
    position: z.number(),
    type: text,
    indefinite: z.boolean(),
  }),
  label: model("name color isGroup", {
    name: text,
    color: text,
    isGroup: maybe(z.boolean()),
    teamId: maybe(text),
    parentId: maybe(text),
  }),
  cycle: model("number teamId startsAt endsAt", {
    number: z.number(),
    teamId: text,
    startsAt: text,
    endsAt: text,
    name: maybe(text),
    completedAt: maybe(text),
  }),
  relation: model("issueId relatedIssueId type", { issueId: text, relatedIssueId: text, type: text }),
  document: model("title slugId projectId sortOrder", {
    title: text,
    slugId: text,
    projectId: maybe(text),
    sortOrder: maybe(z.number()),
    creatorId: maybe(text),
  }),
  milestone: model("name projectId sortOrder", {
    name: text,
    projectId: text,
    sortOrder: z.number(),
    targetDate: maybe(text),
    currentProgress: z.unknown().optional(),
  }),
  initiative: model("name slugId ownerId frequencyResolution", {
    name: text,
    slugId: text,
    ownerId: maybe(text),
    frequencyResolution: maybe(text),
    status: maybe(text),
  }),
  projectUpdate: model("projectId health", {
    projectId: text,
    health: text,
    userId: maybe(text),
    body: maybe(text),
    bodyData: z.unknown().optional(),
  }),
};

export type ModelName = keyof typeof MODELS;
export type RecordOf<Name extends ModelName> = z.infer<(typeof MODELS)[Name]["record"]>;

/**
 * Identifies a store's model from sample records. A field may be unset, as a bot has no email, so it is
 * enough that one record has every signature field and most lack at most one. The longest signature wins.
 */
export function modelOf(sample: unknown[]): ModelName | undefined {
  const records = sample.filter((value) => typeof value === "object" && value !== null);
  const fitting = Object.entries(MODELS).filter(([, { signature }]) => {
    const missing = records.map((record) => signature.filter((field) => !(field in record)).length);
    return missing.includes(0) && missing.filter((count) => count <= 1).length > sample.length / 2;
  });
  return fitting.sort(([, left], [, right]) => right.signature.length - left.signature.length)[0]?.[0] as
    ModelName | undefined;
}
