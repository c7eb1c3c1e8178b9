import * as z from "zod";

const line = z
  .string()
  .trim()
  .regex(/^[^\r\n]*$/, "Must be one line.");
const path = line.min(1).describe("Relative to the repository's root, with forward slashes.");
const symbols = z.array(line.min(1)).optional();

export const KINDS = ["outage", "security", "bug", "feature", "chore"] as const;
export const FILE_CHANGES = ["add", "modify", "delete"] as const;
export const TEST_TYPES = ["unit", "integration", "e2e"] as const;

const goalSchema = z.object({
  path,
  symbol: line
    .default("")
    .describe("The function, class, method or constant in that file. Empty for a file that is not code."),
  behavior: z.string().describe("One observable result."),
});

export const stepSchema = z.object({
  path,
  change: z
    .enum(FILE_CHANGES)
    .describe("What happens to the file: a new function in an old file is `modify`."),
  detail: z.string().describe("What to do."),
  expected: z.string().describe("What is true once it is done."),
  uses: symbols.describe("Symbols that this step relies on, from the repository or an earlier step."),
  creates: symbols.describe("Symbols that this step introduces."),
});

const testsSchema = z.object({
  framework: line,
  command: line.describe("Runs these tests from the repository's root."),
  types: z.array(z.enum(TEST_TYPES)),
  cases: z.array(z.object({ path, goals: z.array(z.int().nonnegative()).describe("Counted from 1.") })),
});

/** What a model, or a file given to `plan --from`, must supply. */
export const planSchema = z.object({
  kind: z
    .enum(KINDS)
    .describe("`outage` also for a bug that is hurting production now; `chore` also for docs."),
  goals: z.array(goalSchema),
  nonGoals: z.array(z.string()),
  background: z.string(),
  steps: z.array(stepSchema),
  tests: testsSchema,
  notes: z.array(z.string()),
  rollback: z.string().optional().describe("How to take the change back once it has shipped."),
  schemaChange: z.boolean().optional().describe("True if a database schema changes."),
  newModule: z.boolean().optional().describe("True for a new package or subsystem; not for one new file."),
  urgent: z.boolean().optional().describe("True only if the user says that the work is urgent."),
  sections: z
    .array(z.object({ heading: line, text: z.string() }))
    .optional()
    .describe("Only the further sections that the task asks for."),
});

/** A plan as we keep it. A draft's goals name no file, and a goal read back from a ticket may be ticked. */
export const storedPlanSchema = planSchema.extend({
  goals: z.array(goalSchema.extend({ path: line, done: z.boolean().optional() })),
  isDraft: z.boolean().optional(),
  /** The plan that the ticket already holds, to be checked but not written again. */
  isKept: z.boolean().optional(),
});

export type Plan = z.infer<typeof storedPlanSchema>;
export type Goal = Plan["goals"][number];
export type Step = Plan["steps"][number];
export type Tests = Plan["tests"];
export type FileChange = Step["change"];

/** The part of a plan that its Markdown holds. */
export type PlanText = Pick<
  Plan,
  "goals" | "nonGoals" | "background" | "steps" | "tests" | "notes" | "rollback" | "isDraft"
>;

export interface TouchedFile {
  path: string;
  change: FileChange;
}

/** Each file once, with what has become of it after the last step. */
export function touchedFiles(steps: readonly TouchedFile[]): TouchedFile[] {
  const changes = new Map<string, FileChange>();
  for (const { path, change } of steps) {
    if (change !== "modify" || !changes.has(path)) changes.set(path, change);
  }
  return [...changes].map(([path, change]) => ({ path, change }));
}
