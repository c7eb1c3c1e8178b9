import { t } from "@vscode/l10n";
import { hasLabel, STAGE_LABELS } from "../../core/labels";
import { isSamePlan, planIn, savedPlanOf } from "../../core/plan/saved";
import { assertWorkable } from "../../core/review/gate";
import { reviewCommentOf, unansweredRemarks, type ReviewComment } from "../../core/review/thread";
import type { Comment, Ticket } from "../../core/ticket";
import type { Repository } from "../../explore/repository";
import { inspect, type Inspection } from "../check/inspection";

/** Where a ticket's review stands. */
export interface Round {
  /** The ticket's plan, if it has one. */
  inspection: Inspection | undefined;
  comment: ReviewComment | undefined;
  /** People's comments since then that await an answer. */
  remarks: Comment[];
  /** Whether the description's plan has moved on from the comment's. */
  isBehind: boolean;
}

export async function roundOf(ticket: Ticket, repository: Repository): Promise<Round> {
  assertWorkable(ticket);
  const [saved, comment] = [savedPlanOf(ticket), reviewCommentOf(ticket)];
  const reviewed = comment && planIn(comment.plan);
  return {
    inspection: saved && (await inspect(saved, ticket, repository)),
    comment,
    remarks: comment ? unansweredRemarks(ticket) : [],
    isBehind: Boolean(comment && saved && !(reviewed && isSamePlan(reviewed.plan, saved.plan))),
  };
}

export function isIdle({ comment, remarks, isBehind }: Round): boolean {
  return comment !== undefined && remarks.length === 0 && !isBehind;
}

export function describeStanding(ticket: Ticket): string {
  const { pullRequestOpened, inProgress, agentReady } = STAGE_LABELS;
  if (ticket.pullRequests?.length || hasLabel(ticket, pullRequestOpened)) return t`A pull request is open.`;
  if (hasLabel(ticket, inProgress)) return t`The work is in progress.`;
  return hasLabel(ticket, agentReady)
    ? t`The plan is approved, and ready to start.`
    : t`The plan awaits comments, or a person's approval with the label ${agentReady}.`;
}
