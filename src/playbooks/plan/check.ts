import { resolvePaths } from "../../core/checks/files";
import type { Checked } from "../../core/checks/finding";
import { checkPlan } from "../../core/checks/plan";
import { peoplesText } from "../../core/plan/body";
import { planInText } from "../../core/plan/edits";
import type { Plan } from "../../core/plan/schema";
import type { JobContext } from "../../pipeline/job-context";

/** Parses the plan from `text`. The text lacks the kind and the tier's flags, which come from `written`. */
export function planAsShown(written: Plan, text: string, { ticket }: JobContext): Plan {
  return { ...written, rollback: undefined, ...planInText(text, peoplesText(ticket)) };
}

/** `keptText` is the text by people that stays in the description beside the plan. */
export async function checkedPlan(written: Plan, job: JobContext, keptText: string): Promise<Checked<Plan>> {
  const result = resolvePaths(written, job.repository.files);
  return { result, findings: await checkPlan(result, { ...job, keptText }) };
}
