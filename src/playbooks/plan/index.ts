import { t } from "@vscode/l10n";
import goodPlan from "../../../prompts/good-plan.md";
import prompt from "../../../prompts/plan.md";
import { briefOf, requirementsOf } from "../../authoring/brief";
import { resolvePaths } from "../../core/checks/files";
import { findingsAmong, quoted, warning, type Finding } from "../../core/checks/finding";
import { bodyOf, peoplesText } from "../../core/plan/body";
import { describeChanged, type ChangedFile } from "../../core/plan/changed-file";
import { isSubstantial } from "../../core/plan/compose";
import { openSlots } from "../../core/plan/layout";
import { hasFullPlan, planIn } from "../../core/plan/saved";
import { planSchema, storedPlanSchema, type Plan } from "../../core/plan/schema";
import { sealsOf } from "../../core/plan/seal";
import { driftOf } from "../../explore/drift";
import { positionOf } from "../../explore/position";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook } from "../../pipeline/playbook";
import { mayResultFromPlannedWork } from "../check/inspection";
import { closedTicketWarnings } from "../shared/shaping";
import { checkedPlan, planAsShown } from "./check";
import { offlineDraft, offlineQuestions } from "./offline";
import { propose } from "./proposal";
import { appendOrOverwrite, isOverwriting, readState, type PlanJob, type PlanState } from "./state";

/** Its `facts` are the files that the ticket's earlier plan cites and that have changed since. */
export const planPlaybook: ModelPlaybook<Plan, ChangedFile[], PlanState> = {
  name: "plan",
  searches: true,
  reads: ["pages"],
  questionRounds: 1,
  prompt: `${prompt}\n${goodPlan}`,
  submission: {
    name: "submit_plan",
    description:
      "Hands in the whole plan. Code checks it against the repository and sends back any problems.",
    schema: planSchema,
  },
  storedSchema: storedPlanSchema,
  brief: planBrief,
  instructions,
  readState,
  openingQuestion: appendOrOverwrite,
  offline: { questions: offlineQuestions, write: offlineDraft },
  isEditable: true,
  propose,

  async study(ticket, { revisions }) {
    const earlier = planIn(ticket.description, sealsOf(ticket));
    return earlier ? (await driftOf(earlier, ticket, revisions)).changed : [];
  },

  async check(written, job, editedText) {
    const keptText = isOverwriting(job) ? "" : peoplesText(job.ticket);
    const shown = editedText === undefined ? written : planAsShown(written, editedText, job);
    const { result, findings } = await checkedPlan(shown, job, keptText);
    const isMidWork = result.isKept && (await positionOf(job.ticket, job.repository.revisions)).isOwnBranch;
    const own = findings.filter((finding) => !(isMidWork && mayResultFromPlannedWork(finding, result)));
    return {
      result: resolvePaths(written, job.repository.files),
      findings: [...own, ...warningsFor(result, job)],
    };
  },
};

export function planBrief(job: JobContext, budget: number): Promise<string> {
  return Promise.resolve([briefOf(job, budget), requirementsOf(job)].join("\n\n").trim());
}

function instructions(job: PlanJob<ChangedFile[]>): string[] {
  const { ticket, template, facts: changed } = job;
  const extraSections = openSlots(template).map(({ title }) => title);
  return [
    hasFullPlan(ticket)
      ? "The description holds an earlier plan, which yours replaces; what people wrote or edited there stays. Keep what still holds word for word, and ticked goals too."
      : bodyOf(ticket).hasPlan
        ? "The description holds a draft made from a search alone. Your plan replaces it; what people wrote there stays."
        : isOverwriting(job)
          ? "Your plan replaces the description. Carry over every requirement, and any fact or example that the work depends on."
          : "The description stays in the ticket beside your plan, so do not retell it.",
    ...(changed.length > 0
      ? [
          `These files have changed since it was written, so hold it against them as they are now: ${describeChanged(changed)}.`,
        ]
      : []),
    ...(extraSections.length > 0
      ? [`The team also wants these under \`sections\`: ${quoted(extraSections)}.`]
      : []),
  ];
}

function warningsFor({ isKept, isDraft }: Plan, job: JobContext<ChangedFile[]>): Finding[] {
  const { ticket, keepsAnswers, facts: changed } = job;
  const isRestamping = keepsAnswers && changed.length > 0;
  const mayLoseText = isDraft && isOverwriting(job) && isSubstantial(peoplesText(ticket));
  return findingsAmong([
    isKept &&
      warning(
        "plan-kept",
        isRestamping
          ? t`Without a model the plan stays as it is, and saving marks it as current. First read what has changed: ${describeChanged(changed)}.`
          : t`This ticket already has a full plan, so it was only checked again. Choose a model to update it.`,
      ),
    mayLoseText &&
      warning(
        "overwrite",
        t`Without a model, overwriting keeps only what reads as a requirement. See the diff for what goes.`,
      ),
    ...closedTicketWarnings(job),
  ]);
}
