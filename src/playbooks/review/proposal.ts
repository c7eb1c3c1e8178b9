import { t } from "@vscode/l10n";
import { dependingOn, updateOf, type Change } from "../../core/changes";
import { asWarning, findingsAmong, warning, type Finding } from "../../core/checks/finding";
import { hasLabel, labelling, STAGE_LABELS } from "../../core/labels";
import { codeSpan } from "../../core/markdown/syntax";
import { isSameComment, rewriteComment } from "../../core/merge/comment";
import { describeChanged } from "../../core/plan/changed-file";
import { compose, type Composed } from "../../core/plan/compose";
import { digestOfPlan, isSamePlan, planIn } from "../../core/plan/saved";
import { type Plan } from "../../core/plan/schema";
import { touchedFiles } from "../../core/plan/touched-files";
import { printSeal, sealIn, sealsOf } from "../../core/plan/seal";
import { complexityOf } from "../../core/review/gate";
import {
  fingerprintOfRemark,
  FOLLOWS,
  isOursInV1Review,
  printAssessment,
  printReply,
  unansweredRemarks,
  type Assessment,
} from "../../core/review/thread";
import { amountOf } from "../../core/words";
import type { JobContext } from "../../pipeline/job-context";
import type { Proposal } from "../../pipeline/proposal";
import { listedPlan } from "../plan/check";
import { bodyWith, descriptionWith } from "../plan/proposal";
import type { ReviewResult } from "./result";
import { describeStanding, isIdle, type ReviewStatus } from "./status";

export async function propose(result: ReviewResult, job: JobContext<ReviewStatus>): Promise<Proposal> {
  const { ticket, facts, phrases } = job;
  const { comment, inspection, remarks } = facts;
  const written = result.plan ?? inspection?.saved.plan;
  const plan = written && (await listedPlan(written, job.repository));
  // The other jobs read the description's plan, so where there is one, a revision goes there too.
  const description =
    result.plan && inspection?.saved.text === ticket.description
      ? await descriptionWith(result.plan, job)
      : undefined;
  const assessment = plan && !isIdle(facts) ? await assessmentOf(result, plan, job) : undefined;
  const rewritten = assessment && commentWith(assessment, description, job);
  // A round that only answers leaves the comment as it is, unless the answers have changed the assessment.
  const body =
    rewritten && !(comment && isSameComment(rewritten.text, comment.body)) ? rewritten.text : undefined;
  const replaces = comment && { id: comment.id, body: comment.body };
  const replies = remarks.flatMap((remark, index): Change[] => {
    const answer = result.replies.find((reply) => reply.remark === index + 1)?.answer;
    const reply = { kind: "comment", id: `reply ${remark.id}`, purpose: "reply" } as const;
    return answer ? [{ ...reply, body: printReply(remark, answer, phrases) }] : [];
  });

  const changes: Change[] = [
    ...(body ? [{ kind: "comment", id: "review", purpose: "review", body, replaces } as const] : []),
    ...(description ? [descriptionChange(description, job)] : []),
    // A reply may refer to the revised plan, so it is posted only if the review comment is.
    ...(result.plan ? dependingOn("review", replies) : replies),
    ...dependingOn(
      "review",
      comment ? [] : labelling(ticket, STAGE_LABELS.reviewReady, phrases.reasons.reviewReady),
    ),
  ];
  const standing = assessment ?? comment;
  return {
    text: body ?? comment?.body ?? "",
    before: body && comment?.body,
    going: rewritten?.going,
    conflicts: [...(rewritten?.conflicts ?? []), ...(description?.conflicts ?? [])],
    isDraft: plan?.isDraft ?? false,
    headline: headlineOf(result, job),
    files: touchedFiles(plan?.steps ?? []),
    findings: findingsFor(result, job),
    changes,
    summary: [],
    report: {
      type: standing?.kind ?? null,
      complexity: standing?.complexity ?? null,
      confidence: standing?.confidence ?? null,
      revisions: standing?.revisions.length ?? 0,
      approved: hasLabel(ticket, STAGE_LABELS.agentReady),
    },
  };
}

async function assessmentOf(
  result: ReviewResult,
  plan: Plan,
  job: JobContext<ReviewStatus>,
): Promise<Assessment> {
  const { ticket, facts, phrases } = job;
  const { comment, inspection, isBehind } = facts;
  const revision = revisionOf(result, job);
  const today = new Date().toISOString().slice(0, 10);
  // A plan that nobody has revised keeps the commit that it was made at.
  const unrevised = () => compose({ commit: undefined, ...inspection?.saved, plan, body: "", phrases }).text;
  return {
    kind: plan.kind,
    complexity: comment && !revision ? comment.complexity : complexityOf(plan),
    confidence: result.confidence,
    risks: result.risks,
    docs: result.docs.map(({ path, why }) => `${codeSpan(path)}: ${why}`),
    revisions: [...(comment?.revisions ?? []), ...(revision ? [`${today}: ${revision}`] : [])],
    plan: result.plan
      ? (await bodyWith(plan, job, { body: "" })).text
      : comment && !isBehind
        ? comment.plan
        : unrevised(),
    seen: comment?.seen ?? unansweredRemarks(ticket).map(fingerprintOfRemark),
  };
}

/** What this round adds to the list of revisions, if anything. */
function revisionOf(
  { plan, revision }: ReviewResult,
  { facts, phrases }: JobContext<ReviewStatus>,
): string | undefined {
  if (!facts.comment) return phrases.review.first;
  if (plan && revision) return revision;
  return facts.isBehind ? phrases.review.followed : undefined;
}

/** Merges the assessment into the existing review comment, which people may have edited. */
function commentWith(
  assessment: Assessment,
  description: Composed | undefined,
  job: JobContext<ReviewStatus>,
) {
  const { ticket, facts, phrases } = job;
  const earlier = facts.comment?.body;
  const seal = description ? printSeal(description.seal) : sealIn(earlier ?? "");
  const followed = planIn(description?.text ?? ticket.description, [...sealsOf(ticket), seal ?? ""]);
  return rewriteComment({
    ...job,
    earlier,
    incoming: printAssessment(assessment, phrases),
    seals: [...(followed ? [FOLLOWS + digestOfPlan(followed.plan)] : []), ...(seal ? [seal] : [])],
    isOurs: isOursInV1Review(earlier ?? ""),
  });
}

function descriptionChange({ text, seal }: Composed, { ticket, phrases }: JobContext): Change {
  const [from, reason] = [ticket.description, phrases.reasons.revised];
  return updateOf({ field: "description", from, to: text, reason, choices: [], seal: printSeal(seal) });
}

function headlineOf({ plan }: ReviewResult, { ticket, facts }: JobContext<ReviewStatus>): string {
  if (isIdle(facts)) return t`${describeStanding(ticket)} There are no new comments.`;
  if (!facts.comment) return t`The plan goes up for review, as one comment.`;
  if (facts.remarks.length === 0) {
    return t`The description's plan has changed, and the review comment follows it.`;
  }
  const answered = amountOf(facts.remarks.length, "new comment");
  return plan
    ? t`${answered} answered, and the plan is revised.`
    : t`${answered} answered, and the plan stands.`;
}

function findingsFor({ plan }: ReviewResult, { ticket, facts }: JobContext<ReviewStatus>): Finding[] {
  const standing = plan ? undefined : facts.inspection;
  const changed = standing?.drift.changed ?? [];
  const reviewed = facts.comment && planIn(facts.comment.plan);
  const own = [
    standing &&
      reviewed &&
      !facts.isBehind &&
      !isSamePlan(reviewed.plan, standing.saved.plan) &&
      warning(
        "comment-edited",
        t`Someone has edited the plan in the review comment. That stays, but an agent gets the description's plan, which lacks it.`,
      ),
    changed.length > 0 &&
      warning("stale", t`The plan is stale. Changed since it was written: ${describeChanged(changed)}.`),
    (plan !== undefined || facts.isBehind) &&
      hasLabel(ticket, STAGE_LABELS.agentReady) &&
      warning(
        "approved-earlier",
        t`${STAGE_LABELS.agentReady} was given to the plan before this revision. Ask whoever gave it to look again.`,
      ),
  ];
  // Problems block posting a plan for review. If it is posted and nothing is to be written, they only warn.
  const found = standing?.findings ?? [];
  return [...findingsAmong(own), ...(isIdle(facts) ? found.map(asWarning) : found)];
}
