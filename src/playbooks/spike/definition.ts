import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { QUESTION_OPTIONS, TEAM } from "../shared/options";

export const spikeJob: JobDefinition = {
  name: "spike",
  title: t`Spike`,
  summary: "file one decidable question, and the ticket that waits on it",
  input: "text",
  options: { ...QUESTION_OPTIONS, team: TEAM },
  commands: [
    { id: "spike", prompt: t`New spike`, placeholder: t`What must be found out, and for which decision` },
  ],
  screen: {
    document: t`Spike`,
    passed: t`It has one question, and each answer leads somewhere else.`,
    saved: t`Spike filed`,
  },
  load: async () => (await import(".")).spikePlaybook,
};
