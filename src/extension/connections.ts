import { t } from "@vscode/l10n";
import { realpath } from "node:fs/promises";
import * as vscode from "vscode";
import { Failure } from "../core/failure";
import { Memo } from "../core/memo";
import type { TrackerName } from "../core/tracker-names";
import { cacheFolder } from "../trackers/linear/cache/location";
import type { CacheReader } from "../trackers/linear/cache/reader";
import type { Browser } from "../trackers/browser";
import type { AppCache } from "../trackers/linear/app-cache";
import type { LinearBrowser } from "../trackers/linear/browser";
import type { ListingTracker } from "../trackers/remote-browser";
import type { Tracker } from "../trackers/tracker";
import { jiraAccess, linearAccess, type Keys } from "./accounts/credentials";

interface Choices {
  trackerName: TrackerName;
  memory: vscode.Memento;
  keys: Keys;
}

/** Makes the tracker and the browser that the user has chosen. Each is loaded when first asked for. */
export class Connections {
  private linear?: { identity: string; browser: LinearBrowser };
  /** GitHub's and Jira's trackers and browsers, which remember what they have found out. */
  private remotes = new Memo();

  constructor(
    private readonly choices: Choices,
    private readonly reader: CacheReader,
  ) {}

  async tracker(root: string, name = this.choices.trackerName): Promise<Tracker> {
    if (name === "local") return localTracker(root);
    if (name !== "linear") return this.remoteTracker(name, root);
    const key = await this.choices.keys.get("linear");
    if (!key) throw new Failure("tracker-key", t`Linear needs an API key for this.`);
    await (await this.linearBrowser(root)).assertKeyFits({ signal: AbortSignal.timeout(60_000) });
    const { LinearTracker } = await import("../trackers/linear/tracker");
    return new LinearTracker(linearAccess(key), await homeFor(root));
  }

  async browser(root: string): Promise<Browser> {
    const name = this.choices.trackerName;
    if (name === "linear") return this.linearBrowser(root);
    if (name === "github" || name === "jira") {
      const { remoteBrowser } = await import("../trackers/remote-browser");
      return this.remotes.once(root, () =>
        Promise.resolve(remoteBrowser(() => this.remoteTracker(name, root))),
      );
    }
    return (await import("../trackers/local/browser")).localBrowser(await localTracker(root));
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

  forgetRemotes(): void {
    this.remotes = new Memo();
  }

  private async remoteTracker(name: "github" | "jira", root: string): Promise<ListingTracker> {
    const team = await (await import("../store/settings")).readTeamSettings(root);
    const once = (access: object, make: () => Promise<ListingTracker>) =>
      this.remotes.once(JSON.stringify([access, team]), make);
    if (name === "github") {
      const access = await (await import("./accounts/github")).gitHubAccess(root);
      if (!access) throw new Failure("tracker-key", t`Sign in to GitHub for this.`);
      return once(
        access,
        async () => new (await import("../trackers/github/tracker")).GitHubTracker(access, team),
      );
    }
    const secret = await this.choices.keys.get("jira");
    if (!secret) throw new Failure("tracker-key", t`Jira needs an API token for this.`);
    const access = jiraAccess(secret);
    return once(access, async () => new (await import("../trackers/jira/tracker")).JiraTracker(access, team));
  }

  private async linearBrowser(root: string): Promise<LinearBrowser> {
    const [{ LinearBrowser }, key, home] = await Promise.all([
      import("../trackers/linear/browser"),
      this.choices.keys.get("linear"),
      homeFor(root),
    ]);
    const [appCache, choice] = [this.appCache(), this.choices.memory.get<string>("linearWorkspace")];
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
}

/** The terminal knows a folder by its real path, and the two share one journal. */
async function localTracker(root: string) {
  const { LocalTracker } = await import("../trackers/local/tracker");
  return new LocalTracker(await realpath(root));
}

async function homeFor(root: string): Promise<string> {
  return (await import("../store/home")).homeFolder(process.env, root);
}
