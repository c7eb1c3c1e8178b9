import prompt from "../../../prompts/plan.md";
import { resolvePaths } from "../../core/checks/files";
import { quoted, warning, type Finding } from "../../core/checks/finding";
import { checkPlan } from "../../core/checks/plan";
import { composeBody, hasSubstantialBody } from "../../core/plan/compose";
import { planInEditedText } from "../../core/plan/edits";
import { openSlots } from "../../core/plan/layout";
import { parsePlan } from "../../core/plan/parse";
import { planSchema, storedPlanSchema, type Plan } from "../../core/plan/schema";
import { isOpen } from "../../core/ticket";
import type { Job, Playbook } from "../../pipeline/playbook";
import { offlineDraft, offlineQuestions } from "./offline";
import { propose } from "./proposal";

export const planPlaybook: Playbook<Plan> = {
  name: "plan",
  prompt,
  submission: {
    name: "submit_plan",
    description:
      "Hands in the whole plan. Code checks it against the repository and sends back any problems.",
    schema: planSchema,
  },
  storedSchema: storedPlanSchema,
  instructions,
  needsBodyChoice: ({ description }) => hasSubstantialBody(description),
  offline: { questions: offlineQuestions, write: offlineDraft },
  propose,

  async check(written, job) {
    const result = resolvePaths(written, job.repository.files);
    const findings = await checkPlan(result, {
      ...job,
      keptText: job.bodyMode === "append" ? job.ticket.description : "",
    });
    return { result, findings: [...findings, ...cautions(result, job)] };
  },

  reviseText: (body, plan, job) => composeBody({ ...job, plan, body, mode: "revise" }),

  /** The text does not hold the kind, or the flags that the tier depends on, so those carry over. */
  reread: (text, description, plan) => ({
    ...plan,
    rollback: undefined,
    ...planInEditedText(text, description),
  }),
};

function instructions({ ticket, bodyMode, template }: Job): string[] {
  const { stamp } = parsePlan(ticket.description);
  const extraSections = openSlots(template).map(({ title }) => title);
  return [
    stamp?.isDraft
      ? "The description holds a draft made from a search alone. Your plan replaces it; what people wrote there stays."
      : stamp
        ? "The description holds an earlier plan, which yours replaces; what people wrote there stays. Keep what still holds, and keep ticked goals word for word."
        : bodyMode === "overwrite"
          ? "Your plan replaces the description. Carry over every requirement, and any fact or example that the work depends on."
          : "The description stays in the ticket beside your plan, so do not retell it.",
    ...(extraSections.length > 0
      ? [`The team also wants these under \`sections\`: ${quoted(extraSections)}.`]
      : []),
  ];
}

function cautions({ isKept, isDraft }: Plan, { ticket, bodyMode }: Job): Finding[] {
  const isOverwriting = isDraft && bodyMode === "overwrite" && hasSubstantialBody(ticket.description);
  return [
    isKept &&
      warning(
        "plan-kept",
        "This ticket already has a full plan, so it was only checked again. Choose a model to update it.",
      ),
    isOverwriting &&
      warning(
        "overwrite",
        "Without a model, overwriting keeps only what reads as a requirement. See the diff for what goes.",
      ),
    !isOpen(ticket) && warning("closed-ticket", `${ticket.identifier} is already ${ticket.state.name}.`),
  ].flatMap((finding) => finding || []);
}
