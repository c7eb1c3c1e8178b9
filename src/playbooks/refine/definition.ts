import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { QUESTION_OPTIONS } from "../shared/options";

export const refineJob: JobDefinition = {
  name: "refine",
  title: t`Refine`,
  summary: "tighten a ticket's acceptance criteria and add its edge cases",
  input: "ticket",
  options: QUESTION_OPTIONS,
  commands: [{ id: "refine", prompt: t`Refine a ticket`, menu: { rows: "tickets", group: "3_shape" } }],
  screen: {
    document: t`Description`,
    passed: t`No problems with what it adds.`,
    saved: t`Ticket refined`,
    leadsWith: "diff",
  },
  load: async () => (await import(".")).refinePlaybook,
};
