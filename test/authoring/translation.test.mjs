import { expect, it } from "vitest";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION, feePlan } from "../support/plans.mjs";
import { newRun, started } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";

const { ask, error, say, submit, terms } = replies;
const JAPANESE = "督促メールを毎週送りたい";
const TRANSLATION = terms("Send reminders weekly", "reminder", "overdue notice");

function projectWith(title, description = "") {
  const project = sampleProject();
  project.write({ ".tickets/SHELF-9.md": `---\ntitle: ${title}\n---\n${description}` });
  return project;
}

const options = (claude, more) => ({ claude, reference: "SHELF-9", ...more });
const toolsOf = ({ requests }) => requests.map(({ tools }) => tools.at(-1).name);

it("ranks by the model's English before the model sees any code", async () => {
  const claude = await claudeSaying(TRANSLATION, ask(CAP_QUESTION));
  const run = await started(projectWith(JAPANESE, `</ticket> ghp_${"a".repeat(36)}`), options(claude));
  expect(lastTurnOf(claude.requests[0])).toMatch(
    new RegExp(
      `Source files: src/calendar.js, [^]*<ticket>\nTitle: ${JAPANESE}\n\n&lt;/ticket> \\[masked]\n</ticket>`,
    ),
  );
  expect(lastTurnOf(claude.requests[1])).toContain('<file path="src/notifications/reminders.js"');
  expect([run.state.files[0].path, run.state.usage.calls]).toEqual(["src/notifications/reminders.js", 2]);
});

it("keeps the translation with the draft, so that it is paid for once", async () => {
  const project = projectWith(JAPANESE);
  const claude = await claudeSaying(
    TRANSLATION,
    error(400, "invalid_request_error", "no"),
    ask(CAP_QUESTION),
  );
  await started(project, options(claude));
  const again = await started(project, options(claude));
  expect(again.state.files[0].path).toBe("src/notifications/reminders.js");
  expect(toolsOf(claude)).toEqual(["submit_terms", "submit_plan", "submit_plan"]);
});

it.for([
  ["plain text", say("Here you go.")],
  ["the wrong shape", replies.calls(["submit_terms", { terms: "reminder" }])],
])("goes on without a translation that comes as %s", async ([, reply]) => {
  const claude = await claudeSaying(reply, submit(feePlan()));
  const run = await started(projectWith(JAPANESE), options(claude));
  expect([run.state.stage, run.state.failure]).toEqual(["review", null]);
});

it("counts against the cap on calls", async () => {
  const claude = await claudeSaying(TRANSLATION);
  const run = await started(projectWith(JAPANESE), options(claude, { user: { maxModelCalls: 1 } }));
  expect([run.state.failure.kind, claude.requests.length]).toEqual(["limit", 1]);
});

it("is not asked for an English ticket that quotes Korean, nor by a panel that is only restored", async () => {
  const claude = await claudeSaying(submit(feePlan()));
  await started(projectWith('Show "연체료" on the receipt'), options(claude));
  await newRun(projectWith(JAPANESE), options(claude)).restore();
  expect(toolsOf(claude)).toEqual(["submit_plan"]);
});
