import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { serveAlike, startLinearApp } from "../stand-ins/linear-app/app.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { openEditor } from "../support/editor.mjs";
import { plainFolder, sampleProject } from "../support/folders.mjs";
import { linearWithTicket } from "../support/services.mjs";

it("local tickets: groups, the branch's ticket, a preview, the mark, search and filters", async () => {
  const project = sampleProject();
  const editor = await openEditor(project);
  const { page, button, region, row, type, command, showSidebar, treeItem, restOn, screenshot } = editor;
  await showSidebar();
  await treeItem(/^SHELF-4 .*Backlog, Medium/).waitFor();
  // The editor's watcher starts in its own time, and misses what came before.
  const switchBranch = () => project.git("switch", "-C", "shelf-5-email");
  await expect
    .poll(() => (switchBranch(), treeItem(/^This branch/).isVisible()), { interval: 1000 })
    .toBe(true);

  await restOn(treeItem(/^SHELF-4/), "Every Friday the front desk");
  await screenshot("sidebar preview");
  await editor.pressOnRow(/^SHELF-1 Late/, /^Plan Ticket/, button("Use suggestions").or(button("Save")));
  if (await button("Use suggestions").isVisible()) await button("Use suggestions").click();
  await button("Save").click();
  await region("Saved").waitFor();
  await treeItem(/^SHELF-1 .*High, Drafted/).waitFor();

  await command("Plan Ticket: Search Tickets");
  await type("Search tickets", "grace");
  await treeItem(/^SHELF-7/).waitFor();
  await type("Search tickets", "zeppelin");
  await page.keyboard.press("Enter");
  await page
    .locator(".welcome-view-content")
    .getByRole("button", { name: "Clear Search and Filters" })
    .click();

  await treeItem(/^SHELF-4/).waitFor();

  await command("Plan Ticket: Filter Tickets");
  await row("Holds").click();
  await page.locator(".quick-input-count", { hasText: "1 Selected" }).waitFor();
  await page.keyboard.press("Enter");
  await treeItem(/^SHELF-4/).waitFor({ state: "detached" });
  await editor.pressOnRow(/^SHELF-5/, /Open Ticket/, page.getByRole("tab", { name: /SHELF-5.md/ }));
  expect(
    await page
      .getByRole("tree", { name: "Tickets" })
      .getByRole("treeitem", { name: /^SHELF-/ })
      .count(),
  ).toBe(2);
});

it("Linear's cache: no key, live edits, the server, a restart, the doctor and signing out", async () => {
  const [project, linear, app] = [
    plainFolder({ "a.js": "const answer = 1;" }),
    await linearWithTicket(),
    await startLinearApp({ count: 600 }),
  ];
  onTestFinished(app.close);
  const records = await app.records();
  serveAlike(linear, records);
  const { page, row, type, command, showSidebar, treeItem, screenshot } = await openEditor(project, {
    linear,
    settings: { "planTicket.linearCache": app.folder },
  });
  const message = (text) => page.locator(".sidebar .message", { hasText: text }).waitFor();

  await showSidebar();
  await page.locator(".welcome-view-content").getByRole("button", { name: "Connect Linear" }).click();
  await row("Use the Linear app's cache").click();
  await row("ACME").click();
  await message(/From the Linear app's cache \(acme\), as of/);
  await treeItem(/^My tickets/).waitFor();
  await screenshot("sidebar linear");

  const mine = {
    assigneeId: linear.workspace.viewer.id,
    stateId: records.WorkflowState.find(({ name }) => name === "In Review").id,
    priority: 1,
  };
  await app.write("Issue", {
    put: [{ ...records.Issue[0], ...mine, title: "Typed in the app", updatedAt: "2026-06-01T00:00:00.000Z" }],
  });
  await treeItem(/Typed in the app/).waitFor();
  expect(linear.requests).toEqual([]);

  const { viewer, issues } = linear.workspace;
  linear.workspace.edit(issues[1], {
    title: "Only on the server",
    assignee: viewer,
    priority: 1,
    state: records.WorkflowState.find(({ id }) => id === mine.stateId),
  });
  await command("Plan Ticket: Set Linear API Key");
  await type("Connect Linear", linear.access.apiKey);
  await page.keyboard.press("Enter");
  await treeItem(/Only on the server/).waitFor();
  await message("checked with Linear");

  // With the server silent, only the mirror can know that title.
  linear.failNext("Changes", faults.hang);
  await Promise.all([page.waitForEvent("load"), command("Developer: Reload Window")]);
  await treeItem(/Only on the server/).waitFor();

  await command("Plan Ticket: Doctor");
  await page.locator(".output-view .view-line", { hasText: /tracker\s+ok\s+Connected/ }).waitFor();
  await page.locator(".output-view .view-line", { hasText: /search\s+ok.*ripgrep/ }).waitFor();
  await screenshot("doctor");

  expect(existsSync(join(project.home, "mirror"))).toBe(true);
  await command("Plan Ticket: Sign Out of Linear");
  await page.locator(".notification-toast", { hasText: "Signed out of Linear" }).waitFor();
  await page.locator(".welcome-view-content").getByRole("button", { name: "Connect Linear" }).waitFor();
  expect(existsSync(join(project.home, "mirror"))).toBe(false);
});
