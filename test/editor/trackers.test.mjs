import { expect, it } from "vitest";
import { richDescription } from "../support/adf.mjs";
import { openEditor } from "../support/editor.mjs";
import { feePlan, work } from "../support/plans.mjs";
import { saved } from "../support/runs.mjs";
import { jiraWithTicket } from "../support/services.mjs";
import { worldOf } from "../support/worlds.mjs";

it("GitHub: sign in, make an issue of a TODO and open a pull request; Jira: connect, plan and undo", async () => {
  const { project, service: github } = await worldOf("github");
  await saved(project, { service: github, plan: feePlan() });
  project.git("switch", "-c", "fix/1-late-fee");
  Object.values(work).forEach((step) => step(project));
  project.commit();
  github.repository.branches.set("fix/1-late-fee", project.git("rev-parse", "HEAD"));
  const editor = await openEditor(project, { github });
  const { page, panel, button, region, command, row, type, treeItem, screenshot } = editor;
  const enter = async (title, text) => {
    await type(title, text);
    await page.keyboard.press("Enter");
  };

  await command("Plan Ticket: Connect GitHub");
  await page.getByRole("button", { name: "Allow" }).click();
  await editor.showSidebar();
  await treeItem(/This branch/).waitFor();
  await treeItem(/#1 Late fee.*Todo, High, Planned/).waitFor();

  await command("Plan Ticket: Verify Work");
  await row("from the branch").click();
  await panel.getByRole("checkbox", { name: "Pull request" }).click();
  await region("Changes").getByText("state:pr-opened", { exact: true }).waitFor();
  await screenshot("github verify");
  await button("Open pull request").click();
  await button("View pull request").waitFor();
  await screenshot("github pull request");

  await treeItem(/TODO a hold that nobody collects/).click();
  await page.locator(".statusbar", { hasText: "Ln 3" }).waitFor();
  await command("Plan Ticket: Plan This TODO");
  await button("Use suggestions").click();
  await panel.getByText("Undo will close new tickets").waitFor();
  await screenshot("github new");
  await button("Save").click();
  await treeItem(/#3 a hold that nobody collects/).waitFor();
  await treeItem(/#3 A hold.*Backlog/).waitFor();

  const jira = await jiraWithTicket({ description: richDescription(), inSprint: true });
  await command("Plan Ticket: Connect Jira");
  await enter("Connect Jira (1/3)", `${jira.access.url}/browse/ENG-1`);
  await enter("Connect Jira (2/3)", jira.access.email);
  await enter("Connect Jira (3/3)", "wrong");
  await page.getByText("Jira rejected the e-mail address").first().waitFor();
  await enter("Connect Jira (3/3)", jira.access.token);
  await treeItem(/Current sprint/).waitFor();
  await treeItem(/ENG-1 Late fee/).click();
  await button("Use suggestions").click();
  await expect
    .poll(
      async () =>
        (await button("Save").isVisible()) ||
        button("Use suggestions")
          .click({ timeout: 500 })
          .catch(() => false),
    )
    .toBe(true);
  await screenshot("jira review");
  await button("Save").click();
  await button("Undo").waitFor();
  expect(JSON.stringify(jira.issue.description)).toMatch(/"panel"[^]*Test Strategy/);
  await button("Undo").click();
  await button("Save").waitFor();
  expect(jira.issue.description).toEqual(richDescription());
});
