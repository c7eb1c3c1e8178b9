import { realpath, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { App } from "../app/app";
import type { Project } from "../app/front";
import { readTeamSettings, readUserSettings, rememberTracker, type UserSettings } from "../app/settings";
import { Failure } from "../core/failure";
import { homeFolder, isProject } from "../store/home";
import { combineSettings, type Settings } from "../store/settings";
import type { Call } from "../trackers/tracker";
import type { GlobalOptions } from "./options";
import { inform, warn } from "./output";
import { terminalFront } from "./terminal";

/** What every command works with, from the flags, the environment and the settings files. */
export interface Context {
  options: GlobalOptions;
  root: string;
  home: string;
  user: UserSettings;
  settings: Settings;
  app: App;
  isInteractive: boolean;
  call: Call;
}

export async function contextFrom(options: GlobalOptions, signal: AbortSignal): Promise<Context> {
  const { env, stdin, stderr } = process;
  const root = await repositoryRoot(options.repo);
  const home = homeFolder(env, root);
  const warnings: string[] = [];
  const user = await readUserSettings(home, (warning) => warnings.push(warning));
  const team = await readTeamSettings(root, (warning) => warnings.push(warning));
  warnings.forEach(warn);
  const settings = combineSettings({ ...user, language: options.lang ?? user.language }, team, warnings);
  const call = { signal, onWait: (message: string) => inform(`Warning: ${message}`) };
  return {
    options,
    root,
    home,
    user,
    settings,
    app: new App(terminalFront({ options, user, settings, call })),
    isInteractive: stdin.isTTY && stderr.isTTY && !options.yes && !options.dryRun,
    call,
  };
}

/** The repository with its tracker. A tracker that the repository suggests is confirmed here, once. */
export async function projectOf(context: Context): Promise<Project> {
  context.options.tracker = chosenTracker(context) ?? (await confirmSuggestion(context));
  if (context.options.workspace && context.options.tracker !== "linear") {
    throw new Failure("usage", "--workspace is for Linear. Add --tracker linear.");
  }
  return { root: context.root, tracker: context.options.tracker };
}

export function chosenTracker({ options, user, root }: Context): string | undefined {
  return options.tracker ?? user.repositories?.[root] ?? user.tracker;
}

/** Whether nothing may be written, not even a draft: in a dry run, or with neither `--yes` nor a terminal. */
export function isPreview({ options, isInteractive }: Context): boolean {
  return options.dryRun === true || !(options.yes === true || isInteractive);
}

/** Whether to go ahead: with `--yes`, or if the user confirms in a terminal. */
export async function isApproved({ options, isInteractive }: Context, question: string): Promise<boolean> {
  if (isInteractive) return (await import("./prompts")).confirm(question);
  return options.yes === true && !options.dryRun;
}

/** Asks whether to use the tracker that the repository suggests. `--yes` does not count as confirmation. */
async function confirmSuggestion({ settings, root, home, isInteractive }: Context): Promise<string> {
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
