import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";
import { FRESH, TEAM } from "../shared/options";

export const backlogJob: JobDefinition<{ file?: boolean }> = {
  name: "backlog",
  title: t`Backlog`,
  summary: "triage tickets against the code, and plan those that still hold",
  input: "tickets",
  options: {
    label: { flag: "--label <name>", description: "only those with this label" },
    match: {
      flag: "--match <words>",
      description: "only those whose title or description has all these words",
    },
    team: { ...TEAM, description: "only this Linear team's backlog" },
    file: { flag: "--file", description: "also write PLANS.md, with test-first tasks" },
    fresh: { ...FRESH, description: "ignore the drafts kept from an earlier run" },
  },
  commands: [
    { id: "backlog", menu: { rows: "tickets-and-folders", group: "4_backlog" } },
    {
      id: "backlogToFile",
      options: { file: true },
      menu: { rows: "tickets-and-folders", group: "4_backlog" },
    },
  ],
  screen: { document: t`Text`, passed: t`No problems found.`, saved: t`Saved` },
  load: async ({ file }) => (await import(".")).backlogPlaybook(file),
};
