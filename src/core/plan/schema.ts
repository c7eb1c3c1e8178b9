import * as z from "zod";

const line = z
  .string()
  .trim()
  .regex(/^[^\r\n]*$/, "Must be one line.");
const path = line.min(1).describe("Relative to the repository's root, with forward slashes.");
const symbols = z.array(line.min(1)).optional();

export const KINDS = ["outage", "security", "bug", "feature", "chore"] as const;
export const FILE_CHANGES = ["add", "modify", "delete", "move"] as const;
export const TEST_TYPES = ["unit", "integration", "e2e"] as const;

const WHAT_HAPPENS = "What happens to the file: a new function in an old file is `modify`.";

const goalSchema = z.object({
  path,
  symbol: line
    .default("")
    .describe("The function, class, method or constant in that file. Empty for a file that is not code."),
  behavior: z.string().describe("One observable result."),
  covers: z
    .array(z.int().nonnegative())
    .optional()
    .describe("The numbers of the requirements that it meets."),
  check: z
    .string()
    .optional()
    .describe("How to see that it is met, only where no test can: a style, a wording, a rename."),
});

/** A change to one file, as the other jobs plan it too. */
export const fileStepSchema = z.object({
  path,
  change: z.enum(FILE_CHANGES).exclude(["move"]).describe(WHAT_HAPPENS),
  detail: z.string().describe("What to do."),
  expected: z.string().describe("What is true once it is done."),
  uses: symbols.describe("Symbols that this step relies on, from the repository or an earlier step."),
  creates: symbols.describe("Symbols that this step introduces."),
});

export const stepSchema = fileStepSchema.extend({
  change: z.enum(FILE_CHANGES).describe(WHAT_HAPPENS),
  to: line.optional().describe("For a move: the new path of the file or folder."),
  also: z
    .array(line.min(1))
    .optional()
    .describe("More paths or globs that get the same edit. For a move, the files whose imports change."),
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
  unaffected: z
    .array(z.object({ path: line.min(1).describe("A file, a folder or a glob."), reason: z.string() }))
    .optional()
    .describe("Users of the changed code that need no step."),
  deferred: z
    .array(z.object({ requirement: z.int().nonnegative(), reason: z.string() }))
    .optional()
    .describe("Requirements that this plan leaves for later, by number."),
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

export interface Plan extends z.infer<typeof storedPlanSchema> {
  steps: Step[];
}

export interface Step extends z.infer<typeof stepSchema> {
  /** Its files with globs and folders spelled out, once `withFilesListed` has run. Never stored. */
  files?: TouchedFile[];
}

export type Goal = Plan["goals"][number];
export type Tests = Plan["tests"];
export type FileChange = Step["change"];

/** The part of a plan that its Markdown holds. */
export type PlanText = Pick<
  Plan,
  | "goals"
  | "nonGoals"
  | "background"
  | "steps"
  | "tests"
  | "notes"
  | "unaffected"
  | "deferred"
  | "rollback"
  | "isDraft"
>;

export interface TouchedFile {
  path: string;
  change: FileChange;
  /** For a move. */
  to?: string;
}
