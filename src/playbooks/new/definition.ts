import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { QUESTION_OPTIONS, TEAM } from "../shared/options";

export const newJob: JobDefinition = {
  name: "new",
  title: t`New ticket`,
  summary: "turn a request into a ticket with testable criteria",
  input: "text",
  options: { ...QUESTION_OPTIONS, team: TEAM },
  commands: [
    { id: "new", prompt: t`New ticket`, placeholder: t`What is wrong or wanted, in a sentence or two` },
  ],
  screen: {
    document: t`Ticket`,
    passed: t`No problems with its criteria, files or wording.`,
    saved: t`Ticket filed`,
    offline: t`These are your own words, with the code that matches them. Choose a model for scope and testable criteria.`,
  },
  actions: { saved: ["planCreatedTicket"] },
  load: async () => (await import(".")).newPlaybook,
};
