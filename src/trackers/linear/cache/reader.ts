import { t } from "@vscode/l10n";
import { setTimeout as sleep } from "node:timers/promises";
import type { EntityKind } from "../../../core/entity";
import { hasCode, messageOf } from "../../../core/failure";
import type { Account, Layer, ListedTicket } from "../../../core/listing";
import type { CachedDetails } from "./details";
import type { CachedEntities } from "./entities";
import { damaged, UnknownFormat, UnreadableCache } from "./errors";
import { IndexedDb } from "./indexeddb/indexeddb";
import { layerOf } from "./layer";
import { databaseIn } from "./location";
import { workspacesIn, type CachedWorkspace } from "./workspace";

/** A reason finishes the sentence "Linear's cache was not used: …". */
export type ReadResult<Value> = { value: Value } | { reason: string };

/** Reads Linear's cache. It blocks its thread and never rejects. All values survive being posted between threads. */
export interface CacheReader {
  accounts(folder: string): Promise<ReadResult<Account[]>>;
  layer(folder: string, account: Account): Promise<ReadResult<{ layer: Layer; skipped: number }>>;
  details(folder: string, account: Account, id: string): Promise<ReadResult<CachedDetails | undefined>>;
  descriptions(
    folder: string,
    account: Account,
    issues: ListedTicket[],
  ): Promise<ReadResult<Map<string, string>>>;
  entities(folder: string, account: Account, kind: EntityKind): Promise<ReadResult<CachedEntities>>;
  content(folder: string, account: Account, id: string): Promise<ReadResult<string | undefined>>;
}

/** While the app is busy, about one read in five collides with a LevelDB compaction and must be retried. */
const ATTEMPTS = 8;

export const cacheReader: CacheReader = {
  accounts: (folder) =>
    reading(folder, (indexedDb) => workspacesIn(indexedDb).flatMap((workspace) => workspace.account() ?? [])),

  layer: (folder, account) =>
    reading(folder, (indexedDb) => {
      const workspace = workspaceOf(account, indexedDb);
      return { layer: layerOf(workspace), skipped: workspace.skipped };
    }),

  async details(folder, account, id) {
    // Yjs and the Markdown printer are not needed for a list.
    const { detailsOf } = await import("./details");
    return reading(folder, (indexedDb) => detailsOf(workspaceOf(account, indexedDb), id));
  },

  async descriptions(folder, account, issues) {
    const { descriptionsOf } = await import("./details");
    return reading(folder, (indexedDb) => descriptionsOf(workspaceOf(account, indexedDb), issues));
  },

  async entities(folder, account, kind) {
    const { entitiesOf } = await import("./entities");
    return reading(folder, (indexedDb) => entitiesOf(workspaceOf(account, indexedDb), kind));
  },

  async content(folder, account, id) {
    const { contentOf } = await import("./entities");
    return reading(folder, (indexedDb) => contentOf(workspaceOf(account, indexedDb), id));
  },
};

/** A file that vanishes or a checksum that fails may be only a race with the app, so both are tried again. */
export async function reading<Value>(
  folder: string,
  read: (indexedDb: IndexedDb) => Value,
): Promise<ReadResult<Value>> {
  for (let attempt = 1; ; attempt++) {
    let indexedDb: IndexedDb | undefined;
    try {
      indexedDb = new IndexedDb(databaseIn(folder));
      return { value: read(indexedDb) };
    } catch (error) {
      if (attempt === ATTEMPTS || error instanceof UnknownFormat) return { reason: reasonFor(error) };
    } finally {
      indexedDb?.close();
    }
    await sleep(5 * attempt);
  }
}

/** After a change of schema the app may hold two databases for one account. The one last synced is live. */
function workspaceOf({ workspaceId, userId }: Account, indexedDb: IndexedDb): CachedWorkspace {
  const [workspace] = workspacesIn(indexedDb, userId)
    .filter((candidate) => candidate.account()?.workspaceId === workspaceId)
    .sort((left, right) => (right.syncedAt() ?? "").localeCompare(left.syncedAt() ?? ""));
  if (!workspace) throw new UnreadableCache(t`the app has signed out of that workspace.`);
  return workspace;
}

function reasonFor(error: unknown): string {
  if (error instanceof UnreadableCache) return error.message;
  if (hasCode(error, "EACCES", "EPERM", "EBUSY")) return t`it may not be read (${messageOf(error)}).`;
  return damaged(hasCode(error, "ENOENT") ? "a file is missing" : messageOf(error)).message;
}
