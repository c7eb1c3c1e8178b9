import { resolvePaths } from "../../core/checks/files";
import type { Checked } from "../../core/checks/finding";
import { checkPlan } from "../../core/checks/plan";
import { peoplesText } from "../../core/plan/body";
import { planInText } from "../../core/plan/edits";
import type { Plan } from "../../core/plan/schema";
import type { JobContext } from "../../pipeline/job-context";

/** The plan that a text amounts to. The text does not hold the kind, or the flags that the tier depends on. */
export function planAsShown(written: Plan, text: string, { ticket }: JobContext): Plan {
  return { ...written, rollback: undefined, ...planInText(text, peoplesText(ticket)) };
}

/** `keptText` is people's text that will stand beside the plan. */
export async function checkedPlan(written: Plan, job: JobContext, keptText: string): Promise<Checked<Plan>> {
  const result = resolvePaths(written, job.repository.files);
  return { result, findings: await checkPlan(result, { ...job, keptText }) };
}
