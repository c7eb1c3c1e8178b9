import { t } from "@vscode/l10n";
import * as z from "zod";
import { updateOf, type BranchChange, type FieldChange } from "../../core/changes";
import { asWarning, findingsAmong, warning, type Finding } from "../../core/checks/finding";
import { labelling, STAGE_LABELS } from "../../core/labels";
import type { Phrases } from "../../core/phrases";
import { describeChanged } from "../../core/plan/changed-file";
import { isSamePlan, planIn, requirePlan } from "../../core/plan/saved";
import { assertMayStart, complexityOf, isUnderReview } from "../../core/review/gate";
import { reviewCommentOf, unansweredRemarks } from "../../core/review/thread";
import { firstStateOf, isOpen, type Ticket } from "../../core/ticket";
import { amountOf } from "../../core/words";
import type { Playbook } from "../../pipeline/playbook";
import { inspect, type Inspection } from "../check/inspection";
import { handOffBrief, handOffNote } from "./brief";
import { checkoutFor, type Checkout } from "./checkout";

/** Prepares the branch and the ticket. The proposal's text is the brief for a coding agent. */
export const startPlaybook: Playbook<null, Inspection & { checkout: Checkout }> = {
  name: "start",
  searches: false,
  reads: ["names", "pullRequests"],
  isTransient: true,
  storedSchema: z.null(),
  offline: { write: () => Promise.resolve(null) },

  async study(ticket, repository) {
    assertMayStart(ticket);
    const saved = requirePlan(ticket);
    const [inspection, checkout] = await Promise.all([
      inspect(saved, ticket, repository),
      checkoutFor(ticket, saved.plan.kind, repository.revisions),
    ]);
    return { ...inspection, checkout };
  },

  propose(_result, { ticket, facts, phrases, team, teamPrompt }) {
    const { saved, checkout } = facts;
    const branch = branchChange(checkout, phrases);
    return {
      text: handOffBrief(ticket, facts, branch, [teamPrompt?.trim(), team.orchestra && handOffNote(ticket)]),
      isDraft: saved.plan.isDraft ?? false,
      files: facts.files,
      findings: [...warningsFor(facts, ticket), ...checkout.findings],
      changes: [
        ...(branch ? [branch] : []),
        stateChange(ticket, phrases),
        ...(isUnderReview(ticket)
          ? labelling(ticket, STAGE_LABELS.inProgress, phrases.reasons.starting)
          : []),
      ],
      summary: [],
      report: { branch: branch?.name ?? null, resumed: branch !== undefined && branch.startPoint !== "HEAD" },
    };
  },
};

function branchChange({ branch, from }: Checkout, { reasons }: Phrases): BranchChange | undefined {
  const reason = branch?.startPoint === "HEAD" ? reasons.newBranch(from) : reasons.oldBranch;
  return branch && { kind: "branch", id: "branch", ...branch, reason };
}

function stateChange({ state, team }: Ticket, { reasons }: Phrases): FieldChange {
  const first = firstStateOf(team, "started");
  const choices = team.states.map(({ id, name }) => ({ value: id, label: name }));
  const change = (to: string, reason: string) =>
    updateOf({ field: "state", from: state.id, to, reason, choices });
  if (state.type === "started") return change(state.id, reasons.started);
  return first ? change(first.id, reasons.starting) : change(state.id, reasons.noStartedState);
}

/** These are all warnings, since the user decides whether to start anyway. */
function warningsFor({ saved, drift, findings }: Inspection, ticket: Ticket): Finding[] {
  const review = reviewCommentOf(ticket);
  const reviewed = review && planIn(review.plan);
  const remarks = review ? unansweredRemarks(ticket).length : 0;
  const blockers = ticket.blockedBy.filter(isOpen).map(({ identifier }) => identifier);
  const own = [
    drift.changed.length > 0 &&
      warning(
        "stale",
        t`The plan is stale. Changed since it was written: ${describeChanged(drift.changed)}.`,
      ),
    [review?.complexity, complexityOf(saved.plan)].includes("high") &&
      warning(
        "high-complexity",
        t`The plan's complexity is high. Stay close to the agent, or split the ticket.`,
      ),
    saved.plan.isDraft
      ? warning(
          "low-confidence",
          t`Confidence is low: this is a draft from a search of the code, so the agent must design the change itself.`,
        )
      : review?.confidence === "low" &&
        warning("low-confidence", t`The review's confidence in the plan is low. Read its risks.`),
    reviewed &&
      !isSamePlan(reviewed.plan, saved.plan) &&
      warning(
        "unreviewed",
        t`The plan has changed since it was put up for review. The agent gets the changed one.`,
      ),
    remarks > 0 &&
      warning(
        "unanswered",
        t`The review has ${amountOf(remarks, "unanswered comment")}, which the agent will not see.`,
      ),
    blockers.length > 0 && warning("blocked", t`${ticket.identifier} is blocked by ${blockers.join(", ")}.`),
  ];
  const serious = findings.filter(
    ({ severity, kind }) => severity === "problem" || kind === "unknown-commit",
  );
  return [...findingsAmong(own), ...serious.map(asWarning)];
}
