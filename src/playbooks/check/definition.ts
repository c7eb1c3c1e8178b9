import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";

export const checkJob: JobDefinition<{ base?: string }> = {
  name: "check",
  title: t`Check`,
  summary: "check a saved plan again, and list the cited files that have changed; exits 1 on either",
  input: "ticket",
  options: {
    base: {
      flag: "--base <ref>",
      description: "treat this checkout as the ticket's own branch, to be merged into <ref>",
    },
  },
  commands: [{ id: "check", prompt: t`Check a plan`, menu: { rows: "planned", group: "2_work" } }],
  screen: {
    document: t`Plan`,
    passed: t`No problems with its files, symbols, tests or wording.`,
    leadsWith: "files",
    hidesModel: true,
  },
  actions: { review: ["planAgain", "startWork", "refresh"] },
  followsPlan: true,
  load: async ({ base }) => (await import(".")).checkPlaybook(base),
};
