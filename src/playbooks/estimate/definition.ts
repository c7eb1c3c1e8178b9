import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { QUESTION_OPTIONS } from "../shared/options";

export const estimateJob: JobDefinition = {
  name: "estimate",
  title: t`Estimate`,
  summary: "estimate a ticket, showing the arithmetic",
  input: "ticket",
  options: QUESTION_OPTIONS,
  commands: [{ id: "estimate", prompt: t`Estimate a ticket`, menu: { rows: "tickets", group: "3_shape" } }],
  screen: {
    document: t`Arithmetic`,
    passed: t`No problems with its files or wording.`,
    saved: t`Estimate saved`,
    offline: t`This goes by the number of files. Choose a model for hours by task.`,
  },
  load: async () => (await import(".")).estimatePlaybook,
};
