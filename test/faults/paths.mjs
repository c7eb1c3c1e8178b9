// The write paths. Each is a real playbook with a sound result, and between them they make every kind of change.
import { milestonePlaybook } from "../../src/playbooks/milestone";
import { reviewPlaybook } from "../../src/playbooks/review";
import { specPlaybook } from "../../src/playbooks/spec";
import { splitPlaybook } from "../../src/playbooks/split";
import { startPlaybook } from "../../src/playbooks/start";
import { replies } from "../stand-ins/claude/server.mjs";
import { milestone, MILESTONE_QUESTIONS } from "../support/documents.mjs";
import { feePlan } from "../support/plans.mjs";
import { saved } from "../support/runs.mjs";
import { objections, specification, split } from "../support/shaping.mjs";

const planned = (world) => saved(world.project, { service: world.service, plan: feePlan() });

/** `script` is what a model says. `before` readies the world, and `isRequest` starts the job from words. */
export const PATHS = {
  plan: { script: () => [replies.submit(feePlan())] },
  split: {
    playbook: splitPlaybook,
    script: () => [split()],
    team: { orchestra: true },
    labels: ["requirements-done", "story-point-2"],
  },
  spec: { playbook: specPlaybook, script: () => [specification(), objections()], isRequest: true },
  milestone: {
    playbook: milestonePlaybook,
    script: () => [MILESTONE_QUESTIONS, milestone()],
    isRequest: true,
  },
  review: {
    playbook: reviewPlaybook,
    async before(world) {
      await planned(world);
      await saved(world.project, { service: world.service, playbook: reviewPlaybook });
      world.colleague.comment("Make it half the price.");
    },
    script() {
      const plan = feePlan({
        goals: [{ ...feePlan().goals[0], behavior: "Never returns more than half of `priceCents`." }],
      });
      const opinion = {
        replies: [{ remark: 1, answer: "Changed." }],
        confidence: "high",
        risks: [],
        docs: [],
      };
      return [replies.calls(["submit_review", { ...opinion, plan, revision: "Half the price." }])];
    },
  },
  start: { playbook: startPlaybook, before: planned },
  backlog: { isBatch: true },
};
