import * as vscode from "vscode";
import { isUnder, nameOf } from "../../core/paths";
import { rankFiles } from "../../explore/ranking/rank-files";
import { Repository } from "../../explore/repository";
import type { FileSource } from "../../explore/source";
import { pathIn } from "./workspace-source";

const IGNORE_FILES = [".gitignore", ".ignore", ".rgignore"];
/** A watcher misses changes under `files.watcherExclude`, and all once the system's limit is reached. */
const TRUST_MS = 30_000;
/** A new watcher reports nothing at first, and does not say when it is ready. */
const START_UP_MS = 10_000;

/**
 * Listing a folder and reading each file's date take longer than a search does. So for a while after
 * doing both, this goes by the editor's file watcher instead.
 */
export class WatchedSource implements vscode.Disposable {
  readonly source: FileSource;
  private readonly subscriptions: vscode.Disposable[];
  /** Replaced whole when it is out of date, so that a listing still under way cannot be taken for current. */
  private known: { since: number; files?: readonly string[]; touched?: Set<string> } = { since: 0 };
  /** Set once the watcher has reported something, or has had time to start. */
  private isWatching = false;

  constructor(private readonly unwatched: FileSource) {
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
      { dispose: () => clearTimeout(startUp) },
      ...[watcher.onDidCreate, watcher.onDidDelete, watcher.onDidChange].map((event) =>
        event(() => this.trustWatcher()),
      ),
      watcher.onDidCreate((uri) => this.notice(uri, "listing")),
      watcher.onDidDelete((uri) => this.notice(uri, "listing")),
      watcher.onDidChange((uri) => this.notice(uri, "content")),
      // The watcher reports a moment late, and a search may follow a save at once.
      vscode.workspace.onDidSaveTextDocument(({ uri }) => this.notice(uri, "content")),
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
    if (!this.isWatching || Date.now() - this.known.since > TRUST_MS) this.known = { since: Date.now() };
    const { known } = this;
    return (known.files ??= await this.unwatched.list(signal));
  }

  private takeTouched(): string[] | undefined {
    const { touched } = this.known;
    this.known.touched = new Set();
    return touched && [...touched];
  }

  private notice(uri: vscode.Uri, change: "listing" | "content"): void {
    const path = pathIn(this.unwatched.root, uri);
    // Git's own files come and go, but only tell that the history may have moved.
    const changesListing =
      !isUnder(".git", path) && (change === "listing" || IGNORE_FILES.includes(nameOf(path)));
    if (changesListing) this.forget();
    else this.known.touched?.add(path);
  }

  /** What was known until now may lack a change that came too early to be reported. */
  private trustWatcher(): void {
    if (!this.isWatching) this.forget();
    this.isWatching = true;
  }

  private forget(): void {
    if (this.known.since > 0) this.known = { since: Date.now() };
  }
}
