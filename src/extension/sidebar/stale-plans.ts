import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import * as vscode from "vscode";
import type { ListedTicket } from "../../core/listing";
import { isUnder } from "../../core/paths";
import type { SavedPlan } from "../../core/plan/saved";
import { isOpen } from "../../core/ticket";
import type { Drift } from "../../explore/drift";
import { LazyWatcher } from "../files/lazy-watcher";
import type { Workspace } from "../workspace";

interface Followed {
  ticket: ListedTicket;
  /** The listing's row for which the description was last read. */
  readFor?: ListedTicket;
  saved?: SavedPlan;
  drift?: Drift;
  /** Set while the plan or the code has moved on since `drift`. */
  isDue: boolean;
}

/** A checkout or a pull touches many files at once. */
const SETTLE_MS = 300;

/** Which of the plans in view are stale. It follows only the tickets that the sidebar has drawn. */
export class StalePlans implements vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changes.event;
  private readonly followed = new Map<string, Followed>();
  private readonly closing = new AbortController();
  private readonly subscriptions: vscode.Disposable;
  private readonly watcher = new LazyWatcher("**/*", (uri) => this.notice(uri));
  private timer?: NodeJS.Timeout;
  private updating = Promise.resolve();

  constructor(private readonly workspace: Workspace) {
    this.subscriptions = vscode.Disposable.from(
      this.watcher,
      workspace.onDidChange((what) => what === "choice" && this.followed.clear()),
      // A worktree's git folder is out of the watcher's sight.
      vscode.window.onDidChangeWindowState(({ focused }) => focused && this.recheck(() => true)),
    );
  }

  /** The drift of a stale plan, as last worked out. Asking is what starts that work. */
  driftOf(ticket: ListedTicket): Drift | undefined {
    if (!ticket.plan || !isOpen(ticket)) {
      this.followed.delete(ticket.id);
      return undefined;
    }
    const entry = this.followed.get(ticket.id) ?? { ticket, isDue: true };
    this.followed.set(ticket.id, Object.assign(entry, { ticket }));
    if (needsReading(entry)) this.updateSoon();
    return entry.drift;
  }

  dispose(): void {
    this.closing.abort();
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private recheck(isTouched: (saved: SavedPlan) => boolean): void {
    const touched = [...this.followed.values()].filter(({ saved }) => saved && isTouched(saved));
    for (const entry of touched) entry.isDue = true;
    if (touched.length > 0) this.updateSoon();
  }

  private updateSoon(): void {
    this.watcher.start();
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      // A mark is a convenience. Check Plan says why one cannot be had.
      this.updating = this.updating.then(() => this.update()).catch(() => undefined);
    }, SETTLE_MS);
  }

  private notice(uri: vscode.Uri): void {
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
    for (const entry of [...this.followed.values()].filter(({ isDue }) => isDue)) {
      entry.isDue = false;
      const drift =
        entry.saved && (await driftOf(entry.saved, entry.ticket, revisions).catch(() => undefined));
      const stale = drift?.changed.length ? drift : undefined;
      hasChanged ||= JSON.stringify(stale) !== JSON.stringify(entry.drift);
      entry.drift = stale;
    }
    if (hasChanged) this.changes.fire();
  }

  private async readPlans(root: string): Promise<void> {
    const unread = [...this.followed.values()].filter(needsReading);
    if (unread.length === 0) return;
    // Whatever comes of it, each row is asked about once.
    const tickets = unread.map((entry) => (entry.readFor = entry.ticket));
    const [{ planIn }, browser] = await Promise.all([
      import("../../core/plan/saved"),
      this.workspace.app.browser(this.workspace.projectAt(root)),
    ]);
    const descriptions = await browser.descriptionsOf(tickets, { signal: this.closing.signal });
    for (const entry of unread) {
      const text = descriptions.get(entry.ticket.id);
      if (text === entry.saved?.text) continue;
      Object.assign(entry, { saved: text === undefined ? undefined : planIn(text), isDue: true });
      await yieldToEventLoop();
    }
  }
}

function needsReading({ ticket, readFor }: Followed): boolean {
  return (
    !readFor || ticket.updatedAt !== readFor.updatedAt || ticket.descriptionHash !== readFor.descriptionHash
  );
}
