import { expect, it } from "vitest";
import { replies } from "../stand-ins/claude/server.mjs";
import { violationsIn } from "../support/accessibility.mjs";
import { openEditor } from "../support/editor.mjs";
import { feePlan, work } from "../support/plans.mjs";
import { claudeSaying } from "../support/services.mjs";
import { worldOf } from "../support/worlds.mjs";

const { submit, hang } = replies;

it("the user's edits outlast a new model, a revision, a colleague, a commit and a reload", async () => {
  const description = "Some history.\n\nMore history.\n\nOld history.";
  const { project, colleague, ticket } = await worldOf("local", { description });
  const revised = submit(
    feePlan({ background: "The fee is the overdue days times 25 cents, with no limit." }),
  );
  const claude = await claudeSaying(submit(feePlan()), hang(), revised, revised, revised);
  const editor = await openEditor(project, { claude });
  const { page, panel, button, region, screenshot } = editor;
  const markdown = panel.getByLabel("The plan's Markdown");
  const edit = async (from, to) => {
    await panel.getByRole("tab", { name: "Edit" }).click();
    await markdown.fill((await markdown.inputValue()).replace(from, to));
    await panel.getByRole("tab", { name: "Plan" }).click();
  };

  await editor.clickTicket(/SHELF-1/);
  await panel.getByRole("radio", { name: /Overwrite/ }).check();
  await button("Continue").click();
  await button("Use suggestions").or(button("Save")).waitFor();
  if (await button("Use suggestions").isVisible()) await button("Use suggestions").click();
  await panel.getByRole("group", { name: "Text that goes" }).getByText("Old history.").waitFor();
  await edit("## Notes", "## Do NOT do\n\n- Drop the fees table\n\n## Notes");
  await panel.getByRole("heading", { name: "Do NOT do" }).waitFor();

  await editor.chooseClaude(claude);
  await panel.getByText("with no limit").waitFor();
  await edit("with no limit", "with no limit, says finance");
  await panel.getByText("says finance").waitFor();
  await panel.getByLabel("Say what to revise").fill("Give the rate");
  await button("Revise").click();
  await expect.poll(() => claude.requests.length).toBe(2);
  await button("Cancel").click();
  await button("Go on").waitFor();
  await page.reload();
  await expect.poll(() => panel.getByLabel("Say what to revise").inputValue()).toBe("Give the rate");
  expect(claude.requests).toHaveLength(2);

  await button("Revise").click();
  await region("Conflicts").getByText("25 cents").waitFor();
  await panel.getByText("Choose a version for each conflict first.").waitFor();
  await screenshot("merge conflict");
  expect(await violationsIn(panel)).toEqual([]);
  await region("Conflicts")
    .getByRole("radio", { name: /Your version/ })
    .click();
  await panel.getByText("You can undo this.").waitFor();

  colleague.describe(`${description}\n\nMia has agreed.`);
  await button("Save").click();
  await button("Take in their change").click();
  await panel.getByText(/3 calls/).waitFor();
  await button("Save").click({ trial: true });
  work.fee(project);
  await button("Save").click();
  await panel.getByRole("alert").getByText("The code has changed").waitFor();
  await screenshot("outdated");
  await button("Bring it up to date").click();
  await panel.getByText(/4 calls/).waitFor();
  await button("Save").click();
  await region("Saved").getByText("Plan saved").waitFor();
  expect(
    (await ticket()).description.match(/history|Mia has agreed|says finance|25 cents|Drop the fees/g),
  ).toEqual(["Mia has agreed", "says finance", "Drop the fees"]);
});
