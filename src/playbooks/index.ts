import type { JobName, ModelPlaybook, Playbook } from "../pipeline/playbook";
import { backlogPlaybook } from "./backlog";
import { checkPlaybook } from "./check";
import { estimatePlaybook } from "./estimate";
import { newPlaybook } from "./new";
import { planPlaybook } from "./plan";
import { refinePlaybook } from "./refine";
import { reviewPlaybook } from "./review";
import { specPlaybook } from "./spec";
import { spikePlaybook } from "./spike";
import { splitPlaybook } from "./split";
import { startPlaybook } from "./start";
import { verifyPlaybook } from "./verify";

export const PLAYBOOKS: Record<JobName, Playbook<unknown> | ModelPlaybook<unknown>> = {
  plan: planPlaybook,
  check: checkPlaybook(),
  review: reviewPlaybook,
  start: startPlaybook,
  verify: verifyPlaybook(),
  new: newPlaybook,
  refine: refinePlaybook,
  spec: specPlaybook,
  spike: spikePlaybook,
  estimate: estimatePlaybook,
  split: splitPlaybook,
  backlog: backlogPlaybook(),
};
