import { expect, it } from "vitest";
import { undo } from "../../src/writes/undo";
import { qaPlaybook as playbook } from "../../src/playbooks/qa";
import { lastTurnOf } from "../stand-ins/claude/server.mjs";
import { qaOutline, qaPage, qaPages } from "../support/documents.mjs";
import { sampleProject } from "../support/folders.mjs";
import { problemsOf, reviewing, saved, started } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";
import { worldOf } from "../support/worlds.mjs";

const FOLDER = "docs/qa/shelf-4-export-the-overdue-report-as-csv";
const saying = async (...script) => ({
  playbook,
  reference: "SHELF-4",
  claude: await claudeSaying(...script),
});

it("writes a folder for the environment and the coverage matrix, and undoes them", async () => {
  const { project, ticket, writer } = await worldOf("local");
  await saved(project, await saying(qaOutline(), qaPages()));
  const files = ["README.md", "01-laptop/02-download.md"].map((path) => project.read(`${FOLDER}/${path}`));
  await expect(files.join("\n")).toMatchFileSnapshot("snapshots/qa-suite.md");
  expect((await ticket("SHELF-4")).description).toContain(`${FOLDER}/README.md`);
  await undo({ id: "SHELF-4" }, writer);
  expect(project.git("status", "--short")).toBe("");
});

it("nothing is written out until the user has approved the outline, changed or not", async () => {
  const hasty = { calls: [...qaOutline().calls, ...qaPages().calls] };
  const options = await saying(hasty, qaOutline({ summary: "Shorter." }), qaPages());
  const run = await started(sampleProject(), options);
  expect(run.state).toMatchObject({
    review: null,
    understanding: expect.stringContaining("2. Download (5 min, R1)"),
  });
  await run.dispatch({ type: "answer", answers: { Outline: ["Make it shorter"] } });
  expect([lastTurnOf(options.claude.requests[1]), run.state.understanding]).toEqual([
    expect.stringMatching(/wait until it is accepted[^]*Make it shorter/),
    expect.stringMatching(/^Shorter/),
  ]);
  await run.dispatch({ type: "answer", answers: {} });
  expect([run.state.stage, problemsOf(run)]).toEqual(["review", []]);
});

it("an outline that was approved is not asked about again after a restart", async () => {
  const project = sampleProject();
  await reviewing(project, await saying(qaOutline()));
  expect((await started(project, await saying(qaPages()))).state).toMatchObject({
    stage: "review",
    failure: null,
  });
});

it("requirements come from the ticket, then its children, then the pages that it links", async () => {
  const { project } = await worldOf("local", {
    description: "See `docs/fee-spec.md`.\n\n## Acceptance criteria\n\n- [ ] The cap is $9.",
  });
  project.write({
    ".tickets/SHELF-8.md":
      "---\ntitle: Tell members\nparent: SHELF-1\n---\n## Acceptance criteria\n\n- [ ] Reminders name the cap.\n",
    "docs/fee-spec.md": "- **R1** The cap is $9.\n- **R2** The cap is $20.\n",
  });
  const claude = await claudeSaying();
  await started(project, { playbook, claude });
  expect(lastTurnOf(claude.requests[0])).toContain(
    "1. The cap is $9. [SHELF-1]\n2. Reminders name the cap. [SHELF-8]\n3. The cap is $20. [`docs/fee-spec.md`]",
  );
});

it("edge cases add to what a ticket asks for, and a page with no numbers gives its criteria", async () => {
  const { project } = await worldOf("local", {
    description:
      "The fee must stop at $9. See `docs/fee-brief.md`.\n\n## Edge Cases\n\n- A free book costs nothing.",
  });
  project.write({ "docs/fee-brief.md": "## Acceptance criteria\n\n- [ ] Receipts name the cap.\n" });
  const claude = await claudeSaying();
  await started(project, { playbook, claude });
  expect(lastTurnOf(claude.requests[0])).toMatch(
    /^1\. The fee must stop at \$9[^]*^\d\. A free book costs nothing[^]*^\d\. Receipts name the cap/m,
  );
});

it("environments run cheapest first, and a second run removes only the documents that it listed", async () => {
  const project = sampleProject();
  await saved(project, await saying(qaOutline(), qaPages()));
  project.write({
    [`${FOLDER}/mine.md`]: "Mine.",
    [`${FOLDER}/README.md`]: `${project.read(`${FOLDER}/README.md`)}[Results](mine.md)`,
  });
  const pages = [qaPage("Start", "set-up"), qaPage("Download", "tests", 1), qaPage("Stop", "clean-up")];
  const outline = qaOutline({
    environments: [
      { name: "Staging", cost: "shared", needs: "An account." },
      { name: "Desk", cost: "local", needs: "Node.js." },
    ],
    documents: [...pages, ...pages.map((page) => ({ ...page, environment: 2 }))],
  });
  const more = qaPages().calls.map(([name, input]) => [name, { ...input, number: input.number + 3 }]);
  await saved(project, await saying(outline, { calls: [...qaPages().calls, ...more] }));
  const paths = project.git("ls-files", "--others", FOLDER).split("\n");
  expect([...new Set(paths.map((path) => path.split("/")[3]))]).toEqual([
    "01-desk",
    "02-staging",
    "README.md",
    "mine.md",
  ]);
});

it.for([
  ["leaves a requirement out", { untested: [] }, /No test or stated reason covers requirement 2/],
  [
    "never cleans up",
    { documents: [qaPage("Start", "set-up"), qaPage("Get", "tests", 1), qaPage("Put", "tests")] },
    /to one clean-up/,
  ],
])("an outline that %s is mended before the user sees it", async ([, fault, message]) => {
  const options = await saying(qaOutline(fault), qaOutline());
  const run = await started(sampleProject(), options);
  expect([lastTurnOf(options.claude.requests[1]), run.state.stage]).toEqual([
    expect.stringMatching(message),
    "ask",
  ]);
});

it.for([
  ["covers less than the outline promised", [{ covers: [] }], /covers requirement 1/],
  ["takes no error path", [{ isErrorPath: false }], /No test takes an error path/],
  ["has a blank to fill in", [{}, "curl <your host>/reports"], /cannot be pasted/],
  ["uses a variable that nothing sets", [{}, "curl $HOST"], /`HOST`, which no command/],
  ["runs a script that is not there", [{}, "npm run export"], /would not run/],
])("a suite that %s is sent back, and mended", async ([, fault, message]) => {
  const options = await saying(qaOutline(), qaPages(...fault), qaPages());
  const run = await reviewing(sampleProject(), options);
  expect([lastTurnOf(options.claude.requests[2]), problemsOf(run)]).toEqual([
    expect.stringMatching(message),
    [],
  ]);
});
