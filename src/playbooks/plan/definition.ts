import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { QUESTION_OPTIONS } from "../shared/options";

export const planJob: JobDefinition<{ existing?: string }> = {
  name: "plan",
  title: t`Plan`,
  summary: "explore the code, ask, and write a checked plan into the ticket",
  input: "ticket",
  options: {
    ...QUESTION_OPTIONS,
    existing: {
      flag: "--existing <choice>",
      description: "what to do with a description that is already there",
      choices: ["append", "overwrite"],
    },
    from: {
      flag: "--from <file>",
      description: "check and apply a plan given as JSON, instead of writing one",
    },
    again: {
      flag: "--again",
      description: "plan again on the answers that the ticket records, asking nothing",
    },
  },
  commands: [
    { id: "plan", prompt: t`Plan Ticket`, menu: { rows: "tickets", group: "1_ticket" } },
    {
      id: "planAgain",
      prompt: t`Plan again on the same answers`,
      keepsAnswers: true,
      menu: { rows: "planned", group: "2_work" },
    },
  ],
  screen: {
    document: t`Plan`,
    passed: t`No problems with its files, symbols, tests or wording.`,
    saved: t`Plan saved`,
    savedDraft: t`Draft saved`,
    offline: t`This is a draft from a search of the code. Choose a model for a full plan.`,
    showsFoundFiles: true,
  },
  actions: { saved: ["startWork"] },
  reportsMetadata: true,
  stateFrom: ({ existing }) => (existing ? { bodyMode: existing } : {}),
  load: async () => (await import(".")).planPlaybook,
};
