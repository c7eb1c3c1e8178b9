import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { stripVTControlCharacters } from "node:util";
import { isOwnFile } from "../../core/own-files";
import { maskKeys } from "../../core/secrets";
import { Revisions } from "../../explore/revisions";
import type { CommandRun } from "../../store/drafts";
import type { RunOptions } from "./options";

const MAX_OUTPUT = 6000;
/** Secrets are masked in a longer tail than is kept, since a key cut in half would not be recognised. */
const MAX_MASKED = 10 * MAX_OUTPUT;

/** Runs, in the system's shell, a command that the user has seen and approved. It gets no input and none of our keys. */
export async function runApproved(
  command: string,
  root: string,
  signal: AbortSignal,
  { secretVariables, onOutput }: Pick<RunOptions, "secretVariables" | "onOutput">,
): Promise<CommandRun> {
  // The editor sets ELECTRON_RUN_AS_NODE, which would make an Electron app under test start as plain Node.
  const withheld = [...secretVariables, "ELECTRON_RUN_AS_NODE"];
  const revisions = new Revisions(root, signal);
  const commit = await revisions.commitOf("HEAD");
  const changes = commit ? await revisions.changes({ from: commit }) : [];
  signal.throwIfAborted();

  const child = spawn(command, {
    cwd: root,
    shell: true,
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !withheld.includes(name))),
    stdio: ["ignore", "pipe", "pipe"],
    // Its own process group, so that cancelling ends the test runner and not only the shell.
    detached: process.platform !== "win32",
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text: string) => {
      output = (output + text).slice(-MAX_MASKED);
      onOutput?.(text);
    });
  }
  const [code, exitSignal] = (await once(child, "close", { signal }).catch((error: unknown) => {
    killProcessTree(child);
    throw error;
  })) as [number | null, NodeJS.Signals];
  return {
    command,
    commit,
    hasUncommittedWork: changes.some(({ path }) => !isOwnFile(path)),
    exitCode: code ?? 128 + constants.signals[exitSignal],
    output: maskKeys(stripVTControlCharacters(output)).slice(-MAX_OUTPUT).trim(),
  };
}

function killProcessTree({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (process.platform === "win32") {
    spawn("taskkill", ["/pid", String(pid), "/t", "/f"]).on("error", () => undefined);
    return;
  }
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // The process has already exited.
  }
}
