import { Failure } from "../core/failure";
import { Memo } from "../core/memo";
import type { TrackerName } from "../core/tracker-names";
import { cacheFolder } from "../trackers/linear/cache/location";
import { OFFLINE, type Model } from "../models/model";
import { rememberTracker } from "../store/settings";
import type { Browser } from "../trackers/browser";
import type { AppCache } from "../trackers/linear/app-cache";
import type { LinearAccess } from "../trackers/linear/client";
import type { ListingTracker } from "../trackers/remote-browser";
import type { Tracker } from "../trackers/tracker";
import type { Context } from "./context";
import { warn } from "./output";

// Each part is loaded only when it is chosen.

const connected = new Memo();

export async function trackerFor(context: Context): Promise<Tracker> {
  const name = await trackerName(context);
  if (name === "local") return localTracker(context);
  if (name !== "linear") return remoteTracker(name, context);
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
  const name = await trackerName(context);
  if (workspace && name !== "linear") {
    throw new Failure("usage", "--workspace is for Linear. Add --tracker linear.");
  }
  if (name === "github" || name === "jira") {
    return (await import("../trackers/remote-browser")).remoteBrowser(() => remoteTracker(name, context));
  }
  if (name === "local") {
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
  return folder ? { folder, reader: (await import("../trackers/linear/cache/reader")).cacheReader } : undefined;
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
  const { claudeModel } = await import("../models/claude/model");
  return claudeModel(id, { apiKey, baseUrl: process.env.ANTHROPIC_BASE_URL });
}

export async function trackerName(context: Context): Promise<TrackerName> {
  return (context.options.tracker = chosenTracker(context) ?? (await confirmSuggestion(context)));
}

export function chosenTracker({ options, user, root }: Context): TrackerName | undefined {
  return options.tracker ?? user.repositories?.[root] ?? user.tracker;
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

function remoteTracker(name: "github" | "jira", context: Context): Promise<ListingTracker> {
  return connected.once(name, () => (name === "github" ? gitHubTracker(context) : jiraTracker(context)));
}

async function gitHubTracker({ root, settings }: Context): Promise<ListingTracker> {
  const [{ GitHubTracker }, { originOf, PUBLIC_API, PUBLIC_HOST }] = await Promise.all([
    import("../trackers/github/tracker"),
    import("../trackers/github/origin"),
  ]);
  const [token] = required("GitHub", ["GITHUB_TOKEN"], "The GitHub CLI prints one with `gh auth token`.");
  const { host, ...repository } = await originOf(root);
  const apiUrl = process.env.GITHUB_API_URL || (host === PUBLIC_HOST && PUBLIC_API);
  if (!apiUrl) {
    throw new Failure(
      "setup",
      `The remote "origin" is on ${host}. Set GITHUB_API_URL to its API, such as https://${host}/api/v3, or to ${PUBLIC_API} if that is an alias of ${PUBLIC_HOST}.`,
    );
  }
  return new GitHubTracker({ token, apiUrl, ...repository }, settings.team);
}

async function jiraTracker({ settings }: Context): Promise<ListingTracker> {
  const hint = "Create a token at https://id.atlassian.com/manage-profile/security/api-tokens.";
  const [url, email, token] = required("Jira", ["JIRA_URL", "JIRA_EMAIL", "JIRA_API_TOKEN"], hint);
  return new (await import("../trackers/jira/tracker")).JiraTracker({ url, email, token }, settings.team);
}

function required<const Names extends string[]>(service: string, names: Names, hint: string) {
  const missing = names.filter((name) => !process.env[name]?.trim());
  if (missing.length > 0) {
    throw new Failure("setup", `${service} needs ${missing.join(" and ")} to be set. ${hint}`);
  }
  return names.map((name) => process.env[name]?.trim()) as { [Index in keyof Names]: string };
}

export function linearAccess(): LinearAccess | undefined {
  const apiKey = process.env.LINEAR_API_KEY?.trim();
  return apiKey ? { apiKey, apiUrl: process.env.LINEAR_API_URL || undefined } : undefined;
}
