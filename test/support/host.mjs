import { pathToFileURL } from "node:url";
import { format } from "node:util";
import { root } from "../../scripts/lib/setup.mjs";
import { bundleHostSuite } from "../host/bundle.mjs";
import { startEditor } from "./editor.mjs";

/** Runs a module's `run` inside the browser editor's extension host. */
export async function runInHost(project, entry) {
  // Without the flag, the editor silently ignores `extensionTestsPath`.
  const { page, origin, open } = await startEditor(project, {
    isInstalled: false,
    flags: ["--vscode-option", "enable-smoke-test-driver"],
  });
  const log = [];
  await page.exposeFunction("codeAutomationLog", (_level, parts) => log.push(format(...parts)));
  const exit = new Promise((resolve) => void page.exposeFunction("codeAutomationExit", resolve));

  const remote = (path) => `vscode-remote://${new URL(origin).host}${pathToFileURL(path).pathname}`;
  const payload = [
    ["extensionDevelopmentPath", remote(root)],
    ["extensionTestsPath", remote(await bundleHostSuite(entry))],
  ];
  await open({ folder: project.root, payload: JSON.stringify(payload) });
  return { code: await exit, log: log.join("\n") };
}
