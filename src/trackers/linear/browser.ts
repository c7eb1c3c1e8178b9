import pLimit from "p-limit";
import { Failure, messageOf, reportOf } from "../../core/failure";
import type { Listing } from "../../core/listing";
import { detailsOf, type Browser, type ListOptions, type LookUp } from "../browser";
import { findTicket, type Call } from "../tracker";
import { CachedTickets } from "./cached-tickets";
import type { LinearAccess } from "./client";
import { Knowledge, type LinearSources } from "./knowledge";
import { hasLostRows, type ServerLayer } from "./layers";
import { hasJustWritten } from "./mirror";
import { synced } from "./sync";

/** Lists and looks up Linear's tickets: from our mirror, then the app's cache, then the server. */
export class LinearBrowser implements Browser {
  private readonly knowledge: Promise<Knowledge>;
  private readonly inTurn = pLimit(1);
  private cachedTickets?: CachedTickets;
  private hasListed = false;

  constructor(private readonly sources: LinearSources) {
    this.knowledge = Knowledge.recall(sources);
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
        `${reference} is not in the Linear app's cache. An API key would let us ask Linear.`,
      );
    }
    if (!access) throw known.whyNothing(problems);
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

  /** Identifiers repeat between workspaces, so planning from one's list with another's key would change the wrong ticket. */
  async assertKeyFits(call: Call): Promise<void> {
    if (!this.sources.choice) return;
    const known = await this.knowledge;
    await known.identify(call);
    if (!known.access) throw new Failure("tracker-key", known.whyNothing([]).message);
  }

  async close(): Promise<void> {
    await (await this.knowledge).close();
  }

  private async listFrom(
    known: Knowledge,
    call: Call,
    { isLocalOnly, onListing }: ListOptions,
  ): Promise<Listing> {
    const { appCache, home } = this.sources;
    const { attempt, problems } = tolerating(call);
    const paint = (source: Listing["source"], server?: ServerLayer) => {
      const listing = onListing && known.listing(source, server);
      if (listing) onListing(listing);
    };
    if (!this.hasListed) paint("mirror");
    this.hasListed = true;

    if (!isLocalOnly) await attempt(() => known.identify(call));
    const before = known.cache;
    const hasCache = appCache && (await attempt(() => known.readCache(appCache).then(() => true)));
    if (hasCache && known.cache !== before) paint("cache");

    // An issue that the app has dropped may be archived or merely unloaded. Only the server can say.
    const access = known.account && (!isLocalOnly || hasLostRows(before, known.cache)) && known.access;
    const server =
      access &&
      (await attempt(() => synced(known.server, access, call, (soFar) => hasCache ?? paint("api", soFar))));
    if (server) known.server = server;
    // Once the server has answered, an old reading of a cache that now fails has nothing to add.
    if (server && !hasCache) known.cache = undefined;
    await known.store();

    const isServers = server && (!hasCache || (await hasJustWritten(home)));
    const listing = known.listing(isServers ? "api" : hasCache ? "cache" : "mirror");
    if (!listing) throw known.whyNothing(problems);
    return {
      ...listing,
      isReconciled: Boolean(server),
      warnings: [...problems.map(({ message }) => message), ...listing.warnings],
    };
  }

  private async lookUpInCache(reference: string, known: Knowledge): Promise<LookUp | undefined> {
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

/** The tracker brings the Markdown parser with it, which a list never needs. */
async function askServer(reference: string, access: LinearAccess, call: Call): Promise<LookUp> {
  const { LinearTracker } = await import("./tracker");
  const ticket = detailsOf(await findTicket(new LinearTracker(access), reference, call));
  return { ticket, source: "api", asOf: new Date().toISOString(), isReconciled: true, warnings: [] };
}

/** One source's failure is noted and the next is tried. Only cancelling ends it all. */
function tolerating({ signal }: Call) {
  const problems: Failure[] = [];
  const attempt = <Value>(work: () => Promise<Value>) =>
    work().catch((error: unknown) => {
      signal.throwIfAborted();
      problems.push(error instanceof Failure ? error : new Failure("failed", messageOf(error)));
      return undefined;
    });
  return { attempt, problems };
}
