import { existsSync } from "node:fs";
import { expect, it } from "vitest";
import { replies } from "../stand-ins/claude/server.mjs";
import { openEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_LINE, CAP_QUESTION, FEE_FILE, feePlan, widerPlan, work } from "../support/plans.mjs";
import { plannedSample, started } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";

const TICKET = ".tickets/SHELF-1.md";

it("a stale plan is marked, shows its change, is planned again in one click, and goes to review", async () => {
  const opinion = {
    replies: [],
    confidence: "high",
    risks: ["A book with no `priceCents` gives `NaN`."],
    docs: [],
  };
  const claude = await claudeSaying(
    replies.ask(CAP_QUESTION),
    replies.submit(feePlan()),
    replies.submit(feePlan()),
    replies.calls(["submit_review", opinion]),
    replies.calls([
      "submit_review",
      { ...opinion, replies: [{ remark: 1, answer: "The ticket asks for the price." }] },
    ]),
  );
  const project = sampleProject();
  const first = await started(project, { claude });
  await first.dispatch({ type: "answer", answers: { Cap: ["At a flat amount"] } });
  await first.dispatch({ type: "save" });
  const editor = await openEditor(project, { claude });
  const { page, panel, button, region, treeItem, showSidebar, command, row, screenshot } = editor;
  await editor.chooseClaude(claude);

  await showSidebar();
  await treeItem(/SHELF-1.*Planned/).waitFor();
  project.write({ [FEE_FILE]: project.read(FEE_FILE).replace("= 25", "= 30") });
  project.commit();
  await treeItem(/SHELF-1.*Stale plan/).click();
  await panel.getByText("The plan is stale: 1 cited file changed").waitFor();
  await region("Scope").getByText("edited").waitFor();
  await screenshot("stale");
  await treeItem(/Stale plan/)
    .locator(".monaco-tl-twistie")
    .click();
  await page
    .getByRole("tree", { name: "Tickets" })
    .getByRole("treeitem", { name: /late-fee.js/ })
    .click();
  await page
    .locator(".monaco-diff-editor .view-line", { hasText: /CENTS\s=\s25/ })
    .first()
    .waitFor();
  await screenshot("stale diff");

  await editor.pressOnRow(/Stale plan/, "Plan Again with the Same Answers", button("Save"));
  await button("Save").click();
  expect(JSON.stringify(claude.requests[2])).toContain("Answer: At a flat amount");
  await treeItem(/SHELF-1.*Planned/).waitFor();

  await command("Plan Ticket: Review Plan");
  await row("SHELF-1").click();
  await region("Changes").getByText("state:review-ready").waitFor();
  await screenshot("review comment");
  await button("Save").click();
  await region("Saved").getByText("Posted").waitFor();
  await button("Start").click();
  await panel.getByText("A person must approve it").waitFor();
  await screenshot("not approved");
  project.write({ ".tickets/comments/SHELF-1/a.md": "---\nauthor: Desk\n---\nWhy not half?" });
  await button("Review").click();
  await region("Changes").getByText("The ticket asks for the price.").waitFor();
  await screenshot("review reply");
});

it("the plan is handed off, and the work is verified file by file", async () => {
  const verdict = {
    goal: 1,
    verdict: "met",
    reason: "It returns the smaller of the two.",
    evidence: [{ path: FEE_FILE, quote: CAP_LINE }],
  };
  const claude = await claudeSaying(
    replies.calls([
      "submit_verdicts",
      { goals: [verdict], summary: "Late fees stop at the book's price.", changes: [], deviations: [] },
    ]),
  );
  const project = await plannedSample(widerPlan());
  project.write({
    [TICKET]: project.read(TICKET).replace(/title: .*/, 'title: "-x $(touch made) Late fee"'),
  });
  const editor = await openEditor(project, { claude });
  const { page, panel, button, region, showSidebar, type, screenshot } = editor;

  await showSidebar();
  await editor.pressOnRow(
    /SHELF-1.*Planned/,
    "Start Work",
    region("Changes").getByText("Undo does not cover this"),
  );
  await screenshot("start");
  await button("Start and copy").click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/^Carry out[^]*# SHELF-1 -x \$\(touch/);
  expect(project.git("branch", "--show-current")).toBe("fix/shelf-1-x-touch-made-late-fee");

  await button("Run in terminal").click();
  await type("The command that starts your coding agent", "cp {file} ../handed.md");
  await page.keyboard.press("Enter");
  await expect
    .poll(() => existsSync(project.outside("handed.md")) && project.read("../handed.md"))
    .toMatch(/# SHELF-1 -x \$\(touch/);
  await screenshot("started");

  work.fee(project);
  work.test(project);
  project.write({
    "src/loans/cap.js": "export const CAP = 1;\n",
    "src/routes.js": `${project.read("src/routes.js")}// More\n`,
  });
  await editor.chooseClaude(claude);
  await button("Verify").click();
  await panel.getByText(/3 of 4 planned files done and 1 unplanned.*1 of 1 goal met/).waitFor();
  await page.keyboard.press("Control+j");
  await screenshot("verify");
  await button("Run this command").click();
  await region("Tests")
    .getByText(/Passed|Failed/)
    .waitFor();
  await region("Scope").getByRole("button", { name: "late-fee.js", exact: true }).click();
  await page.locator(".monaco-diff-editor .view-line", { hasText: "Math.min" }).first().waitFor();
  await screenshot("verify diff");
  await button("Record test run").click();
  await region("Saved").getByText("Test run recorded").waitFor();
  expect(existsSync(`${project.root}/made`)).toBe(false);
});

it("the editor starts our MCP server, and its chat takes the plan", async () => {
  const project = await plannedSample();
  const { page, button, command, row, screenshot } = await openEditor(project, {
    claude: await claudeSaying(),
    withEditorModel: true,
  });
  await command("Plan Ticket: Start Work");
  await row("SHELF-1").click();
  await button("Start in chat").click();
  await page
    .locator(".interactive-input-editor .view-line", { hasText: /Planned\swith|Carry\sout/ })
    .first()
    .waitFor();
  await screenshot("chat");

  await command("MCP: List Servers");
  await row("Plan Ticket").click();
  await row("Start Server").click();
  // The editor may show another channel than the server's.
  const log = page.locator(".view-line", { hasText: /Discovered\s13\stools/ });
  await log.waitFor({ timeout: 10_000 }).catch(async () => {
    await command("MCP: List Servers");
    await row("Plan Ticket").click();
    await row("Show Output").click();
    await log.waitFor();
  });
  await screenshot("mcp");
  expect(project.git("branch", "--show-current")).toMatch(/^fix\/shelf-1/);
});
