import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import * as vscode from "vscode";
import type { ListedTicket } from "../../core/listing";
import { isUnder } from "../../core/paths";
import type { SavedPlan } from "../../core/plan/saved";
import { isOpen } from "../../core/ticket";
import type { Drift } from "../../explore/drift";
import { LazyWatcher } from "../files/lazy-watcher";
import type { Workspace } from "../workspace";

interface TrackedPlan {
  ticket: ListedTicket;
  /** The listing's row for which the description was last read. */
  readFor?: ListedTicket;
  saved?: SavedPlan;
  drift?: Drift;
  /** Set if the plan or the code may have changed since `drift` was computed. */
  needsCheck: boolean;
}

/** A checkout or a pull touches many files at once. */
const DEBOUNCE_MS = 300;

/** Which of the plans in view are stale. It follows only the tickets that the sidebar has drawn. */
export class StalePlans implements vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  private readonly tracked = new Map<string, TrackedPlan>();
  private readonly closing = new AbortController();
  private readonly subscriptions: vscode.Disposable;
  private readonly watcher = new LazyWatcher("**/*", (uri) => this.onFileEvent(uri));
  private timer?: NodeJS.Timeout;
  private updating = Promise.resolve();

  constructor(private readonly workspace: Workspace) {
    this.subscriptions = vscode.Disposable.from(
      this.watcher,
      workspace.onDidChange((what) => what === "choice" && this.tracked.clear()),
      // The watcher cannot see a worktree's git folder, so recheck whenever the window gains focus.
      vscode.window.onDidChangeWindowState(({ focused }) => focused && this.recheckAll()),
    );
  }

  /** The last computed drift of a stale plan. The first call for a ticket schedules that computation. */
  driftOf(ticket: ListedTicket): Drift | undefined {
    if (!ticket.plan || !isOpen(ticket)) {
      this.tracked.delete(ticket.id);
      return undefined;
    }
    const entry = this.tracked.get(ticket.id) ?? { ticket, needsCheck: true };
    this.tracked.set(ticket.id, Object.assign(entry, { ticket }));
    if (needsReading(entry)) this.updateSoon();
    return entry.drift;
  }

  dispose(): void {
    this.closing.abort();
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  /** Also asks again for the descriptions that could not be fetched. */
  private recheckAll(): void {
    const unread = [...this.tracked.values()].filter(({ saved }) => !saved);
    for (const entry of unread) entry.readFor = undefined;
    if (unread.length > 0) this.updateSoon();
    this.recheck(() => true);
  }

  private recheck(isTouched: (saved: SavedPlan) => boolean): void {
    const touched = [...this.tracked.values()].filter(({ saved }) => saved && isTouched(saved));
    for (const entry of touched) entry.needsCheck = true;
    if (touched.length > 0) this.updateSoon();
  }

  private updateSoon(): void {
    this.watcher.start();
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      // The stale badge is optional, so errors are ignored here. Check Plan reports them.
      this.updating = this.updating.then(() => this.update()).catch(() => undefined);
    }, DEBOUNCE_MS);
  }

  private onFileEvent(uri: vscode.Uri): void {
    const hasHeadMoved = /\/\.git\/(logs\/)?HEAD$/.test(uri.path);
    // Deleting a folder is one event, for the folder.
    const touched = vscode.workspace.asRelativePath(uri, false);
    this.recheck(({ cited }) => hasHeadMoved || cited.some((file) => isUnder(touched, file)));
  }

  private async update(): Promise<void> {
    const root = this.workspace.knownRoot();
    if (!root) return;
    const [{ driftOf }, { Revisions }] = await Promise.all([
      import("../../explore/drift"),
      import("../../explore/revisions"),
    ]);
    await this.readPlans(root);
    const revisions = new Revisions(root, this.closing.signal);
    let hasChanged = false;
    for (const entry of [...this.tracked.values()].filter(({ needsCheck }) => needsCheck)) {
      entry.needsCheck = false;
      const drift =
        entry.saved && (await driftOf(entry.saved, entry.ticket, revisions).catch(() => undefined));
      const stale = drift?.changed.length ? drift : undefined;
      hasChanged ||= JSON.stringify(stale) !== JSON.stringify(entry.drift);
      entry.drift = stale;
    }
    if (hasChanged) this.changes.fire();
  }

  private async readPlans(root: string): Promise<void> {
    const unread = [...this.tracked.values()].filter(needsReading);
    if (unread.length === 0) return;
    // Mark the rows as read first, so that a failed fetch is not repeated at each redraw.
    const tickets = unread.map((entry) => (entry.readFor = entry.ticket));
    const [{ planIn }, browser] = await Promise.all([
      import("../../core/plan/saved"),
      this.workspace.app.browser(this.workspace.projectAt(root)),
    ]);
    const descriptions = await browser.descriptionsOf(tickets, { signal: this.closing.signal });
    for (const entry of unread) {
      const text = descriptions.get(entry.ticket.id);
      if (text === entry.saved?.text) continue;
      Object.assign(entry, { saved: text === undefined ? undefined : planIn(text), needsCheck: true });
      await yieldToEventLoop();
    }
  }
}

function needsReading({ ticket, readFor }: TrackedPlan): boolean {
  return (
    !readFor || ticket.updatedAt !== readFor.updatedAt || ticket.descriptionHash !== readFor.descriptionHash
  );
}
