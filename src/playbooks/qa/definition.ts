import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { QUESTION_OPTIONS, COMMIT } from "../shared/options";

export const qaJob: JobDefinition = {
  name: "qa",
  title: t`QA suite`,
  summary: "write a manual verification suite for a ticket",
  input: "ticket",
  options: { ...QUESTION_OPTIONS, commit: COMMIT },
  commands: [{ id: "qa", prompt: t`Write a QA suite`, menu: { rows: "tickets", group: "3_write" } }],
  screen: {
    document: t`Suite`,
    passed: t`Each requirement has a test or a stated reason.`,
    saved: t`QA suite saved`,
  },
  load: async () => (await import(".")).qaPlaybook,
};
