import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { openEditor, startEditor } from "../support/editor.mjs";
import { plainFolder, sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION, feePlan, PLACES_QUESTION } from "../support/plans.mjs";
import { claudeSaying } from "../support/services.mjs";

it("the form: a missing key, focus, Korean input, hiding and reloading", async () => {
  const claude = await claudeSaying(replies.ask(CAP_QUESTION, PLACES_QUESTION), replies.submit(feePlan()));
  const editor = await openEditor(sampleProject(), {
    claude,
    settings: { "planTicket.model": "claude-opus-5-5", "workbench.colorTheme": "Default High Contrast" },
  });
  const { page, panel, button, type, command, clickTicket, screenshot } = editor;
  const flat = panel.getByRole("radio", { name: /At a flat amount/ });
  const other = panel.getByLabel("Your own answer: Places");

  await clickTicket(/SHELF-1/);
  await button("Enter an Anthropic key").click();
  await type("Connect Claude", claude.access.apiKey);
  await page.keyboard.press("Enter");

  // Tabbing through "Other" changes nothing.
  await flat.check();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  expect(await flat.isChecked()).toBe(true);

  // Each step of the composition makes the host send its state back, and the Enter only ends the syllable.
  await other.click();
  const inputMethod = await page.context().newCDPSession(page);
  for (const syllable of [
    ["ㅇ", "여", "영"],
    ["ㅅ", "수"],
    ["ㅈ", "즈", "증"],
  ]) {
    for (const text of syllable) {
      await other.evaluate(
        () =>
          void (window.echo = new Promise((resolve) =>
            window.addEventListener("message", () => resolve(), { once: true }),
          )),
      );
      await inputMethod.send("Input.imeSetComposition", { text, selectionStart: 1, selectionEnd: 1 });
      await other.evaluate(() => window.echo);
    }
    await inputMethod.send("Input.dispatchKeyEvent", {
      type: "rawKeyDown",
      key: "Enter",
      windowsVirtualKeyCode: 229,
    });
    await inputMethod.send("Input.insertText", { text: syllable.at(-1) });
  }
  expect(await other.inputValue()).toBe("영수증");

  const formIsIntact = async () =>
    expect([await flat.isChecked(), await other.inputValue()]).toEqual([true, "영수증"]);
  await command("File: New Untitled Text File");
  await page.getByRole("tab", { name: /Untitled-1/ }).waitFor();
  await page.getByRole("tab", { name: /Plan SHELF-1/ }).click();
  await formIsIntact();
  await Promise.all([page.waitForEvent("load"), command("Developer: Reload Window")]);
  await formIsIntact();
  expect(claude.requests).toHaveLength(1);

  await page.setViewportSize({ width: 450, height: 900 });
  await command("View: Close Primary Side Bar");
  const overflow = () =>
    panel.locator("html").evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);
  await screenshot("narrow questions");
  expect(await overflow()).toBe(0);
  await button("Continue").click();
  await button("Save").waitFor();
  await screenshot("narrow review");
  expect(await overflow()).toBe(0);
  expect(lastTurnOf(claude.requests[1])).toMatch(/Answer: At a flat amount[^]*Answer: Nowhere; 영수증/);
});

it("several folders: the user picks one once; a wrong identifier and a ticket's HTML do no harm", async () => {
  const empty = plainFolder({ "readme.txt": "" });
  const project = sampleProject();
  const hostile =
    '<img src=x onerror="document.body.remove()"> [run](command:workbench.action.closeAllEditors) ![pixel](https://example.com/p.png)';
  const badge = "[![build](https://example.com/build.svg)](https://example.com/builds)";
  project.write({ ".tickets/SHELF-1.md": `# lateFee <b>bold</b>\n\n${hostile}\n\n${badge}` });
  const workspace = project.outside("both.code-workspace");
  writeFileSync(
    workspace,
    JSON.stringify({
      folders: [{ path: empty.root }, { path: project.root }],
      settings: { "planTicket.model": "claude-opus-5-5" },
    }),
  );
  const { page, panel, button, row, open, command, type, screenshot } = await startEditor(project);
  await open({ workspace });

  await command("Plan Ticket");
  await row("shelf").click();
  await type("Plan Ticket (local tickets)", "https://linear.app/acme/issue/SHELF-99/typo");
  await row("SHELF-99").click();
  await panel.getByRole("alert").getByText("There is no ticket SHELF-99").waitFor();
  await screenshot("not found");

  await button("Pick another ticket").click();
  await row("SHELF-1").click();
  await panel.getByRole("heading", { name: "SHELF-1 lateFee <b>bold</b>" }).waitFor();
  await button("No model").waitFor();
  await button("Use suggestions").or(button("Save")).waitFor();
  expect(await panel.locator("main").textContent()).toContain("<img src=x");
  expect(await panel.locator("main :is(img, a, b)").count()).toBe(0);
  expect(await panel.locator("main button", { hasText: "Image: build" }).count()).toBe(1);
  expect([
    await button("run").count(),
    await page.getByRole("tab", { name: /Plan SHELF-1/ }).count(),
  ]).toEqual([0, 1]);
});
