import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { startEditor } from "../support/editor.mjs";
import { plainFolder, sampleProject } from "../support/folders.mjs";

it("a TODO is planned from the menu, the quick fix, the CodeLens and the view, in the folder that holds it", async () => {
  const [first, project] = [plainFolder({ "readme.txt": "" }), sampleProject()];
  project.write({
    "src/grace.js":
      '// TODO: shorten the grace period of the late fee\nexport const note = "// TODO: not a comment";\n',
  });
  const workspace = project.outside("both.code-workspace");
  writeFileSync(workspace, JSON.stringify({ folders: [{ path: first.root }, { path: project.root }] }));
  const editor = await startEditor(project, { settings: { "planTicket.todoCodeLens": true } });
  const { page, panel, region, button, open, showSidebar, treeItem, screenshot } = editor;
  const line = (text) => page.locator(".view-line span span", { hasText: text }).first();
  // A CodeLens arrives late and pushes its line down, so wait for it before aiming at the line.
  const lens = (text) => page.locator(".codelens-decoration a:visible", { hasText: text });
  const planned = (identifier) => panel.getByRole("heading", { level: 1, name: identifier }).waitFor();
  const menuItem = page.getByRole("menuitem", { name: "Plan This TODO" });
  const restOnTodo = () => editor.restOn(line("upper"), /Late fee keeps growing.*Backlog/s);
  await open({ workspace });

  // The view lists them, and leads to the line.
  await showSidebar();
  await treeItem(/SHELF-1 this has no upper limit/).click();
  await page.locator(".statusbar", { hasText: "Ln 11" }).waitFor();
  await lens("Plan SHELF-1").waitFor();
  await restOnTodo();
  await screenshot("todo hover");

  // The menu has the item on that line alone.
  await line("FEE_PER_DAY_CENTS").click();
  await expect
    .poll(async () => {
      await page.keyboard.press("Escape");
      await line("FEE_PER_DAY_CENTS").click({ button: "right" });
      await page.getByRole("menuitem", { name: /^Copy/ }).first().waitFor();
      return menuItem.count();
    })
    .toBe(0);
  await page.keyboard.press("Escape");
  await line("GRACE_DAYS").click();
  await restOnTodo();
  await line("upper").click({ button: "right" });
  await menuItem.hover();
  await screenshot("todo menu");
  await page.keyboard.press("Enter");
  await planned("SHELF-1");
  await region("Files found").getByText("its TODO is at line 11").waitFor();

  // A bare TODO, by the quick fix: it becomes a ticket once approved, and Undo takes the stamp back.
  await treeItem(/TODO a hold that nobody collects/).click();
  await lens("Make a ticket of this TODO").waitFor();
  await line("nobody").click();
  const fix = page.locator(".action-widget .monaco-list-row", { hasText: "Make a ticket of this TODO" });
  await page.keyboard.press("Control+.");
  await fix.waitFor();
  await page.keyboard.press("Enter");
  await button("Use suggestions").click();
  await region("The ticket").getByText("src/holds/holds.js:3").waitFor();
  await screenshot("todo ticket");
  await panel.getByRole("tab", { name: "Edit" }).click();
  const text = panel.getByRole("textbox", { name: "The ticket's Markdown" });
  await text.fill((await text.inputValue()).replace(/.*/, "# Expire holds that nobody collects"));
  await button("Save").click();
  await button("Plan it").click();
  await planned("SHELF-8 Expire holds");
  await region("Files found").getByText("its TODO is at line 3").waitFor();
  expect(project.read(".tickets/SHELF-8.md")).toContain("title: Expire holds that nobody collects");
  await treeItem(/SHELF-8 a hold that nobody collects/).click();
  await lens("Plan SHELF-8").waitFor();
  await line("SHELF-8").click();
  await page.keyboard.press("Control+z");
  await treeItem(/TODO a hold that nobody collects/).waitFor();

  // By the CodeLens, a likely duplicate comes first, and choosing it files nothing.
  await treeItem(/TODO shorten the grace period/).click();
  await line("shorten").waitFor();
  await lens("Make a ticket of this TODO").click();
  await button("Use SHELF-7").waitFor();
  await screenshot("todo duplicates");
  await button("Use SHELF-7").click();
  await planned("SHELF-7");
  await treeItem(/SHELF-7 shorten the grace period/).waitFor();
  expect(() => project.read(".tickets/SHELF-9.md")).toThrow("ENOENT");
});
