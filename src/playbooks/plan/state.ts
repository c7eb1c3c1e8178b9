import * as z from "zod";
import { bodyOf } from "../../core/plan/body";
import { isSubstantial } from "../../core/plan/compose";
import type { Ticket } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import type { OpeningQuestion } from "../../pipeline/playbook";

const stateSchema = z.object({
  /** What happens to a description that people wrote. Unless the user has said otherwise, the plan is appended. */
  bodyMode: z.enum(["append", "overwrite"]).optional(),
  /** The description as it was when the user chose to overwrite it. What has been added since is kept. */
  overwrites: z.string().optional(),
});

export type PlanState = z.infer<typeof stateSchema>;

/** Other jobs reuse the plan job's functions. They have no `PlanState`, so they always append. */
export type PlanJob<Facts = unknown> = JobContext<Facts, PlanState>;

export function readState(stored: unknown, { description }: Ticket): PlanState {
  const { bodyMode, overwrites = description } = stateSchema.parse(stored);
  return bodyMode === "overwrite" ? { bodyMode, overwrites } : { bodyMode };
}

export function isOverwriting({ state }: Pick<PlanJob, "state">): boolean {
  return state.bodyMode === "overwrite";
}

export function appendOrOverwrite({
  ticket,
  state,
  phrases: { existing },
}: Pick<PlanJob, "ticket" | "state" | "phrases">): OpeningQuestion<PlanState> | undefined {
  if (state.bodyMode || !isSubstantial(ticket.description) || bodyOf(ticket).hasPlan) return undefined;
  return {
    header: "Existing",
    question: existing.question,
    choices: {
      append: { ...existing.append, outcome: { bodyMode: "append" } },
      overwrite: { ...existing.overwrite, outcome: { bodyMode: "overwrite" } },
      stop: { ...existing.stop, outcome: "stop" },
    },
  };
}
