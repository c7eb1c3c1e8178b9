// Runs before `npm ci` has, so it may import nothing but Node's own modules.
import { spawnSync } from "node:child_process";
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function fail(message) {
  console.error(message);
  process.exit(2);
}

export function findProgram(...names) {
  const extensions = process.platform === "win32" ? [".cmd", ".exe"] : [""];
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) =>
      folders.flatMap((folder) => extensions.map((extension) => join(folder, name + extension))),
    )
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/** Returns the exit status. Windows runs `.cmd` files only through a shell, which needs its arguments quoted. */
export function run(program, parameters, options = {}) {
  const shell = program.endsWith(".cmd");
  const quoted = (word) => (shell ? `"${word}"` : word);
  return (
    spawnSync(quoted(program), parameters.map(quoted), { cwd: root, stdio: "inherit", shell, ...options })
      .status ?? 1
  );
}

/** Set-up talks on standard error, so that standard output holds only what was asked for. */
export const QUIETLY = { stdio: ["ignore", 2, 2] };

export function ensureDependencies() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    fail(`Node 20.19 or later is needed; this is ${process.version}.`);
  }
  const installed = join(root, "node_modules", ".package-lock.json");
  if (
    existsSync(installed) &&
    statSync(installed).mtimeMs >= statSync(join(root, "package-lock.json")).mtimeMs
  ) {
    return;
  }
  console.error("Installing dependencies…");
  if (
    run(
      findProgram("npm") ?? "npm",
      ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"],
      QUIETLY,
    ) !== 0
  ) {
    fail("npm ci failed.");
  }
}

/** The headless shell is the same engine, and lighter. */
export function findChromium() {
  return (
    process.env.CHROMIUM ||
    findProgram("chromium-headless-shell") ||
    findProgram("chromium", "chromium-browser", "google-chrome")
  );
}
