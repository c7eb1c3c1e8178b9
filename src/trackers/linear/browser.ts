import pLimit from "p-limit";
import { Failure, messageOf } from "../../core/failure";
import { identifiersIn } from "../../core/identifier";
import type { Listing, Provenance } from "../../core/listing";
import { TicketIndex } from "../../core/ticket-index";
import { detailsOf, type Browser, type ListOptions, type LookUp } from "../browser";
import { findTicket, type Call } from "../tracker";
import { isChosen, readCacheLayer, type AppCache } from "./app-cache";
import type { LinearAccess } from "./client";
import { mergedDirectory, mergedRows, ticketsOf } from "./layers";
import { hasJustWritten, Mirror, type Mirrored } from "./mirror";
import { synced } from "./sync";

export interface LinearSources {
  home: string;
  access?: LinearAccess;
  appCache?: AppCache;
  /** A workspace's URL key, an account's email, or both with a slash between. */
  choice?: string;
}

/** Lists and looks up Linear's tickets: from our mirror, then the app's cache, then the server. */
export class LinearBrowser implements Browser {
  private readonly mirror: Mirror;
  private readonly inTurn = pLimit(1);
  private known?: Mirrored;
  private stored?: Mirrored;
  /** The index for look-ups, with what it was built from. */
  private lookUps?: { cache: Mirrored["cache"]; rows: unknown; index: TicketIndex };
  private lastWrite?: Promise<unknown>;
  private isClosed = false;

  constructor(private readonly sources: LinearSources) {
    this.mirror = new Mirror(sources.home, [sources.access?.apiKey ?? "", sources.choice ?? ""]);
  }

  list(call: Call, { isLocalOnly, onListing }: ListOptions = {}): Promise<Listing> {
    return this.inTurn(async () => {
      const isFirst = !this.known;
      const known = await this.remembered();
      const show = (from: Mirrored, source: Provenance["source"]) => {
        const listing = onListing && listingOf(from, source);
        if (listing) onListing(listing);
      };
      if (isFirst) show(known, "mirror");

      const problems: Failure[] = [];
      const attempt = (work: Promise<unknown>) =>
        work.then(
          () => true,
          (error: unknown) => !problems.push(asFailure(error, call)),
        );
      const isReachable = !isLocalOnly && (await attempt(this.identify(known, call)));
      const cached = known.cache;
      const hasCache = this.sources.appCache !== undefined && (await attempt(this.readCache(known)));
      if (hasCache && known.cache !== cached) show(known, "cache");

      const access = this.accessFor(known);
      const sync = async (key: LinearAccess) => {
        const onProgress = hasCache
          ? undefined
          : (server: Mirrored["server"]) => show({ ...known, server }, "api");
        known.server = await synced(known.server, key, call, onProgress);
      };
      const isReconciled = isReachable && access !== undefined && (await attempt(sync(access)));
      // Once the server has answered, an old reading of a cache that now fails has nothing to add.
      if (isReconciled && !hasCache) known.cache = undefined;
      await this.store(known);

      const isServers = isReconciled && (!hasCache || (await hasJustWritten(this.sources.home)));
      const listing = listingOf(known, isServers ? "api" : hasCache ? "cache" : "mirror");
      if (!listing) throw this.whyNothing(problems);
      return {
        ...listing,
        isReconciled,
        warnings: [...problems.map(({ message }) => message), ...listing.warnings],
      };
    });
  }

  async lookUp(reference: string, call: Call): Promise<LookUp> {
    const known = await this.remembered();
    const problems: Failure[] = [];
    const note = (error: unknown) => void problems.push(asFailure(error, call));
    if (this.sources.appCache ?? this.sources.choice) await this.identify(known, call).catch(note);
    const cached = await this.lookUpInCache(reference, known).catch(note);
    const access = this.accessFor(known);
    const warnings = () => problems.map(({ message }) => message);
    const isWhole = cached?.warnings.length === 0;
    if (cached && (!access || (isWhole && !(await hasJustWritten(this.sources.home))))) {
      return { ...cached, warnings: [...warnings(), ...cached.warnings] };
    }
    if (!access) throw this.whyNothing(problems, reference);

    try {
      const ticket = detailsOf(await findTicket(await trackerFor(access), reference, call));
      return {
        ticket,
        source: "api",
        asOf: new Date().toISOString(),
        isReconciled: true,
        workspace: known.account?.urlKey,
        warnings: warnings(),
      };
    } catch (error) {
      if (!cached || asFailure(error, call).kind === "not-found") throw error;
      return { ...cached, warnings: [messageOf(error), ...cached.warnings] };
    }
  }

  /** Stops writing to the mirror, so that erasing it is final. */
  async close(): Promise<void> {
    this.isClosed = true;
    await this.lastWrite;
  }

  /** Undefined on a miss, which proves nothing: the app loads only some issues. */
  private async lookUpInCache(reference: string, known: Mirrored): Promise<LookUp | undefined> {
    const { appCache } = this.sources;
    if (!appCache) return undefined;
    await this.readCache(known);
    await this.store(known);
    const { cache, server } = known;
    if (!this.lookUps || this.lookUps.cache !== cache || this.lookUps.rows !== server?.rows) {
      this.lookUps = {
        cache,
        rows: server?.rows,
        index: new TicketIndex(listingOf(known, "cache")?.tickets ?? []),
      };
    }
    const { index } = this.lookUps;
    const listed = identifiersIn(reference)
      .map((identifier) => index.find(identifier))
      .find(Boolean);
    if (!cache || !listed) return undefined;

    const reading = await appCache.reader.details(appCache.folder, cache.account, listed.id);
    if ("reason" in reading) throw cacheFailure(reading.reason);
    if (!reading.value) return undefined;
    const { description, blockerIds, updatedAt, ...details } = reading.value;
    const blockedBy = index.tickets
      .filter(({ id }) => blockerIds.includes(id))
      .map(({ identifier }) => identifier);
    const isStale = server?.rows.some((row) => row.id === listed.id && row.updatedAt > updatedAt);
    const warnings = [
      ...(description === null
        ? [`The Linear app has not loaded the description of ${listed.identifier}.`]
        : []),
      ...(isStale ? [`${listed.identifier} has changed since the Linear app last saw it.`] : []),
    ];
    const ticket = { ...listed, ...details, description: description ?? "", blockedBy };
    return {
      ticket,
      source: "cache",
      asOf: cache.asOf,
      isReconciled: false,
      workspace: cache.account.urlKey,
      warnings,
    };
  }

  private async remembered(): Promise<Mirrored> {
    if (!this.known) {
      this.stored = await this.mirror.read();
      // A cache that is no longer to be read must not live on in the mirror.
      this.known ??= { ...this.stored, cache: this.sources.appCache && this.stored.cache };
    }
    return this.known;
  }

  private async identify(known: Mirrored, call: Call): Promise<void> {
    const { access } = this.sources;
    if (access) known.account ??= await (await trackerFor(access)).account(call);
  }

  /** A key is no use for a workspace other than its own. */
  private accessFor({ account }: Mirrored): LinearAccess | undefined {
    const { access, choice } = this.sources;
    return !choice || (account && isChosen(account, choice)) ? access : undefined;
  }

  private async readCache(known: Mirrored): Promise<void> {
    const { appCache, choice } = this.sources;
    if (!appCache) return;
    const owner = this.accessFor(known) && known.account;
    const reading = await readCacheLayer(appCache, { choice, owner }, known.cache);
    if ("value" in reading) {
      known.cache = reading.value;
      return;
    }
    if ("isSignedOut" in reading) known.cache = undefined;
    throw cacheFailure(reading.reason);
  }

  private async store(known: Mirrored): Promise<void> {
    const { account, cache, server } = this.stored ?? {};
    if (
      this.isClosed ||
      (account === known.account && cache === known.cache && server?.rows === known.server?.rows)
    ) {
      return;
    }
    this.stored = { ...known };
    await (this.lastWrite = this.mirror.write(this.stored));
  }

  private whyNothing(problems: Failure[], reference?: string): Failure {
    const { choice, appCache } = this.sources;
    const owner = this.known?.account;
    const messages = problems.map(({ message }) => message);
    const fromServer = problems.find(({ kind }) => kind !== "setup");
    if (fromServer) return new Failure(fromServer.kind, messages.join("\n"));
    if (reference && appCache && problems.length === 0) {
      return new Failure(
        "not-found",
        `${reference} is not in the Linear app's cache. An API key would let us ask Linear.`,
      );
    }
    if (owner && choice) {
      return new Failure(
        "usage",
        [`The API key belongs to the workspace "${owner.urlKey}", not "${choice}".`, ...messages].join("\n"),
      );
    }
    return new Failure(
      "setup",
      messages.length > 0
        ? `${messages.join("\n")}\nThere is no API key to fall back on.`
        : "Linear needs an API key, or the desktop app's cache.",
    );
  }
}

function listingOf({ account, cache, server }: Mirrored, source: Provenance["source"]): Listing | undefined {
  const layers = [cache ?? [], server ?? []]
    .flat()
    .sort((left, right) => left.asOf.localeCompare(right.asOf));
  const [whose, newest] = [cache?.account ?? account, layers.at(-1)];
  if (!whose || !newest) return undefined;
  const rows = mergedRows(cache, server);
  const tickets = ticketsOf(
    rows,
    mergedDirectory(layers.map(({ directory }) => directory)),
    whose,
    new Date().toISOString(),
  );
  const unplaced = rows.length - tickets.length;
  const warnings = [
    ...(cache?.warnings ?? []),
    ...(unplaced > 0
      ? [`${unplaced} tickets were left out, because their team or state is not in the cache.`]
      : []),
  ];
  return { tickets, source, asOf: newest.asOf, isReconciled: false, workspace: whose.urlKey, warnings };
}

/** It brings the Markdown parser with it, which a list never needs. */
async function trackerFor(access: LinearAccess) {
  return new (await import("./tracker")).LinearTracker(access);
}

function cacheFailure(reason: string): Failure {
  return new Failure("setup", `Linear's cache was not used: ${reason}`);
}

function asFailure(error: unknown, { signal }: Call): Failure {
  signal.throwIfAborted();
  return error instanceof Failure ? error : new Failure("failed", messageOf(error));
}
