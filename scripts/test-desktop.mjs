// Runs the host suite in desktop VS Code, which it downloads. On Linux without a screen, use xvfb-run.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { copySample } from "./lib/sample.mjs";
import { ensureDependencies, root } from "./lib/setup.mjs";

ensureDependencies();
const [{ runTests }, { buildAll }, { bundleHostSuite }] = await Promise.all([
  import("@vscode/test-electron"),
  import("./build.mjs"),
  import("../test/host/bundle.mjs"),
]);

await buildAll();
const { folder, project, home } = copySample();
// The editor inherits this process's variables, and the tests must see no real service's.
for (const name of Object.keys(process.env)) if (/^(ANTHROPIC|LINEAR)_/.test(name)) delete process.env[name];
try {
  await runTests({
    version: process.env.VSCODE_VERSION || "stable",
    vscodeExecutablePath: process.env.VSCODE_EXECUTABLE,
    extensionDevelopmentPath: root,
    extensionTestsPath: await bundleHostSuite(),
    extensionTestsEnv: { PLAN_TICKET_HOME: home },
    launchArgs: [project, "--disable-extensions", `--user-data-dir=${join(folder, "editor")}`],
  });
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
