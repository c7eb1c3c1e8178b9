import { t } from "@vscode/l10n";
import { lstat } from "node:fs/promises";
import { Failure } from "../../core/failure";

/** A cloned repository could link a ticket to any file of the user's, for us to send to a model or overwrite. */
export async function assertNotLinked(...paths: string[]): Promise<void> {
  for (const path of paths) {
    const status = await lstat(path).catch(() => undefined);
    if (status?.isSymbolicLink()) throw linkFailure(path);
  }
}

export function linkFailure(path: string): Failure {
  return new Failure("failed", t`${path} is a symbolic link, and tickets must be plain files.`);
}
