import * as z from "zod";
import { fileStepSchema } from "../plan/schema";
import { line, text } from "../schemas";

const editSchema = fileStepSchema.pick({ path: true, change: true }).extend({
  find: z
    .string()
    .optional()
    .describe(
      "To modify: text that occurs exactly once in the file as earlier edits leave it. Without it, the code is added at the end.",
    ),
  code: z.string().describe("The whole of a new file, or what replaces `find`. Empty for a deletion."),
});

export const SAFEGUARDS = ["timeout", "errors", "auth", "transaction"] as const;

/** A few minutes' work: a failing test, a run, the code, a run and a commit. */
export const taskSchema = z.object({
  title: line,
  goals: z.array(z.int()).describe("The goals or requirements that it brings about, counted from 1."),
  tests: z.array(editSchema).describe("The failing test. Empty only where no test could fail, as for docs."),
  command: z.string().describe("Runs that test from the repository's root."),
  fails: z.string().describe("A line that it prints before the change. Empty without a test."),
  edits: z.array(editSchema),
  passes: z.string().describe("A line that it prints after the change."),
  commit: line.describe("The commit's subject."),
  safeguards: z
    .partialRecord(z.enum(SAFEGUARDS), text)
    .optional()
    .describe(
      "For an outside call, its timeout and errors; for a route, its auth; for several writes, their transaction.",
    ),
});

export type Task = z.infer<typeof taskSchema>;
export type CodeEdit = z.infer<typeof editSchema>;
