import type { Tool } from "../app/agents";
import { jobNamed } from "../app/jobs";
import { describeFindings, findingsOf } from "../app/view";
import { resolvePaths } from "../core/checks/files";
import { checkPlan } from "../core/checks/plan";
import { Failure } from "../core/failure";
import { sizeOf } from "../core/metadata/tier";
import { planSchema, type Plan } from "../core/plan/schema";
import { Repository } from "../explore/repository";
import type { Call } from "../trackers/tracker";
import type { McpContext } from "./context";
import { reportOfJob } from "./job-tools";
import { existing, runWithPlan } from "./save-plan";
import { ticketId, tool } from "./tool";

export function checkTool(context: McpContext): Tool {
  return tool({
    name: "check_plan",
    description:
      "Checks a plan's files, symbols, tests and wording against the repository. With only `id`, it checks the plan that the ticket holds, and lists the cited files that have changed since.",
    input: { id: ticketId.optional(), plan: planSchema.optional(), existing },
    async run({ id, plan, existing }, call) {
      if (id === undefined) {
        if (!plan) throw new Failure("usage", "Give a `plan` to check, a ticket's `id`, or both.");
        return checkWithoutTicket(context, plan, call);
      }
      if (plan) {
        return {
          tier: sizeOf(plan).tier,
          ...findingsOf((await runWithPlan(context, { id, plan, existing }, call)).state),
        };
      }
      return reportOfJob(context, jobNamed("check"), { id }, call);
    },
  });
}

async function checkWithoutTicket({ source }: McpContext, written: Plan, { signal }: Call) {
  const repository = await Repository.open(source, signal);
  const plan = resolvePaths(written, repository.files);
  const findings = await checkPlan(plan, {
    repository,
    commit: await repository.git.head(),
    required: [],
    keptText: "",
  });
  return { tier: sizeOf(plan).tier, ...describeFindings(findings) };
}
