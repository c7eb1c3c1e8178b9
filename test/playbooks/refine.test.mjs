import { expect, it } from "vitest";
import { refinePlaybook as playbook } from "../../src/playbooks/refine";
import { lastTurnOf } from "../stand-ins/claude/server.mjs";
import { plannedSample, saved, started } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";
import { refinement } from "../support/shaping.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";
import { checkPlaybook } from "../../src/playbooks/check";

const BODY = `Fees grow. See <T> and ![a](https://example.com/a.png).

**Acceptance criteria:**

- [x] The fee is in cents.
- [ ] \`lateFee\` is sensible
  - even for rare books

## Open questions

- Where does it stop?

## Logs

\`\`\`text
## Edge cases
\`\`\``;

const SHARPER = refinement({
  tightened: [{ criterion: 2, text: "`lateFee` never exceeds `priceCents`." }],
  settled: [1],
});

it("edits the lists in their own style, and leaves every other byte", async () => {
  const { project, ticket } = await worldOf("local", { description: BODY });
  await saved(project, { playbook, claude: await claudeSaying(SHARPER) });
  expect((await ticket()).description).toBe(
    `${BODY.replace("is sensible", "never exceeds `priceCents`.")
      .replace("rare books", "rare books\n- [ ] A $9 book costs at most $9.")
      .replace(
        "## Open questions\n\n- Where does it stop?\n\n",
        "",
      )}\n\n## Edge Cases\n\n- When a book has no price, then the fee has no cap.`,
  );
});

it.for(TRACKERS)("on %s, a second run adds no edge case twice", async (name) => {
  const { project, service } = await worldOf(name);
  const claude = await claudeSaying(refinement(), refinement(), refinement({ added: [] }));
  await saved(project, { playbook, service, claude });
  const { review } = (await started(project, { playbook, service, claude })).state;
  expect([lastTurnOf(claude.requests[2]), review.text]).toEqual([
    expect.stringContaining("already says"),
    review.before,
  ]);
});

it("puts its sections before a saved plan, which still passes its checks", async () => {
  const project = await plannedSample();
  const { review } = (await saved(project, { playbook, claude: await claudeSaying(refinement()) })).state;
  expect(review.text).toMatch(/^## Acceptance Criteria\n\n1. A \$9[^]*## Edge Cases[^]*## Goals/);
  expect((await started(project, { playbook: checkPlaybook() })).state.review.headline).toMatch(
    /passes its checks/,
  );
});

it.for([
  [{ tightened: [{ criterion: 3, text: "It is." }] }, "no criterion 3"],
  [{ tightened: [{ criterion: 1, text: "It is." }] }, "is ticked"],
  [{ edgeCases: [{ when: "it fails", then: "it is handled gracefully" }] }, "no test can judge"],
])("sends back %j", async ([fault, message]) => {
  const { project } = await worldOf("local", { description: BODY });
  const claude = await claudeSaying(refinement(fault), SHARPER);
  await started(project, { playbook, claude });
  expect(lastTurnOf(claude.requests[1])).toContain(message);
});

it("never lays an edited text over a colleague's newer description", async () => {
  const { project, linear } = await worldOf("linear");
  const claude = await claudeSaying(refinement(), refinement());
  const run = await started(project, { playbook, linear, claude });
  await run.dispatch({ type: "editText", text: "Mine" });
  linear.workspace.edit(linear.issue, { description: "Theirs" });
  await run.dispatch({ type: "retry" });
  expect(lastTurnOf(claude.requests[1])).toMatch(/\+Mine[^]*Code keeps these edits[^]*ticket has changed/);
  expect(run.state.review.conflicts).toMatchObject([{ current: "Mine", incoming: "Theirs" }]);
  await run.dispatch({ type: "save" });
  expect([run.state.failure.kind, linear.issue.description]).toEqual(["unresolved", "Theirs"]);
});

it("keeps an answer that is nested under its question, and adds nothing to what is out of scope", async () => {
  const description =
    "## Acceptance criteria\n\n- It stops.\n\n**Out of scope**\n\n- Refunds.\n\n## Open questions\n\n- Where?\n  - At the price.";
  const { project } = await worldOf("local", { description });
  const { review } = (
    await started(project, {
      playbook,
      claude: await claudeSaying(refinement({ settled: [1], edgeCases: [] })),
    })
  ).state;
  expect([review.text, review.report.openQuestions]).toEqual([
    description
      .replace("It stops.", "It stops.\n- A $9 book costs at most $9.")
      .replace("Where?", "~~Where?~~"),
    [],
  ]);
});
