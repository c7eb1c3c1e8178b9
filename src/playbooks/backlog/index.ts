import { t } from "@vscode/l10n";
import prompt from "../../../prompts/backlog.md";
import goodPlan from "../../../prompts/good-plan.md";
import goodTasks from "../../../prompts/good-tasks.md";
import { dependingOn } from "../../core/changes";
import { warning } from "../../core/checks/finding";
import { bullets, paragraphs, prose } from "../../core/markdown/document";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { stateChanges } from "../../core/metadata/fields";
import type { ChangedFile } from "../../core/plan/changed-file";
import { hasFullPlan } from "../../core/plan/saved";
import { COMMENT_LEAD, isOpen, peoplesComments } from "../../core/ticket";
import type { Triage } from "../../core/triage";
import type { BatchPlaybook } from "../../pipeline/batch/document";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook, ResultOrigin } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import { keyHash } from "../../store/files";
import { planBrief, planPlaybook } from "../plan";
import { offlineDraft, offlineQuestions } from "../plan/offline";
import { withGroundRules } from "../shared/shaping";
import {
  assessmentSchema,
  checkAssessment,
  storedAssessmentSchema,
  withTasksSchema,
  type Assessment,
} from "./assessment";
import { chaptersOf, plansFile } from "./plans-file";

type BacklogJob = JobContext<ChangedFile[]>;

/**
 * Triages one backlog ticket against the code, and plans it if it is still valid. With `needsTasks`, the plan
 * also has test-first tasks with their edits.
 */
export function backlogPlaybook(
  needsTasks = false,
): ModelPlaybook<Assessment, ChangedFile[]> & BatchPlaybook {
  return {
    name: "backlog",
    basedOn: "plan",
    document: needsTasks ? plansFile : undefined,
    searches: true,
    reads: ["pages"],
    questionRounds: 1,
    prompt: [withGroundRules(prompt), goodPlan, ...(needsTasks ? [goodTasks] : [])].join("\n"),
    submission: {
      name: "submit_assessment",
      description:
        "Hands in the triage and any plan. Code checks them against the repository and sends back any problems.",
      schema: needsTasks ? withTasksSchema : assessmentSchema,
    },
    storedSchema: storedAssessmentSchema,
    study: (...parameters) => planPlaybook.study(...parameters),
    digestOf: ({ ticket }) =>
      keyHash(String(needsTasks), ...peoplesComments(ticket.comments).map(({ body }) => body)),
    needsNoModel: (job) => !isOpen(job.ticket) || (isPlanned(job) && !needsTasks),
    offline: { questions: offlineQuestions, write: offlineAssessment },
    brief: planBrief,
    instructions: (job) => [
      ...planPlaybook.instructions(job),
      ...(needsTasks ? ["Give a valid ticket's `tasks` too."] : []),
    ],
    check: (assessment, job) => checkAssessment(assessment, job, needsTasks),
    async propose(assessment, job, origin) {
      const proposal = await proposalFor(assessment, job, origin);
      return {
        ...proposal,
        row: { triage: assessment.triage, chapters: needsTasks ? chaptersOf(assessment, job) : undefined },
        report: { triage: assessment.triage },
      };
    },
  };
}

function isPlanned({ ticket, facts: changed }: BacklogJob): boolean {
  return hasFullPlan(ticket) && changed.length === 0;
}

async function offlineAssessment(job: BacklogJob): Promise<Assessment> {
  const { ticket, phrases } = job;
  const words = phrases.shaping.backlog;
  const triage = (reason: string): Triage => ({ verdict: "unjudged", reason, evidence: [] });
  if (!isOpen(ticket)) return { triage: triage(words.closed(ticket.state.name)) };
  return { triage: triage(isPlanned(job) ? words.planned : words.offline), plan: await offlineDraft(job) };
}

async function proposalFor(
  { triage, plan }: Assessment,
  job: BacklogJob,
  origin: ResultOrigin,
): Promise<Proposal> {
  if (plan) return planPlaybook.propose(plan, job, origin);
  const { ticket, phrases } = job;
  const words = phrases.shaping.backlog;
  const { verdict, reason, evidence, duplicateOf } = triage;
  const text = paragraphs(
    prose(reason),
    duplicateOf && words.duplicateOf(escapeText(duplicateOf)),
    bullets(
      evidence.map(({ path, line = 1, quote }) => `${codeSpan(`${path}:${line}`)} ${codeSpan(quote.trim())}`),
    ),
  );
  const cancelling =
    verdict === "invalid" ? stateChanges(ticket, ticket, "canceled", words.verdicts.invalid) : [];
  const comment = {
    kind: "comment",
    id: "reason",
    purpose: "reason",
    body: paragraphs(`${COMMENT_LEAD} ${words.cancelLead}`, text),
  } as const;
  return {
    text,
    isDraft: false,
    files: [],
    summary: [],
    findings:
      verdict === "invalid" && cancelling.length === 0
        ? [warning("no-state", t`The team has no state for cancelled tickets.`)]
        : [],
    changes: cancelling.length > 0 ? [...cancelling, ...dependingOn("state", [comment])] : [],
  };
}
