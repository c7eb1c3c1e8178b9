import { t } from "@vscode/l10n";
import { updateOf, type Change } from "../../core/changes";
import { asWarning, findingsAmong, warning, type Finding } from "../../core/checks/finding";
import { hasLabel, labelling, STAGE_LABELS } from "../../core/labels";
import { isSameMarkdown } from "../../core/markdown/compare";
import { codeSpan } from "../../core/markdown/syntax";
import { describeChanged } from "../../core/plan/changed-file";
import { composeBody } from "../../core/plan/compose";
import { touchedFiles, type Plan } from "../../core/plan/schema";
import { complexityOf } from "../../core/review/gate";
import {
  fingerprintOfRemark,
  printAssessment,
  printReply,
  unansweredRemarks,
  type Assessment,
} from "../../core/review/thread";
import { amountOf } from "../../core/words";
import type { Job, Proposal } from "../../pipeline/playbook";
import { bodyWith } from "../plan/proposal";
import type { Opinion } from "./opinion";
import { describeStanding, isIdle, type Round } from "./round";

export async function propose(opinion: Opinion, job: Job<Round>): Promise<Proposal> {
  const { ticket, facts, phrases } = job;
  const { comment, inspection, remarks } = facts;
  const plan = opinion.plan ?? inspection?.saved.plan;
  // A round that only answers leaves the comment as it is, unless the answers have changed the assessment.
  const assessment = plan && !isIdle(facts) ? await assessmentOf(opinion, plan, job) : comment;
  const printed = assessment && assessment !== comment ? printAssessment(assessment, phrases) : comment?.body;
  const isRewritten = printed !== undefined && !(comment && isSameMarkdown(printed, comment.body));
  const replaces = comment && { id: comment.id, body: comment.body };

  const changes: Change[] = [
    ...(isRewritten
      ? [{ kind: "comment", id: "review", purpose: "review", body: printed, replaces } as const]
      : []),
    ...(await descriptionChange(opinion, job)),
    ...remarks.flatMap((remark, index): Change[] => {
      const answer = opinion.replies.find((reply) => reply.remark === index + 1)?.answer;
      return answer
        ? [
            {
              kind: "comment",
              id: `reply ${remark.id}`,
              purpose: "reply",
              body: printReply(remark, answer, phrases),
            },
          ]
        : [];
    }),
    ...(comment ? [] : labelling(ticket, STAGE_LABELS.reviewReady, phrases.reasons.reviewReady)),
  ];
  return {
    text: printed ?? "",
    before: isRewritten ? comment?.body : undefined,
    isDraft: plan?.isDraft ?? false,
    headline: headlineOf(opinion, job),
    files: touchedFiles(plan?.steps ?? []),
    findings: cautions(opinion, job),
    changes,
    summary: [],
    report: {
      type: assessment?.kind ?? null,
      complexity: assessment?.complexity ?? null,
      confidence: assessment?.confidence ?? null,
      revisions: assessment?.revisions.length ?? 0,
      approved: hasLabel(ticket, STAGE_LABELS.agentReady),
    },
  };
}

async function assessmentOf(opinion: Opinion, plan: Plan, job: Job<Round>): Promise<Assessment> {
  const { ticket, facts, phrases } = job;
  const { comment, inspection, isBehind } = facts;
  const revision = revisionOf(opinion, job);
  const today = new Date().toISOString().slice(0, 10);
  // A plan that nobody has revised keeps the commit that it was made at.
  const unrevised = () =>
    composeBody({ commit: undefined, ...inspection?.saved, plan, body: "", mode: "append", phrases });
  return {
    kind: plan.kind,
    complexity: comment && !revision ? comment.complexity : complexityOf(plan),
    confidence: opinion.confidence,
    risks: opinion.risks,
    docs: opinion.docs.map(({ path, why }) => `${codeSpan(path)}: ${why}`),
    revisions: [...(comment?.revisions ?? []), ...(revision ? [`${today}: ${revision}`] : [])],
    plan: opinion.plan
      ? await bodyWith(plan, job, { body: "", mode: "append" })
      : comment && !isBehind
        ? comment.plan
        : unrevised(),
    seen: comment?.seen ?? unansweredRemarks(ticket).map(fingerprintOfRemark),
  };
}

/** What this round adds to the list of revisions, if anything. */
function revisionOf({ plan, revision }: Opinion, { facts, phrases }: Job<Round>): string | undefined {
  if (!facts.comment) return phrases.review.first;
  if (plan && revision) return revision;
  return facts.isBehind ? phrases.review.followed : undefined;
}

/** The other jobs read the description's plan, so where there is one, a revision goes there too. */
async function descriptionChange({ plan }: Opinion, job: Job<Round>): Promise<Change[]> {
  const { description } = job.ticket;
  if (!plan || job.facts.inspection?.saved.text !== description) return [];
  const to = await bodyWith(plan, job, { body: description, mode: "append" });
  return [
    updateOf({
      field: "description",
      from: description,
      to,
      reason: job.phrases.reasons.revised,
      choices: [],
    }),
  ];
}

function headlineOf({ plan }: Opinion, { ticket, facts }: Job<Round>): string {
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

function cautions({ plan }: Opinion, { ticket, facts }: Job<Round>): Finding[] {
  const standing = plan ? undefined : facts.inspection;
  const changed = standing?.drift.changed ?? [];
  const own = [
    changed.length > 0 &&
      warning("stale", t`The plan is stale. Changed since it was written: ${describeChanged(changed)}.`),
    (plan !== undefined || facts.isBehind) &&
      hasLabel(ticket, STAGE_LABELS.agentReady) &&
      warning(
        "approved-earlier",
        t`${STAGE_LABELS.agentReady} was given to the plan before this revision. Ask whoever gave it to look again.`,
      ),
  ];
  // Problems hold a plan back from review. Once it is there, and nothing is to be written, they only inform.
  const found = standing?.findings ?? [];
  return [...findingsAmong(own), ...(isIdle(facts) ? found.map(asWarning) : found)];
}
