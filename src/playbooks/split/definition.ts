import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { QUESTION_OPTIONS } from "../shared/options";

export const splitJob: JobDefinition = {
  name: "split",
  title: t`Split`,
  summary: "post a technical plan and cut a ticket into sub-tickets",
  input: "ticket",
  options: QUESTION_OPTIONS,
  commands: [{ id: "split", prompt: t`Split a ticket`, menu: { rows: "tickets", group: "3_shape" } }],
  screen: {
    document: t`Technical plan`,
    passed: t`The sub-tickets cover every step.`,
    saved: t`Split saved`,
    graph: t`Sub-tickets`,
    offline: t`These are the saved plan's steps, grouped by module. Choose a model for a cut by behaviour.`,
  },
  load: async () => (await import(".")).splitPlaybook,
};
