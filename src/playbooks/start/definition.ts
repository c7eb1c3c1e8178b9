import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { untick } from "../shared/options";

export const startJob: JobDefinition = {
  name: "start",
  title: t`Start`,
  summary: "make the branch, mark the ticket in progress, and hand the plan to a coding agent",
  input: "ticket",
  options: {
    to: {
      flag: "--to <where>",
      description: "where the plan goes (default: your handOffCommand, or else stdout)",
      choices: ["stdout", "clipboard", "command"],
    },
    branch: {
      flag: "--no-branch",
      description: "stay on this branch",
      adjust: untick(({ kind }) => kind === "branch"),
    },
  },
  commands: [{ id: "start", prompt: t`Hand a plan to an agent`, menu: { rows: "planned", group: "2_work" } }],
  screen: { document: t`Brief`, passed: t`Nothing stands in the way.`, saved: t`Started`, hidesModel: true },
  actions: { review: ["handOff"], saved: ["handOff"] },
  followsPlan: true,
  load: async () => (await import(".")).startPlaybook,
};
