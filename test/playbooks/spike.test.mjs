import { expect, it } from "vitest";
import { spikePlaybook as playbook } from "../../src/playbooks/spike";
import { lastTurnOf } from "../stand-ins/claude/server.mjs";
import { saved, started } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";
import { spike } from "../support/shaping.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

it.for(TRACKERS)(
  "files the question with a day's time box, and a follow-up that it blocks, on %s",
  async (name) => {
    const { project, service, request, ticket, count } = await worldOf(name);
    const before = await count();
    const run = await saved(project, {
      playbook,
      service,
      reference: request("Is search too slow?"),
      claude: await claudeSaying(spike()),
    });
    const [question, followUp] = await Promise.all(run.state.outcome.created.map(({ id }) => ticket(id)));
    expect(question.description).toMatch(/^## Question[^]*## Time Box\n\nOne day[^]*Yes → Keep the scan/);
    expect(followUp.blockedBy).toMatchObject([{ id: question.id }]);
    await run.dispatch({ type: "undo" });
    expect([await count(), run.state.stage]).toEqual([before, "review"]);
  },
);

it("takes a time box only from the requester, and one question whose answers lead apart", async () => {
  const { project, request } = await worldOf("local");
  const outcomes = ["Yes", "No"].map((answer) => ({ answer, then: "Carry on." }));
  const claude = await claudeSaying(
    spike({ timeBox: "a week", question: "Is it slow? Why?", outcomes }),
    spike({ timeBox: "two days" }),
  );
  const run = await started(project, {
    playbook,
    claude,
    reference: request("Spend two days on whether search is slow"),
  });
  expect(lastTurnOf(claude.requests[1])).toMatch(
    /exactly one question[^]*Nobody said "a week"[^]*lead somewhere else/,
  );
  expect(run.state.review.text).toContain("Two days. When");
});

it("files no follow-up without the spike", async () => {
  const { project, request, count } = await worldOf("local");
  const run = await started(project, { playbook, reference: request(), claude: await claudeSaying(spike()) });
  await run.dispatch({ type: "tick", id: run.state.review.changes[0].id, isTicked: false });
  await run.dispatch({ type: "save" });
  expect(await count()).toBe(7);
});
