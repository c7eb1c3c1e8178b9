import type { JobName, ModelPlaybook, Playbook } from "../pipeline/playbook";
import { architecturePlaybook } from "./architecture";
import { backlogPlaybook } from "./backlog";
import { checkPlaybook } from "./check";
import { docPlaybook } from "./doc";
import { archivePlaybook } from "./archive";
import { estimatePlaybook } from "./estimate";
import { milestonePlaybook } from "./milestone";
import { newPlaybook } from "./new";
import type { JobOptions } from "./shared/options";
import { planPlaybook } from "./plan";
import { qaPlaybook } from "./qa";
import { refinePlaybook } from "./refine";
import { reviewPlaybook } from "./review";
import { specPlaybook } from "./spec";
import { spikePlaybook } from "./spike";
import { splitPlaybook } from "./split";
import { startPlaybook } from "./start";
import { verifyPlaybook } from "./verify";

export function playbookFor(
  job: JobName,
  options: JobOptions = {},
): Playbook<unknown> | ModelPlaybook<unknown> {
  return {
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
    doc: docPlaybook(options),
    archive: archivePlaybook(options.path),
    milestone: milestonePlaybook,
    qa: qaPlaybook,
    architecture: architecturePlaybook(options.since),
  }[job];
}
