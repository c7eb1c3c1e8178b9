import { t } from "@vscode/l10n";
import pLimit from "p-limit";
import { ENTITY_KINDS, type Entities, type EntityKind } from "../../core/entity";
import { Failure, messageOf, reportOf } from "../../core/failure";
import type { Layer, ListedTicket, Listing } from "../../core/listing";
import { namesAmong, type TicketNames } from "../../core/ticket-names";
import { detailsOf, type Browser, type Cache, type ListOptions, type LookUp } from "../browser";
import { assertSameSite, findTicket } from "../find-ticket";
import type { Call } from "../tracker";
import { CachedTickets } from "./cached-tickets";
import type { LinearAccess } from "./client";
import type { LinearEntities } from "./entities";
import { WorkspaceData, type LinearSources } from "./workspace-data";
import { hasJustWritten, isStillFresh } from "./last-write";
import { hasLostRows, type ServerLayer } from "./layers";
import { descriptionsFrom, synced } from "./sync";
import { tolerating } from "./tolerating";

/** Lists and looks up Linear's tickets: from our mirror, then the app's cache, then the server. */
export class LinearBrowser implements Browser {
  readonly kinds = ENTITY_KINDS;
  readonly cache: Cache = { refresh: (call) => this.refresh(call), health: (call) => this.health(call) };
  private readonly knowledge: Promise<WorkspaceData>;
  private others?: Promise<LinearEntities>;
  private readonly inTurn = pLimit(1);
  private cachedTickets?: CachedTickets;
  private hasListed = false;

  constructor(private readonly sources: LinearSources) {
    this.knowledge = WorkspaceData.recall(sources);
  }

  list(call: Call, options: ListOptions = {}): Promise<Listing> {
    return this.inTurn(async () => this.listFrom(await this.knowledge, call, options));
  }

  async lookUp(reference: string, call: Call): Promise<LookUp> {
    const known = await this.knowledge;
    const { appCache, choice, home } = this.sources;
    const { attempt, problems } = tolerating(call);
    if (appCache ?? choice) await attempt(() => known.identify(call));
    const cached = await attempt(() => this.lookUpInCache(reference, known));
    if (cached) assertSameSite(reference, cached.ticket);
    const withProblems = (lookUp: LookUp) => ({
      ...lookUp,
      warnings: [...problems.map(({ message }) => message), ...lookUp.warnings],
    });

    const { access } = known;
    if (cached && (!access || (cached.warnings.length === 0 && !(await hasJustWritten(home))))) {
      return withProblems(cached);
    }
    if (!access && appCache && problems.length === 0) {
      throw new Failure(
        "not-found",
        t`${reference} is not in the Linear app's cache. An API key would let us ask Linear.`,
      );
    }
    if (!access) throw known.noSourceFailure(problems);
    try {
      return withProblems({
        ...(await askServer(reference, access, call)),
        workspace: known.account?.urlKey,
      });
    } catch (error) {
      if (!cached || call.signal.aborted || reportOf(error).kind === "not-found") throw error;
      return { ...cached, warnings: [messageOf(error), ...cached.warnings] };
    }
  }

  async descriptionsOf(tickets: ListedTicket[], call: Call): Promise<Map<string, string>> {
    const known = await this.knowledge;
    const { appCache, home } = this.sources;
    const { attempt } = tolerating(call);
    const { access, cache } = known;
    const isCacheTrusted = appCache && cache && !(access && (await hasJustWritten(home)));
    const reading = isCacheTrusted
      ? await appCache.reader.descriptions(appCache.folder, cache.account, tickets)
      : undefined;
    const cached = reading && "value" in reading ? reading.value : new Map<string, string>();
    const rest = tickets.map(({ id }) => id).filter((id) => !cached.has(id));
    const fetched = access && (await attempt(() => descriptionsFrom(access, rest, call)));
    return new Map([...cached, ...(fetched ?? [])]);
  }

  async entities(kind: EntityKind, call: Call, { isSure = false } = {}): Promise<Entities> {
    return (await this.otherThings()).list(kind, call, isSure);
  }

  /** Includes the keys that listed tickets used to have, since Linear still answers to those. */
  async names(call: Call): Promise<TicketNames> {
    const { entities } = await this.entities("team", call);
    const { cache, server } = await this.knowledge;
    return namesAmong(
      [cache, server].flatMap((layer) => layer?.rows ?? []).flatMap((row) => row.previousIdentifiers ?? []),
      entities.map(({ key }) => String(key)),
    );
  }

  async contentOf(kind: EntityKind, id: string, call: Call): ReturnType<LinearEntities["content"]> {
    return (await this.otherThings()).content(kind, id, call);
  }

  /** Identifiers repeat between workspaces, so planning from one's list with another's key would change the wrong ticket. */
  async assertKeyFits(call: Call): Promise<void> {
    if (!this.sources.choice) return;
    const known = await this.knowledge;
    await known.identify(call);
    if (!known.access) throw new Failure("tracker-key", known.noSourceFailure([]).message);
  }

  async close(): Promise<void> {
    await (await this.knowledge).close();
  }

  /** Loads the code for teams, projects and the like on demand, since a list needs none of it. */
  private otherThings(): Promise<LinearEntities> {
    return (this.others ??= import("./entities").then(
      async ({ LinearEntities }) => new LinearEntities(await this.knowledge),
    ));
  }

  private async refresh(call: Call): Promise<Listing> {
    (await this.others)?.forget();
    this.cachedTickets = undefined;
    return this.list(call);
  }

  private async health(call: Call): Promise<object> {
    const known = await this.knowledge;
    const { appCache, home } = this.sources;
    const { attempt, problems } = tolerating(call);
    await attempt(() => known.identify(call));
    const cache = appCache && (await attempt(() => known.readCache(appCache).then(() => known.cache)));
    const about = (layer: Layer | undefined) => layer && { asOf: layer.asOf, issues: layer.rows.length };
    return {
      appCache: appCache
        ? { status: cache ? "ok" : "failed", folder: appCache.folder, ...about(cache) }
        : { status: "off" },
      mirror: about(known.server) ?? null,
      workspace: (known.account ?? cache?.account)?.urlKey ?? null,
      hasKey: known.access !== undefined,
      justWrote: await hasJustWritten(home),
      warnings: [
        ...problems.map(({ message }) => message),
        ...known.accountWarnings(),
        ...(cache?.warnings ?? []),
      ],
    };
  }

  private async listFrom(known: WorkspaceData, call: Call, options: ListOptions): Promise<Listing> {
    const { appCache, home } = this.sources;
    const { onListing, mayBeRecent } = options;
    const isLocalOnly =
      options.isLocalOnly ?? (mayBeRecent && known.server && (await isStillFresh(known.server.asOf, home)));
    const { attempt, problems } = tolerating(call);
    const emitInterim = (source: Listing["source"], server?: ServerLayer) => {
      const listing = onListing && known.listing(source, server);
      if (listing) onListing(listing);
    };
    if (!this.hasListed) emitInterim("mirror");
    this.hasListed = true;

    if (!isLocalOnly) await attempt(() => known.identify(call));
    const before = known.cache;
    const hasCache = appCache && (await attempt(() => known.readCache(appCache).then(() => true)));
    if (hasCache && known.cache !== before) emitInterim("cache");

    // An issue that the app has dropped may be archived or merely unloaded. Only the server can say.
    const access = known.account && (!isLocalOnly || hasLostRows(before, known.cache)) && known.access;
    const server =
      access &&
      (await attempt(() =>
        synced(known.server, access, call, (soFar) => hasCache ?? emitInterim("api", soFar)),
      ));
    if (server) known.server = server;
    // If the server answered and the cache is now unreadable, drop what was read from the cache earlier.
    if (server && !hasCache) known.cache = undefined;
    await known.store();

    const isFromServer = server && (!hasCache || (await hasJustWritten(home)));
    const listing = known.listing(isFromServer ? "api" : hasCache ? "cache" : "mirror");
    if (!listing) throw known.noSourceFailure(problems);
    return {
      ...listing,
      isReconciled: Boolean(server),
      warnings: [...problems.map(({ message }) => message), ...listing.warnings],
    };
  }

  private async lookUpInCache(reference: string, known: WorkspaceData): Promise<LookUp | undefined> {
    const { appCache } = this.sources;
    if (!appCache) return undefined;
    await known.readCache(appCache);
    await known.store();
    if (!this.cachedTickets?.isCurrent) {
      this.cachedTickets = known.cache && new CachedTickets(appCache, known.cache, known);
    }
    return this.cachedTickets?.lookUp(reference);
  }
}

/** Imports the tracker lazily, since it loads the Markdown parser, which listing never needs. */
async function askServer(reference: string, access: LinearAccess, call: Call): Promise<LookUp> {
  const { LinearTracker } = await import("./tracker");
  const ticket = detailsOf(await findTicket(new LinearTracker(access), reference, call));
  return { ticket, source: "api", asOf: new Date().toISOString(), isReconciled: true, warnings: [] };
}
