import goodPlan from "../../../prompts/good-plan.md";
import prompt from "../../../prompts/review.md";
import { briefOf, requirementsOf } from "../../authoring/brief";
import { asData, tag } from "../../authoring/tags";
import { problemsIn } from "../../core/checks/finding";
import { peoplesText } from "../../core/plan/body";
import { describeChanged } from "../../core/plan/changed-file";
import { repliesIn } from "../../core/review/thread";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook } from "../../pipeline/playbook";
import { keyHash } from "../../store/files";
import { offlineReview } from "./offline";
import { propose } from "./proposal";
import { checkReviewResult, reviewResultSchema, storedReviewResultSchema, type ReviewResult } from "./result";
import { isIdle, reviewStatusOf, type ReviewStatus } from "./status";

/** The fraction of the brief's budget reserved for the review thread. The search's evidence gets the rest. */
const THREAD_SHARE = 0.3;
const MAX_REPLIES = 10;

/** Keeps the plan as one comment that people discuss, and answers them. */
export const reviewPlaybook: ModelPlaybook<ReviewResult, ReviewStatus> = {
  name: "review",
  searches: true,
  reads: ["pullRequests"],
  questionRounds: 0,
  prompt: `${prompt}\n${goodPlan}`,
  submission: {
    name: "submit_review",
    description:
      "Hands in the replies, the assessment and any new plan. Code checks them and sends back any problems.",
    schema: reviewResultSchema,
  },
  storedSchema: storedReviewResultSchema,
  study: reviewStatusOf,
  digestOf: ({ ticket, facts }) =>
    keyHash(ticket.description, JSON.stringify([facts.comment?.body, facts.remarks])),
  needsNoModel: ({ facts }) => isIdle(facts),
  offline: { write: offlineReview },
  brief,
  instructions,
  check: checkReviewResult,
  propose,
};

function brief(job: JobContext<ReviewStatus>, budget: number): Promise<string> {
  const { ticket, facts } = job;
  const { inspection, comment, remarks } = facts;
  const room = (budget * THREAD_SHARE) / 2;
  const assessment = comment && {
    confidence: comment.confidence,
    risks: comment.risks,
    docs: comment.docs,
    revisions: comment.revisions,
  };
  const comments = ticket.comments.filter((earlier) => !remarks.includes(earlier));
  // The plan is sent separately as JSON, so leave it out of the description.
  const parts = [
    briefOf(
      { ...job, ticket: { ...ticket, description: peoplesText(ticket), comments } },
      budget * (1 - THREAD_SHARE),
    ),
    requirementsOf(job),
    inspection && tag("plan", {}, asData(JSON.stringify({ plan: inspection.saved.plan, ...assessment }))),
    ...repliesIn(ticket)
      .slice(-MAX_REPLIES)
      .map(({ body }) => tag("reply", {}, asData(body.replace(/^.*\n+/, ""), room / MAX_REPLIES))),
    ...remarks.map(({ author, body }, index) =>
      tag(
        "remark",
        { number: String(index + 1), author },
        asData(body, Math.max(2000, room / remarks.length)),
      ),
    ),
  ];
  return Promise.resolve(parts.filter(Boolean).join("\n\n"));
}

function instructions({ facts: { inspection, remarks } }: JobContext<ReviewStatus>): string[] {
  if (!inspection) return ["The ticket has no plan. Write one, and assess it."];
  const { saved, drift, findings } = inspection;
  const lines = [
    remarks.length > 0
      ? "Answer the remarks, and revise the plan if they call for it."
      : "There are no remarks. Assess the plan.",
    saved.plan.isDraft && "The plan is only a draft made from a search. Write a full one in its place.",
    drift.changed.length > 0 &&
      `These files have changed since the plan was written, so revise it if it no longer fits them: ${describeChanged(drift.changed)}.`,
    ...problemsIn(findings).map(({ message }) => `The plan fails a check, so revise it: ${message}`),
  ];
  return lines.flatMap((line) => (line ? asData(line) : []));
}
