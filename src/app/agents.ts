// What an outside coding agent needs in order to do a job itself.

import { answersOf, briefOf, taskOf } from "../authoring/brief";
import { recordOf } from "../core/plan/record";
import type { JobContext } from "../pipeline/job-context";
import { usesModel, type Playbook } from "../pipeline/playbook";

export { defineTool, type Tool } from "../authoring/tools/tool";

/** The evidence and the task that our own model would get first, and the answers that an earlier plan settled. */
export async function agentBriefOf(
  job: JobContext,
  playbook: Playbook,
  characters: number,
): Promise<string[]> {
  const { decisions } = recordOf(job.ticket);
  const instructions = [
    ...(usesModel(playbook) ? playbook.instructions(job) : []),
    ...(decisions.length > 0
      ? [
          `These were settled for the earlier plan. Do not ask them again, and pass them on in \`answers\`.\n${answersOf(decisions)}`,
        ]
      : []),
  ];
  const brief = usesModel(playbook) ? await playbook.brief?.(job, characters) : undefined;
  return [brief ?? briefOf(job, characters), taskOf(job, instructions)];
}
