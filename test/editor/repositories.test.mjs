import { expect, it } from "vitest";
import { openEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";

it("works on files as people have them, and says what it could not use", async () => {
  const project = sampleProject();
  project.write({
    "src/lib/money.js": "// TODO(phase-2): round refunds to whole cents\nexport function roundRefund() {}\n",
    "app/loan.blade.php": "{{-- TODO: show the due date --}}\n",
    ".tickets/U-1.MD":
      "---\nstatus: In Review\nestimate: 2d\nassignee: @mia\n---\n# Refunds are not rounded\n",
    ".tickets/U-2.md": "Zeppelin mooring timetable for members\n",
    ".plan-ticket.json": '{\n  // Ours\n  "todoSate": "Todo",\n}\n',
  });
  project.commit();
  project.write({ ".gitignore": "lib/\n" });
  const editor = await openEditor(project);
  const { page, panel, region, treeItem, input, row, screenshot } = editor;

  await editor.clickTicket(/U-1/);
  await treeItem(/round refunds to whole cents/).waitFor();
  await treeItem(/show the due date/).waitFor();
  await region("Files found").getByText("src/lib/money.js").first().waitFor();
  await panel.getByText(/todoSate.*Did you mean/).waitFor();
  await screenshot("odd files");

  await editor.command("Plan Ticket");
  await input.fill("U-2");
  await row("Zeppelin").click();
  await region("Files found").getByText("these are only guesses").waitFor();
  await screenshot("weak match");
  expect(await page.locator(".notification-toast .codicon-error").count()).toBe(0);
});
