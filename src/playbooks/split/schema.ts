import * as z from "zod";
import { extraSectionsSchema } from "../../core/markdown/document";
import { placeSchema } from "../../core/place";
import { stepSchema } from "../../core/plan/schema";
import { text, title } from "../../core/schemas";
import { droppedSchema, replacesSchema } from "../shared/sub-tickets";

const changeSchema = stepSchema.pick({ path: true, change: true, to: true, also: true, detail: true });

const partSchema = z.object({
  title,
  objective: text.describe("What is true once it is done, in one or two sentences."),
  steps: z.array(z.int()).min(1).describe("The steps that it carries out, counted from 1."),
  notes: z.array(text).describe("What the code shows and its implementer must know."),
  command: z.string().optional().describe("Runs its tests from the repository's root."),
  why: text.describe("Why the work is cut here."),
  assumptions: z.array(text),
  after: z.array(z.int()).describe("The earlier sub-tickets that must be merged first, counted from 1."),
  replaces: replacesSchema,
});

export const breakdownSchema = z.object({
  relevantCode: z.array(placeSchema).max(8),
  steps: z
    .array(changeSchema)
    .optional()
    .describe("Only if the task gives none: all of the work, one file to a step."),
  blastRadius: z.array(text).min(1).describe("What else relies on the code that changes."),
  risks: z.array(text),
  isUncertain: z
    .boolean()
    .describe("True only if an unknown could double the work. A risk must then name it."),
  openQuestions: z.array(text).describe("Only what must be settled before the work can begin."),
  subTickets: z.array(partSchema).min(1),
  dropped: droppedSchema,
  sections: extraSectionsSchema,
});

export const storedBreakdownSchema = breakdownSchema.extend({
  blastRadius: z.array(text),
  subTickets: z.array(partSchema.extend({ title: text })),
  isGrouped: z.boolean().optional(),
});

export type Breakdown = z.infer<typeof storedBreakdownSchema>;
export type Part = Breakdown["subTickets"][number];
export type Step = z.infer<typeof changeSchema>;

/** As much of a plan's step as a sub-ticket repeats. */
export function sharedPartOf({ path, change, to, also, detail }: Step): Step {
  return { path, change, ...(to && { to }), ...(also && { also }), detail };
}
