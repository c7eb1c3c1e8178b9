import { t } from "@vscode/l10n";
import { Failure } from "../../core/failure";
import type { Listing, ListingSource } from "../../core/listing";
import type { Call } from "../tracker";
import { cacheFailure, isChosen, readCacheLayer, type AppCache } from "./app-cache";
import type { LinearAccess } from "./client";
import { mergedRows, newestDirectory, ticketsOf } from "./layers";
import { Mirror, type Mirrored } from "./mirror";

export interface LinearSources {
  home: string;
  access?: LinearAccess;
  appCache?: AppCache;
  /** A workspace's URL key, an account's email, or both with a slash between. */
  choice?: string;
}

/** What we know of one workspace: read from the mirror, added to by the cache and the server, and written back. */
export class WorkspaceData {
  account: Mirrored["account"];
  cache: Mirrored["cache"];
  server: Mirrored["server"];
  private lastWrite?: Promise<unknown>;
  private isClosed = false;

  private constructor(
    readonly sources: LinearSources,
    private readonly mirror: Mirror,
    private stored: Mirrored,
  ) {
    this.account = stored.account;
    this.server = stored.server;
    // If the app's cache has been turned off, drop the mirror's copy of it too.
    this.cache = sources.appCache && stored.cache;
  }

  static async recall(sources: LinearSources): Promise<WorkspaceData> {
    const mirror = new Mirror(sources.home, [sources.access?.apiKey ?? "", sources.choice ?? ""]);
    return new WorkspaceData(sources, mirror, await mirror.read());
  }

  /** The API key, or undefined if the user has chosen a workspace that the key is not known to belong to. */
  get access(): LinearAccess | undefined {
    const { access, choice } = this.sources;
    return !choice || (this.account && isChosen(this.account, choice)) ? access : undefined;
  }

  /** Asks the server who owns the API key, unless that is already known. */
  async identify(call: Call): Promise<void> {
    const { access } = this.sources;
    if (!access || this.account) return;
    const { LinearTracker } = await import("./tracker");
    this.account = await new LinearTracker(access).account(call);
  }

  async readCache(appCache: AppCache): Promise<void> {
    const reading = await readCacheLayer(
      appCache,
      { choice: this.sources.choice, owner: this.access && this.account },
      this.cache,
    );
    if ("isSignedOut" in reading) this.cache = undefined;
    if ("reason" in reading) throw cacheFailure(reading.reason);
    this.cache = reading.value;
  }

  /** Undefined while nothing is known. */
  listing(source: ListingSource["source"], server = this.server): Listing | undefined {
    const { account, cache } = this;
    const [whose, asOf] = [
      cache?.account ?? account,
      [cache?.asOf, server?.asOf].filter(Boolean).sort().at(-1),
    ];
    if (!whose || !asOf) return undefined;
    const rows = mergedRows(cache, server);
    const tickets = ticketsOf(rows, newestDirectory(cache, server), whose, new Date().toISOString());
    const unplaced = rows.length - tickets.length;
    const warnings = [
      ...this.accountWarnings(),
      ...(cache?.warnings ?? []),
      ...(unplaced > 0
        ? [t`${unplaced} tickets were left out, because their team or state is not in the cache.`]
        : []),
    ];
    return { tickets, source, asOf, isReconciled: false, workspace: whose.urlKey, warnings };
  }

  accountWarnings(): string[] {
    const isUnsure = this.access && !this.account;
    return isUnsure && this.cache
      ? [t`This is the workspace "${this.cache.account.urlKey}", which may not be your API key's.`]
      : [];
  }

  /** The one failure to report when no source gave anything. */
  noSourceFailure(problems: Failure[]): Failure {
    const { choice } = this.sources;
    const messages = problems.map(({ message }) => message);
    const fromServer = problems.find(({ kind }) => kind !== "setup");
    if (fromServer) return new Failure(fromServer.kind, messages.join("\n"));
    if (this.account && choice) {
      return new Failure(
        "usage",
        [
          t`The API key belongs to the workspace "${this.account.urlKey}", not "${choice}".`,
          ...messages,
        ].join("\n"),
      );
    }
    if (messages.length === 0) {
      return new Failure("setup", t`Linear needs an API key, or the desktop app's cache.`);
    }
    return new Failure("setup", [...messages, t`There is no API key to fall back on.`].join("\n"));
  }

  async store(): Promise<void> {
    const { account, cache, server, stored } = this;
    if (
      this.isClosed ||
      (account === stored.account && cache === stored.cache && server?.rows === stored.server?.rows)
    ) {
      return;
    }
    this.stored = { account, cache, server };
    await (this.lastWrite = this.mirror.write(this.stored));
  }

  /** Stops writing to the mirror, so that erasing it is final. */
  async close(): Promise<void> {
    this.isClosed = true;
    await this.lastWrite;
  }
}
