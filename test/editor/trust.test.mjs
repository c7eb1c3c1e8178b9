import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { openEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";

it("nothing of ours runs in a folder until it is trusted", async () => {
  const project = sampleProject();
  const { page, command, showSidebar, treeItem, input, row } = await openEditor(project, {
    asksForTrust: true,
    settings: { "security.workspace.trust.startupPrompt": "never" },
  });
  await page.locator(".statusbar").getByText("Restricted Mode").waitFor();
  await page.keyboard.press("F1");
  await input.fill(">Plan Ticket: Doctor");
  await row("No matching commands").waitFor();
  expect(existsSync(project.home)).toBe(false);
  await page.keyboard.press("Escape");

  await command("Workspaces: Manage Workspace Trust");
  await page.getByRole("button", { name: /^Trust(,|$)/ }).click();
  await page.locator(".statusbar").getByText("Restricted Mode").waitFor({ state: "detached" });
  await page
    .locator(".monaco-modal-editor-block")
    .getByRole("button", { name: /^Close/ })
    .first()
    .click();
  await showSidebar();
  await treeItem(/^SHELF-1/).waitFor();
});
