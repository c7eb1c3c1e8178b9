import { t } from "@vscode/l10n";
import type { Fault, Planned, RepositoryFacts } from "../../core/checks/facts";
import { quoted } from "../../core/checks/finding";
import { foldersAbove, isUnder, joinPaths } from "../../core/paths";
import { operandsOf, type SimpleCommand } from "./shell";

/** One program's run, in the repository as a plan would leave it. */
export interface Invocation extends SimpleCommand, Planned {
  repository: RepositoryFacts;
}

type Answer<Value> = Promise<Value | undefined> | Value | undefined;

/** What we know of one program. Each answer is undefined where all is well, or where nothing can be told. */
export interface Program {
  /** Matches the names of the files that show that a repository uses it. */
  marker?: RegExp;
  /** Set if it runs scripts or targets that such a file defines. Only those commands are judged in prose. */
  runsScripts?: boolean;
  /** Set if it must be started at or below such a file. */
  needsProject?: boolean;
  whyFails?(invocation: Invocation): Answer<Fault>;
  /** What it runs in turn, such as the commands of a script. */
  commandsOf?(invocation: Invocation): Answer<SimpleCommand[]>;
  /** The programs that its own arguments name, as in `pnpm turbo test`. Their faults are the command's too. */
  launches?(invocation: Invocation): Answer<SimpleCommand[]>;
  /** For one that runs tests: why it leaves out this one, which is in its runner's language. */
  whySkips?(invocation: Invocation, test: string): Answer<Fault>;
  /** Set if plugins or scripts could have it run the tests of another language too. */
  mayRunAnything?: boolean;
}

export const sure = (reason: string): Fault => ({ reason, isSure: true });
export const likely = (reason: string): Fault => ({ reason, isSure: false });

/** Whether a step changes the file and speaks of `name`, which it may then be adding there. */
export function isPlannedIn({ edits }: Planned, path: string, name = ""): boolean {
  return edits?.get(path)?.includes(name) ?? false;
}

export function hasPath({ files }: Planned, path: string): boolean {
  return files.some((file) => isUnder(path, file));
}

/** The nearest file of one of these names, in `folder` or above it. */
export function nearestFile({ files }: Planned, folder: string, ...names: string[]): string | undefined {
  return foldersAbove(joinPaths(folder, "_"))
    .flatMap((above) => names.map((name) => joinPaths(above, name)))
    .find((path) => files.includes(path));
}

/** The arguments that are files or folders, without a line or a test's name after them. */
export function pathsGiven(invocation: Invocation, flagsWithValues: string[] = []): string[] {
  return operandsOf(invocation.words, flagsWithValues)
    .map((word) => joinPaths(invocation.folder, word.replace(/::.*|(:\d+)+$|\/?[^/]*\*.*/, "")))
    .filter((path) => hasPath(invocation, path));
}

export function outside(places: string[], test: string): Fault | undefined {
  if (places.length === 0 || places.some((place) => isUnder(place, test))) return undefined;
  return sure(t`it looks only in ${quoted(places.slice(0, 5))}.`);
}

/** For a program that runs the paths that it is given, and otherwise all in its folder. `subcommand` is no path. */
export function runsGivenPaths(subcommand?: string): NonNullable<Program["whySkips"]> {
  return (invocation, test) => {
    const [program = "", ...rest] = invocation.words;
    const words = [program, ...(rest[0] === subcommand ? rest.slice(1) : rest)];
    // A path after a flag may be that flag's value, which then tells nothing.
    const isCertain =
      pathsGiven(
        { ...invocation, words },
        words.filter((word) => /^-[^=]*$/.test(word)),
      ).length > 0;
    return outside(isCertain ? pathsGiven({ ...invocation, words }) : [invocation.folder], test);
  };
}
