import * as z from "zod";
import type { Entity, EntityKind } from "../../core/entity";
import { page, text } from "./replies";

interface Source {
  /** The GraphQL root field that fetches one entity. Its plural fetches the list. */
  root: string;
  fields: string;
  /** The field with its long text. */
  content?: string;
}

const SOURCES: Record<EntityKind, Source> = {
  team: { root: "team", fields: "key name" },
  project: {
    root: "project",
    fields:
      "name status { name } lead { name } team: teams(first: 20) { nodes { key } } targetDate description",
    content: "content",
  },
  user: { root: "user", fields: "name email active" },
  status: { root: "workflowState", fields: "name type team { key }" },
  label: { root: "issueLabel", fields: "name group: parent { name } team { key }" },
  cycle: { root: "cycle", fields: "number name team { key } startsAt endsAt" },
  document: { root: "document", fields: "name: title project { name } updatedAt", content: "content" },
  milestone: { root: "projectMilestone", fields: "name project { name } targetDate", content: "description" },
  initiative: { root: "initiative", fields: "name status owner { name }", content: "content" },
  project_update: {
    root: "projectUpdate",
    fields: "project { name } health author: user { name } createdAt",
    content: "body",
  },
};

const scalar = z.union([z.string(), z.number(), z.boolean()]);
/** An object with one field, such as a team with its key, stands for that field. */
const reference = z.record(z.string(), scalar).transform((record) => Object.values(record)[0]);
const references = z.object({ nodes: z.array(reference) }).transform(({ nodes }) => nodes.join(", "));
const value = z.union([scalar, references, reference, z.null().transform(() => undefined)]);
const entity: z.ZodType<Entity> = z.object({ id: z.string() }).catchall(value);

export function listRequest(kind: EntityKind) {
  const { root, fields } = SOURCES[kind];
  return {
    query: `query Entities($after: String) {
      list: ${root}s(first: 250, after: $after) { nodes { id ${fields} } pageInfo { hasNextPage endCursor } }
    }`,
    reply: z.object({ list: page(entity) }).transform(({ list }) => list),
  };
}

/** Undefined for a kind that has no long text. */
export function contentRequest(kind: EntityKind, id: string) {
  const { root, content } = SOURCES[kind];
  if (!content) return undefined;
  return {
    query: `query Content($id: String!) { one: ${root}(id: $id) { content: ${content} } }`,
    variables: { id },
    reply: z.object({ one: z.object({ content: text }) }).transform(({ one }) => one.content),
  };
}
