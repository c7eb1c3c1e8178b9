import { t } from "@vscode/l10n";
import type { JobName } from "./playbook";

export const JOB_TITLES: Record<JobName, string> = {
  plan: t`Plan`,
  check: t`Check`,
  review: t`Review`,
  start: t`Start`,
  verify: t`Verify`,
  new: t`New ticket`,
  refine: t`Refine`,
  spec: t`Specification`,
  spike: t`Spike`,
  estimate: t`Estimate`,
  split: t`Split`,
  backlog: t`Backlog`,
  doc: t`Plan document`,
  archive: t`Archive`,
  milestone: t`Milestone`,
  qa: t`QA suite`,
  architecture: t`Architecture`,
};
