import { expect, it } from "vitest";
import { replies } from "../stand-ins/claude/server.mjs";
import { openEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION } from "../support/plans.mjs";
import { claudeSaying } from "../support/services.mjs";
import {
  byTicket,
  capTask,
  hours,
  invalid,
  newTicket,
  objections,
  part,
  PARTS,
  refinement,
  specification,
  split,
  valid,
} from "../support/shaping.mjs";
import { REQUEST } from "../support/worlds.mjs";

it("tickets are shaped from their menu, and a selection of them on the board", async () => {
  const [project, claude] = [sampleProject(), await claudeSaying()];
  const editor = await openEditor(project, { claude });
  const { page, panel, button, region, command, type, showSidebar, treeItem, screenshot } = editor;
  const fromMenu = async (row, name, result) => {
    await treeItem(row).click({ button: "right" });
    await page.getByRole("menuitem", { name, exact: true }).hover();
    await screenshot("ticket menu");
    await page.keyboard.press("Enter");
    await result.waitFor();
  };
  await editor.chooseClaude(claude);
  await showSidebar();

  claude.script(split({ subTickets: [...PARTS, part("Announce the cap", [3, 4], { after: [2, 3] })] }));
  await fromMenu(/^SHELF-1 Late/, "Split into Sub-tickets", region("Sub-tickets").getByText("after 2, 3"));
  await screenshot("split");
  await button("Save").click();
  await treeItem(/^SHELF-11 Announce/).waitFor();
  await screenshot("split saved");
  await button("Undo").click();
  await panel.getByText("Removed SHELF-8, SHELF-9, SHELF-10 and SHELF-11").waitFor();

  claude.script(refinement(), hours(), specification(), objections());
  await fromMenu(
    /^SHELF-1 Late/,
    "Refine Criteria",
    panel.locator("ins", { hasText: "When a book has no price" }),
  );
  await screenshot("refine");
  await fromMenu(/^SHELF-1 Late/, "Estimate", panel.getByRole("cell", { name: "2.1 → 3" }));
  await screenshot("estimate");
  await fromMenu(
    /^SHELF-1 Late/,
    "Write Specification",
    region("Checks").getByText("A fresh review passed it"),
  );
  await screenshot("specification");

  claude.script(
    replies.calls(["ask_questions", { understanding: "Holds should lapse.", questions: [CAP_QUESTION] }]),
    newTicket(),
  );
  await command("Plan Ticket: New Ticket…");
  await type("New ticket", REQUEST);
  await page.keyboard.press("Enter");
  await panel.getByText("Holds should lapse.").waitFor();
  await screenshot("new questions");
  await button("Use suggestions").click();
  await button("Save").waitFor();
  await screenshot("new");

  const planned = valid({ tasks: [capTask()] });
  claude.script(
    ...byTicket({
      "SHELF-2": [replies.ask(CAP_QUESTION), planned],
      "SHELF-4": planned,
      "SHELF-6": invalid(),
    }),
  );
  for (const row of [/^SHELF-2/, /^SHELF-4/, /^SHELF-6/]) {
    await treeItem(row).click({ modifiers: ["Control"] });
  }
  await fromMenu(
    /^SHELF-6/,
    "Triage and Plan Backlog into PLANS.md",
    region("Summary").getByText(/\$0\.\d\d/),
  );
  await screenshot("board estimate");
  await button("Begin").click();
  await panel.getByRole("radio", { name: /At a flat amount/ }).check();
  await screenshot("board questions");
  await button("Continue").click();
  await region("Overlapping files").getByText("SHELF-2, SHELF-4").first().waitFor();
  await screenshot("board");
  await panel.getByRole("checkbox", { name: "Save SHELF-4" }).click();
  await region("Tickets")
    .getByRole("button", { name: /SHELF-6/ })
    .click();
  await region("Triage").getByText("late-fee.js:14").waitFor();
  await region("Changes").getByRole("checkbox", { name: "Comment" }).click();
  await page.setViewportSize({ width: 780, height: 900 });
  await screenshot("board narrow");
  await button("Save").click();
  await button("Undo all").waitFor();
  expect(project.git("status", "--short").split(/\n */).sort()).toEqual([
    "?? .tickets/comments/",
    "?? PLANS.md",
    "M .tickets/SHELF-2.md",
    "M .tickets/SHELF-6.md",
  ]);
  await button("Undo all").click();
  await expect.poll(() => project.git("status", "--short")).toBe("");
});
