import type { JobName } from "../src/pipeline/playbook";

/** What the screens, which all jobs share, call things in each. */
interface JobWords {
  name: string;
  document: string;
  /** Said when the checks find no problem. */
  passed: string;
  saved: string;
  /** Set if the files are the point, so that they come before the document. */
  leadsWithScope?: boolean;
  /** What the nodes of its graph are. */
  graph?: string;
  /** Said of a result that no model wrote, before and after the link that chooses one. */
  offline?: [string, string];
}

const PLAN_PASSES = "No problems with its files, symbols, tests or wording.";

export const JOBS: Record<JobName, JobWords> = {
  plan: {
    name: "Plan",
    document: "Plan",
    passed: PLAN_PASSES,
    saved: "Plan saved",
    offline: ["This is a draft from a search of the code.", "for a full plan."],
  },
  check: { name: "Check", document: "Plan", passed: PLAN_PASSES, saved: "", leadsWithScope: true },
  review: { name: "Review", document: "Comment", passed: PLAN_PASSES, saved: "Posted" },
  start: { name: "Start", document: "Brief", passed: "Nothing stands in the way.", saved: "Started" },
  verify: {
    name: "Verify",
    document: "Pull request",
    passed: "No planned file is missing.",
    saved: "Test run recorded",
    leadsWithScope: true,
  },
  new: {
    name: "New ticket",
    document: "Ticket",
    passed: "No problems with its criteria, files or wording.",
    saved: "Ticket filed",
    offline: [
      "These are your own words, with the code that matches them.",
      "for scope and testable criteria.",
    ],
  },
  refine: {
    name: "Refine",
    document: "Description",
    passed: "No problems with what it adds.",
    saved: "Ticket refined",
  },
  spec: {
    name: "Specification",
    document: "Specification",
    passed: "A fresh review passed it, and each requirement has a phase, an area and a QA scenario.",
    saved: "Specification saved",
    graph: "Sub-tickets",
  },
  spike: {
    name: "Spike",
    document: "Spike",
    passed: "It has one question, and each answer leads somewhere else.",
    saved: "Spike filed",
  },
  estimate: {
    name: "Estimate",
    document: "Arithmetic",
    passed: "No problems with its files or wording.",
    saved: "Estimate saved",
    offline: ["This goes by the number of files.", "for hours by task."],
  },
  split: {
    name: "Split",
    document: "Technical plan",
    passed: "The sub-tickets cover every step.",
    saved: "Split saved",
    graph: "Sub-tickets",
    offline: ["These are the saved plan's steps, grouped by module.", "for a cut by behaviour."],
  },
  backlog: { name: "Backlog", document: "Text", passed: "No problems found.", saved: "Saved" },
  doc: {
    name: "Plan document",
    document: "Plan",
    passed: "A fresh review passed it, each requirement has a task, and the edits fit the files.",
    saved: "Plan document saved",
    graph: "Phases",
  },
  archive: { name: "Archive", document: "Plan", passed: "The plan is finished.", saved: "Plan archived" },
  milestone: {
    name: "Milestone",
    document: "Brief",
    passed: "Each section of the brief has a task, and the order holds.",
    saved: "Milestone saved",
    graph: "Tickets",
  },
  qa: {
    name: "QA suite",
    document: "Suite",
    passed: "Each requirement has a test or a stated reason.",
    saved: "QA suite saved",
  },
  architecture: {
    name: "Architecture",
    document: "Page",
    passed: "Its parts, imports and files are those of the code.",
    saved: "Architecture saved",
    offline: ["This is what code can measure.", "for an account of what each part does."],
  },
};
