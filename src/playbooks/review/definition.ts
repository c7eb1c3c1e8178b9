import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { FRESH } from "../shared/options";

export const reviewJob: JobDefinition = {
  name: "review",
  title: t`Review`,
  summary: "put the plan up for review as one comment, or answer the comments on it",
  input: "ticket",
  options: { fresh: FRESH },
  commands: [{ id: "review", prompt: t`Review a plan`, menu: { rows: "tickets", group: "2_work" } }],
  screen: {
    document: t`Comment`,
    passed: t`No problems with its files, symbols, tests or wording.`,
    saved: t`Posted`,
  },
  followsPlan: true,
  load: async () => (await import(".")).reviewPlaybook,
};
