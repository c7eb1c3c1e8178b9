import { t } from "@vscode/l10n";
import { hasLabel, STAGE_LABELS } from "../../core/labels";
import { bodyOf } from "../../core/plan/body";
import { digestOfPlan, isSamePlan, planIn, savedPlanOf, type SavedPlan } from "../../core/plan/saved";
import { stampOf } from "../../core/plan/stamp";
import { assertWorkable } from "../../core/review/gate";
import { reviewCommentOf, unansweredRemarks, type ReviewComment } from "../../core/review/thread";
import type { Comment, Ticket } from "../../core/ticket";
import type { Repository } from "../../explore/repository";
import { inspect, type Inspection } from "../check/inspection";

/** Where a ticket's review stands. */
export interface ReviewStatus {
  /** The ticket's plan, if it has one. */
  inspection: Inspection | undefined;
  comment: ReviewComment | undefined;
  /** People's comments that neither the review comment nor a reply has answered. */
  remarks: Comment[];
  /** Whether the description's plan has changed since the review comment was written. */
  isBehind: boolean;
}

export async function reviewStatusOf(ticket: Ticket, repository: Repository): Promise<ReviewStatus> {
  assertWorkable(ticket);
  const [saved, comment] = [savedPlanOf(ticket), reviewCommentOf(ticket)];
  return {
    inspection: saved && (await inspect(saved, ticket, repository)),
    comment,
    remarks: comment ? unansweredRemarks(ticket) : [],
    isBehind: Boolean(
      comment && saved?.text === ticket.description && hasPlanChanged(saved, comment, ticket),
    ),
  };
}

/** Whether the description's plan has changed. An edit to the comment's copy alone does not count. */
function hasPlanChanged({ plan }: SavedPlan, comment: ReviewComment, ticket: Ticket): boolean {
  const reviewed = planIn(comment.plan);
  if (reviewed && isSamePlan(reviewed.plan, plan)) return false;
  if (comment.follows !== undefined) return comment.follows !== digestOfPlan(plan);
  // A version 1 comment has no digest, so compare stamps: two copies of one plan have the same stamp.
  const body = bodyOf(ticket);
  const isEdited = body.blocks.some((block) => body.isPlanEntry(block) && !body.isOurs(block));
  return isEdited || body.provenance.stamp?.code !== stampOf(comment.plan)?.code;
}

export function isIdle({ comment, remarks, isBehind }: ReviewStatus): boolean {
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
