import { expect, it } from "vitest";
import { tabTo, violationsIn } from "../support/accessibility.mjs";
import { openEditor, startEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";

it("with no folder and no account, the walkthrough leads to a saved plan in three clicks", async () => {
  const { page, open, command, button, region, screenshot } = await startEditor(sampleProject());
  await open({ ew: "true" });
  // The editor opens it by itself after an install from the Marketplace.
  await command("Plan Ticket: Get Started");
  const start = page.getByRole("button", { name: "Plan a Sample Ticket", exact: true });
  await start.waitFor();
  await screenshot("walkthrough");
  for (const control of [start, button("Use suggestions"), button("Save")]) await control.click();
  expect(await region("Saved").textContent()).toContain("Draft saved");

  await command("Plan Ticket: Choose Tracker");
  await page.locator(".notification-toast").getByRole("button", { name: "Open Folder" }).waitFor();
});

it("in Korean, by keyboard alone, with nothing serious for axe", async () => {
  const project = sampleProject();
  const before = project.read(".tickets/SHELF-1.md");
  const { page, panel, button, region, input, row, screenshot } = await openEditor(project, {
    language: "ko",
  });
  const press = async (name) => {
    await tabTo(page, button(name));
    await page.keyboard.press("Enter");
  };
  await page.locator('.activitybar a.action-label[aria-label^="Plan Ticket"]').waitFor();
  await page.keyboard.press("F1");
  await input.fill(">Plan Ticket: 티켓 계획");
  const entry = page.locator(".quick-input-list .focused", { hasText: "Plan Ticket: 티켓 계획" });
  await row("Plan Ticket: 티켓 계획").waitFor();
  while (!(await entry.isVisible())) await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.getByPlaceholder("제목으로 검색").waitFor();
  await page.keyboard.type("past the price");
  await row("SHELF-2").waitFor({ state: "detached" });
  await row("SHELF-1").waitFor();
  await page.keyboard.press("Enter");

  await tabTo(page, region("질문").getByRole("checkbox").first());
  expect(await violationsIn(panel)).toEqual([]);
  await page.keyboard.press("1");
  await press("계속");

  await region("검사").waitFor();
  expect(await violationsIn(panel)).toEqual([]);
  const colourOf = (control, property) =>
    control.evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
  expect(await colourOf(button("저장"), "--button-primary-background")).toBe(
    await colourOf(button("저장"), "--vscode-button-background"),
  );
  await screenshot("korean");
  await press("저장");

  await region("저장됨").waitFor();
  expect([await violationsIn(panel), project.read(".tickets/SHELF-1.md")]).toEqual([
    [],
    expect.stringContaining("## Goals"),
  ]);
  await press("실행 취소");
  await panel.getByText("SHELF-1의 마지막 저장을 되돌렸습니다").waitFor();
  expect(project.read(".tickets/SHELF-1.md")).toBe(before);
});
