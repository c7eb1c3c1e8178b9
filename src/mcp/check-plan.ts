import type { Tool } from "../app/agents";
import { jobNamed } from "../app/jobs";
import { describeFindings, findingsOf, traceOf } from "../app/view";
import { resolvePaths } from "../core/checks/files";
import { impactOf } from "../core/checks/impact";
import { withFilesListed } from "../core/checks/listing";
import { checkPlan } from "../core/checks/plan";
import { Sources } from "../core/checks/sources";
import { Failure } from "../core/failure";
import { sizeOf } from "../core/metadata/tier";
import { planSchema, type Plan } from "../core/plan/schema";
import { codeFactsOf } from "../explore/code-facts";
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
      "Checks a plan's files, symbols, tests and wording against the repository, and lists who else uses what it changes. With only `id`, it checks the plan that the ticket holds, and lists the cited files that have changed since.",
    input: { id: ticketId.optional(), plan: planSchema.optional(), existing },
    async run({ id, plan, existing }, call) {
      if (id === undefined) {
        if (!plan) throw new Failure("usage", "Give a `plan` to check, a ticket's `id`, or both.");
        return checkWithoutTicket(context, plan, call);
      }
      if (plan) {
        const { state } = await runWithPlan(context, { id, plan, existing }, call);
        const tier = state.review?.summary.find(({ key }) => key === "tier")?.value ?? sizeOf(plan).tier;
        return { tier, ...findingsOf(state), ...traceOf(state.review) };
      }
      return reportOfJob(context, jobNamed("check"), { id }, call);
    },
  });
}

async function checkWithoutTicket({ source }: McpContext, written: Plan, { signal }: Call) {
  const repository = await Repository.open(source, signal);
  const facts = codeFactsOf(repository);
  const plan = await withFilesListed(resolvePaths(written, facts.files), facts);
  const findings = await checkPlan(plan, {
    facts,
    commit: await repository.git.head(),
    required: [],
    keptText: "",
  });
  const impact = await impactOf(plan, new Sources(facts));
  const { problems, warnings } = describeFindings(findings);
  return {
    tier: sizeOf(plan).tier,
    problems,
    warnings: [...repository.warnings, ...warnings],
    ...traceOf({ impact }),
  };
}
