import { describe, expect, it } from "vitest";
import { teamSettingsSchema } from "../../src/app/settings";
import { splitPlaybook } from "../../src/playbooks/split";
import { startPlaybook } from "../../src/playbooks/start";
import { verifyPlaybook } from "../../src/playbooks/verify";
import { originOf } from "../../src/trackers/github/origin";
import { remoteBrowser } from "../../src/trackers/remote-browser";
import { findTicket } from "../../src/trackers/tracker";
import { undo } from "../../src/writes/undo";
import { describeUndone } from "../../src/writes/undone";
import { sendJson } from "../stand-ins/http.mjs";
import { sampleProject } from "../support/folders.mjs";
import { feePlan, work } from "../support/plans.mjs";
import { problemsOf, reviewing, saved, started, warningsOf } from "../support/runs.mjs";
import { call, claudeSaying, gitHubWithTicket } from "../support/services.mjs";
import { split } from "../support/shaping.mjs";
import { worldOf } from "../support/worlds.mjs";

const SAVE = { type: "save" };
const messagesOf = (run) => run.state.review.findings.map(({ message }) => message).join("\n");

it("reads the repository from any form of origin, and never shows its password", async () => {
  const project = sampleProject();
  const from = (url) => {
    project.git("config", "remote.origin.url", url);
    return originOf(project.root).then(Object.values, ({ message }) => message);
  };
  for (const url of [
    "git@github.com:acme/shelf.js.git",
    "https://me:pw@GitHub.com/acme/shelf.js/",
    "ssh://git@ssh.github.com:443/acme/shelf.js",
  ]) {
    expect(await from(url)).toEqual(["github.com", "acme", "shelf.js"]);
  }
  expect(await from("https://me:secret@example.com/a/b/c")).not.toContain("secret");
});

describe("reading", () => {
  it("takes 1, #1 and a URL on an Enterprise server, but no pull request and no other repository's issue", async () => {
    const github = await gitHubWithTicket({}, { prefix: "/api/v3" });
    github.repository.addPull({ title: "A fix" });
    const find = (reference) =>
      findTicket(github.connect(), reference, call).then(
        ({ id }) => id,
        ({ message }) => message,
      );
    const references = [
      "1",
      "#1",
      "https://github.com/Acme/Shelf/issues/1#issuecomment-5",
      "2",
      "https://github.com/acme/other/issues/1",
    ];
    expect(await Promise.all(references.map(find))).toEqual([
      ...Array(3).fill("#1"),
      "#2 is a pull request, not an issue.",
      "acme/other#1 is in another repository than this folder's, acme/shelf.",
    ]);
  });

  it("lists issues with their fields, and no pull requests", async () => {
    const github = await gitHubWithTicket({
      labels: ["Priority: High", "state:todo"],
      assignee: "dev",
      milestone: "Fees",
    });
    github.repository.addPull({ title: "A fix" });
    github.repository.addIssue({ title: "No", state: "closed", state_reason: "not_planned" });
    const { tickets } = await remoteBrowser(async () => github.connect()).list(call);
    expect(tickets.sort((left, right) => left.id.localeCompare(right.id))).toMatchObject([
      { identifier: "#1", priority: 2, state: { name: "Todo" }, isMine: true, project: "Fees" },
      { identifier: "#3", state: { type: "canceled" } },
    ]);
  });

  it("waits out a secondary limit, but not one that lifts in an hour", async () => {
    const { connect, failNext, faults } = await gitHubWithTicket();
    failNext("getIssue", faults.secondaryLimit);
    expect((await connect().get("1", call)).id).toBe("#1");
    const headers = {
      "x-ratelimit-remaining": "0",
      "x-ratelimit-reset": String(Math.floor(Date.now() / 1000) + 3600),
    };
    failNext("getIssue", (response) => sendJson(response, 403, { message: "Spent" }, headers));
    await expect(connect().get("1", call)).rejects.toThrow(/Try again in (59|60) minutes/);
  });

  it("slows down before GitHub's limit on writes", async () => {
    const { connect, requests } = await gitHubWithTicket();
    const [tracker, stop] = [connect(), new AbortController()];
    const ticket = await tracker.get("1", call);
    const posting = async () => {
      for (let id = 0; ; id++) {
        await tracker.addComment(
          ticket,
          { id: `c${id}`, body: "x" },
          { signal: stop.signal, onWait: () => stop.abort() },
        );
      }
    };
    await expect(posting()).rejects.toThrow("aborted");
    expect(requests.filter(({ isWrite }) => isWrite)).toHaveLength(70);
  });
});

describe("labels", () => {
  it("a team renames them, the review names those that are new, and undo puts back both of two", async () => {
    const { project, service } = await worldOf("github", { labels: ["bug", "P2", "P3"] });
    service.repository.label("Size/S");
    const team = {
      githubLabels: {
        high: "P1",
        medium: "P2",
        low: "P3",
        todo: "ready",
        estimates: { 1: "size/XS", 2: "size/s" },
      },
    };
    const run = await reviewing(project, { service, team, plan: feePlan() });
    await run.dispatch({ type: "setField", id: "priority", value: 2 });
    expect(messagesOf(run)).toContain("Saving adds `P1`, `ready` to its list");
    await run.dispatch(SAVE);
    expect(service.issue.labels.toSorted()).toEqual(["P1", "Size/S", "bug", "ready"]);
    await run.dispatch({ type: "undo" });
    expect(service.issue.labels.toSorted()).toEqual(["P2", "P3", "bug"]);
  });

  it("none can be made to stand for a person's approval, or for two things", async () => {
    expect(teamSettingsSchema.safeParse({ githubLabels: { todo: "State: Agent-Ready" } }).success).toBe(
      false,
    );
    const { connect } = await gitHubWithTicket();
    expect(() => connect({ team: { githubLabels: { high: "x", todo: "X" } } })).toThrow(
      "stands for two things",
    );
  });
});

describe("what it lacks", () => {
  it("without triage access, the review says so, and the author's description is still saved", async () => {
    const { project, service } = await worldOf("github");
    service.repository.role = "read";
    const options = { service, plan: feePlan() };
    expect(problemsOf(await reviewing(project, options))).toEqual(["tracker-lacks"]);
    service.issue.user = "dev";
    const run = await saved(project, options);
    expect(messagesOf(run)).toContain("The priority is left out. You lack triage access to acme/shelf.");
    expect([run.state.outcome.warnings, service.issue.labels, service.issue.body]).toEqual([
      [],
      [],
      expect.stringContaining("## Goals"),
    ]);
  });

  it("an older server has no sub-issues, which stops a split before it is saved", async () => {
    const { project, service } = await worldOf("github");
    service.repository.hasRelations = false;
    const run = await reviewing(project, {
      service,
      playbook: splitPlaybook,
      claude: await claudeSaying(split()),
    });
    expect([problemsOf(run), messagesOf(run)]).toEqual([
      ["tracker-lacks"],
      expect.stringContaining("has no sub-issues"),
    ]);
  });

  it("undo closes what it cannot delete, says so, and a second split starts afresh", async () => {
    const { project, service, writer, ticket, children } = await worldOf("github");
    const options = { service, playbook: splitPlaybook, claude: await claudeSaying(split(), split()) };
    await saved(project, options);
    expect(describeUndone(await undo(await ticket(), writer))).toContain("Closed #2, #3 and #4.");
    await saved(project, options);
    expect((await children()).map(({ id }) => id)).toEqual(["#5", "#6", "#7"]);
  });
});

describe("pull requests", () => {
  async function underWay() {
    const world = await worldOf("github");
    const { project, service } = world;
    await saved(project, { service, plan: feePlan() });
    await saved(project, { service, playbook: startPlaybook });
    Object.values(work).forEach((step) => step(project));
    project.commit();
    const run = await started(project, { service, playbook: verifyPlaybook() });
    await run.dispatch({ type: "tick", id: "pullRequest", isTicked: true });
    const branch = project.git("branch", "--show-current");
    const push = () => service.repository.branches.set(branch, project.git("rev-parse", "HEAD"));
    return { ...world, run, branch, push };
  }

  it("none is opened for a ticket that was closed meanwhile", async () => {
    const { service, run, push } = await underWay();
    push();
    service.issue.state = "closed";
    await run.dispatch(SAVE);
    expect([run.state.failure.kind, service.repository.issues.filter(({ pull }) => pull)]).toEqual([
      "conflict",
      [],
    ]);
  });

  it("verify opens one from a pushed branch, once, and moves the labels on; start then stops", async () => {
    const { project, service, run, branch, push, ticket } = await underWay();
    const pulls = () => service.repository.issues.filter(({ pull }) => pull);
    expect([branch, warningsOf(run)]).toEqual([expect.stringMatching(/^fix\/1-late-fee/), ["unpushed"]]);
    await run.dispatch(SAVE);
    expect([run.state.failure.message, pulls(), (await ticket()).state.name]).toEqual([
      expect.stringContaining("Push it first"),
      [],
      "In Progress",
    ]);

    push();
    service.failNext("createPull", service.faults.lostReply);
    await run.dispatch(SAVE);
    expect(pulls()).toMatchObject([
      { body: expect.stringMatching(/\nCloses #1$/), pull: { head: branch, base: "main" } },
    ]);
    expect([
      run.state.outcome.pullRequest,
      (await ticket()).labels.filter((label) => label.startsWith("state")),
    ]).toEqual(["https://github.com/acme/shelf/pull/2", ["state:pr-opened"]]);
    await run.dispatch({ type: "undo" });
    expect((await started(project, { service, playbook: startPlaybook })).state.failure.message).toContain(
      "pull/2",
    );
  });

  it("one that only mentions the issue is not work on it", async () => {
    const { connect, repository } = await gitHubWithTicket();
    repository.addPull({ title: "a", body: "See #1, and fixes #12", head: "fix/12-other" });
    repository.addPull({ title: "b", body: "Resolves: #1" });
    repository.addPull({ title: "c", head: "1-late-fee" });
    const urls = await connect().pullRequests.of({ identifier: "#1" }, call);
    expect(urls.map((url) => url.at(-1)).sort()).toEqual(["3", "4"]);
  });
});
