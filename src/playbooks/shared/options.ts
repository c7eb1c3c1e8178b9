import * as z from "zod";

export const DETAILS = ["brief", "standard", "full"] as const;

/** What a user can choose about a job before it starts. Each job reads only its own. */
export const jobOptionsSchema = z.object({
  detail: z.enum(DETAILS).optional(),
  phased: z.boolean().optional(),
  since: z.string().optional(),
  /** The plan to archive. */
  path: z.string().optional(),
});

export type JobOptions = z.infer<typeof jobOptionsSchema>;
