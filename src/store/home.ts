import { t } from "@vscode/l10n";
import envPaths from "env-paths";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join, relative, resolve } from "node:path";
import { Failure } from "../core/failure";
import { TICKETS_FOLDER, TEAM_SETTINGS_FILE } from "../core/paths";

/** The folder for user settings, drafts and the journal. The editor and the terminal share it. */
export function homeFolder(environment: NodeJS.ProcessEnv, repositoryRoot: string): string {
  const home = resolve(environment.PLAN_TICKET_HOME || envPaths("plan-ticket", { suffix: "" }).data);
  const fromRoot = relative(repositoryRoot, home);
  const isInside = !fromRoot.startsWith("..") && !isAbsolute(fromRoot);
  // Someone who keeps their whole home directory in git has no folder outside it.
  if (isInside && isProject(repositoryRoot) && repositoryRoot !== homedir()) {
    throw new Failure(
      "setup",
      t`${home} is inside the repository, where drafts could be committed. Set PLAN_TICKET_HOME to a folder outside it.`,
    );
  }
  return home;
}

export function isProject(folder: string): boolean {
  return [TICKETS_FOLDER, TEAM_SETTINGS_FILE, ".git"].some((marker) => existsSync(join(folder, marker)));
}
