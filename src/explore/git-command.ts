import { execFile } from "node:child_process";
import { dirname, resolve } from "node:path";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { promisify } from "node:util";
import { messageOf } from "../core/failure";

/** Turns off the settings through which a repository could make git run a program. */
const SAFE_CONFIG_FLAGS = [
  "core.fsmonitor=false",
  "log.showSignature=false",
  "core.hooksPath=/dev/null",
  "safe.bareRepository=explicit",
].flatMap((setting) => ["-c", setting]);

/** Spawning a process blocks the thread for some milliseconds, so only one is started per event-loop turn. */
let lastSpawn = Promise.resolve();

/**
 * Runs git without a shell, and in the C locale if `input` is bytes. Resolves to its output, and rejects with
 * its exit `code` and its `stderr`.
 */
export async function runGit(
  root: string,
  parameters: string[],
  signal?: AbortSignal,
  input: string | Uint8Array = "",
  encoding: "utf8" | "latin1" = "utf8",
): Promise<string> {
  // Flushing after each commit would fill the pipe while we are busy. A partial clone must not fetch.
  const env = {
    ...process.env,
    GIT_FLUSH: "0",
    GIT_NO_LAZY_FETCH: "1",
    ...(typeof input !== "string" && { LC_ALL: "C" }),
  };
  // If `cwd` were the repository, a `git` program in it could be run: on Windows, or with a relative PATH.
  const options = {
    env,
    cwd: dirname(process.execPath),
    maxBuffer: 2 ** 28,
    timeout: 60_000,
    signal,
    encoding,
  };
  await (lastSpawn = lastSpawn.then(() => yieldToEventLoop()));
  const running = promisify(execFile)(
    "git",
    ["-C", resolve(root), ...SAFE_CONFIG_FLAGS, "--literal-pathspecs", ...parameters],
    options,
  );
  // Writing to stdin fails if git has already exited. Its exit code reports the real error.
  running.child.stdin?.on("error", () => undefined).end(input);
  return (await running).stdout;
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
