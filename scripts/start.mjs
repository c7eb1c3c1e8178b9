// With no arguments, opens the sample project in VS Code. With any, runs the command line on it.
import { randomBytes } from "node:crypto";
import { realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import {
  ensureBrowserEditor,
  installExtension,
  QUIET_SETTINGS,
  serveEditor,
  writeEditorSettings,
} from "./lib/browser-editor.mjs";
import { copySample } from "./lib/sample.mjs";
import { ensureDependencies, findProgram, root, run } from "./lib/setup.mjs";

const NEXT = 'Run "Plan Ticket" from the palette (F1), or click the ticket icon in the activity bar.';

ensureDependencies();
const parameters = process.argv.slice(2);
const { folder, project, home } = copySample();
const profile = join(folder, "editor");
const cleanUp = () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
const desktop = findDesktopEditor();

if (parameters.length > 0) await runInTerminal();
else if (desktop) await openOnDesktop();
else await serveInBrowser();

async function runInTerminal() {
  await (await import("./build.mjs")).buildAll();
  console.error("Working on a throwaway copy of the sample project.\n");
  // npm moves to the checkout, but a file that the user names is relative to where they are.
  const options = { cwd: process.env.INIT_CWD ?? root, env: { ...process.env, PLAN_TICKET_HOME: home } };
  process.exitCode = run(
    process.execPath,
    [join(root, "dist", "cli.js"), "--repo", project, ...parameters],
    options,
  );
  cleanUp();
}

/** In a remote terminal `code` is a helper that cannot load an extension under development. */
function findDesktopEditor() {
  const program = findProgram("code");
  const hasScreen = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  return program && hasScreen && !realpathSync(program).includes("remote-cli") ? program : undefined;
}

async function openOnDesktop() {
  await (await import("./build.mjs")).buildAll();
  writeEditorSettings(profile, QUIET_SETTINGS);
  const folders = [
    `--user-data-dir=${join(profile, "data")}`,
    `--extensions-dir=${join(profile, "extensions")}`,
  ];
  const flags = [`--extensionDevelopmentPath=${root}`, "--disable-workspace-trust", "--new-window"];
  console.log(`Opening a throwaway copy of the sample project, in ${project}.\n${NEXT}`);
  process.exitCode = run(desktop, [...folders, ...flags, project], {
    env: { ...process.env, PLAN_TICKET_HOME: home },
  });
}

async function serveInBrowser() {
  ensureBrowserEditor();
  const { packageExtension, vsix } = await import("./package.mjs");
  await packageExtension();
  const password = randomBytes(12).toString("base64url");
  const { LINEAR_API_URL, ANTHROPIC_BASE_URL } = process.env;
  const editor = await serveEditor({
    profile,
    extensions: installExtension(vsix, profile),
    password,
    flags: [project],
    environment: { PLAN_TICKET_HOME: home, LINEAR_API_URL, ANTHROPIC_BASE_URL },
  });
  console.log(
    `\nAddress:  ${editor.origin}/?folder=${encodeURI(project)}\nPassword: ${password}\n\n${NEXT}\nCtrl+C stops the editor and removes the copy.`,
  );
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => editor.stop().then(cleanUp));
}
