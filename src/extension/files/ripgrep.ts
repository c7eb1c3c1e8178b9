import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

/** The editor's text search is its own ripgrep. The stable API has no way to call it, and its place varies. */
export function findRipgrep(appRoot: string): string | undefined {
  const program = process.platform === "win32" ? "rg.exe" : "rg";
  const packages = [`ripgrep-universal/bin/${process.platform}-${process.arch}`, "ripgrep/bin"];
  return ["node_modules", "node_modules.asar.unpacked"]
    .flatMap((modules) => packages.map((folder) => join(appRoot, modules, "@vscode", folder, program)))
    .find((path) => existsSync(path));
}

/** Runs a search that prints paths. Undefined if it could not run. */
export async function ripgrepPaths(
  program: string,
  root: string,
  flags: string[],
  paths: string[],
  signal: AbortSignal,
): Promise<string[] | undefined> {
  const parameters = [
    "--no-config",
    "--no-messages",
    "--hidden",
    "--null",
    "--path-separator=/",
    ...flags,
    "--",
    ...paths,
  ];
  const output = await promisify(execFile)(program, parameters, {
    cwd: root,
    maxBuffer: 2 ** 28,
    signal,
  }).then(
    ({ stdout }) => stdout,
    (error: unknown) => {
      signal.throwIfAborted();
      // Status 1 is "nothing found". With status 2, some file was unreadable but the others are there.
      const { code, stdout } = error as { code?: unknown; stdout?: string };
      return code === 1 || (code === 2 && stdout) ? stdout : undefined;
    },
  );
  return output
    ?.split("\0")
    .filter(Boolean)
    .map((path) => path.replace(/^\.\//, ""));
}
