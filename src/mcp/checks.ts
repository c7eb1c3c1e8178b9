import * as z from "zod";
import { resolvePaths } from "../core/checks/files";
import { checkPlan } from "../core/checks/plan";
import { Failure } from "../core/failure";
import { sizeOf } from "../core/metadata/tier";
import { planSchema, type Plan } from "../core/plan/schema";
import { Repository } from "../explore/repository";
import { describeFindings, findingsOf } from "../pipeline/review/json";
import { checkPlaybook } from "../playbooks/check";
import { verifyPlaybook } from "../playbooks/verify";
import type { Call } from "../trackers/tracker";
import { reviewed, type McpContext } from "./context";
import { existing, runWithPlan } from "./save-plan";
import { ticketId, tool, type Tool } from "./tool";

export function checkTool(desk: McpContext): Tool {
  return tool({
    name: "check_plan",
    description:
      "Checks a plan's files, symbols, tests and wording against the repository. With only `id`, it checks the plan that the ticket holds, and lists the cited files that have changed since.",
    input: { id: ticketId.optional(), plan: planSchema.optional(), existing },
    async run({ id, plan, existing }, call) {
      if (id === undefined) {
        if (!plan) throw new Failure("usage", "Give a `plan` to check, a ticket's `id`, or both.");
        return checkAlone(desk, plan, call);
      }
      if (plan) {
        return {
          tier: sizeOf(plan).tier,
          ...findingsOf((await runWithPlan(desk, { id, plan, existing }, call)).state),
        };
      }
      const { state } = await reviewed(desk, checkPlaybook(), id, call);
      return { status: state.review?.headline, ...state.review?.report, ...findingsOf(state) };
    },
  });
}

export function verifyTool(desk: McpContext): Tool {
  return tool({
    name: "verify_plan",
    description:
      "Holds the work, uncommitted changes included, against the ticket's plan: files done, missing and unplanned, and a draft of the pull request. It runs no test and judges no goal; those are yours to do.",
    input: {
      id: ticketId,
      base: z
        .string()
        .optional()
        .describe("The branch that the work will be merged into, if not the default."),
    },
    async run({ id, base }, call) {
      const { state } = await reviewed(desk, verifyPlaybook(base), id, call);
      const { done, missing, unplanned, pullRequest } = state.review?.report ?? {};
      return {
        status: state.review?.headline,
        done,
        missing,
        unplanned,
        ...findingsOf(state),
        testCommand: state.review?.command,
        pullRequest,
      };
    },
  });
}

async function checkAlone({ source }: McpContext, written: Plan, { signal }: Call) {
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
