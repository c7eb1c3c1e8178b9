// What only Linear has: the desktop app's cache, and our mirror of its list.

import { join } from "node:path";
import type { Account } from "../core/listing";
import type { AppCache } from "../trackers/linear/app-cache";
import { cacheFolder } from "../trackers/linear/cache/location";
import { threadedReader } from "../trackers/linear/cache/threaded-reader";

export { databaseIn } from "../trackers/linear/cache/location";

/** For the terminal, where blocking the thread does no harm. `named` is the user's setting of the folder. */
export async function appCacheOnThisThread(named: string | undefined): Promise<AppCache | undefined> {
  const folder = cacheFolder(named);
  return folder
    ? { folder, reader: (await import("../trackers/linear/cache/reader")).cacheReader }
    : undefined;
}

/** For the editor: reads the cache in a worker, since other extensions share the main thread. */
export function appCacheFinder(dist: string): (named: string | undefined) => AppCache | undefined {
  const reader = threadedReader(join(dist, "cache-worker.js"));
  return (named) => {
    const folder = cacheFolder(named);
    return folder ? { folder, reader } : undefined;
  };
}

/** The accounts that the desktop app is signed in to. */
export async function accountsIn({ folder, reader }: AppCache): Promise<Account[]> {
  const accounts = await reader.accounts(folder);
  if ("reason" in accounts) {
    throw (await import("../trackers/linear/app-cache")).cacheFailure(accounts.reason);
  }
  return accounts.value;
}

export async function eraseLinearMirror(home: string): Promise<void> {
  await (await import("../trackers/linear/mirror")).eraseMirror(home);
}
