import { t } from "@vscode/l10n";
import type { JobName } from "../src/pipeline/playbook";

/** What the screens, which all jobs share, call things in each. */
interface JobWords {
  document: string;
  /** Said when the checks find no problem. */
  passed: string;
  saved: string;
  /** Set if the files are the point, so that they come before the document. */
  leadsWithScope?: boolean;
  /** What the nodes of its graph are. */
  graph?: string;
  /** Said of a result that no model wrote. */
  offline?: string;
}

const PLAN_PASSES = t`No problems with its files, symbols, tests or wording.`;

export const JOBS: Record<JobName, JobWords> = {
  plan: {
    document: t`Plan`,
    passed: PLAN_PASSES,
    saved: t`Plan saved`,
    offline: t`This is a draft from a search of the code. Choose a model for a full plan.`,
  },
  check: { document: t`Plan`, passed: PLAN_PASSES, saved: "", leadsWithScope: true },
  review: { document: t`Comment`, passed: PLAN_PASSES, saved: t`Posted` },
  start: { document: t`Brief`, passed: t`Nothing stands in the way.`, saved: t`Started` },
  verify: {
    document: t`Pull request`,
    passed: t`No planned file is missing.`,
    saved: t`Test run recorded`,
    leadsWithScope: true,
  },
  new: {
    document: t`Ticket`,
    passed: t`No problems with its criteria, files or wording.`,
    saved: t`Ticket filed`,
    offline: t`These are your own words, with the code that matches them. Choose a model for scope and testable criteria.`,
  },
  refine: {
    document: t`Description`,
    passed: t`No problems with what it adds.`,
    saved: t`Ticket refined`,
  },
  spec: {
    document: t`Specification`,
    passed: t`A fresh review passed it, and each requirement has a phase, an area and a QA scenario.`,
    saved: t`Specification saved`,
    graph: t`Sub-tickets`,
  },
  spike: {
    document: t`Spike`,
    passed: t`It has one question, and each answer leads somewhere else.`,
    saved: t`Spike filed`,
  },
  estimate: {
    document: t`Arithmetic`,
    passed: t`No problems with its files or wording.`,
    saved: t`Estimate saved`,
    offline: t`This goes by the number of files. Choose a model for hours by task.`,
  },
  split: {
    document: t`Technical plan`,
    passed: t`The sub-tickets cover every step.`,
    saved: t`Split saved`,
    graph: t`Sub-tickets`,
    offline: t`These are the saved plan's steps, grouped by module. Choose a model for a cut by behaviour.`,
  },
  backlog: { document: t`Text`, passed: t`No problems found.`, saved: t`Saved` },
  doc: {
    document: t`Plan`,
    passed: t`A fresh review passed it, each requirement has a task, and the edits fit the files.`,
    saved: t`Plan document saved`,
    graph: t`Phases`,
  },
  archive: { document: t`Plan`, passed: t`The plan is finished.`, saved: t`Plan archived` },
  milestone: {
    document: t`Brief`,
    passed: t`Each section of the brief has a task, and the order holds.`,
    saved: t`Milestone saved`,
    graph: t`Tickets`,
  },
  qa: {
    document: t`Suite`,
    passed: t`Each requirement has a test or a stated reason.`,
    saved: t`QA suite saved`,
  },
  architecture: {
    document: t`Page`,
    passed: t`Its parts, imports and files are those of the code.`,
    saved: t`Architecture saved`,
    offline: t`This is what code can measure. Choose a model for an account of what each part does.`,
  },
};
