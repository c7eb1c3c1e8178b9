import { describe, expect, it } from "vitest";
import { isRequestText, wordsOfRequest } from "../../src/core/request";
import { undo } from "../../src/writes/undo";
import { newPlaybook as playbook } from "../../src/playbooks/new";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { CAP_QUESTION } from "../support/plans.mjs";
import { problemsOf, reviewing, saved, started, warningsOf } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";
import { HOLDS_FILE, newTicket } from "../support/shaping.mjs";
import { REQUEST, TRACKERS, worldOf } from "../support/worlds.mjs";

const round = (header) =>
  replies.calls([
    "ask_questions",
    { understanding: `About ${header}.`, questions: [{ ...CAP_QUESTION, header }] },
  ]);
const headingsOf = (text) => text.match(/(?<=^## ).*/gm);

it.for(TRACKERS)("files a ticket with every section on %s, and undo removes it", async (name) => {
  const { project, service, request, ticket, count, writer } = await worldOf(name);
  const before = await count();
  const { outcome } = (
    await saved(project, { playbook, service, reference: request(), claude: await claudeSaying(newTicket()) })
  ).state;
  const made = await ticket(outcome.created[0].id);
  expect([made.title, headingsOf(made.description)]).toEqual([
    "Expire holds after 7 days",
    [
      "Context",
      "Goal/Value",
      "Scope",
      "Constraints",
      "Reasoning",
      "References",
      "Assumptions",
      "Acceptance Criteria",
    ],
  ]);
  expect(made.description).toMatch(
    new RegExp(`${HOLDS_FILE}[^]*> ${REQUEST}[^]*1. A hold that is 8 days old is gone.$`),
  );
  await undo(made, writer);
  expect(await count()).toBe(before);
});

describe("with a model", () => {
  async function asking(...script) {
    const [{ project, request }, claude] = [await worldOf("local"), await claudeSaying(...script)];
    const options = { playbook, claude, reference: request() };
    return { project, claude, options, run: await started(project, options) };
  }

  it("restates the request and asks in up to three rounds, all of which outlive the window", async () => {
    const { project, claude, options, run } = await asking(
      round("Scope"),
      round("Actors"),
      round("Edges"),
      round("More"),
      newTicket(),
    );
    expect(run.state.understanding).toBe("About Scope.");
    await run.dispatch({ type: "answer", answers: { Scope: ["Only books"] } });
    await run.dispatch({ type: "answer", answers: { Actors: ["Members"] } });
    const later = await started(project, options);
    await later.dispatch({ type: "answer", answers: { Edges: ["Closed days count"] } });
    expect(lastTurnOf(claude.requests[3])).toMatch(
      /questions is over[^]*Only books[^]*Members[^]*Closed days count/,
    );
    expect([later.state.stage, lastTurnOf(claude.requests[4])]).toEqual([
      "review",
      expect.stringContaining("questions is over"),
    ]);
  });

  it("asks no second round of someone who answered nothing, and marks what rests on that", async () => {
    const criteria = [{ text: "The fee stops at $9.", source: "At the book's price" }];
    const { run } = await asking(round("Scope"), round("Actors"), newTicket({ criteria }));
    await run.dispatch({ type: "answer", answers: {} });
    expect(run.state.review.text).toContain("1. The fee stops at $9. (assumed)");
  });

  it.for([
    [
      "an invented requirement",
      { criteria: [{ text: "An email is sent.", source: "notify the member" }] },
      /not in the request/,
    ],
    [
      "an untestable criterion",
      { criteria: [{ text: "Holds expire properly.", source: "expire" }] },
      /no test can judge/,
    ],
    ["a design", { goal: "```js\nholds.filter(isFresh)\n```" }, /leave the design/],
    [
      "a made-up symbol",
      { references: [{ path: HOLDS_FILE, symbol: "expireHolds", why: "It." }] },
      /not in `src/,
    ],
    ["a made-up duplicate", { duplicates: [{ id: "SHELF-99", why: "Same." }] }, /not among the related/],
    ["a placeholder", { reasoning: "TBD" }, /"Reasoning" section says "TBD"/],
  ])("sends back %s", async ([, fault, message]) => {
    const { claude, run } = await asking(newTicket(fault), newTicket());
    expect([lastTurnOf(claude.requests[1]), problemsOf(run)]).toEqual([expect.stringMatching(message), []]);
  });

  it("files the user's edit, title and all, and checks it", async () => {
    const { project, run } = await asking(newTicket());
    await run.dispatch({ type: "editText", text: "# Mine: `a_b` *now*\n\nSee `src/holds/gone.js`." });
    expect(problemsOf(run)).toEqual(["missing-file"]);
    await run.dispatch({ type: "save" });
    expect(project.read(".tickets/SHELF-8.md")).toBe(
      '---\ntitle: "Mine: a_b now"\n---\n\nSee `src/holds/gone.js`.\n',
    );
  });

  it("follows the team's template", async () => {
    const { project, request } = await worldOf("local");
    project.write({ "t.md": "## Acceptance criteria\n\n## Rollout\n\n## Sign-off\n\nAsk the desk.\n" });
    const claude = await claudeSaying(
      newTicket(),
      newTicket({ sections: [{ heading: "Rollout", text: "At once." }] }),
    );
    const { review } = (
      await started(project, { playbook, claude, reference: request(), team: { templates: { new: "t.md" } } })
    ).state;
    expect(lastTurnOf(claude.requests[1])).toContain('"Rollout" section is empty');
    expect(headingsOf(review.text).slice(0, 4)).toEqual([
      "Acceptance Criteria",
      "Rollout",
      "Sign-off",
      "Context",
    ]);
  });
});

describe("without a model", () => {
  it("files the user's words and answers with the code's location, and nothing else", async () => {
    const { project, request } = await worldOf("local");
    const run = await started(project, { playbook, reference: request() });
    await run.dispatch({ type: "answer", answers: { Done: ["An 8-day hold is gone <today>"] } });
    expect(headingsOf(run.state.review.text)).toEqual(["Context", "References", "Acceptance Criteria"]);
    expect(run.state.review.text).toMatch(
      new RegExp(`${REQUEST}[^]*${HOLDS_FILE}[^]*1. An 8-day hold is gone .<today>`),
    );
  });

  it("shows likely duplicates from the first question on", async () => {
    const { project, request } = await worldOf("local");
    const options = { playbook, reference: request("The late fee keeps growing") };
    expect((await started(project, options)).state.lookalikes[0].identifier).toBe("SHELF-1");
    expect(warningsOf(await reviewing(project, options))).toContain("duplicate");
  });
});

it("a request's title is its first sentence, and no word of it is lost", () => {
  expect(wordsOfRequest("holds never end. See `placeHold`.")).toEqual({
    title: "Holds never end",
    description: "holds never end. See `placeHold`.",
  });
  expect(() => wordsOfRequest(" … ")).toThrow("Say what is wanted");
  expect(
    ["ENG-1", "https://linear.app/a/issue/ENG-1/x", "cap fees", "연체료상한"].map(isRequestText),
  ).toEqual([false, false, true, true]);
});

it("does not say that the user chose a file that was only assumed", async () => {
  const reference = { title: "Holds should expire after a week", description: "", teamId: "local" };
  const { text } = (await reviewing(sampleProject(), { playbook, reference })).state.review;
  expect(text).toContain("src/holds/holds.js");
  expect(text).not.toContain("chosen by you");
});
