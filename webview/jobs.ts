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
}

const PLAN_PASSES = "No problems with its files, symbols, tests or wording.";

export const JOBS: Record<JobName, JobWords> = {
  plan: { name: "Plan", document: "Plan", passed: PLAN_PASSES, saved: "Plan saved" },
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
};
