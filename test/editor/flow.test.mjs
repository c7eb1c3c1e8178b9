import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { openEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION, FEE_FILE, feePlan, PLACES_QUESTION, planWithInventedFile } from "../support/plans.mjs";
import { claudeSaying, linearWithTicket } from "../support/services.mjs";

const { ask, submit } = replies;

it("with no account: sidebar, existing body, files, review, save and undo", async () => {
  const project = sampleProject();
  const before = project.read(".tickets/SHELF-4.md");
  const { page, panel, button, region, row, clickTicket, screenshot } = await openEditor(project);

  await clickTicket(/SHELF-4/);
  await panel.getByRole("cell", { name: "Jane Eyre" }).waitFor();
  await panel.getByRole("radio", { name: /Append/ }).check();
  await screenshot("existing");
  await button("Continue").click();
  await button("Use suggestions").or(button("Save")).waitFor();
  if (await button("Use suggestions").isVisible()) await button("Use suggestions").click();

  await panel.getByText("This is a draft from a search of the code.").waitFor();
  await button("Add a file that must change").click();
  await row("src/notifications/mail.js").click();
  await region("Scope").getByText("mail.js").waitFor();
  await panel.getByRole("tab", { name: "Diff" }).click();
  await panel.locator("ins", { hasText: "## Goals" }).waitFor();
  await screenshot("diff");
  expect(project.read(".tickets/SHELF-4.md")).toBe(before);

  await button("Save").click();
  await region("Saved").getByText("Draft saved").waitFor();
  expect(project.read(".tickets/SHELF-4.md")).toMatch(
    /# Asked for by the front desk[^]*Jane Eyre[^]*`src\/notifications\/mail.js`/,
  );
  await button("Undo").click();
  await panel.getByText("Undid the last save of SHELF-4").waitFor();
  expect(project.read(".tickets/SHELF-4.md")).toBe(before);

  await region("Files found").getByRole("button", { name: "src/reports/overdue.js:5" }).click();
  await page.locator(".statusbar", { hasText: "Ln 5, Col 1" }).waitFor();
});

it("with Linear and Claude: connect, search, answer, mend, edit, meet a conflict, save and undo", async () => {
  const linear = await linearWithTicket({
    comments: ["The front desk has had three complaints this month."],
  });
  linear.workspace.addProject("Late fees");
  linear.workspace.addIssue({ title: "Export the overdue report" });
  const claude = await claudeSaying(
    ask(CAP_QUESTION, PLACES_QUESTION),
    submit(planWithInventedFile()),
    submit(feePlan()),
  );
  const { page, panel, button, region, row, command, type, screenshot } = await openEditor(sampleProject(), {
    linear,
    claude,
  });

  await command("Plan Ticket: Choose Model");
  await row("Claude").click();
  await type("Connect Claude", claude.access.apiKey);
  await page.keyboard.press("Enter");
  await row("Claude Opus 5.5").waitFor();
  await page.keyboard.press("Enter");

  await command("Plan Ticket");
  await row("SHELF-1").waitFor();
  await screenshot("picker");
  expect(linear.requests).toEqual([]);
  await row("Connect Linear").click();
  await row("With your API key").click();
  await type("Connect Linear", "lin_api_wrong");
  await page.keyboard.press("Enter");
  await page.getByText("Linear rejected the API key").first().waitFor();
  await type("Connect Linear", linear.access.apiKey);
  await page.keyboard.press("Enter");
  await type("Plan Ticket (Linear)", "price book");
  // The list is followed by the teams' keys. Neither counts among the plan's requests.
  await expect
    .poll(() => linear.requests.map(({ name }) => name))
    .toEqual(expect.arrayContaining(["Planned", "Entities"]));
  await row("ENG-2").waitFor({ state: "detached" });
  const opening = linear.requests.length;
  await row("ENG-1").click();

  await panel.getByText("Where should the fee stop?").click();
  await region("Files found").getByText(FEE_FILE).waitFor();
  await page.keyboard.press("1");
  await page.keyboard.press("1");
  await screenshot("questions");
  await page.keyboard.press("Enter");

  await region("Checks").getByText("No problems").waitFor();
  await panel.getByText(/3 calls · .* cached.*\$0\.\d\d/).waitFor();
  expect(claude.requests.map(({ model }) => model)).toEqual(Array(3).fill("claude-opus-5-5"));
  expect(lastTurnOf(claude.requests[1])).toMatch(/Answer: At the book's price[^]*Answer: Nowhere/);
  expect(linear.requests.length - opening).toBe(3);
  await screenshot("review");

  await panel.getByRole("tab", { name: "Edit" }).click();
  const text = await panel.getByLabel("The plan's Markdown").inputValue();
  await panel.getByLabel("The plan's Markdown").fill(text.replace("`daysOverdue`", "`dayOverdue`"));
  await region("Checks").getByText("Did you mean daysOverdue").waitFor();
  await button("Save anyway").waitFor();
  await screenshot("edit");
  await panel.getByLabel("The plan's Markdown").fill(text.replace("at most $9", "nine dollars at most"));
  await panel.getByLabel("New Priority").selectOption({ label: "Urgent" });
  await region("Changes").getByText("Your choice").waitFor();

  claude.script(submit(feePlan({ nonGoals: ["Refunds."] })));
  linear.issue.description = "A colleague rewrote this.";
  await button("Save").click();
  await panel.getByRole("alert").locator("ins", { hasText: "A colleague rewrote this." }).waitFor();
  await screenshot("conflict");
  await button("Take in their change").click();
  await expect.poll(() => claude.requests.length).toBe(4);
  expect(lastTurnOf(claude.requests[3])).toContain("nine dollars at most");
  await panel.getByText(/4 calls/).waitFor();

  await button("Save").click();
  await region("Saved").getByRole("row", { name: "State Todo" }).waitFor();
  await screenshot("saved");
  expect(linear.issue).toMatchObject({
    priority: 1,
    estimate: 2,
    description: expect.stringMatching(/Refunds[^]*A colleague rewrote this/),
  });
  expect(linear.issue.comments).toHaveLength(2);

  await command("Plan Ticket: Undo the Last Save of a Ticket");
  await row("ENG-1").click();
  await page
    .getByRole("dialog")
    .filter({ hasText: "Undo would restore: description" })
    .getByRole("button", { name: "Undo" })
    .click();
  await page.locator(".notification-toast", { hasText: "Undid the last save of ENG-1" }).waitFor();
  expect(linear.issue).toMatchObject({
    priority: 0,
    description: "A colleague rewrote this.",
    comments: [expect.anything()],
  });
});

it("with an editor model: the branch's Korean ticket, a tool call, Cancel and a revision", async () => {
  const project = sampleProject();
  execFileSync("git", ["switch", "--quiet", "-c", "fix/shelf-3-closed-days"], { cwd: project.root });
  const korean = feePlan({ background: "연체료는 휴관일에도 늘어난다." });
  const claude = await claudeSaying(
    replies.terms("Charge no late fee on closed days", "holiday", "closed day"),
    replies.calls(["search", { terms: ["isClosed"] }]),
    replies.hang(),
    submit(feePlan()),
    submit(korean),
  );
  const { page, panel, button, region, row, command, screenshot } = await openEditor(project, {
    claude,
    withEditorModel: true,
  });

  await command("Plan Ticket");
  await row("from the branch fix/shelf-3-closed-days").click();
  await button("No model").click();
  await row("Scripted Model").click();

  await expect.poll(() => claude.requests.length).toBe(3);
  expect(lastTurnOf(claude.requests[1])).toContain("in Korean");
  expect(lastTurnOf(claude.requests[2])).toContain("src/calendar.js:15: export function isClosed");
  await screenshot("exploring");
  await button("Cancel").click();
  await panel.getByText("Your draft and answers are kept.").waitFor();
  await button("Go on").click();

  await panel.getByLabel("Say what to revise").fill("한국어로");
  await page.keyboard.press("Enter");
  await panel.getByText("연체료는 휴관일에도 늘어난다.").waitFor();
  await screenshot("korean");
  await button("Save").click();
  await region("Saved").getByRole("row", { name: "우선순위 높음" }).waitFor();
  expect(project.read(".tickets/SHELF-3.md")).toContain(`**수정** \`${FEE_FILE}\``);
});
