import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { undo } from "../../src/writes/undo";
import { specPlaybook as playbook } from "../../src/playbooks/spec";
import { lastTurnOf } from "../stand-ins/claude/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { problemsOf, saved, started } from "../support/runs.mjs";
import { call, claudeSaying } from "../support/services.mjs";
import { objections, QA, specification } from "../support/shaping.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

const passing = (changes) => [specification(changes), objections()];
const PATH = "docs/specs/shelf-1-cap-late-fees-spec.md";

describe.for(TRACKERS)("on %s", (name) => {
  it("writes the file, the ticket's sections and its sub-tickets, and undoes them together", async () => {
    const { project, service, ticket, children, writer } = await worldOf(name);
    const before = await ticket();
    const { review } = (await saved(project, { playbook, service, claude: await claudeSaying(...passing()) }))
      .state;
    const { description } = await ticket();
    expect(description.match(/(?<=^## ).*/gm)).toEqual([
      "Spec",
      "Key Decisions",
      "Edge Cases",
      "For Dev",
      "For QA",
    ]);
    expect([description.startsWith(before.description), project.read(review.report.path)]).toEqual([
      true,
      `${review.text}\n`,
    ]);
    const made = await children();
    expect(made).toMatchObject([
      { title: "Cap the fee", estimate: 3 },
      { title: "QA: Cap late fees", estimate: null },
      { title: "Business review: Cap late fees" },
    ]);
    await undo(made[1], writer);
    expect([await ticket(), await children(), existsSync(join(project.root, "docs"))]).toEqual([
      before,
      [],
      false,
    ]);
  });

  it("a second run updates in place, and keeps what people wrote", async () => {
    const { project, service, tracker, ticket, children } = await worldOf(name);
    const claude = await claudeSaying(
      ...passing(),
      ...passing({ title: "Limit fees", forDev: ["Mind `daysOverdue`."] }),
    );
    const { path } = (await saved(project, { playbook, service, claude })).state.review.report;
    const first = await ticket();
    await tracker.update(
      first,
      { description: first.description.replace("Try 100 days", "Try 200 days") },
      call,
    );
    await saved(project, { playbook, service, claude });
    expect((await ticket()).description).toMatch(
      /## For Dev\n\n. Mind `daysOverdue`.\n\n## For QA\n\n. Try 200 days/,
    );
    expect([project.read(path), (await children()).length]).toEqual([
      expect.stringMatching(/^# Limit fees/),
      3,
    ]);
  });

  it("from text, makes the ticket that the rest hangs on", async () => {
    const { project, service, request, children } = await worldOf(name);
    const { ticket } = (
      await saved(project, {
        playbook,
        service,
        reference: request("Cap fees"),
        claude: await claudeSaying(...passing()),
      })
    ).state;
    expect([ticket.description, (await children(ticket.id)).length]).toEqual([
      expect.stringMatching(/^Cap fees\n\n## Spec\n\n. `docs.specs.cap-late-fees-spec.md`/),
      3,
    ]);
  });
});

it("does not take a person's QA ticket for its own", async () => {
  const project = sampleProject();
  project.write({ ".tickets/SHELF-8.md": '---\ntitle: "QA: The desk printer"\nparent: SHELF-1\n---\n' });
  const { outcome } = (await saved(project, { playbook, claude: await claudeSaying(...passing()) })).state;
  expect(outcome.created.map(({ title }) => title)).toContain("QA: Cap late fees");
});

it("the file has every section, and blank result columns", async () => {
  const { review } = (await started(sampleProject(), { playbook, claude: await claudeSaying(...passing()) }))
    .state;
  await expect(review.text).toMatchFileSnapshot("snapshots/specification.md");
});

describe("the review", () => {
  it("is a fresh conversation, whose objections go back to the author", async () => {
    const claude = await claudeSaying(specification(), objections("R2 has no amount."), ...passing());
    const run = await started(sampleProject(), { playbook, claude });
    const [, first, revising, second] = claude.requests;
    expect([first.messages.length, first.system[0].text]).toEqual([
      1,
      expect.stringContaining("You did not write it"),
    ]);
    expect([lastTurnOf(revising), lastTurnOf(second)]).toEqual(
      Array(2).fill(expect.stringContaining("R2 has no amount.")),
    );
    expect([revising.messages.length, problemsOf(run)]).toEqual([3, []]);
  });

  it("stands as a problem if it never passes, or never ran, whatever the author claims", async () => {
    const refused = await claudeSaying(
      ...Array(3)
        .fill([specification(), objections("No.")])
        .flat(),
    );
    expect(problemsOf(await started(sampleProject(), { playbook, claude: refused }))).toEqual(["objection"]);
    const cutShort = await claudeSaying(specification({ critique: { rounds: 1, objections: [] } }));
    expect(problemsOf(await started(sampleProject(), { playbook, claude: cutShort }))).toEqual([
      "not-reviewed",
    ]);
  });
});

it.for([
  ["seven scenarios", { qa: QA.slice(1) }, />=8 items/],
  ["no open question", { openQuestions: [] }, />=3 items/],
  [
    "an untested requirement",
    { qa: QA.map((row) => ({ ...row, covers: [1] })) },
    /No QA scenario covers requirement 2/,
  ],
  [
    "a made-up link",
    { designLinks: [{ title: "Figma", url: "https://figma.com/x" }] },
    /Nobody gave the link/,
  ],
  ["an empty section", { whyNoBrowserTests: undefined }, /"Browser Tests" section is empty/],
])("sends back %s", async ([, fault, message]) => {
  const claude = await claudeSaying(specification(fault));
  await started(sampleProject(), { playbook, claude });
  expect(lastTurnOf(claude.requests[1])).toMatch(message);
});

describe("the file", () => {
  it.for(["../out", "/tmp", ".git/hooks", "linked"])(
    "cannot go to %s, which shows before a model is paid",
    async (specFolder) => {
      const [project, claude] = [sampleProject(), await claudeSaying()];
      mkdirSync(project.outside("out"));
      symlinkSync(project.outside("out"), join(project.root, "linked"));
      const { failure } = (await started(project, { playbook, claude, team: { specFolder } })).state;
      expect([failure.message, claude.requests]).toEqual([expect.stringContaining("cannot be written"), []]);
    },
  );

  it("is not wherever a ticket says", async () => {
    const { project } = await worldOf("local", { description: "## Spec\n\n- `README.md` `spec-v1:`" });
    expect(
      (await started(project, { playbook, claude: await claudeSaying(...passing()) })).state.review.report
        .path,
    ).toBe(PATH);
  });

  it("that appears after the preview is a conflict, and nothing is written", async () => {
    const project = sampleProject();
    const run = await started(project, { playbook, claude: await claudeSaying(...passing()) });
    project.write({ [PATH]: "Theirs" });
    await run.dispatch({ type: "save" });
    expect([run.state.failure.kind, project.git("status", "--short")]).toEqual(["conflict", "?? docs/"]);
  });
});

it("a conflict after a save that broke off leaves one file and one of each sub-ticket, undone together", async () => {
  const { project, linear, children, writer } = await worldOf("linear");
  const options = { playbook, linear, claude: await claudeSaying(...passing()) };
  linear.failNext("Relate", faults.forbidden);
  await saved(project, options);
  linear.workspace.edit(linear.issue, { description: "Theirs" });
  expect((await saved(project, options)).state.failure.message).toContain("nothing more was saved");
  options.claude.script(...passing());
  await saved(project, options);
  expect([readdirSync(join(project.root, "docs/specs")).length, (await children()).length]).toEqual([1, 3]);
  await undo(linear.issue, writer);
  expect([project.git("status", "--short"), await children(), linear.issue.description]).toEqual([
    "",
    [],
    "Theirs",
  ]);
});
