import type { RepositoryFacts } from "../../core/checks/facts";
import { resolvePaths } from "../../core/checks/files";
import type { Checked } from "../../core/checks/finding";
import { impactOf } from "../../core/checks/impact";
import { withFilesListed } from "../../core/checks/listing";
import { checkPlan } from "../../core/checks/plan";
import { traceRequirements } from "../../core/checks/requirements";
import { Sources } from "../../core/checks/sources";
import { peoplesText } from "../../core/plan/body";
import { criteriaOf, type Criterion } from "../../core/plan/criteria";
import { criteriaOfSaved } from "../../core/plan/earlier-numbering";
import { planInText } from "../../core/plan/edits";
import type { Plan } from "../../core/plan/schema";
import { ticketTextOf, type Ticket } from "../../core/ticket";
import { codeFactsOf } from "../../explore/code-facts";
import type { JobContext } from "../../pipeline/job-context";
import type { Proposal } from "../../pipeline/proposal";

/** Parses the plan from `text`. The text lacks the kind and the tier's flags, which come from `written`. */
export function planAsShown(written: Plan, text: string, { ticket }: JobContext): Plan {
  const optional = { rollback: undefined, unaffected: undefined, deferred: undefined };
  return { ...written, ...optional, ...planInText(text, peoplesText(ticket)) };
}

/** `keptText` is the text by people that stays in the description beside the plan. */
export async function checkedPlan(written: Plan, job: JobContext, keptText: string): Promise<Checked<Plan>> {
  const { ticket, repository, commit, required, template } = job;
  const result = resolvePaths(written, repository.files);
  const findings = await checkPlan(result, {
    facts: codeFactsOf(repository),
    commit,
    required,
    keptText,
    // Reading a long ticket takes a while, and a draft is not held to it.
    ...(!result.isDraft && { criteria: criteriaFor(result, ticket), ticketText: peoplesWords(ticket) }),
    template,
  });
  return { result, findings };
}

/** The plan with its paths resolved and each step's files spelled out, for counting and showing them. */
export function listedPlan(plan: Plan, repository: RepositoryFacts): Promise<Plan> {
  return withFilesListed(resolvePaths(plan, repository.files), codeFactsOf(repository));
}

/** How a plan meets the ticket and the code around it, for the review. Its files must have been listed. */
export async function traceOf(
  plan: Plan,
  job: JobContext,
): Promise<Pick<Proposal, "requirements" | "impact">> {
  if (plan.isDraft) return {};
  return {
    requirements: traceRequirements(plan, criteriaFor(plan, job.ticket)),
    impact: await impactOf(plan, new Sources(codeFactsOf(job.repository))),
  };
}

function criteriaFor(plan: Plan, ticket: Ticket): Criterion[] {
  return plan.isKept ? criteriaOfSaved(plan, ticket) : criteriaOf(ticket);
}

export function peoplesWords(ticket: Ticket): string {
  return ticketTextOf({ ...ticket, description: peoplesText(ticket) });
}
