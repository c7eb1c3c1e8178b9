import type { Naming } from "../core/identifier";
import type { Service } from "../core/service";
import type { TeamSettings } from "../store/settings";
import type { Browser } from "./browser";
import type { AppCache } from "./linear/app-cache";
import type { ListingTracker } from "./remote-browser";
import type { Call, Tracker } from "./tracker";

/** Where Linear's tickets are looked for, besides the key's own workspace. */
export interface LinearChoices {
  /** A workspace's URL key, or the email of an account in the desktop app. */
  workspace?: string;
  appCache?: AppCache;
}

/** What a provider may need in order to connect. Each is looked up only when asked for, since it may fail. */
export interface TrackerSetup {
  root: string;
  call: Call;
  home(): Promise<string>;
  teamSettings(): Promise<TeamSettings>;
  linear(): Promise<LinearChoices>;
  browser(): Promise<Browser>;
  /** Memoizes `make` by `inputs`, so that a tracker is reused, with what it has cached about its server. */
  once<Value>(inputs: unknown[], make: () => Value): Promise<Value>;
}

interface CommonFields<Access extends object> extends Service<Access> {
  /** Its name in the editor's picker, if that differs from its title. */
  label?: string;
  naming: Naming;
  /** Set if each repository has tickets of its own. */
  isPerRepository?: boolean;
  sidebar?: { cycleTitle?: string; hidesActive?: boolean };
}

/** Most trackers list their tickets by asking the server. */
interface ListingProvider<Access extends object> extends CommonFields<Access> {
  connect(access: Access, setup: TrackerSetup): Promise<ListingTracker>;
  browse?: undefined;
}

/** One with a cache or files of its own makes its own browser, which may work without credentials. */
interface BrowsingProvider<Access extends object> extends CommonFields<Access> {
  connect(access: Access, setup: TrackerSetup): Promise<Tracker>;
  browse(access: Access | undefined, setup: TrackerSetup): Promise<Browser>;
}

/**
 * What the fronts know of a tracker without loading it. The editor reads every provider as it starts, so
 * `connect` loads the tracker's code with `import()`.
 */
export type TrackerProvider<Access extends object = object> =
  ListingProvider<Access> | BrowsingProvider<Access>;
