import { realpath, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { Failure } from "../core/failure";
import { homeFolder, isProject } from "../store/home";
import {
  combineSettings,
  readTeamSettings,
  readUserSettings,
  type Settings,
  type UserSettings,
} from "../store/settings";
import type { Call } from "../trackers/tracker";
import type { GlobalOptions } from "./options";
import { warn } from "./output";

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
    // Asking Intl takes a while, most commands never need to know, and on Linux it has only these to go by.
    get locale() {
      const given = env.LC_ALL || env.LC_MESSAGES || env.LANG;
      return given || (process.platform === "linux" ? "C" : Intl.DateTimeFormat().resolvedOptions().locale);
    },
    isInteractive: stdin.isTTY && stderr.isTTY && !options.yes && !options.dryRun,
    call: { signal, onWait: warn },
  };
}

async function repositoryRoot(given: string | undefined): Promise<string> {
  if (given !== undefined) {
    const status = await stat(given).catch(() => undefined);
    if (!status?.isDirectory()) throw new Failure("usage", `--repo ${given} is not a folder.`);
    return realpath(resolve(given));
  }
  const start = await realpath(process.cwd());
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (isProject(folder)) {
      return folder;
    }
  }
  return start;
}
