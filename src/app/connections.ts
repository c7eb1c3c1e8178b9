import { homedir } from "node:os";
import { Memo } from "../core/memo";
import type { Credentials, Service } from "../core/service";
import type { TicketNames } from "../core/ticket-names";
import { OFFLINE, type Model } from "../models/model";
import type { Browser } from "../trackers/browser";
import type { TrackerProvider, TrackerSetup } from "../trackers/provider";
import type { Call, Tracker } from "../trackers/tracker";
import type { Front, Project } from "./front";
import { providerOf } from "./models";
import { trackerNamed } from "./trackers";

const NAMES_TIMEOUT_MS = 3000;

/** Makes the tracker, the browser and the model that the user has chosen. Each is loaded when first asked for. */
export class Connections {
  private memo = new Memo();
  /** A provider's own browser may hold a lock, so only one is open at a time. */
  private ownBrowser?: { identity: string; browser: Promise<Browser> };

  constructor(protected readonly front: Front) {}

  async tracker({ root, tracker }: Project): Promise<Tracker> {
    const provider = trackerNamed(tracker);
    return provider.connect(
      await this.credentialsOf(provider, root, "tracker-key"),
      this.setup(provider, root),
    );
  }

  async browser({ root, tracker }: Project): Promise<Browser> {
    const provider = trackerNamed(tracker);
    const setup = this.setup(provider, root);
    if (!provider.browse) {
      const { remoteBrowser } = await import("../trackers/remote-browser");
      const connect = async () =>
        provider.connect(await this.credentialsOf(provider, root, "tracker-key"), setup);
      return setup.once([root], () => remoteBrowser(connect));
    }
    const [access, { workspace, appCache }] = await Promise.all([
      this.front.credentials.read(provider, root),
      this.front.linear(),
    ]);
    const identity = JSON.stringify([
      tracker,
      provider.isPerRepository && root,
      access,
      workspace,
      appCache?.folder,
    ]);
    if (this.ownBrowser?.identity !== identity) {
      void this.closeBrowser();
      this.ownBrowser = { identity, browser: provider.browse(access, setup) };
      this.ownBrowser.browser.catch(() => (this.ownBrowser = undefined));
    }
    return this.ownBrowser.browser;
  }

  /** What the tracker's tickets are called. Undefined if that cannot be had at once, as when offline or with no key. */
  async ticketNames(project: Project): Promise<TicketNames | undefined> {
    if (trackerNamed(project.tracker).naming === "number") return undefined;
    const call = { signal: AbortSignal.timeout(NAMES_TIMEOUT_MS) };
    try {
      const [browser, { namesOf }] = await Promise.all([
        this.browser(project),
        import("../trackers/find-ticket"),
      ]);
      const names = await (browser.names?.(call) ?? namesOf(await this.tracker(project), call));
      return names && names.keys.length + names.freeForm.length > 0 ? names : undefined;
    } catch {
      return undefined;
    }
  }

  /** Undefined when working offline. An API key in the environment does not by itself select a model. */
  async model(root: string): Promise<Model | undefined> {
    const id = this.front.modelId();
    if (id === OFFLINE) return undefined;
    const provider = providerOf(id);
    return (
      (await this.front.ownModel?.(id)) ??
      provider.connect(id, await this.credentialsOf(provider, root, "model-key"))
    );
  }

  /** Tests credentials before they are stored. Resolves to a sentence that says what they give access to. */
  async tryTracker(
    provider: TrackerProvider,
    access: Credentials,
    call: Call,
    root = homedir(),
  ): Promise<string> {
    // Ignore the team's settings and the chosen Linear workspace, which could make valid credentials fail.
    const setup = {
      ...this.setup(provider, root),
      teamSettings: () => Promise.resolve({}),
      linear: () => Promise.resolve({}),
    };
    return (await (await provider.connect(access, setup)).check(call)).summary;
  }

  /** Drops what trackers have found out about their servers, as after a change of account. */
  forget(): void {
    this.memo = new Memo();
  }

  async closeBrowser(): Promise<void> {
    const { ownBrowser } = this;
    this.ownBrowser = undefined;
    await (await ownBrowser?.browser.catch(() => undefined))?.close?.();
  }

  private async credentialsOf(
    service: Service,
    root: string,
    kind: "tracker-key" | "model-key",
  ): Promise<Credentials> {
    const credentials = await this.front.credentials.read(service, root);
    if (!credentials) throw this.front.credentials.whyMissing(service, kind);
    return credentials;
  }

  private setup({ name }: TrackerProvider, root: string): TrackerSetup {
    return {
      root,
      call: this.front.newCall(),
      home: async () => (await import("../store/home")).homeFolder(process.env, root),
      teamSettings: async () => (await import("./settings")).readTeamSettings(root),
      linear: () => this.front.linear(),
      browser: () => this.browser({ root, tracker: name }),
      once: (inputs, make) => this.memo.once(JSON.stringify([name, inputs]), () => Promise.resolve(make())),
    };
  }
}
