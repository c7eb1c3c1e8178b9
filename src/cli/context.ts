import { existsSync } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { Failure } from "../core/failure";
import { OFFLINE, type Model } from "../models/model";
import { homeFolder } from "../store/home";
import {
  combineSettings,
  readTeamSettings,
  readUserSettings,
  rememberTracker,
  TEAM_SETTINGS_FILE,
  type Settings,
  type TrackerName,
  type UserSettings,
} from "../store/settings";
import { LocalTracker, TICKETS_FOLDER } from "../trackers/local/tracker";
import type { Call, Tracker } from "../trackers/tracker";
import type { GlobalOptions } from "./options";
import { warn } from "./output";
import { confirm } from "./prompts";

/** What every command works with, from the flags, the environment and the settings files. */
export interface Context {
  options: GlobalOptions;
  root: string;
  home: string;
  user: UserSettings;
  settings: Settings;
  locale: string;
  isInteractive: boolean;
  call: Call;
}

export async function contextFrom(options: GlobalOptions, signal: AbortSignal): Promise<Context> {
  const { env, stdin, stderr } = process;
  const root = await repositoryRoot(options.repo);
  const home = homeFolder(env, root);
  const [user, team] = await Promise.all([readUserSettings(home), readTeamSettings(root)]);
  return {
    options,
    root,
    home,
    user,
    settings: combineSettings({ ...user, language: options.lang ?? user.language }, team),
    locale: env.LC_ALL || env.LC_MESSAGES || env.LANG || Intl.DateTimeFormat().resolvedOptions().locale,
    isInteractive: stdin.isTTY && stderr.isTTY && !options.yes && !options.dryRun,
    call: { signal, onWait: warn },
  };
}

export async function trackerFor(context: Context, workspace?: string): Promise<Tracker> {
  if ((await trackerName(context)) === "local") {
    if (workspace) throw new Failure("usage", "--workspace is for Linear. Add --tracker linear.");
    return new LocalTracker(context.root);
  }
  const apiKey = process.env.LINEAR_API_KEY?.trim();
  if (!apiKey) {
    throw new Failure(
      "setup",
      "Linear needs a key. Create one under Settings › Security & access, and set LINEAR_API_KEY.",
    );
  }
  const { LinearTracker } = await import("../trackers/linear/tracker");
  const tracker = new LinearTracker({ apiKey, apiUrl: process.env.LINEAR_API_URL || undefined });
  const urlKey = workspace && (await tracker.viewer(context.call)).organization.urlKey;
  if (urlKey?.toLowerCase() !== workspace?.toLowerCase()) {
    throw new Failure(
      "usage",
      `LINEAR_API_KEY belongs to the workspace "${urlKey ?? ""}", not "${workspace ?? ""}".`,
    );
  }
  return tracker;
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

/** A repository can only suggest a tracker. The user confirms it once, which `--yes` does not do. */
async function trackerName({
  options,
  user,
  settings,
  root,
  home,
  isInteractive,
}: Context): Promise<TrackerName> {
  const chosen = options.tracker ?? user.repositories?.[root] ?? user.tracker;
  const suggested = settings.team.tracker ?? "local";
  if (chosen || suggested === "local") return chosen ?? "local";
  if (!isInteractive) {
    warn(
      `${TEAM_SETTINGS_FILE} suggests ${suggested}. Using local tickets until you pass --tracker ${suggested} or confirm it in a terminal.`,
    );
    return "local";
  }
  const name = (await confirm(`${TEAM_SETTINGS_FILE} suggests ${suggested}. Use it for this repository?`))
    ? suggested
    : "local";
  await rememberTracker(home, root, name);
  return name;
}

async function repositoryRoot(given: string | undefined): Promise<string> {
  if (given !== undefined) {
    const status = await stat(given).catch(() => undefined);
    if (!status?.isDirectory()) throw new Failure("usage", `--repo ${given} is not a folder.`);
    return realpath(resolve(given));
  }
  const start = await realpath(process.cwd());
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if ([TICKETS_FOLDER, TEAM_SETTINGS_FILE, ".git"].some((marker) => existsSync(join(folder, marker)))) {
      return folder;
    }
  }
  return start;
}
