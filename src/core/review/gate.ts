import { t } from "@vscode/l10n";
import { Failure } from "../failure";
import { hasLabel, STAGE_LABELS } from "../labels";
import { sizeOf } from "../metadata/tier";
import type { Plan } from "../plan/schema";
import { isOpen, type Ticket } from "../ticket";
import { reviewCommentOf, type Level } from "./thread";

const COMPLEXITY = { S: "low", M: "medium", L: "high" } as const;

export function complexityOf(plan: Plan): Level {
  return COMPLEXITY[sizeOf(plan).tier];
}

/** Throws if the ticket is closed or still needs triage, since neither review nor work may start then. */
export function assertWorkable(ticket: Ticket): void {
  if (!isOpen(ticket)) {
    throw new Failure("not-ready", t`${ticket.identifier} is ${ticket.state.name}. Reopen it first.`);
  }
  if (hasLabel(ticket, STAGE_LABELS.triageNeeded)) {
    throw new Failure(
      "not-ready",
      t`${ticket.identifier} is labelled ${STAGE_LABELS.triageNeeded}. Triage it and remove the label first.`,
    );
  }
}

export function isUnderReview(ticket: Ticket): boolean {
  return hasLabel(ticket, STAGE_LABELS.reviewReady) || reviewCommentOf(ticket) !== undefined;
}

export function assertMayStart(ticket: Ticket): void {
  assertWorkable(ticket);
  const { identifier, pullRequests = [] } = ticket;
  if (pullRequests.length > 0 || hasLabel(ticket, STAGE_LABELS.pullRequestOpened)) {
    const where = pullRequests.join(", ") || t`it is labelled ${STAGE_LABELS.pullRequestOpened}`;
    throw new Failure(
      "not-ready",
      t`${identifier} already has an open pull request: ${where}. Carry on there, or close it first.`,
    );
  }
  if (isUnderReview(ticket) && !hasLabel(ticket, STAGE_LABELS.agentReady)) {
    throw new Failure(
      "not-ready",
      t`The plan for ${identifier} is under review. A person must approve it by adding the label ${STAGE_LABELS.agentReady}; Plan Ticket never does.`,
    );
  }
}
