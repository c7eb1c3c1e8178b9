import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { QUESTION_OPTIONS, COMMIT, tick } from "../shared/options";

export const architectureJob: JobDefinition<{ since?: string }> = {
  name: "architecture",
  title: t`Architecture`,
  summary: "map the repository's components; needs no ticket, and no model",
  input: "none",
  options: {
    ...QUESTION_OPTIONS,
    since: {
      flag: "--since <ref>",
      description: "change only the sections that the diff from <ref> touches",
    },
    moveNotes: {
      flag: "--move-notes",
      description: "move older architecture notes in",
      adjust: tick((change) => change.kind === "file" && change.isOptional === true),
    },
    commit: COMMIT,
  },
  commands: [
    { id: "architecture" },
    {
      id: "architectureSince",
      asks: {
        title: t`Update the architecture`,
        prompt: t`For what has changed since which branch, tag or commit?`,
        option: "since",
      },
    },
  ],
  screen: {
    document: t`Page`,
    passed: t`Its parts, imports and files are those of the code.`,
    saved: t`Architecture saved`,
    offline: t`This is what code can measure. Choose a model for an account of what each part does.`,
  },
  load: async ({ since }) => (await import(".")).architecturePlaybook(since),
};
