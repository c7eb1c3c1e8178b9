import { t } from "@vscode/l10n";
import { realpath } from "node:fs/promises";
import { join } from "node:path";
import * as vscode from "vscode";
import { Failure } from "../core/failure";
import type { Naming } from "../core/identifier";
import { LANGUAGE_PATTERN } from "../core/language";
import { Memo } from "../core/memo";
import { TRACKERS, type TrackerName } from "../core/tracker-names";
import { cacheFolder } from "../linear-cache/location";
import type { CacheReader } from "../linear-cache/reader";
import { threadedReader } from "../linear-cache/threaded-reader";
import type { Settings } from "../store/settings";
import type { Browser } from "../trackers/browser";
import type { AppCache } from "../trackers/linear/app-cache";
import type { LinearBrowser } from "../trackers/linear/browser";
import type { ListingTracker } from "../trackers/remote-browser";
import type { Tracker } from "../trackers/tracker";
import { jiraAccess, linearAccess, type Keys } from "./keys";
import { offer } from "./notify";
import type { WatchedSource } from "./watched-source";

/** What the user has chosen for this workspace: the folder and the tracker. No file in it can change these. */
export class Workspace {
  private readonly changes = new vscode.EventEmitter<"choice" | "tickets">();
  /** Fires when another folder, tracker or key is chosen, and when we have changed a ticket. */
  readonly onDidChange = this.changes.event;
  private readonly reader: CacheReader;
  private readonly sources = new Map<string, WatchedSource>();
  private linear?: { identity: string; browser: LinearBrowser };
  /** GitHub's and Jira's trackers and browsers, which remember what they have found out. */
  private remotes = new Memo();

  constructor(
    readonly memory: vscode.Memento,
    readonly keys: Keys,
    extensionPath: string,
  ) {
    this.reader = threadedReader(join(extensionPath, "dist", "cache-worker.js"));
  }

  /** The only folder, or the remembered one of several. */
  knownRoot(): string | undefined {
    const roots = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
    return roots.length === 1 ? roots[0] : roots.find((root) => root === this.memory.get("folder"));
  }

  async root(): Promise<string | undefined> {
    return this.knownRoot() ?? this.chooseRoot();
  }

  async chooseRoot(): Promise<string | undefined> {
    if (!vscode.workspace.workspaceFolders?.length) {
      offer(t`Open a folder first: a plan is checked against its code.`, {
        "vscode.openFolder": t`Open Folder`,
        "planTicket.planSample": t`Plan a sample ticket`,
      });
      return undefined;
    }
    const folder = await vscode.window.showWorkspaceFolderPick({
      placeHolder: t`Which folder holds the code to plan for?`,
    });
    if (folder) await this.choose("folder", folder.uri.fsPath);
    return folder?.uri.fsPath;
  }

  async branchOf(root: string): Promise<string | undefined> {
    return new (await import("../explore/git")).Git(root).branch();
  }

  /** Undefined until the user has chosen. Local tickets serve until then. */
  chosenTracker(): TrackerName | undefined {
    return this.memory.get<TrackerName>("tracker");
  }

  get trackerName(): TrackerName {
    return this.chosenTracker() ?? "local";
  }

  get naming(): Naming {
    return TRACKERS[this.trackerName].naming;
  }

  async choose(what: "folder" | "tracker" | "linearWorkspace", value: string | undefined): Promise<void> {
    await this.memory.update(what, value);
    // This ticks the walkthrough's step.
    if (what === "tracker") {
      void vscode.commands.executeCommand("setContext", "planTicket.hasTracker", Boolean(value));
    }
    this.changed("choice");
  }

  async tracker(root: string, name = this.trackerName): Promise<Tracker> {
    if (name === "local") return localTracker(root);
    if (name !== "linear") return this.remoteTracker(name, root);
    const key = await this.keys.get("linear");
    if (!key) throw new Failure("tracker-key", t`Linear needs an API key for this.`);
    await (await this.linearBrowser(root)).assertKeyFits({ signal: AbortSignal.timeout(60_000) });
    const { LinearTracker } = await import("../trackers/linear/tracker");
    return new LinearTracker(linearAccess(key), await homeFor(root));
  }

  /** One for each folder, so that its index stays in memory from one plan to the next. */
  async source(root: string, home: string): Promise<WatchedSource> {
    const [{ WatchedSource }, { workspaceSource }] = await Promise.all([
      import("./watched-source"),
      import("./workspace-source"),
    ]);
    const source = this.sources.get(root) ?? new WatchedSource(workspaceSource(root, { home }));
    this.sources.set(root, source);
    return source;
  }

  dispose(): void {
    for (const source of this.sources.values()) source.dispose();
  }

  async browser(root: string): Promise<Browser> {
    const name = this.chosenTracker();
    if (name === "linear") return this.linearBrowser(root);
    if (name === "github" || name === "jira") {
      const { remoteBrowser } = await import("../trackers/remote-browser");
      return this.remotes.once(root, () =>
        Promise.resolve(remoteBrowser(() => this.remoteTracker(name, root))),
      );
    }
    return (await import("../trackers/local/browser")).localBrowser(await localTracker(root));
  }

  private async remoteTracker(name: "github" | "jira", root: string): Promise<ListingTracker> {
    const team = await (await import("../store/settings")).readTeamSettings(root);
    const once = (access: object, make: () => Promise<ListingTracker>) =>
      this.remotes.once(JSON.stringify([access, team]), make);
    if (name === "github") {
      const access = await (await import("./github-account")).gitHubAccess(root);
      if (!access) throw new Failure("tracker-key", t`Sign in to GitHub for this.`);
      return once(
        access,
        async () => new (await import("../trackers/github/tracker")).GitHubTracker(access, team),
      );
    }
    const secret = await this.keys.get("jira");
    if (!secret) throw new Failure("tracker-key", t`Jira needs an API token for this.`);
    const access = jiraAccess(secret);
    return once(access, async () => new (await import("../trackers/jira/tracker")).JiraTracker(access, team));
  }

  private async linearBrowser(root: string): Promise<LinearBrowser> {
    const [{ LinearBrowser }, key, home] = await Promise.all([
      import("../trackers/linear/browser"),
      this.keys.get("linear"),
      homeFor(root),
    ]);
    const [appCache, choice] = [this.appCache(), this.memory.get<string>("linearWorkspace")];
    const identity = JSON.stringify([key, appCache?.folder, choice]);
    if (this.linear?.identity !== identity) {
      void this.closeBrowser();
      const sources = {
        home,
        access: key ? linearAccess(key) : undefined,
        appCache,
        choice,
      };
      this.linear = { identity, browser: new LinearBrowser(sources) };
    }
    return this.linear.browser;
  }

  async closeBrowser(): Promise<void> {
    const { linear } = this;
    this.linear = undefined;
    await linear?.browser.close();
  }

  appCache(): AppCache | undefined {
    const folder = cacheFolder(
      vscode.workspace.getConfiguration("planTicket").get<string>("linearCache") ||
        process.env.PLAN_TICKET_LINEAR_CACHE,
    );
    return folder ? { folder, reader: this.reader } : undefined;
  }

  async settings(root: string): Promise<Settings> {
    const configuration = vscode.workspace.getConfiguration("planTicket");
    // Left unset, these are the team's to suggest, so their defaults must not stand in for them.
    const language = configuration.inspect<string>("language")?.globalValue;
    const todoMarkers = configuration.inspect<string[]>("todoMarkers")?.globalValue;
    if (language !== undefined && !LANGUAGE_PATTERN.test(language)) {
      throw new Failure(
        "setup",
        t`The setting planTicket.language must be "auto" or a language code such as "ko", not "${language}".`,
      );
    }
    const caps = {
      maxModelCalls: configuration.get<number>("maxModelCalls"),
      maxTokens: configuration.get<number>("maxTokens"),
    };
    const { combineSettings, readTeamSettings } = await import("../store/settings");
    return combineSettings({ language, todoMarkers, ...caps }, await readTeamSettings(root));
  }

  changed(what: "choice" | "tickets"): void {
    if (what === "choice") this.remotes = new Memo();
    this.changes.fire(what);
  }
}

/** The terminal knows a folder by its real path, and the two share one journal. */
async function localTracker(root: string) {
  const { LocalTracker } = await import("../trackers/local/tracker");
  return new LocalTracker(await realpath(root));
}

async function homeFor(root: string): Promise<string> {
  return (await import("../store/home")).homeFolder(process.env, root);
}
