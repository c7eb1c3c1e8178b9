import { expect, it } from "vitest";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { openEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";
import { feePlan, step } from "../support/plans.mjs";
import { claudeSaying } from "../support/services.mjs";

const { submit } = replies;
const REMINDERS = "src/notifications/reminders.js";

it("shows requirements and open files, and asks for a step with one click", async () => {
  const project = sampleProject();
  project.write({
    ".tickets/SHELF-1.md": `${project.read(".tickets/SHELF-1.md")}\nDone when:\n\n- The fee stops at the price.\n- The reminder says that it has stopped.\n`,
  });
  const [goal] = feePlan().goals;
  const first = feePlan({
    goals: [{ ...goal, covers: [1] }],
    deferred: [{ requirement: 2, reason: "The mail is being rewritten." }],
    unaffected: [{ path: "src/loans/loans.js", reason: "It only adds the fee up." }],
  });
  const claude = await claudeSaying(
    submit(first),
    submit(first),
    submit({ ...first, steps: [...first.steps, step(REMINDERS)] }),
  );
  const { page, panel, button, region, clickTicket, chooseClaude, screenshot } = await openEditor(project, {
    claude,
  });
  await chooseClaude(claude);
  await clickTicket(/SHELF-1/);
  await panel.getByRole("radio", { name: /Append/ }).check();
  await button("Continue").click();

  await region("Requirements").getByText("Covered by G1").waitFor();
  await region("Requirements").getByText("Deferred: The mail is being rewritten.").waitFor();
  await region("Impact").getByText("2 not in the plan").waitFor();
  await screenshot("impact");
  await button(`Ask for a step for ${REMINDERS}`).click();
  await region("Impact").getByText("1 not in the plan").waitFor();
  expect(lastTurnOf(claude.requests[2])).toContain(
    `Add a step for \`${REMINDERS}\`, which uses \`lateFee\`.`,
  );

  await panel.getByRole("button", { name: "src/reports/overdue.js", exact: true }).click();
  await page.locator(".statusbar", { hasText: "Ln 12," }).waitFor();
});
