import { encode as olderTokens } from "gpt-tokenizer/encoding/cl100k_base";
import { encode as newerTokens } from "gpt-tokenizer/encoding/o200k_base";
import { describe, expect, it } from "vitest";
import { readTeamSettings } from "../../src/app/settings";
import { newPlaybook } from "../../src/playbooks/new";
import { refinePlaybook } from "../../src/playbooks/refine";
import {
  hashOf,
  hashOfMarkdown,
  latestHandOff,
  printHandOff,
} from "../../src/playbooks/shared/orchestra/hand-off";
import { splitPlaybook } from "../../src/playbooks/split";
import { startPlaybook } from "../../src/playbooks/start";
import { verifyPlaybook } from "../../src/playbooks/verify";
import { lastTurnOf } from "../stand-ins/claude/server.mjs";
import { plainFolder } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { saved, started, warningsOf } from "../support/runs.mjs";
import { call, claudeSaying } from "../support/services.mjs";
import { newTicket, refinement, split } from "../support/shaping.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

const team = { orchestra: true };
const handOffOn = ({ comments }) => latestHandOff(comments).summary;
const SUMMARY = {
  from_skill: "init-architect",
  to_skill: "planning-agent",
  status: "ready",
  delta: [],
  key_decisions: [],
  relevant_artifacts: [],
  open_blockers: [],
  next_guidance: { need_full: [], focus: [] },
};

it("is on with its file, which suggests the tracker, unless the team's setting says no", async () => {
  const { root, write } = plainFolder({ "orchestra-config.json": '{ "issue_tracker": "Linear" }' });
  expect(await readTeamSettings(root)).toEqual({ orchestra: true, tracker: "linear" });
  write({ ".plan-ticket.json": '{ "orchestra": false }' });
  expect(await readTeamSettings(root)).toEqual({ orchestra: false });
});

describe.for(TRACKERS)("on %s", (name) => {
  it("a ticket goes from open questions through refine to a split", async () => {
    const { project, service, request, ticket, children, labels } = await worldOf(name);
    const claude = await claudeSaying(
      newTicket({ openQuestions: ["Do closed days count?"] }),
      refinement({ settled: [1] }),
      split(),
    );
    const common = { service, claude, team };
    const { id } = (await saved(project, { ...common, playbook: newPlaybook, reference: request() })).state
      .ticket;
    const step = (playbook) => saved(project, { ...common, playbook, reference: id });
    const filed = await ticket(id);
    expect([filed.labels, handOffOn(filed)]).toMatchObject([
      ["open-requirements-questions"],
      {
        status: "blocked",
        open_blockers: [{ blocker: "Do closed days count?" }],
        relevant_artifacts: [{ hash: hashOfMarkdown(filed.description) }],
      },
    ]);

    for (const run of [await step(splitPlaybook), await step(splitPlaybook)]) {
      expect(run.state.review.refusal).toContain("requirements-done");
    }
    expect([(await ticket(id)).comments.length, await children(id), claude.requests.length]).toEqual([
      2,
      [],
      1,
    ]);

    await step(refinePlaybook);
    expect((await ticket(id)).labels).toEqual(["requirements-done"]);
    await step(splitPlaybook);
    const planned = await ticket(id);
    expect([await labels(id), planned.state.type, handOffOn(planned)]).toMatchObject([
      ["planning-done", "requirements-done", "story-point-3"],
      "started",
      { from_skill: "planning-agent", to_skill: "implementation-agent", status: "ready" },
    ]);
    const writes = [
      planned.description,
      ...planned.comments.map(({ body }) => body),
      ...(await children(id)).map(({ description }) => description),
    ];
    expect(writes.map((text) => text.match(/^Skill-Version: [a-z-]+\\?@\d/gm)?.length)).toEqual(
      Array(9).fill(1),
    );
  });

  it("new points replace the old, other labels stay, and undo puts the old back", async () => {
    const before = ["bug", "planning-done", "requirements-done", "story-point-2"];
    const { project, service, ticket, labels } = await worldOf(name, { labels: before });
    const steps = Array.from({ length: 4 }, (_, index) => ({
      path: `migrations/${index}.sql`,
      change: "add",
      detail: "Add it.",
    }));
    const claude = await claudeSaying(
      split({ steps, isUncertain: true, risks: ["Unknown data."], openQuestions: ["Refunds?"] }),
    );
    const run = await saved(project, { playbook: splitPlaybook, service, claude, team });
    expect([await labels(), (await ticket()).state.type]).toEqual([
      ["bug", "human-review-required", "open-planning-questions", "requirements-done", "story-point-8"],
      "backlog",
    ]);
    await run.dispatch({ type: "undo" });
    expect(await labels()).toEqual(before);
  });
});

describe("Linear's labels", () => {
  async function splitting(arrange) {
    const { project, linear } = await worldOf("linear", { labels: ["requirements-done"] });
    arrange(linear.workspace.labels);
    return {
      linear,
      run: await started(project, {
        playbook: splitPlaybook,
        linear,
        claude: await claudeSaying(split()),
        team,
      }),
    };
  }
  const names = (labels) => labels.map(({ name }) => name);

  it("are made only if listed as new and left ticked", async () => {
    const { linear, run } = await splitting((labels) => labels.push({ id: "1", name: "Planning-Done" }));
    expect(run.state.review.changes.filter(({ kind }) => kind === "label").map(({ isNew }) => isNew)).toEqual(
      [true, undefined],
    );
    await run.dispatch({ type: "tick", id: "story-point-3", isTicked: false });
    linear.workspace.labels.pop();
    await run.dispatch({ type: "save" });
    expect([names(linear.workspace.labels), run.state.outcome.warnings]).toEqual([
      ["requirements-done"],
      ["Linear did not take the label planning-done."],
    ]);
  });

  it("never displace another of their group, nor name a group", async () => {
    const { linear, run } = await splitting((labels) => {
      labels[0].parent = { name: "stage" };
      labels.push(
        { id: "1", name: "planning-done", parent: { name: "stage" } },
        { id: "2", name: "story-point-3", isGroup: true },
      );
    });
    await run.dispatch({ type: "save" });
    expect([warningsOf(run), names(linear.issue.labels), run.state.outcome.warnings]).toEqual([
      ["label-group", "label-group"],
      ["requirements-done"],
      [],
    ]);
  });
});

it("a stage reads the latest hand-off first, and of the rest only what has changed", async () => {
  const { project, linear, ticket } = await worldOf("linear", { labels: ["requirements-done"] });
  project.write({ "same.txt": "Zeppelin one", "edited.txt": "Zeppelin two" });
  const artifacts = {
    requirements: hashOfMarkdown((await ticket()).description),
    "same.txt": hashOf("Zeppelin one"),
    "edited.txt": hashOf("Before"),
  };
  const summary = {
    ...SUMMARY,
    relevant_artifacts: Object.entries(artifacts).map(([artifact, hash]) => ({
      artifact,
      hash,
      last_modified: "",
      summary: "In short.",
    })),
  };
  for (const body of ["An old remark.", printHandOff("", summary), "A new remark."]) {
    linear.workspace.addComment(linear.issue, { body });
  }
  expect(linear.issue.comments[1].body).not.toContain("OPEN-ORCHESTRA-HANDOFF");

  const claude = await claudeSaying(split());
  await started(project, { playbook: splitPlaybook, linear, claude, team });
  const sent = lastTurnOf(claude.requests[0]);
  expect(sent).toMatch(/^<hand_off>\n{"from_skill":"init-architect"/);
  expect(
    ["Zeppelin two", "A new remark", "Zeppelin one", "An old remark", "$41"].map((text) =>
      sent.includes(text),
    ),
  ).toEqual([true, true, false, false, false]);
});

it("the coding agent gets the hand-off, and a recorded test run posts the next", async () => {
  const { project, tracker, ticket } = await worldOf("local");
  await saved(project, { plan: feePlan() });
  await tracker.addComment(await ticket(), { id: "a", body: printHandOff("", SUMMARY) }, call);
  expect((await started(project, { playbook: startPlaybook, team })).state.review.text).toContain(
    '"from_skill":"init-architect"',
  );
  const run = await started(project, { playbook: verifyPlaybook(), team });
  await run.dispatch({ type: "runCommand", command: "npm test" });
  await run.dispatch({ type: "save" });
  expect(handOffOn(await ticket())).toMatchObject({
    from_skill: "implementation-agent",
    status: "blocked",
    open_blockers: { length: 2 },
  });
});

it.for([
  "The fee stops at the price of the book. ",
  "연체료는 책값에서 멈춥니다. ",
  "延滞料金は本の価格まで。",
  "`a_b.c(0x1F)`/",
  "🙂",
  "xq zj ",
])("a summary full of %s keeps its hashes and fits 600 tokens", (words) => {
  const text = words.repeat(80);
  const many = (item) => Array(20).fill(item);
  const artifact = (name) => ({
    artifact: name,
    hash: hashOf(name),
    last_modified: "2026-12-20T00:00:00.000Z",
    summary: text,
  });
  const body = printHandOff(text, {
    ...SUMMARY,
    delta: many(text),
    key_decisions: many({ decision: text, reason: text }),
    relevant_artifacts: ["requirements", "implementation-subtasks"].map(artifact),
    open_blockers: many({ blocker: text, owner: "ticket owner", next_action: "Resolve it on the ticket" }),
    next_guidance: { need_full: ["requirements", "implementation-subtasks"], focus: many(text) },
  });
  const json = JSON.stringify(handOffOn({ comments: [{ body }] }));
  expect(json).toContain(hashOf("requirements"));
  expect(Math.max(olderTokens(json).length, newerTokens(json).length)).toBeLessThanOrEqual(600);
});

it("an assumed criterion keeps the requirements open", async () => {
  const { project, ticket } = await worldOf("local", {
    description: "## Acceptance Criteria\n\n1. It stops at $9. (assumed)",
  });
  await saved(project, { playbook: refinePlaybook, claude: await claudeSaying(refinement()), team });
  expect((await ticket()).labels).toEqual(["open-requirements-questions"]);
});
