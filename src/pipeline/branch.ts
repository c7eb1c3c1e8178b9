import type { BranchChange } from "../core/changes";
import { Failure } from "../core/failure";
import { Git } from "../explore/git";
import { gitsComplaint, runGit } from "../explore/git-command";

/** Our one write to git. It runs none of the repository's hooks, and git refuses it if work would be lost. */
export async function switchBranch(
  { name, startPoint }: BranchChange,
  root: string,
  signal: AbortSignal,
): Promise<void> {
  if ((await new Git(root).branch()) === name) return;
  const tracking = startPoint === "HEAD" ? ["--no-track"] : ["--track"];
  const parameters = startPoint ? [`--create=${name}`, ...tracking, startPoint] : ["--no-guess", "--", name];
  await runGit(root, ["switch", ...parameters], signal).catch((error: unknown) => {
    throw new Failure(
      "failed",
      `Git could not switch to ${name}, so nothing was changed.\n${gitsComplaint(error)}`,
    );
  });
}
