import { t } from "@vscode/l10n";
import * as z from "zod";
import type { Account } from "../../../core/listing";
import { UnreadableCache } from "./errors";
import type { IndexedDb, Store } from "./indexeddb/indexeddb";
import { modelOf, MODELS, type ModelName, type RecordOf } from "./models";

const REGISTRY = "linear_databases";
const SAMPLE_SIZE = 30;

const registrationSchema = z.object({ name: z.string(), userId: z.string() });
const partialSchema = z.object({ persisted: z.literal(false) });
const metaSchema = z.object({ updatedAt: z.coerce.date() });

/** One account's copy of one workspace. Identifiers repeat between workspaces, so they are never merged. */
export class CachedWorkspace {
  /** Records that were left out because they did not have their model's fields. */
  skipped = 0;
  private readonly stores: Store[];
  private readonly models: Map<Store, ModelName | undefined>;

  constructor(
    private readonly indexedDb: IndexedDb,
    database: number,
    private readonly userId: string,
  ) {
    this.stores = indexedDb.stores(database);
    // `_meta` and `_transactions` are bookkeeping, and a `_partial` store only says what has been loaded.
    const candidates = this.stores.filter(({ name }) => !name.startsWith("_") && !name.endsWith("_partial"));
    this.models = new Map(candidates.map((store) => [store, modelOf(indexedDb.sample(store, SAMPLE_SIZE))]));
  }

  /** A model's live records, or only those that mention an id. */
  all<Name extends ModelName>(name: Name, mentioning?: string): RecordOf<Name>[] {
    const newest = new Map<string, RecordOf<Name>>();
    for (const [store, model] of this.models) {
      if (model !== name) continue;
      for (const { value } of this.indexedDb.records(store, mentioning)) {
        const record = MODELS[name].record.safeParse(value).data as RecordOf<Name> | undefined;
        if (!record) this.skipped++;
        else if (record.updatedAt >= (newest.get(record.id)?.updatedAt ?? "")) newest.set(record.id, record);
      }
    }
    return [...newest.values()].filter(({ archivedAt }) => !archivedAt);
  }

  /** Undefined until the app has loaded the workspace. */
  account(): Account | undefined {
    const me = this.all("user", this.userId).find(({ id }) => id === this.userId);
    const organizations = this.all("organization");
    const organization = organizations.find(({ id }) => id === me?.organizationId) ?? organizations[0];
    if (!me || !organization) return undefined;
    return {
      workspaceId: organization.id,
      workspace: organization.name,
      urlKey: organization.urlKey,
      userId: me.id,
      email: me.email ?? "",
    };
  }

  /** When the app last heard from the server. */
  syncedAt(): string | undefined {
    return metaSchema.safeParse(this.noteUnder("meta")).data?.updatedAt.toISOString();
  }

  /** Whether the app has all records of a model, named as in Linear's code. True unless marked partial. */
  hasLoadedAll(model: string): boolean {
    return !partialSchema.safeParse(this.noteUnder(model)).success;
  }

  private noteUnder(wanted: string): unknown {
    const store = this.stores.find(({ name }) => name === "_meta");
    return store && [...this.indexedDb.records(store)].find(({ key }) => key() === wanted)?.value;
  }
}

/** The workspaces that the app is signed in to, or only one user's. */
export function workspacesIn(indexedDb: IndexedDb, onlyUserId?: string): CachedWorkspace[] {
  const databases = indexedDb.databases();
  const registry = databases.get(REGISTRY);
  const store =
    registry === undefined ? undefined : indexedDb.stores(registry).find(({ name }) => name === "databases");
  if (!store) throw new UnreadableCache(t`it lists no workspace. Sign in to the Linear app.`);
  return [...indexedDb.records(store)].flatMap(({ value }) => {
    const { name = "", userId = "" } = registrationSchema.safeParse(value).data ?? {};
    const database = databases.get(name);
    return database === undefined || userId !== (onlyUserId ?? userId)
      ? []
      : [new CachedWorkspace(indexedDb, database, userId)];
  });
}
