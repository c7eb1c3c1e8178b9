import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { FRESH } from "../shared/options";

export const verifyJob: JobDefinition<{ base?: string }> = {
  name: "verify",
  title: t`Verify`,
  summary: "hold the work against the plan and draft the pull request; exits 1 if planned files are missing",
  input: "ticket",
  options: {
    base: {
      flag: "--base <ref>",
      description: "the branch that the work will be merged into (default: the default branch)",
    },
    runTests: { flag: "--run-tests", description: "show the plan's test command, and run it if you approve" },
    approve: {
      flag: "--approve <command>",
      description: "run the plan's test command without asking, if it is exactly this",
    },
    pullRequest: {
      flag: "--pull-request",
      description: "open the pull request on GitHub, from a branch that you have pushed",
    },
    fresh: { ...FRESH, description: "ignore the verdicts kept from an earlier run" },
  },
  commands: [{ id: "verify", prompt: t`Verify the work`, menu: { rows: "planned", group: "2_work" } }],
  screen: {
    document: t`Pull request`,
    passed: t`No planned file is missing.`,
    saved: t`Test run recorded`,
    leadsWith: "files",
  },
  actions: { review: ["copyPullRequest", "savePullRequest", "refresh"], saved: ["copyPullRequest"] },
  followsPlan: true,
  tool: {
    name: "verify_plan",
    description:
      "Holds the work, uncommitted changes included, against the ticket's plan: files done, missing and unplanned, and a draft of the pull request. It runs no test and judges no goal; those are yours to do.",
    options: { base: "The branch that the work will be merged into, if not the default." },
    replyTo({ report = {}, command }) {
      const { done, missing, unplanned, pullRequest } = report;
      return { done, missing, unplanned, testCommand: command, pullRequest };
    },
  },
  load: async ({ base }) => (await import(".")).verifyPlaybook(base),
};
