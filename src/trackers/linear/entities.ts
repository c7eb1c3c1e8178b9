import type { Entities, Entity, EntityKind } from "../../core/entity";
import { messageOf } from "../../core/failure";
import type { CachedEntities } from "./cache/entities";
import type { Call } from "../tracker";
import { cacheFailure } from "./app-cache";
import { pagesOf, send, type LinearAccess } from "./client";
import { contentRequest, listRequest } from "./entity-queries";
import type { WorkspaceData } from "./workspace-data";
import { hasJustWritten, isStillFresh } from "./last-write";
import type { CacheLayer } from "./layers";
import { tolerating } from "./tolerating";

/** Teams, projects and the rest: from the app's cache where that has them all, and else from the server. */
export class LinearEntities {
  private readonly cached = new Map<EntityKind, CachedEntities & { from: CacheLayer }>();
  private readonly fetched = new Map<EntityKind, Entities & { asOf: string }>();

  constructor(private readonly known: WorkspaceData) {}

  /** `isSure` asks the server even if the cache looks complete, for when an expected item was missing. */
  async list(kind: EntityKind, call: Call, isSure = false): Promise<Entities> {
    const { known } = this;
    const { attempt, problems } = tolerating(call);
    await attempt(() => known.identify(call));
    const cached = await attempt(() => this.fromCache(kind));
    const needsServer = isSure || (await hasJustWritten(known.sources.home));
    const { access } = known;
    const fromServer =
      access && (needsServer || !cached?.isWhole || cached.entities.length === 0)
        ? await attempt(() => this.fromServer(kind, access, needsServer, call))
        : undefined;
    const warnings = problems.map(messageOf);
    if (fromServer) return { ...fromServer, warnings };
    if (!cached) throw known.noSourceFailure(problems);
    return {
      entities: cached.entities,
      source: "cache",
      asOf: cached.from.asOf,
      isReconciled: false,
      warnings: [
        ...warnings,
        ...known.accountWarnings(),
        ...(cached.isWhole ? [] : ["The Linear app has loaded only some of these."]),
      ],
    };
  }

  /** Has no `content` for a kind without long text. Call `list` first, since that reads the cache. */
  async content(kind: EntityKind, id: string, call: Call): Promise<{ content?: string; warnings: string[] }> {
    const request = contentRequest(kind, id);
    if (!request) return { warnings: [] };
    const { cache, access, sources } = this.known;
    const { attempt, problems } = tolerating(call);
    const reading =
      cache && (await sources.appCache?.reader.content(sources.appCache.folder, cache.account, id));
    const cached = reading && "value" in reading ? reading.value : undefined;
    const needsServer = access && (cached === undefined || (await hasJustWritten(sources.home)));
    const content = (needsServer ? await attempt(() => send(access, request, call)) : undefined) ?? cached;
    const lacking =
      content === undefined ? ["Its text, if it has any, is not in the Linear app's cache."] : [];
    return { content, warnings: [...problems.map(messageOf), ...lacking] };
  }

  forget(): void {
    this.cached.clear();
    this.fetched.clear();
  }

  private async fromCache(kind: EntityKind) {
    const { appCache } = this.known.sources;
    if (appCache) await this.known.readCache(appCache);
    const from = this.known.cache;
    if (!appCache || !from) return undefined;
    if (this.cached.get(kind)?.from !== from) {
      const reading = await appCache.reader.entities(appCache.folder, from.account, kind);
      if ("reason" in reading) throw cacheFailure(reading.reason);
      this.cached.set(kind, { ...reading.value, from });
    }
    return this.cached.get(kind);
  }

  private async fromServer(
    kind: EntityKind,
    access: LinearAccess,
    mustAsk: boolean,
    call: Call,
  ): Promise<Entities> {
    const earlier = this.fetched.get(kind);
    if (earlier && !mustAsk && (await isStillFresh(earlier.asOf, this.known.sources.home))) return earlier;
    const [asOf, entities] = [new Date().toISOString(), [] as Entity[]];
    for await (const page of pagesOf(access, listRequest(kind), call)) entities.push(...page);
    const answer = { entities, source: "api" as const, asOf, isReconciled: true, warnings: [] };
    this.fetched.set(kind, answer);
    return answer;
  }
}
