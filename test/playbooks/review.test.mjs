import { describe, expect, it } from "vitest";
import { isSameMarkdown } from "../../src/core/markdown/compare";
import { reviewCommentOf } from "../../src/core/review/thread";
import { checkPlaybook } from "../../src/playbooks/check";
import { reviewPlaybook } from "../../src/playbooks/review";
import { LocalTracker } from "../../src/trackers/local/tracker";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { FEE_FILE, feePlan, planWithInventedFile, work } from "../support/plans.mjs";
import { plannedSample, problemsOf, saved, started, warningsOf } from "../support/runs.mjs";
import { claudeSaying, linearWithTicket } from "../support/services.mjs";

const playbook = reviewPlaybook;
const opinion = (fields) =>
  replies.calls(["submit_review", { replies: [], confidence: "high", risks: [], docs: [], ...fields }]);
const HALF = feePlan({
  goals: [{ ...feePlan().goals[0], behavior: "Never returns more than half of `priceCents`." }],
});
const REVISED = opinion({
  replies: [
    { remark: 1, answer: "Changed to half." },
    { remark: 2, answer: "No, only `lateFee`." },
  ],
  plan: HALF,
  revision: "The cap is half the price.",
});

/** ENG-1, planned and put up for review. */
async function underReview() {
  const linear = await linearWithTicket({ comments: ["Three complaints this month."] });
  const project = await plannedSample(feePlan(), { linear });
  await saved(project, { linear, playbook });
  const say = (body, more) => linear.workspace.addComment(linear.issue, { body, ...more });
  return { linear, project, say, issue: linear.issue };
}

async function withRemarks() {
  const review = await underReview();
  review.say("Make it *half* the price.\n\nThat is the policy.");
  review.say("Do reminders change?");
  return review;
}

const writesTo = (linear) => linear.requests.filter(({ isWrite }) => isWrite).length;

describe("with no review comment", () => {
  it("posts the plan and labels the ticket, and undo takes both back", async () => {
    const project = await plannedSample();
    project.write({ "docs/fees.md": "`lateFee` has no limit." });
    project.commit();
    const run = await saved(project, { playbook });
    const ticket = await new LocalTracker(project.root).get("SHELF-1");
    expect(ticket.labels).toEqual(["bug", "state:review-ready"]);
    expect(reviewCommentOf(ticket)).toMatchObject({
      kind: "bug",
      complexity: "low",
      confidence: "medium",
      docs: ["`docs/fees.md`: mentions `lateFee`"],
      revisions: [expect.stringMatching(/^\d{4}-\d\d-\d\d: First version.$/)],
      plan: expect.stringContaining(`**Modify** \`${FEE_FILE}\``),
    });
    await run.dispatch({ type: "undo" });
    expect(project.git("status", "--short")).toBe("");
  });

  it("says beforehand that Linear lacks the label, and makes it once", async () => {
    const linear = await linearWithTicket();
    const run = await started(await plannedSample(feePlan(), { linear }), { linear, playbook });
    expect(run.state.review.changes.at(-1).reason).toMatch(/no such label yet/);
    linear.failNext("CreateLabel", faults.lostReply);
    await run.dispatch({ type: "save" });
    expect(run.state.outcome.warnings).toEqual([]);
    expect([linear.workspace.labels, linear.issue.labels]).toMatchObject(
      Array(2).fill([{ name: "state:review-ready" }]),
    );
  });

  it("drafts a plan, with low confidence, for a ticket that has none", async () => {
    const project = sampleProject();
    const { review } = (await saved(project, { playbook })).state;
    expect(review.report).toMatchObject({ type: "bug", confidence: "low" });
    expect(review.text).toMatch(/Draft, written without a model[^]*late-fee\.js/);
  });

  it("has a model write one, held to the plan's checks, which the other jobs then read", async () => {
    const project = sampleProject();
    const claude = await claudeSaying(
      opinion(),
      opinion({ plan: planWithInventedFile() }),
      opinion({ plan: feePlan() }),
    );
    await saved(project, { playbook, claude });
    expect(lastTurnOf(claude.requests[1])).toContain("`plan` is needed");
    expect(lastTurnOf(claude.requests[2])).toContain("does not exist");
    work.fee(project);
    expect((await started(project, { playbook: checkPlaybook() })).state.review.report.stale).toEqual([
      FEE_FILE,
    ]);
  });

  it("fails, rather than warns, if the comment cannot be posted", async () => {
    const linear = await linearWithTicket();
    const project = await plannedSample(feePlan(), { linear });
    linear.failNext("AddComment", faults.forbidden);
    expect((await saved(project, { linear, playbook })).state.failure.message).toMatch(/write access/);
    expect(linear.issue.labels).toEqual([]);
  });
});

describe("with no new comment from a person", () => {
  it("reports the state, and neither writes nor calls a model", async () => {
    const { linear, project, say, issue } = await underReview();
    say("Deployed to staging.", { user: null, botActor: { name: "GitHub" } });
    const [claude, writes] = [await claudeSaying(), writesTo(linear)];
    const headline = async () =>
      (await saved(project.clone(), { linear, claude, playbook })).state.review.headline;
    expect(await headline()).toMatch(/awaits comments, or a person's approval/);
    issue.labels.push({ id: "1", name: "agent-ready", parent: { name: "state" } });
    expect(await headline()).toMatch(/approved/);
    expect([claude.requests.length, writesTo(linear)]).toEqual([0, writes]);
  });

  it("knows its own comment after a browser has saved it with CRLF", async () => {
    const { linear, project, issue } = await underReview();
    for (const comment of issue.comments) comment.body = comment.body.replaceAll("\n", "\r\n");
    expect((await started(project, { linear, playbook })).state.review.changes).toEqual([]);
  });

  it("notices an edit of no more than what a step should bring about", async () => {
    const { linear, project, issue } = await underReview();
    linear.workspace.edit(issue, { description: issue.description.replace("at most $9", "at most $900") });
    expect((await started(project, { linear, playbook })).state.review.text).toContain("at most $900");
  });

  it("follows a description that was planned again", async () => {
    const { linear, project, issue } = await underReview();
    await saved(project, { linear, plan: HALF });
    await saved(project, { linear, playbook });
    expect(reviewCommentOf(issue)).toMatchObject({
      plan: expect.stringContaining("half"),
      revisions: { length: 2 },
    });
    expect((await started(project, { linear, playbook })).state.review.changes).toEqual([]);
  });
});

describe("with new comments", () => {
  it("answers each, quoting it, and revises the one comment and the description", async () => {
    const { linear, project, issue } = await withRemarks();
    const [{ id }, count] = [reviewCommentOf(issue), issue.comments.length];
    const claude = await claudeSaying(REVISED);
    await saved(project.clone(), { linear, claude, playbook });

    expect(lastTurnOf(claude.requests[0]).match(/<remark /g)).toHaveLength(2);
    expect(issue.comments.slice(count).map(({ body }) => body)).toEqual([
      expect.stringMatching(
        /^Plan Ticket: a reply to Support.*\n\n> Make it \*half\* the price.\n>\n> That is the policy.\n\nChanged to half/,
      ),
      expect.stringMatching(/> Do reminders change\?\n\nNo, only/),
    ]);
    expect(reviewCommentOf(issue)).toMatchObject({
      id,
      confidence: "high",
      revisions: [expect.stringContaining("First version"), expect.stringContaining("half the price")],
    });
    expect([reviewCommentOf(issue).plan, issue.description]).toEqual(
      Array(2).fill(expect.stringContaining("more than half")),
    );
    expect((await started(project, { linear, claude, playbook })).state.review.changes).toEqual([]);
  });

  it("leaves the plan's comment alone when answers are enough", async () => {
    const { linear, project, say, issue } = await underReview();
    say("Why there?");
    const { confidence, risks } = reviewCommentOf(issue);
    const claude = await claudeSaying(
      opinion({ confidence, risks, replies: [{ remark: 1, answer: "It is the only place." }] }),
    );
    const { changes } = (await started(project, { linear, claude, playbook })).state.review;
    expect(changes.map(({ purpose }) => purpose)).toEqual(["reply"]);
  });

  it("shows the model its earlier reply, which a new comment may be answering", async () => {
    const { linear, project, say } = await underReview();
    const answering = (answer) => opinion({ replies: [{ remark: 1, answer }] });
    const claude = await claudeSaying(answering("Should it be half?"), answering("It stays whole."));
    for (const remark of ["That is steep.", "No."]) {
      say(remark);
      await saved(project, { linear, claude, playbook });
    }
    expect(lastTurnOf(claude.requests[1])).toContain(
      "<reply>\n> That is steep.\n\nShould it be half?\n</reply>",
    );
  });

  it("sends back a round that skips one", async () => {
    const { linear, project } = await withRemarks();
    const claude = await claudeSaying(
      opinion({ replies: [{ remark: 1, answer: "Yes." }], plan: HALF }),
      REVISED,
    );
    expect(problemsOf(await started(project, { linear, claude, playbook }))).toEqual([]);
    expect(lastTurnOf(claude.requests[1])).toMatch(/each of the remarks 1 to 2[^]*under `revision`/);
  });

  it("posts nothing once another has come since the review", async () => {
    const { linear, project, say } = await withRemarks();
    const run = await started(project, { linear, claude: await claudeSaying(REVISED), playbook });
    const before = writesTo(linear);
    say("And for lost books?");
    await run.dispatch({ type: "save" });
    expect([run.state.failure.conflicts, writesTo(linear)]).toMatchObject([
      [{ field: "comment", actual: expect.stringContaining("lost books") }],
      before,
    ]);
  });

  it("still owes an answer to one that came while it was saving", async () => {
    const { linear, project, say } = await withRemarks();
    const run = await started(project, { linear, claude: await claudeSaying(REVISED), playbook });
    linear.failNext("Update", (response, perform) => {
      say("And for lost books?");
      return perform().then(() => response.destroy());
    });
    await run.dispatch({ type: "save" });
    expect((await started(project, { linear, playbook })).state.failure).toMatchObject({
      kind: "needs-model",
      message: expect.stringMatching(/1 new comment.*needs a model/),
    });
  });

  it("is undone whole, unless the comment has been edited since", async () => {
    const { linear, project, issue } = await withRemarks();
    const before = structuredClone(issue);
    const run = await saved(project, { linear, claude: await claudeSaying(REVISED), playbook });
    const comment = issue.comments.find(({ id }) => id === reviewCommentOf(issue).id);
    const { body } = comment;
    comment.body += "\n\nMine.";
    await run.dispatch({ type: "undo" });
    expect(run.state.failure.conflicts).toMatchObject([{ field: "comment" }]);
    comment.body = body;
    await run.dispatch({ type: "undo" });
    expect(issue.comments).toEqual(before.comments);
    expect(isSameMarkdown(issue.description, before.description)).toBe(true);
  });

  it("writes nothing over someone's edit of the comment", async () => {
    const { linear, project, issue } = await withRemarks();
    const run = await started(project, { linear, claude: await claudeSaying(REVISED), playbook });
    issue.comments.find(({ id }) => id === reviewCommentOf(issue).id).body += "\n\nMine.";
    const writes = writesTo(linear);
    await run.dispatch({ type: "save" });
    expect([run.state.failure.kind, writesTo(linear)]).toEqual(["conflict", writes]);
  });

  it("finishes a save that broke off, repeating nothing", async () => {
    const { linear, project, issue } = await withRemarks();
    const count = issue.comments.length;
    linear.failNext("AddComment", faults.lostReply, 3);
    const run = await saved(project, { linear, claude: await claudeSaying(REVISED), playbook });
    expect(run.state.failure.kind).toBe("network");
    await run.dispatch({ type: "retry" });
    expect([issue.comments.length, reviewCommentOf(issue).revisions.length]).toEqual([count + 2, 2]);
    await run.dispatch({ type: "undo" });
    expect([issue.comments.length, reviewCommentOf(issue).revisions.length]).toEqual([count, 1]);
  });

  it("warns that an approval was of the earlier plan, and leaves it", async () => {
    const { linear, project, issue } = await withRemarks();
    issue.labels.push({ id: "1", name: "state:agent-ready" });
    const run = await saved(project, { linear, claude: await claudeSaying(REVISED), playbook });
    expect(warningsOf(run)).toContain("approved-earlier");
    expect(issue.labels.map(({ name }) => name)).toContain("state:agent-ready");
  });
});

it.each([
  [{ state: "Done" }, /is Done/],
  [{ labels: ["State:Triage-Needed"] }, /state:triage-needed/],
])("stops on %o", async (fields, message) => {
  const linear = await linearWithTicket(fields);
  const { failure } = (await saved(sampleProject(), { linear, playbook })).state;
  expect([failure.kind, failure.message, writesTo(linear)]).toEqual([
    "not-ready",
    expect.stringMatching(message),
    0,
  ]);
});
