import { randomUUID } from "node:crypto";
import { open, readdir, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { hasCode } from "../core/failure";
import { Memo } from "../core/memo";

const STAGED = /^\.plan-ticket-(\d+)-[\da-f-]+\.tmp$/;
/** A folder may hold thousands of tickets, so a batch of writes looks through it only once a minute. */
const sweeps = new Memo(60_000);

/**
 * Atomically writes a file in the user's repository. If the process is killed, the hidden temporary file is
 * recognised by its name and removed by a later write in that folder.
 */
export async function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  await sweeps.once(dirname(path), () => clearLeftovers(dirname(path)));
  const staged = join(dirname(path), `.plan-ticket-${process.pid}-${randomUUID()}.tmp`);
  const earlier = await stat(path).catch(() => undefined);
  try {
    const file = await open(staged, "wx");
    try {
      await file.writeFile(content);
      // Not every file system has modes and owners, and not every user may set them.
      if (earlier) await Promise.allSettled([file.chmod(earlier.mode), file.chown(earlier.uid, earlier.gid)]);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(staged, path);
  } finally {
    await rm(staged, { force: true });
  }
}

async function clearLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const writer = STAGED.exec(name)?.[1];
    if (writer && !isRunning(Number(writer))) await rm(join(folder, name), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return !hasCode(error, "ESRCH");
  }
}
