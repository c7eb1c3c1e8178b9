import * as z from "zod";
import { extraSectionsSchema } from "../../core/markdown/document";
import { placeSchema } from "../../core/place";
import { fileStepSchema } from "../../core/plan/schema";
import { line, text, title } from "../../core/schemas";
import { tasksSchema } from "../estimate/areas";
import { refinementSchema } from "../refine/refinement";
import { droppedSchema, replacesSchema } from "../shared/sub-tickets";

const covers = z.array(z.int()).describe("Requirements, counted from 1.");
const file = fileStepSchema.pick({ path: true, change: true });

export const specificationSchema = z.object({
  title,
  summary: text,
  architecture: text.describe("How the code that this touches works today, and where the change fits."),
  code: z.array(placeSchema).max(8),
  repositories: z
    .array(z.object({ name: line, role: text }))
    .min(1)
    .describe("This one, and any other that the ticket or the code names."),
  requirements: z
    .array(text)
    .min(1)
    .describe("Each one testable behaviour. Code numbers them R1, R2 and so on."),
  designLinks: z
    .array(z.object({ title: line, url: z.url({ protocol: /^https?$/ }) }))
    .describe("Only links that people gave."),
  phases: z
    .array(
      z.object({
        name: line,
        covers,
        readiness: z.array(text).min(1).describe("What must be true before it ships."),
      }),
    )
    .min(1),
  userCriteria: z.array(text).min(1).describe("What a user can see to be true."),
  serviceCriteria: z.array(z.object({ service: line, criteria: z.array(text).min(1) })).min(1),
  edgeCases: refinementSchema.shape.edgeCases.min(1),
  openQuestions: z
    .array(z.object({ question: line, assumption: line.describe("What this document assumes meanwhile.") }))
    .min(3),
  qa: z.array(z.object({ scenario: line, steps: line, expected: line, covers })).min(8),
  browserTests: z.array(
    z.object({
      scenario: text,
      route: line.describe("The page's path, such as /loans."),
      path: line.describe("The test's file, which may be new."),
    }),
  ),
  whyNoBrowserTests: text.optional().describe("If there are none."),
  docs: z.array(file.extend({ why: line })).describe("Pages to write or update, not comments in code."),
  keyDecisions: z.array(z.object({ decision: line, reason: line })).min(1),
  forDev: z.array(line).min(1).max(5),
  forQa: z.array(line).min(1).max(5),
  areas: z
    .array(
      z.object({
        name: line,
        title,
        covers,
        files: z.array(file),
        tasks: tasksSchema,
        replaces: replacesSchema,
      }),
    )
    .min(1)
    .max(6),
  dropped: droppedSchema,
  sections: extraSectionsSchema,
});

export type Specification = z.infer<typeof specificationSchema>;

/** The file that an earlier run wrote, and the fingerprints of what it added to the ticket. */
export interface EarlierSpec {
  path: string;
  fingerprints: string[];
}
