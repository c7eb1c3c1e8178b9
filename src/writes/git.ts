// Our only writes to git. They run none of the repository's hooks.

import { t } from "@vscode/l10n";
import type { BranchChange, CommitChange } from "../core/changes";
import { Failure } from "../core/failure";
import { Git } from "../explore/git";
import { gitErrorMessage, runGit } from "../explore/git-command";

/** Git refuses the switch if uncommitted work would be lost. */
export async function switchBranch(
  { name, startPoint }: Pick<BranchChange, "name" | "startPoint">,
  root: string,
  signal: AbortSignal,
): Promise<void> {
  if ((await new Git(root).branch()) === name) return;
  const tracking = startPoint === "HEAD" ? ["--no-track"] : ["--track"];
  const parameters = startPoint ? [`--create=${name}`, ...tracking, startPoint] : ["--no-guess", "--", name];
  await runGit(root, ["switch", ...parameters], signal).catch((error: unknown) => {
    throw new Failure(
      "failed",
      t`Git could not switch to ${name}, so nothing was changed.\n${gitErrorMessage(error)}`,
    );
  });
}

/** Commits only `paths`, whatever else is staged. A failure is only a warning, since the files are saved. */
export async function commitOnBranch(
  { name, message }: CommitChange,
  paths: string[],
  root: string,
  signal: AbortSignal,
): Promise<string[]> {
  try {
    if ((await new Git(root).branch()) !== name) {
      await runGit(root, ["switch", `--create=${name}`, "--no-track"], signal);
    }
    const known = (
      await runGit(
        root,
        ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", ...paths],
        signal,
      )
    )
      .split("\0")
      .filter(Boolean);
    if (known.length === 0) return [t`Nothing was committed on ${name}: git ignores these files.`];
    await runGit(root, ["add", "--", ...known], signal);
    await runGit(root, ["commit", "--only", "--file=-", "--", ...known], signal, message);
    return [];
  } catch (error) {
    return [t`The files are saved, but git did not commit them on ${name}. ${gitErrorMessage(error)}`];
  }
}
