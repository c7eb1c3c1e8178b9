import { pathToFileURL } from "node:url";
import { format } from "node:util";
import { expect, it } from "vitest";
import { root } from "../../scripts/lib/setup.mjs";
import { bundleHostSuite } from "../host/bundle.mjs";
import { startEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";

it("the host suite passes in the browser editor", async () => {
  const project = sampleProject();
  // Without the flag, the editor silently ignores `extensionTestsPath`.
  const { page, origin, open } = await startEditor(project, {
    vsix: [],
    flags: ["--vscode-option", "enable-smoke-test-driver"],
  });
  const log = [];
  await page.exposeFunction("codeAutomationLog", (_level, parts) => log.push(format(...parts)));
  const exit = new Promise((resolve) => void page.exposeFunction("codeAutomationExit", resolve));

  const remote = (path) => `vscode-remote://${new URL(origin).host}${pathToFileURL(path).pathname}`;
  const payload = [
    ["extensionDevelopmentPath", remote(root)],
    ["extensionTestsPath", remote(await bundleHostSuite())],
  ];
  await open({ folder: project.root, payload: JSON.stringify(payload) });
  expect(await exit, log.join("\n")).toBe(0);
  expect(log.join("\n")).toMatch(/[1-9]\d* passing/);
});
