import { mkdir } from "node:fs/promises";
import { lock } from "proper-lockfile";
import { Failure, hasCode, messageOf } from "../core/failure";

/** Keeps another window or terminal out of a folder of the journal while `work` runs. */
export async function exclusively<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  const release = await acquire(folder);
  try {
    return await work();
  } finally {
    await release().catch(() => undefined);
  }
}

async function acquire(folder: string): Promise<() => Promise<void>> {
  // The retries outlast `stale`, so that a lock left by a killed process is taken over. A lock
  // lost while the machine slept must not throw from a timer, which would end the process.
  const options = {
    stale: 5000,
    retries: { retries: 70, minTimeout: 100, factor: 1 },
    onCompromised: () => undefined,
  };
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    return await lock(folder, options);
  } catch (error) {
    if (hasCode(error, "ELOCKED")) {
      throw new Failure("failed", "Another window or terminal is saving this ticket. Try again in a moment.");
    }
    throw new Failure(
      "failed",
      `Nothing was saved, because the undo journal cannot be written: ${messageOf(error)}`,
    );
  }
}
