import * as z from "zod";

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? "");

export const userSchema = z.object({ login: z.string(), type: z.string().optional() });

export const repositorySchema = z.object({
  url: z.string(),
  full_name: z.string(),
  has_issues: z.boolean(),
  archived: z.boolean().optional(),
  permissions: z.object({ push: z.boolean(), triage: z.boolean().optional() }).optional(),
});

export const labelSchema = z.object({ name: z.string(), description: text });

export const milestoneSchema = z.object({ number: z.number(), title: z.string(), description: text });

export const issueSchema = z.object({
  id: z.number(),
  number: z.number(),
  title: z.string(),
  body: text,
  html_url: z.string(),
  repository_url: z.string(),
  state: z.string(),
  state_reason: text,
  user: userSchema.nullable(),
  assignees: z.array(userSchema).nullish(),
  labels: z.array(labelSchema).transform((labels) => labels.map(({ name }) => name)),
  milestone: milestoneSchema.nullable(),
  comments: z.number(),
  created_at: z.string(),
  updated_at: z.string(),
  /** Every pull request is an issue too. */
  pull_request: z.unknown().optional(),
  /** Older Enterprise Servers lack this field and the next. */
  sub_issues_summary: z.object({ total: z.number() }).nullish(),
  issue_dependencies_summary: z
    .object({ total_blocked_by: z.number(), total_blocking: z.number() })
    .nullish(),
});

export const commentSchema = z.object({
  id: z.number(),
  body: text,
  user: userSchema.nullable(),
  created_at: z.string(),
});

export const pullSchema = z.object({ html_url: z.string(), body: text, head: z.object({ ref: z.string() }) });

export const anything = z.unknown();

export type Issue = z.infer<typeof issueSchema>;
