import { t } from "@vscode/l10n";
import { mkdir } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { lock } from "proper-lockfile";
import { Failure, hasCode, messageOf } from "../core/failure";

const STALE_MS = 5000;
/** Longer than `STALE_MS`, so that a lock left by a killed process is taken over. */
const TIMEOUT_MS = 7000;

/** Keeps another window or terminal out of a folder of the journal while `work` runs. */
export async function exclusively<Result>(
  folder: string,
  work: () => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const release = await acquire(folder, signal);
  try {
    return await work();
  } finally {
    await release().catch(() => undefined);
  }
}

async function acquire(folder: string, signal: AbortSignal | undefined): Promise<() => Promise<void>> {
  for (const deadline = Date.now() + TIMEOUT_MS; Date.now() < deadline;) {
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      // A lock lost while the machine slept must not throw from a timer, which would end the process.
      return await lock(folder, { stale: STALE_MS, onCompromised: () => undefined });
    } catch (error) {
      if (!hasCode(error, "ELOCKED")) {
        throw new Failure(
          "failed",
          t`Nothing was saved, because the undo journal cannot be written: ${messageOf(error)}`,
        );
      }
    }
    await sleep(100, undefined, { signal });
  }
  throw new Failure("failed", t`Another window or terminal is saving this ticket. Try again in a moment.`);
}
