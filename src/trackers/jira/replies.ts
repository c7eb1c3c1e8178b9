import * as z from "zod";
import { adfSchema } from "./adf/node";

/** The key of the property that holds our id for an issue or a comment. */
export const PROPERTY = "plan-ticket-v1";
/** Marks a ticket that undo could only close, which is then no longer anyone's sub-ticket. */
export const UNDONE_LABEL = "plan-ticket-undone";

export const anything = z.unknown();

const named = z.object({ id: z.string(), name: z.string() });
const time = z.string().transform((text) => new Date(text).toISOString());
const mark = z.object({ id: z.string() });

export const userSchema = z.object({
  accountId: z.string().optional(),
  displayName: z.string().default(""),
  accountType: z.string().optional(),
});

const statusSchema = named.extend({ statusCategory: z.object({ key: z.string() }) });

const typeSchema = named.extend({ subtask: z.boolean(), hierarchyLevel: z.number().default(0) });

const issueSummarySchema = z.object({
  id: z.string(),
  key: z.string(),
  fields: z.object({ summary: z.string(), status: statusSchema, priority: named.nullish() }),
});

export const transitionsSchema = z.array(z.object({ id: z.string(), to: statusSchema }));

export const issueSchema = issueSummarySchema.extend({
  // Custom fields have a name of their own on each site.
  fields: z.looseObject({
    ...issueSummarySchema.shape.fields.shape,
    description: adfSchema.nullish(),
    issuetype: typeSchema,
    project: z.object({ id: z.string(), key: z.string() }),
    parent: z.object({ id: z.string(), fields: z.object({ summary: z.string() }) }).nullish(),
    labels: z.array(z.string()).default([]),
    assignee: userSchema.nullish(),
    updated: time,
    subtasks: z.array(z.object({ id: z.string() })).default([]),
    attachment: z.array(anything).default([]),
    timespent: z.number().nullish(),
    comment: z.object({ total: z.number() }).nullish(),
    issuelinks: z
      .array(
        z.object({
          type: named,
          inwardIssue: issueSummarySchema.optional(),
          outwardIssue: issueSummarySchema.optional(),
        }),
      )
      .default([]),
  }),
  editmeta: z
    .object({
      fields: z.looseObject({ priority: z.object({ allowedValues: z.array(named).optional() }).optional() }),
    })
    .optional(),
  transitions: transitionsSchema.optional(),
});

export const markedSchema = z.object({
  id: z.string(),
  key: z.string(),
  properties: z.object({ [PROPERTY]: mark.optional() }).optional(),
});

export const commentsSchema = z
  .object({
    total: z.number(),
    comments: z.array(
      z.object({ id: z.string(), author: userSchema.optional(), body: adfSchema, created: time }),
    ),
  })
  .transform(({ comments, total }) => ({ items: comments, total }));

export const commentMarksSchema = z.object({
  values: z.array(
    z
      .object({
        id: z.string(),
        properties: z.array(z.object({ key: z.string(), value: anything })).default([]),
      })
      .transform(({ id, properties }) => ({
        id,
        mark: mark.safeParse(properties.find(({ key }) => key === PROPERTY)?.value).data?.id,
      })),
  ),
});

export const fieldsSchema = z.array(
  named.extend({
    untranslatedName: z.string().optional(),
    schema: z.object({ custom: z.string().optional() }).optional(),
  }),
);

export const prioritiesSchema = pageOf(named.extend({ isDefault: z.boolean().optional() }));
export const projectsSchema = pageOf(named.extend({ key: z.string() }));
export const projectSchema = named.extend({ key: z.string(), issueTypes: z.array(typeSchema) });
export const statusesSchema = z.array(z.object({ statuses: z.array(statusSchema) }));
export const linkTypesSchema = z.object({ issueLinkTypes: z.array(named.extend({ outward: z.string() })) });
export const permissionsSchema = z.object({
  permissions: z.record(z.string(), z.object({ havePermission: z.boolean() })),
});
export const remoteLinksSchema = z.array(z.object({ object: z.object({ url: z.string() }) }));
export const wikiPageSchema = z.object({
  title: z.string(),
  body: z.object({ atlas_doc_format: z.object({ value: z.string() }) }),
});

export type Issue = z.infer<typeof issueSchema>;
export type IssueSummary = z.infer<typeof issueSummarySchema>;
export type Status = z.infer<typeof statusSchema>;
export type IssueType = z.infer<typeof typeSchema>;

function pageOf<Item>(item: z.ZodType<Item>) {
  return z
    .object({ values: z.array(item), total: z.number() })
    .transform(({ values, total }) => ({ items: values, total }));
}
