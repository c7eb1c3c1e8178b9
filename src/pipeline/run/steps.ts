import type { Call } from "../../trackers/tracker";
import type { JobContext } from "../job-context";
import { apply } from "./apply";
import { ask, askOpeningQuestion } from "./ask";
import { check } from "./check";
import type { RunContext } from "./context";
import { draft } from "./draft";
import { explore } from "./explore";
import { gather } from "./gather";
import { review } from "./review";
import { warnOfInputs } from "./warnings";

/** How far to go: up to the review without a model, up to the review with one, or through the save. */
export type Goal = "show" | "write" | "save";

/**
 * The pipeline. All that the user and the author put in lives in the draft, so every action runs these steps
 * again from the top, and a step whose inputs have not changed has nothing to do. Resuming after a crash or a
 * conflict is therefore the same code as going forward.
 *
 * Resolves to the job's context, if it got past the questions.
 */
export async function advance(run: RunContext, goal: Goal, call: Call): Promise<JobContext | undefined> {
  let job: JobContext | undefined;
  // A save applies the review that the user saw. That is rebuilt only if there are unchecked edits.
  if (goal !== "save" || run.hasUncheckedEdits) {
    const mayCallModel = goal === "write";
    const ticketContext = await gather(run, call);
    if (askOpeningQuestion(run, ticketContext)) return undefined;
    job = await explore(run, ticketContext, call, mayCallModel);
    warnOfInputs(run, job);
    if (ask(run)) return undefined;
    await draft(run, job, mayCallModel);
    // The author may have come back with questions instead.
    if (ask(run)) return undefined;
    const checked = await check(run, job);
    review(run, checked);
  }
  if (goal === "save") await apply(run, call, () => advance(run, "show", call));
  return job;
}
