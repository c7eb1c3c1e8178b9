import { t } from "@vscode/l10n";
import { NEW_TICKET } from "../../core/ticket";
import type { JobDefinition } from "../definition";
import { QUESTION_OPTIONS, TEAM, untick } from "../shared/options";

export const specJob: JobDefinition = {
  name: "spec",
  title: t`Specification`,
  summary: "write a specification file, link it from the ticket, and offer sub-tickets",
  input: "ticket-or-text",
  options: {
    ...QUESTION_OPTIONS,
    team: TEAM,
    subTickets: {
      flag: "--no-sub-tickets",
      description: "write only the file and the ticket",
      adjust: untick(({ id }) => !["file", "description", NEW_TICKET].includes(id)),
    },
  },
  commands: [
    { id: "spec", prompt: t`Write a specification`, menu: { rows: "tickets", group: "3_shape" } },
    { id: "specFromText", prompt: t`New specification`, placeholder: t`The feature, in a sentence or two` },
  ],
  screen: {
    document: t`Specification`,
    passed: t`A fresh review passed it, and each requirement has a phase, an area and a QA scenario.`,
    saved: t`Specification saved`,
    graph: t`Sub-tickets`,
  },
  load: async () => (await import(".")).specPlaybook,
};
