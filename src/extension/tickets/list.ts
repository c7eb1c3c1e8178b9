import { watch } from "node:fs";
import * as vscode from "vscode";
import { databaseIn } from "../../app/linear";
import { reportOf, type FailureReport } from "../../core/failure";
import type { Listing } from "../../core/listing";
import { TICKETS_FOLDER } from "../../core/paths";
import { TicketIndex } from "../../core/ticket-index";
import { LazyWatcher } from "../files/lazy-watcher";
import type { Workspace } from "../workspace";

const STALE_AFTER_MS = 2 * 60_000;
/** Throttles reloads: the Linear app writes its cache in bursts, and constantly in a busy workspace. */
const RELOAD_EVERY_MS = 2000;

/** The tickets that the sidebar, the picker and hovers share. Nothing is read until one of them asks. */
export class TicketList implements vscode.Disposable {
  listing?: Listing;
  index = new TicketIndex([]);
  failure?: FailureReport;
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;

  private readonly subscriptions: vscode.Disposable;
  private readonly files: LazyWatcher;
  private choice = new AbortController();
  private loading?: Promise<void>;
  private waiting?: { isLocalOnly: boolean };
  private loadedAt?: number;
  private reloadTimer?: NodeJS.Timeout;
  private isWatching = false;
  private keys?: string[];

  constructor(private readonly workspace: Workspace) {
    const onFile = () => workspace.trackerName === "local" && this.reloadSoon(100);
    this.files = new LazyWatcher(`**/${TICKETS_FOLDER}/*`, onFile);
    this.subscriptions = vscode.Disposable.from(
      this.files,
      workspace.onDidChange((what) =>
        what === "choice" ? this.startAgain() : this.hasBeenRequested && this.refresh(),
      ),
    );
  }

  get isLoading(): boolean {
    return this.loading !== undefined;
  }

  /** Loads the list if it has not been, or not lately. */
  async ensureFresh(): Promise<void> {
    await (Date.now() - (this.loadedAt ?? 0) > STALE_AFTER_MS ? this.refresh() : this.loading);
  }

  /** Requests that come during a load are served by one more load after it. */
  refresh(isLocalOnly = false): Promise<void> {
    if (!isLocalOnly) this.loadedAt = Date.now();
    this.waiting = { isLocalOnly: isLocalOnly && (this.waiting?.isLocalOnly ?? true) };
    return (this.loading ??= this.drain());
  }

  dispose(): void {
    this.choice.abort();
    clearTimeout(this.reloadTimer);
    this.subscriptions.dispose();
  }

  private get hasBeenRequested(): boolean {
    return this.loadedAt !== undefined;
  }

  private async drain(): Promise<void> {
    for (let next; (next = this.waiting);) {
      this.waiting = undefined;
      await this.load(next.isLocalOnly, this.choice.signal);
    }
    this.loading = undefined;
    this.changes.fire();
  }

  private async load(isLocalOnly: boolean, signal: AbortSignal): Promise<void> {
    const root = this.workspace.knownRoot();
    if (!root) return;
    const show = (listing: Listing) => !signal.aborted && this.show(listing);
    try {
      this.files.start();
      this.watchCache(signal);
      const { app } = this.workspace;
      const project = this.workspace.projectAt(root);
      const listing = await (await app.browser(project)).list({ signal }, { isLocalOnly, onListing: show });
      show(listing);
      if (isLocalOnly) return;
      const keys = (await app.ticketNames(project))?.keys;
      if (signal.aborted || keys?.join() === this.keys?.join()) return;
      this.keys = keys;
      show(listing);
    } catch (error) {
      if (!signal.aborted) this.show(undefined, reportOf(error));
    }
  }

  private show(listing: Listing | undefined, failure?: FailureReport): void {
    Object.assign(this, { listing, failure, index: new TicketIndex(listing?.tickets ?? [], this.keys) });
    this.changes.fire();
  }

  private startAgain(): void {
    this.choice.abort();
    this.choice = new AbortController();
    this.isWatching = false;
    this.keys = undefined;
    if (this.hasBeenRequested) void this.refresh();
    this.show(undefined);
  }

  private watchCache(signal: AbortSignal): void {
    const folder =
      this.workspace.chosenTracker() === "linear" ? this.workspace.appCache()?.folder : undefined;
    if (!folder || this.isWatching) return;
    try {
      const watcher = watch(databaseIn(folder), { signal, persistent: false }, () =>
        this.reloadSoon(RELOAD_EVERY_MS),
      );
      watcher.on("error", () => (this.isWatching = false));
      this.isWatching = true;
    } catch {
      // The read that follows says why the cache cannot be used.
    }
  }

  private reloadSoon(delay: number): void {
    if (!this.hasBeenRequested) return;
    this.reloadTimer ??= setTimeout(() => {
      this.reloadTimer = undefined;
      void this.refresh(true);
    }, delay);
  }
}
