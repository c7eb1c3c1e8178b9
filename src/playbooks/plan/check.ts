import { resolvePaths } from "../../core/checks/files";
import { checkPlan } from "../../core/checks/plan";
import type { Plan } from "../../core/plan/schema";
import type { Checked, Job } from "../../pipeline/playbook";

/** `keptText` is the description that will stand beside the plan. */
export async function checkedPlan(written: Plan, job: Job, keptText: string): Promise<Checked<Plan>> {
  const result = resolvePaths(written, job.repository.files);
  return { result, findings: await checkPlan(result, { ...job, keptText }) };
}
