import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fail, findProgram, QUIETLY, root, run } from "./setup.mjs";

export const QUIET_SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.startupEditor": "none",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "typescript.disableAutomaticTypeAcquisition": true,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
};

// node-gyp cannot build under a path with a space, so the editor lives outside the checkout.
const folder =
  process.env.PLAN_TICKET_EDITOR_DIR ||
  join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "plan-ticket", "editor");

export function ensureBrowserEditor() {
  if (process.platform !== "linux") {
    fail(
      "The browser editor needs Linux. Install VS Code, put `code` on the PATH, and use `npm start` or `npm run test:desktop`.",
    );
  }
  const missing = ["bash", "tar", "python3", "make", "g++"].filter((name) => !findProgram(name));
  if (missing.length > 0) {
    fail(`Building the browser editor needs: sudo apt-get install ${missing.join(" ")}`);
  }
  console.error(`Checking the editor in ${folder} (the first time takes a few minutes and 800 MB)…`);
  if (run("bash", [join(root, "scripts", "install-editor.sh"), folder], QUIETLY) !== 0) {
    fail("The editor could not be installed.");
  }
}

export function writeEditorSettings(profile, settings) {
  mkdirSync(join(profile, "data", "User"), { recursive: true });
  writeFileSync(join(profile, "data", "User", "settings.json"), JSON.stringify(settings, null, 2));
}

export const BUILT_IN_EXTENSIONS = join(folder, "code-server", "lib", "vscode", "extensions");

export const EDITORS_NODE = join(folder, "node", "bin", "node");

const program = join(folder, "bin", "code-server");

function foldersOf(profile, extensions) {
  return ["--config", "/dev/null", "--user-data-dir", join(profile, "data"), "--extensions-dir", extensions];
}

/** An empty gallery turns the marketplace off. */
function environmentOf(profile) {
  return { PATH: process.env.PATH, HOME: profile, TMPDIR: profile, EXTENSIONS_GALLERY: "{}" };
}

/** Returns the folder of extensions that now holds it. */
export function installExtension(vsix, profile) {
  const extensions = join(profile, "extensions");
  execFileSync(program, [...foldersOf(profile, extensions), "--install-extension", vsix], {
    env: environmentOf(profile),
  });
  return extensions;
}

/** Serves VS Code on a free loopback port, from a throwaway profile and with only the given variables. */
export async function serveEditor({
  profile,
  extensions = join(profile, "extensions"),
  password,
  settings = {},
  environment = {},
  flags = [],
  asksForTrust = false,
}) {
  writeEditorSettings(profile, { ...QUIET_SETTINGS, ...settings });
  const common = foldersOf(profile, extensions);
  const env = { ...environmentOf(profile), ...(password && { PASSWORD: password }), ...environment };
  const off = [
    "telemetry",
    "update-check",
    "proxy",
    "getting-started-override",
    ...(asksForTrust ? [] : ["workspace-trust"]),
  ].map((feature) => `--disable-${feature}`);
  const access = ["--bind-addr", "127.0.0.1:0", "--auth", password ? "password" : "none"];
  const server = spawn(program, [...common, ...access, ...off, "--ignore-last-opened", ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  // The server starts processes of its own, so its whole group is ended.
  const end = () =>
    server.exitCode === null && server.signalCode === null && process.kill(-server.pid, "SIGTERM");
  process.once("exit", end);

  let log = "";
  const origin = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec((log += chunk));
      if (address) resolve(address[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("error", reject).on("exit", () => reject(new Error(`The editor exited:\n${log}`)));
  });
  return {
    origin,
    async stop() {
      if (end()) await once(server, "exit");
      process.off("exit", end);
    },
  };
}
