import * as vscode from "vscode";
import { isUnder, nameOf } from "../../core/paths";
import { rankFiles } from "../../explore/ranking/rank-files";
import { Repository } from "../../explore/repository";
import type { FileSource } from "../../explore/source";
import { pathIn } from "./workspace-source";

const IGNORE_FILES = [".gitignore", ".ignore", ".rgignore"];
/** How long the cache lasts. A watcher misses `files.watcherExclude`, and changes past the system's limit. */
const CACHE_TTL_MS = 30_000;
/** A new watcher reports nothing at first, and does not say when it is ready. */
const START_UP_MS = 10_000;

/**
 * Listing a folder and reading each file's modification time take longer than a search does. So this caches
 * the listing for a while, and relies on the editor's file watcher to report changes.
 */
export class WatchedSource implements vscode.Disposable {
  readonly source: FileSource;
  private readonly subscriptions: vscode.Disposable[];
  /** Replaced with a new object when stale, so that a listing still in progress is stored in the old one. */
  private known: { since: number; files?: readonly string[]; touched?: Set<string> } = { since: 0 };
  /** Set once the watcher has reported something, or has had time to start. */
  private isWatching = false;

  constructor(
    private readonly unwatched: FileSource,
    private readonly cacheTtlMs = CACHE_TTL_MS,
  ) {
    const { root, index } = unwatched;
    this.source = {
      ...unwatched,
      list: (signal) => this.list(signal),
      index: {
        ...index,
        rank: (request, signal, onInterim) =>
          index.rank({ ...request, touched: this.takeTouched() }, signal, onInterim),
      },
    };
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.file(root), "**"),
    );
    const startUp = setTimeout(() => this.trustWatcher(), START_UP_MS);
    this.subscriptions = [
      watcher,
      new vscode.Disposable(() => clearTimeout(startUp)),
      ...[watcher.onDidCreate, watcher.onDidDelete, watcher.onDidChange].map((event) =>
        event(() => this.trustWatcher()),
      ),
      watcher.onDidCreate((uri) => this.onFileEvent(uri, "listing")),
      watcher.onDidDelete((uri) => this.onFileEvent(uri, "listing")),
      watcher.onDidChange((uri) => this.onFileEvent(uri, "content")),
      // The watcher reports a moment late, and a search may follow a save at once.
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.onFileEvent(uri, "content")),
      vscode.workspace.onDidChangeConfiguration(() => this.forget()),
    ];
  }

  /** Checks every file now, while the ticket is being fetched, so that the search need not. */
  async catchUp(): Promise<void> {
    // A first index is left to the search itself, which can show its progress.
    if (this.known.since === 0) return;
    this.forget();
    await Repository.open(this.source, AbortSignal.timeout(60_000))
      .then((repository) => rankFiles(repository, { title: "", body: "" }))
      .catch(() => undefined);
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private async list(signal: AbortSignal): Promise<readonly string[]> {
    if (!this.isWatching || Date.now() - this.known.since > this.cacheTtlMs) {
      this.known = { since: Date.now() };
    }
    const { known } = this;
    return (known.files ??= await this.unwatched.list(signal));
  }

  private takeTouched(): string[] | undefined {
    const { touched } = this.known;
    this.known.touched = new Set();
    return touched && [...touched];
  }

  private onFileEvent(uri: vscode.Uri, change: "listing" | "content"): void {
    const path = pathIn(this.unwatched.root, uri);
    // The editor reports a file that is deleted and quickly made again as changed.
    const isUnlisted = this.known.files?.includes(path) === false;
    // Changes under `.git` do not affect the file list. They only mean that the history may have changed.
    const changesListing =
      !isUnder(".git", path) && (change === "listing" || isUnlisted || IGNORE_FILES.includes(nameOf(path)));
    if (changesListing) this.forget();
    else this.known.touched?.add(path);
  }

  /** Drops the cache the first time, since it may have missed a change from before the watcher was ready. */
  private trustWatcher(): void {
    if (!this.isWatching) this.forget();
    this.isWatching = true;
  }

  private forget(): void {
    if (this.known.since > 0) this.known = { since: Date.now() };
  }
}
