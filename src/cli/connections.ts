import { Failure } from "../core/failure";
import { cacheFolder } from "../linear-cache/location";
import { OFFLINE, type Model } from "../models/model";
import { rememberTracker, type TrackerName } from "../store/settings";
import type { Browser } from "../trackers/browser";
import type { AppCache } from "../trackers/linear/app-cache";
import type { LinearAccess } from "../trackers/linear/client";
import type { Tracker } from "../trackers/tracker";
import type { Context } from "./context";
import { warn } from "./output";

// Each part is loaded only when it is chosen.

export async function trackerFor(context: Context): Promise<Tracker> {
  if ((await trackerName(context)) === "local") return localTracker(context);
  const access = linearAccess();
  if (!access) {
    throw new Failure(
      "setup",
      "Linear needs a key. Create one under Settings › Security & access, and set LINEAR_API_KEY.",
    );
  }
  const { home, user, call } = context;
  if (user.linearWorkspace) {
    const { LinearBrowser } = await import("../trackers/linear/browser");
    await new LinearBrowser({ home, access, choice: user.linearWorkspace }).assertKeyFits(call);
  }
  const { LinearTracker } = await import("../trackers/linear/tracker");
  return new LinearTracker(access, home);
}

export async function browserFor(context: Context, workspace: string | undefined): Promise<Browser> {
  if ((await trackerName(context)) === "local") {
    if (workspace) throw new Failure("usage", "--workspace is for Linear. Add --tracker linear.");
    const { localBrowser } = await import("../trackers/local/browser");
    return localBrowser(await localTracker(context));
  }
  if (!linearAccess() && !(await appCacheFor())) {
    throw new Failure(
      "setup",
      "Linear needs a key or the desktop app. Set LINEAR_API_KEY, or PLAN_TICKET_LINEAR_CACHE to the app's IndexedDB folder.",
    );
  }
  return linearBrowser(context, workspace);
}

export async function linearBrowser(
  { home, user }: Context,
  workspace: string | undefined,
): Promise<Browser> {
  const { LinearBrowser } = await import("../trackers/linear/browser");
  const choice = workspace ?? user.linearWorkspace;
  return new LinearBrowser({ home, access: linearAccess(), appCache: await appCacheFor(), choice });
}

/** A command has nothing else to do meanwhile, so it reads on its own thread. */
export async function appCacheFor(): Promise<AppCache | undefined> {
  const folder = cacheFolder(process.env.PLAN_TICKET_LINEAR_CACHE);
  return folder ? { folder, reader: (await import("../linear-cache/reader")).cacheReader } : undefined;
}

/** Undefined when working offline. A key in the environment chooses nothing. */
export async function modelFor({ options, user }: Context): Promise<Model | undefined> {
  const id = options.model ?? user.model ?? OFFLINE;
  if (id === OFFLINE) return undefined;
  const apiKey = process.env.ANTHROPIC_API_KEY?.trim();
  if (!apiKey) {
    throw new Failure(
      "setup",
      `The model ${id} needs a key. Set ANTHROPIC_API_KEY, or use --model offline for a draft.`,
    );
  }
  const { claudeModel } = await import("../models/claude");
  return claudeModel(id, { apiKey, baseUrl: process.env.ANTHROPIC_BASE_URL });
}

export async function trackerName(context: Context): Promise<TrackerName> {
  const { options, user, root } = context;
  return (options.tracker ??=
    user.repositories?.[root] ?? user.tracker ?? (await confirmSuggestion(context)));
}

/** A repository can only suggest a tracker. The user confirms it once, which `--yes` does not do. */
async function confirmSuggestion({ settings, root, home, isInteractive }: Context): Promise<TrackerName> {
  const suggested = settings.team.tracker ?? "local";
  if (suggested === "local") return suggested;
  if (!isInteractive) {
    warn(
      `This repository suggests ${suggested}. Using local tickets until you pass --tracker ${suggested} or confirm it in a terminal.`,
    );
    return "local";
  }
  const { confirm } = await import("./prompts");
  const name = (await confirm(`This repository suggests ${suggested}. Use it here?`)) ? suggested : "local";
  await rememberTracker(home, root, name);
  return name;
}

async function localTracker({ root }: Context) {
  return new (await import("../trackers/local/tracker")).LocalTracker(root);
}

export function linearAccess(): LinearAccess | undefined {
  const apiKey = process.env.LINEAR_API_KEY?.trim();
  return apiKey ? { apiKey, apiUrl: process.env.LINEAR_API_URL || undefined } : undefined;
}
