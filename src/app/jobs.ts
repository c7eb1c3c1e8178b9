import { named } from "../core/collections";
import { architectureJob } from "../playbooks/architecture/definition";
import { archiveJob } from "../playbooks/archive/definition";
import { backlogJob } from "../playbooks/backlog/definition";
import { checkJob } from "../playbooks/check/definition";
import type { JobDefinition } from "../playbooks/definition";
import { docJob } from "../playbooks/doc/definition";
import { estimateJob } from "../playbooks/estimate/definition";
import { milestoneJob } from "../playbooks/milestone/definition";
import { newJob } from "../playbooks/new/definition";
import { planJob } from "../playbooks/plan/definition";
import { qaJob } from "../playbooks/qa/definition";
import { refineJob } from "../playbooks/refine/definition";
import { reviewJob } from "../playbooks/review/definition";
import { specJob } from "../playbooks/spec/definition";
import { spikeJob } from "../playbooks/spike/definition";
import { splitJob } from "../playbooks/split/definition";
import { startJob } from "../playbooks/start/definition";
import { verifyJob } from "../playbooks/verify/definition";

export type {
  EditorCommand,
  JobDefinition,
  JobOption,
  JobOptions,
  JobTool,
  ScreenAction,
} from "../playbooks/definition";

/** Every job, in the order of `--help`. */
export const JOBS: readonly JobDefinition[] = [
  planJob,
  checkJob,
  reviewJob,
  startJob,
  verifyJob,
  newJob,
  refineJob,
  specJob,
  spikeJob,
  estimateJob,
  splitJob,
  backlogJob,
  docJob,
  archiveJob,
  milestoneJob,
  qaJob,
  architectureJob,
];

export function jobNamed(name: string): JobDefinition {
  return named(JOBS, name);
}
