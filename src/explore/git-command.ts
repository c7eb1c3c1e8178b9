import { execFile } from "node:child_process";
import { dirname, resolve } from "node:path";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { isDeepStrictEqual, promisify } from "node:util";
import { messageOf } from "../core/failure";
import { TICKETS_FOLDER } from "../core/paths";

/** Ends a command that should pass over the tickets, which may outnumber the code. All other paths are literal. */
export const WITHOUT_TICKETS = ["--", ".", `:(exclude)${TICKETS_FOLDER}/`];

/** Turns off the settings through which a repository could make git run a program. */
const SAFE_SETTINGS = [
  "core.fsmonitor=false",
  "log.showSignature=false",
  "core.hooksPath=/dev/null",
  "safe.bareRepository=explicit",
];

const DIFF_SETTINGS = [
  "color.diff=never",
  "diff.autoRefreshIndex=true",
  "diff.ignoreSubmodules=untracked",
  "diff.orderFile=/dev/null",
  "diff.renameLimit=1000",
];

/**
 * For each command, git's defaults for the settings that would change its answer. The rest of the user's
 * configuration holds: safe folders, ignore files, line ends, filters, identity and signing.
 */
const DEFAULT_SETTINGS: Record<string, string[]> = {
  commit: [...DIFF_SETTINGS, "commit.cleanup=whitespace", "i18n.commitEncoding=UTF-8"],
  diff: DIFF_SETTINGS,
  grep: ["color.grep=never", "grep.fullName=false", "submodule.recurse=false"],
  log: [
    ...DIFF_SETTINGS,
    "core.abbrev=auto",
    "i18n.logOutputEncoding=UTF-8",
    "log.follow=false",
    "log.showRoot=true",
  ],
  switch: DIFF_SETTINGS,
};

/**
 * Git's variables that say where it and its configuration are, who commits, and how filters reach a server.
 * The others are dropped: a hook's `GIT_DIR` or `GIT_INDEX_FILE` would point us at another repository.
 */
const KEPT_VARIABLE =
  /^GIT_(CONFIG_|(AUTHOR|COMMITTER)_(NAME|EMAIL)|EXEC_PATH|CEILING_|DISCOVERY_|ASKPASS|SSH|SSL_|LFS_)/i;

/** Spawning a process blocks the thread for some milliseconds, so only one is started per event-loop turn. */
let lastSpawn = Promise.resolve();

/**
 * Runs git without a shell, and so that its answer does not depend on the user's configuration. Resolves to its
 * output, and rejects with its exit `code` and its `stderr`.
 */
export async function runGit(
  root: string,
  parameters: string[],
  signal?: AbortSignal,
  input: string | Uint8Array = "",
  encoding: "utf8" | "latin1" = "utf8",
): Promise<string> {
  const [command = ""] = parameters;
  const settings = [...SAFE_SETTINGS, ...(DEFAULT_SETTINGS[command] ?? [])];
  // If `cwd` were the repository, a `git` program in it could be run: on Windows, or with a relative PATH.
  const options = {
    env: environmentFor(command),
    cwd: dirname(process.execPath),
    maxBuffer: 2 ** 28,
    timeout: 60_000,
    signal,
    encoding,
  };
  await (lastSpawn = lastSpawn.then(() => yieldToEventLoop()));
  const running = promisify(execFile)(
    "git",
    [
      "-C",
      resolve(root),
      ...settings.flatMap((setting) => ["-c", setting]),
      ...(isDeepStrictEqual(parameters.slice(-3), WITHOUT_TICKETS) ? [] : ["--literal-pathspecs"]),
      ...parameters,
    ],
    options,
  );
  // Writing to stdin fails if git has already exited. Its exit code reports the real error.
  running.child.stdin?.on("error", () => undefined).end(input);
  return (await running).stdout;
}

function environmentFor(command: string): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^GIT_/i.test(name) || KEPT_VARIABLE.test(name),
  );
  return {
    ...Object.fromEntries(kept),
    // Flushing after each commit would fill the pipe while we are busy.
    GIT_FLUSH: "0",
    // A partial clone must not fetch.
    GIT_NO_LAZY_FETCH: "1",
    // A search compares bytes. Elsewhere the locale only translates messages, which are for the user.
    ...(command === "grep" && { LC_ALL: "C" }),
  };
}

/** Like `runGit`, but gives undefined if git is missing or fails. A grep with no match gives "". */
export function askGit(
  ...[root, parameters, signal, ...rest]: Parameters<typeof runGit>
): Promise<string | undefined> {
  return runGit(root, parameters, signal, ...rest).catch((error: unknown) => {
    signal?.throwIfAborted();
    const foundNothing = parameters[0] === "grep" && (error as { code?: unknown }).code === 1;
    return foundNothing ? "" : undefined;
  });
}

/** What git itself said, without the command line that Node puts before it. */
export function gitErrorMessage(error: unknown): string {
  return (error as { stderr?: string }).stderr?.trim() || messageOf(error);
}
