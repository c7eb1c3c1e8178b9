// Tracks when we last wrote to Linear, since cached data may not include that write yet.

import { mkdir, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";

const WRITE_WINDOW_MS = 30_000;

const FRESH_FOR_MS = 60_000;

/** The app's cache lags behind our writes. The time goes in a file, for other windows and terminals too. */
export async function noteWrite(home: string): Promise<void> {
  await mkdir(home, { recursive: true, mode: 0o700 });
  await writeFile(join(home, "linear-last-write"), new Date().toISOString());
}

export async function hasJustWritten(home: string): Promise<boolean> {
  return Math.abs(Date.now() - (await lastWrite(home))) < WRITE_WINDOW_MS;
}

/** Whether an answer of the server's is recent enough to serve again, with no write of ours since. */
export async function isStillFresh(asOf: string, home: string): Promise<boolean> {
  const time = Date.parse(asOf);
  return Math.abs(Date.now() - time) < FRESH_FOR_MS && time > (await lastWrite(home)) + WRITE_WINDOW_MS;
}

async function lastWrite(home: string): Promise<number> {
  return (await stat(join(home, "linear-last-write")).catch(() => undefined))?.mtimeMs ?? 0;
}
