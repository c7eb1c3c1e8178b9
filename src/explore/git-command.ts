import { execFile } from "node:child_process";
import { dirname, resolve } from "node:path";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { promisify } from "node:util";
import { messageOf } from "../core/failure";

/** Each of these would let a repository's configuration name a program for git to run. */
const SAFELY = [
  "core.fsmonitor=false",
  "log.showSignature=false",
  "core.hooksPath=/dev/null",
  "safe.bareRepository=explicit",
].flatMap((setting) => ["-c", setting]);

/** Starting a process holds the thread for some milliseconds, so each start has a task of its own. */
let lastTurn = Promise.resolve();

/** Runs git with no shell, and on bytes if `input` is. Resolves to its output, and rejects with its exit `code` and its `stderr`. */
export async function runGit(
  root: string,
  parameters: string[],
  signal?: AbortSignal,
  input: string | Uint8Array = "",
  encoding: "utf8" | "latin1" = "utf8",
): Promise<string> {
  // Flushing after each commit fills the pipe while we are busy, and a partial clone must not go to its remote.
  const env = {
    ...process.env,
    GIT_FLUSH: "0",
    GIT_NO_LAZY_FETCH: "1",
    ...(typeof input !== "string" && { LC_ALL: "C" }),
  };
  // Started in the repository, a `git` of its own would be found first on Windows, or through a relative PATH.
  const options = {
    env,
    cwd: dirname(process.execPath),
    maxBuffer: 2 ** 28,
    timeout: 60_000,
    signal,
    encoding,
  };
  await (lastTurn = lastTurn.then(() => yieldToEventLoop()));
  const running = promisify(execFile)(
    "git",
    ["-C", resolve(root), ...SAFELY, "--literal-pathspecs", ...parameters],
    options,
  );
  // A git that has failed takes no input, and its exit says so.
  running.child.stdin?.on("error", () => undefined).end(input);
  return (await running).stdout;
}

/** Undefined where there is no git, no repository or no such thing. */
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
export function gitsComplaint(error: unknown): string {
  return (error as { stderr?: string }).stderr?.trim() || messageOf(error);
}
