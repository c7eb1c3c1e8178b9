import { t } from "@vscode/l10n";
import prompt from "../../../prompts/split.md";
import { asData } from "../../authoring/tags";
import { dependingOn, type Change } from "../../core/changes";
import { problem, warning } from "../../core/checks/finding";
import { counted } from "../../core/counted";
import { hasLabel, labelling, unlabelling } from "../../core/labels";
import { isSameMarkdown } from "../../core/markdown/compare";
import { paragraphs } from "../../core/markdown/document";
import { codeSpan } from "../../core/markdown/syntax";
import { isSameComment, rewriteComment } from "../../core/merge/comment";
import { estimateChange, stateChanges } from "../../core/metadata/fields";
import { onScale } from "../../core/metadata/points";
import { touchedFiles } from "../../core/plan/touched-files";
import { assertWorkable } from "../../core/review/gate";
import { COMMENT_LEAD } from "../../core/ticket";
import { amountOf } from "../../core/words";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook, ResultOrigin } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import { openQuestionsIn } from "../shared/lists";
import { briefAfterHandOff } from "../shared/orchestra/brief";
import { handOffChanges, PLANNING, REQUIREMENTS, withSkillVersion } from "../shared/orchestra/stage";
import { templateInstructions, withGroundRules } from "../shared/shaping";
import { reconcile, subTicketsBrief, type SubTicket } from "../shared/sub-tickets";
import { checkBreakdown, MAX_PARTS, plannedSteps } from "./breakdown";
import { groupedPlan } from "./offline";
import { printPart, printTechnicalPlan, SECTIONS, sizingOf, stepsOf } from "./print";
import { breakdownSchema, storedBreakdownSchema, type Breakdown } from "./schema";

const SEAL = "`split-v1`";
const NO_BREAKDOWN: Breakdown = {
  relevantCode: [],
  blastRadius: [],
  risks: [],
  isUncertain: false,
  openQuestions: [],
  subTickets: [],
};

/** Posts a technical plan, and cuts the work into sub-tickets that cover all of it. */
export const splitPlaybook: ModelPlaybook<Breakdown, null> = {
  name: "split",
  searches: true,
  reads: ["children"],
  questionRounds: 1,
  prompt: withGroundRules(prompt),
  submission: {
    name: "submit_split",
    description:
      "Hands in the technical plan and the sub-tickets. Code checks them and sends back any problems.",
    schema: breakdownSchema,
  },
  storedSchema: storedBreakdownSchema,
  study(ticket) {
    assertWorkable(ticket);
    return Promise.resolve(null);
  },
  digestOf: (job) => String(lacksRequirements(job)),
  needsNoModel: lacksRequirements,
  offline: { write: (job) => Promise.resolve(lacksRequirements(job) ? NO_BREAKDOWN : groupedPlan(job)) },
  brief: async (job, budget) =>
    paragraphs(await briefAfterHandOff(job, budget), ...subTicketsBrief("split", job)),
  instructions,
  check: checkBreakdown,
  isEditable: true,
  propose: (breakdown, job, origin) =>
    lacksRequirements(job) ? refusal(job) : propose(breakdown, job, origin),
};

function lacksRequirements({ team, ticket }: JobContext): boolean {
  return team.orchestra === true && !hasLabel(ticket, REQUIREMENTS.labels.done);
}

function instructions(job: JobContext): string[] {
  const steps = plannedSteps(job)?.map(({ path, change }, index) => `${index + 1}. ${change} ${path}`);
  return [
    steps
      ? `The ticket has a plan, so leave \`steps\` out and share out these:\n${asData(steps.join("\n"))}`
      : "The ticket has no plan, so write the `steps`.",
    ...templateInstructions(SECTIONS, job),
  ];
}

function refusal(job: JobContext): Proposal {
  const text = job.phrases.shaping.split.needsRequirements(codeSpan(REQUIREMENTS.labels.done));
  const body = withSkillVersion(`${COMMENT_LEAD} ${text}`, PLANNING, job);
  const isAlreadyPosted = isSameMarkdown(job.ticket.comments.at(-1)?.body ?? "", body);
  return {
    text,
    refusal: text,
    isDraft: false,
    files: [],
    summary: [],
    changes: isAlreadyPosted ? [] : [{ kind: "comment", id: "refusal", purpose: "reason", body }],
  };
}

function propose(breakdown: Breakdown, job: JobContext, { editedText }: ResultOrigin): Proposal {
  const { ticket, phrases } = job;
  const { steps = [] } = breakdown;
  const openQuestions = editedText === undefined ? breakdown.openQuestions : openQuestionsIn(editedText);
  const words = phrases.shaping.split;
  const wanted = breakdown.subTickets.map((part): SubTicket => ({
    ...part,
    body: printPart(part, breakdown, job),
    after: part.after.map((number) => number - 1),
    note: amountOf(touchedFiles(stepsOf(part, steps)).length, "file"),
  }));
  const { changes, findings, graph, count } = reconcile(wanted, "split", job, (body) =>
    withSkillVersion(body, PLANNING, job),
  );
  const { points, reason, advice } = sizingOf(breakdown, job);
  const text = editedText ?? printTechnicalPlan(breakdown, job);
  const earlier = ticket.comments.findLast(
    (comment) =>
      comment.body.startsWith(COMMENT_LEAD) && comment.body.split("\n")[0]?.trimEnd().endsWith(SEAL),
  );
  const incoming = withSkillVersion(paragraphs(`${COMMENT_LEAD} ${words.lead} ${SEAL}`, text), PLANNING, job);
  const { text: body, conflicts, going } = rewriteComment({ ...job, earlier: earlier?.body, incoming });
  const replaces = earlier && { id: earlier.id, body: earlier.body };
  const report = {
    delta: [`${counted(wanted.length, "sub-ticket")} and a technical plan. ${points} points.`],
    artifacts: [
      { name: "requirements", text: ticket.description, summary: ticket.title },
      {
        name: "implementation-subtasks",
        text: paragraphs(...wanted.map((one) => one.body)),
        summary: wanted.map(({ title }) => title).join("; "),
      },
    ],
    blockers: openQuestions,
    focus: wanted.filter(({ after }) => after.length === 0).map(({ title }) => title),
  };
  return {
    text,
    conflicts,
    going,
    isDraft: breakdown.isGrouped ?? false,
    headline: `${words.headline(wanted.length)} ${reason}.`,
    files: touchedFiles(steps),
    graph,
    findings: [
      ...findings,
      ...advice.map((message) => warning("large", message)),
      ...(count > MAX_PARTS && wanted.length <= MAX_PARTS
        ? [
            problem(
              "too-many",
              t`With the earlier sub-tickets that stay, there would be ${count}, and ${MAX_PARTS} is the most.`,
            ),
          ]
        : []),
    ],
    changes: [
      ...changes,
      ...(earlier && isSameComment(earlier.body, body)
        ? []
        : [{ kind: "comment", id: "plan", purpose: "split", body, replaces } as const]),
      estimateChange(ticket, onScale(points, ticket.team), reason, phrases),
      ...protocolChanges(points, openQuestions.length === 0, job),
      ...dependingOn("plan", handOffChanges(PLANNING, report, job)),
    ],
    summary: [],
    report: {
      points,
      humanReview: points >= 8,
      openQuestions,
      subTickets: breakdown.subTickets.map(({ title, steps: covered, after }) => ({
        title,
        steps: covered,
        after,
      })),
    },
  };
}

/**
 * Open Orchestra's state and label changes. The story-point label is replaced, but only a person removes
 * `human-review-required`.
 */
function protocolChanges(points: number, isDone: boolean, { ticket, team, phrases }: JobContext): Change[] {
  if (!team.orchestra) return [];
  const words = phrases.shaping.orchestra;
  const label = `story-point-${points}`;
  const outdated = ticket.labels.filter(
    (name) => /^story-point-\d+$/i.test(name) && name.toLowerCase() !== label,
  );
  return [
    ...(isDone ? stateChanges(ticket, ticket, "started", words.done) : []),
    ...outdated.flatMap((name) => unlabelling(ticket, name, words.points)),
    ...labelling(ticket, label, words.points),
    ...(points >= 8 ? labelling(ticket, "human-review-required", words.humanReview) : []),
  ];
}
