import { expect, it } from "vitest";
import { parsePlan } from "../../src/core/plan/parse";
import { plainFolder } from "../support/folders.mjs";
import { started } from "../support/runs.mjs";

const lines = (count, lineOf) => Array.from({ length: count }, (_, index) => lineOf(index + 1)).join("\n");

async function drafted(description, existing = "Append") {
  const project = plainFolder({ ".tickets/SHELF-1.md": `# Cap it\n\n${description}`, "src/fee.js": "fee" });
  const run = await started(project);
  await run.dispatch({ type: "answer", answers: { Existing: [existing] } });
  while (run.state.questions.length > 0) await run.dispatch({ type: "answer", answers: {} });
  const { text } = run.state.review;
  return { text, ...parsePlan(text).plan };
}

const CHECKLIST = lines(100, (n) => `- [ ] Fee ${n} stops`);

it("repeats the first requirements, counts the others, and keeps every word", async () => {
  const description = `${CHECKLIST}\n\n## Out of scope\n\n${lines(45, (n) => `- Refund ${n}`)}`;
  const { text, goals, nonGoals, notes } = await drafted(description);
  expect([goals.length, goals.at(-1).behavior, nonGoals.length]).toEqual([40, "Fee 40 stops", 40]);
  expect(notes.slice(0, 2)).toEqual([
    "The goals repeat only 40 requirements. The ticket's own text has 60 more.",
    "The non-goals repeat only 40 exclusions. The ticket's own text has 5 more.",
  ]);
  expect(text).toContain(description);
});

it("carries every requirement over when it overwrites", async () => {
  const { goals, background } = await drafted(CHECKLIST, "Overwrite");
  expect([goals.length, background.match(/Fee \d+ stops/g).length]).toEqual([40, 100]);
});

it("shows a very long requirement by its start", async () => {
  const { goals } = await drafted(`- [ ] Cap these\n${lines(300, (n) => `  - Fee ${n}`)}`);
  expect(goals).toMatchObject([{ behavior: "Cap these … (continued in the ticket's own text)" }]);
});

it("lists only the first of many files that do not exist", async () => {
  const { steps, notes } = await drafted(lines(30, (n) => `- Add \`src/cap-${n}.js\``));
  expect(steps.filter(({ change }) => change === "add")).toHaveLength(20);
  expect(notes[0]).toContain("at least 10 besides these");
});

it("leaves people's text under its own heading when a heading repeats", async () => {
  const second = "## Loans\n\n### Notes\n\n- Loans are weekly";
  expect((await drafted(`## Fees\n\n### Notes\n\n- Fees are daily\n\n${second}`)).text).toContain(second);
});
