import { expect, it } from "vitest";
import {
  account,
  milestone,
  MILESTONE_QUESTIONS,
  passedDocument,
  PHASED,
  qaOutline,
  qaPages,
} from "../support/documents.mjs";
import { openEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";
import { claudeSaying } from "../support/services.mjs";

it("documents are previewed, saved and undone in the panel", async () => {
  const [project, claude] = [sampleProject(), await claudeSaying()];
  const editor = await openEditor(project, { claude });
  const { page, panel, button, region, command, type, screenshot } = editor;
  const enter = async (box, text) => {
    await type(box, text);
    await page.keyboard.press("Enter");
  };
  await editor.chooseClaude(claude);

  claude.script(...passedDocument(PHASED));
  await command("Plan Ticket: Write Plan Document for a New Ticket…");
  await enter("New plan document", "Cap late fees");
  await page.getByRole("option", { name: /^Phased/ }).click();
  await region("Phases").getByText("after 1").waitFor();
  await region("Changes")
    .getByText(/tasks\.json$/)
    .click();
  await screenshot("plan document");

  claude.script(MILESTONE_QUESTIONS, milestone());
  await command("Plan Ticket: New Milestone…");
  await enter("New milestone", "Make fees fair");
  await button("Use suggestions").click();
  await region("Tickets").getByText("after 2, 3").waitFor();
  await screenshot("milestone");
  await button("Save").click();
  await button("Open document").waitFor();
  await screenshot("milestone saved");
  expect(project.read("plan/fair-fees/BRIEF.md")).toContain("SHELF-11");
  await button("Undo").click();
  await button("Save").waitFor();
  expect(project.git("status", "--short")).toBe("");

  claude.script(qaOutline(), qaPages());
  await command("Plan Ticket: Write QA Suite");
  await page.getByRole("option", { name: /SHELF-4/ }).click();
  await panel.getByText("2. Download (5 min, R1)").waitFor();
  await screenshot("qa outline");
  await button("Use suggestions").click();
  await panel.getByRole("cell", { name: "T1.2.1" }).waitFor();
  await screenshot("qa");

  claude.script(account());
  await command("Plan Ticket: Map the Architecture");
  await panel.getByText("Members pay what it says.").waitFor();
  await screenshot("architecture");
  await button("Save").click();
  await button("Open document").click();
  await page.getByRole("tab", { name: /architecture\.md/ }).waitFor();
});
