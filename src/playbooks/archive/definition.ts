import { t } from "@vscode/l10n";
import type { JobDefinition } from "../definition";

/** In the terminal it is `doc --archive`. */
export const archiveJob: JobDefinition<{ path?: string }> = {
  name: "archive",
  title: t`Archive`,
  input: "ticket-or-file",
  commands: [{ id: "archive", prompt: t`Archive a finished plan document` }],
  screen: { document: t`Plan`, passed: t`The plan is finished.`, saved: t`Plan archived` },
  load: async ({ path }) => (await import(".")).archivePlaybook(path),
};
