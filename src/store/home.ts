import envPaths from "env-paths";
import { homedir } from "node:os";
import { isAbsolute, relative, resolve } from "node:path";
import { Failure } from "../core/failure";

/** The folder for user settings, drafts and the journal. The editor and the terminal share it. */
export function homeFolder(environment: NodeJS.ProcessEnv, repositoryRoot: string): string {
  const home = resolve(environment.PLAN_TICKET_HOME || envPaths("plan-ticket", { suffix: "" }).data);
  const fromRoot = relative(repositoryRoot, home);
  // Run from the user's home directory, every folder of theirs is "inside".
  const isInside = !fromRoot.startsWith("..") && !isAbsolute(fromRoot) && repositoryRoot !== homedir();
  if (isInside) {
    throw new Failure(
      "setup",
      `${home} is inside the repository, where drafts could be committed. Set PLAN_TICKET_HOME to a folder outside it.`,
    );
  }
  return home;
}
