import type { JobName, ModelPlaybook, Playbook } from "../pipeline/playbook";
import { checkPlaybook } from "./check";
import { planPlaybook } from "./plan";
import { reviewPlaybook } from "./review";
import { startPlaybook } from "./start";
import { verifyPlaybook } from "./verify";

export const PLAYBOOKS: Record<JobName, Playbook<unknown> | ModelPlaybook<unknown>> = {
  plan: planPlaybook,
  check: checkPlaybook(),
  review: reviewPlaybook,
  start: startPlaybook,
  verify: verifyPlaybook(),
};
