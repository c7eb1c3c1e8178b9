import { describe, expect, it } from "vitest";
import { undo } from "../../src/writes/undo";
import { describeUndone } from "../../src/writes/undone";
import { milestonePlaybook } from "../../src/playbooks/milestone";
import { qaPlaybook } from "../../src/playbooks/qa";
import { splitPlaybook } from "../../src/playbooks/split";
import { nodesUnder } from "../../src/trackers/jira/adf/node";
import { adfOf } from "../../src/trackers/jira/adf/write";
import { ranked, stateOf } from "../../src/trackers/jira/mapping";
import { JiraTracker } from "../../src/trackers/jira/tracker";
import { remoteBrowser } from "../../src/trackers/remote-browser";
import { replies } from "../stand-ins/claude/server.mjs";
import { MENTION, node, PANEL, PICTURE, richDescription } from "../support/adf.mjs";
import { milestone, MILESTONE_QUESTIONS } from "../support/documents.mjs";
import { feePlan } from "../support/plans.mjs";
import { problemsOf, reviewing, saved, started, warningsOf } from "../support/runs.mjs";
import { call, claudeSaying, jiraWithTicket } from "../support/services.mjs";
import { split } from "../support/shaping.mjs";
import { worldOf } from "../support/worlds.mjs";

const SAVE = { type: "save" };
const messagesOf = (run) => run.state.review.findings.map(({ message }) => message).join("\n");
const splitting = async (service) => ({
  service,
  playbook: splitPlaybook,
  claude: await claudeSaying(split()),
});

describe("rich text", () => {
  async function planned(answer) {
    const { project, service } = await worldOf("jira");
    service.issue.description = richDescription();
    const run = await started(project, { service, plan: feePlan({ notes: ["A note."] }) });
    await run.dispatch({ type: "answer", answers: { [run.state.questions[0].header]: [answer] } });
    await run.dispatch(SAVE);
    return { run, issue: service.issue };
  }

  it("append keeps every node, also in lists that gain items, and undo restores the document", async () => {
    const { run, issue } = await planned("Append");
    const leaves = (document) => [...nodesUnder(document)].filter(({ content }) => !content);
    expect([warningsOf(run), run.state.outcome.warnings]).toEqual([[], []]);
    expect(issue.description.content.slice(0, 5)).toEqual(richDescription().content.slice(0, 5));
    expect(leaves(issue.description)).toEqual(expect.arrayContaining(leaves(richDescription())));
    expect(
      [...nodesUnder(issue.description)].flatMap(({ type, attrs }) =>
        type === "taskItem" ? [attrs.state] : [],
      ),
    ).toEqual(["DONE", "TODO"]);
    await run.dispatch({ type: "undo" });
    expect(issue.description).toEqual(richDescription());
  });

  it("overwrite says what it drops, and undo brings that back", async () => {
    const { run, issue } = await planned("Overwrite");
    expect(messagesOf(run)).toMatch(/Saving drops .*1 panel/);
    expect(issue.description.content).not.toContainEqual(PANEL);
    await run.dispatch({ type: "undo" });
    expect(issue.description).toEqual(richDescription());
  });

  it("undo stops at a picture that was swapped for another of the same name", async () => {
    const { run, issue } = await planned("Append");
    [...nodesUnder(issue.description)].find(({ type }) => type === "media").attrs.id = "f-2";
    await run.dispatch({ type: "undo" });
    expect(run.state.failure.kind).toBe("conflict");
  });

  it("a short description moves into the Background with its picture and its mention", async () => {
    const { project, service } = await worldOf("jira");
    service.issue.description.content[0].content.push(MENTION);
    service.issue.description.content.push(PICTURE);
    const before = structuredClone(service.issue.description.content);
    service.issue.description.content.unshift(node("heading", { level: 1 }, "Problem"));
    await saved(project, { service, plan: feePlan() });
    expect(service.issue.description.content).toEqual(expect.arrayContaining(before));
  });

  it("warns of a description that may be too long as Jira counts, and keeps the draft if it is", async () => {
    const { project, service } = await worldOf("jira");
    service.site.limitCounts = "json";
    const run = await saved(project, {
      service,
      plan: feePlan({ notes: Array.from({ length: 400 }, (_, index) => `Note ${index}.`) }),
    });
    expect([warningsOf(run), run.state.failure.message, run.state.stage]).toEqual([
      ["near-limit"],
      expect.stringContaining("too long"),
      "review",
    ]);
  });
});

describe("what differs between sites", () => {
  it.for([
    ["Highest High Medium Low Lowest", "12344"],
    ["Blocker Critical Major Minor Trivial", "12344"],
    ["P0 P1 P2 P3 P4", "12344"],
    ["상 중 하", "234"],
  ])("ranks the priorities %s", ([names, ranks]) => {
    expect(
      ranked(names.split(" ").map((name) => ({ name })))
        .map(({ rank }) => rank)
        .join(""),
    ).toBe(ranks);
  });

  it("a priority that someone chose stays, and undo restores it though it shares its rank", async () => {
    const { project, service } = await worldOf("jira");
    service.issue.priority = "Lowest";
    const run = await reviewing(project, { service, plan: feePlan() });
    expect(run.state.review.changes.find(({ id }) => id === "priority")).toMatchObject({ from: 4, to: 4 });
    await run.dispatch({ type: "setField", id: "priority", value: 1 });
    await run.dispatch(SAVE);
    const saved = service.issue.priority;
    await run.dispatch({ type: "undo" });
    expect([saved, service.issue.priority]).toEqual(["Highest", "Lowest"]);
  });

  it("sets whichever field for points the issue has, and says so if it has none", async () => {
    const { project, service } = await worldOf("jira");
    const { site, issue } = service;
    site.editable.delete(site.pointsField);
    expect(messagesOf(await reviewing(project, { service, plan: feePlan() }))).toContain(
      "The estimate is left out. Jira does not let you edit the story points of ENG-1.",
    );
    site.editable.add(site.otherPointsField);
    await saved(project, { service, plan: feePlan() });
    expect([issue.points, issue.otherPoints]).toEqual([null, 2]);
  });

  it("offers only the states that a transition leads to, and calls To Do the backlog where there is no other", async () => {
    const { site, connect, issue } = await jiraWithTicket();
    const [project] = site.projects;
    project.statuses[0].name = issue.status = "To Do";
    project.canMove = (_from, to) => to === "In Progress";
    expect(
      (await connect().get("ENG-1", call)).team.states.map(({ name, type }) => `${name}: ${type}`),
    ).toEqual(["To Do: backlog", "In Progress: started"]);
  });

  it("makes sub-tasks of the site's type, tasks under an epic, and nothing under a sub-task", async () => {
    const { project, service } = await worldOf("jira");
    const { site } = service;
    await saved(project, await splitting(service));
    await saved(project, {
      ...(await splitting(service)),
      reference: site.addIssue({ summary: "Late fee", type: "Epic" }).key,
    });
    expect(site.issues.map(({ type }) => type).join()).toBe(
      "Task,Work Step,Work Step,Work Step,Epic,Task,Task,Task",
    );
    expect(
      problemsOf(await reviewing(project, { ...(await splitting(service)), reference: "ENG-2" })),
    ).toEqual(["tracker-lacks"]);
  });

  it("without leave to delete or link, says so first, and undo closes", async () => {
    const { project, service, writer, ticket } = await worldOf("jira");
    ["DELETE_ISSUES", "LINK_ISSUES"].forEach((name) => service.site.permissions.delete(name));
    expect(messagesOf(await saved(project, await splitting(service)))).toMatch(
      /Undo will close[^]*links between new tickets are left out/,
    );
    expect(describeUndone(await undo(await ticket(), writer))).toContain("Closed ENG-2");
    expect(service.site.find("ENG-2").status).toBe("Won't Do");
    expect((await saved(project, await splitting(service))).state.outcome.created).toHaveLength(3);
  });

  it("undo deletes no ticket that someone has taken up", async () => {
    const { project, service, writer, ticket } = await worldOf("jira");
    await saved(project, await splitting(service));
    const [parent, child] = [await ticket(), service.site.find("ENG-3")];
    const signs = {
      attachments: [{}],
      assignee: "Mia",
      inSprint: true,
      timeSpent: 60,
      status: "Selected for Development",
    };
    for (const [sign, value] of Object.entries(signs)) {
      const before = child[sign];
      child[sign] = value;
      await expect(undo(parent, writer), sign).rejects.toThrow("ENG-3 has been worked on");
      child[sign] = before;
    }
    service.site.addIssue({ blockedBy: [child] });
    await expect(undo(parent, writer)).rejects.toThrow("come to block ENG-5");
  });

  it("with no way back to the state, undo takes back the rest and says so", async () => {
    const { project, service } = await worldOf("jira");
    service.site.projects[0].canMove = (_from, to) => to !== "Backlog";
    const run = await saved(project, { service, plan: feePlan() });
    await run.dispatch({ type: "undo" });
    expect([run.state.notice, service.issue.comments]).toEqual([
      expect.stringContaining("ENG-1 stays in Selected for Development"),
      [],
    ]);
  });
});

it("while the search lags, a lost reply makes nothing twice, and undo finds the epic empty", async () => {
  const { project, service, request } = await worldOf("jira");
  service.site.isIndexLagging = true;
  service.failNext("createIssue", service.faults.lostReply, 2);
  const claude = await claudeSaying(MILESTONE_QUESTIONS, milestone());
  const run = await saved(project, {
    service,
    claude,
    playbook: milestonePlaybook,
    reference: request("Make fees fair"),
  });
  expect(service.site.issues.map(({ type, parent }) => parent?.summary ?? type)).toEqual([
    "Task",
    "Epic",
    ...Array(4).fill("Fair fees"),
  ]);
  await run.dispatch({ type: "undo" });
  expect(service.site.issues).toHaveLength(1);
});

it("lists a project's tickets, with the sprint, the epic and whose they are", async () => {
  const { site, connect } = await jiraWithTicket({ assignee: "me", inSprint: true });
  site.issues[0].parent = site.addIssue({ summary: "Fees", type: "Epic" });
  site.pageSize = 1;
  const list = (team) => remoteBrowser(async () => connect({ team: { team } })).list(call);
  expect((await list("eng")).tickets).toMatchObject([
    { title: "Fees" },
    { team: "ENG", isMine: true, isInCurrentCycle: true, project: "Fees" },
  ]);
  expect((await list('x" OR project = "ENG')).tickets).toEqual([]);
});

it("sends its token only over https", () => {
  expect(() => new JiraTracker({ url: "http://acme.example", email: "a", token: "b" })).toThrow("https://");
});

describe("Confluence", () => {
  async function linking() {
    const world = await worldOf("jira");
    const { site, issue, access } = world.service;
    site.pages[71] = {
      title: "Fee policy",
      adf: adfOf("## Acceptance Criteria\n\n1. Rare books have no cap."),
    };
    site.pages[72] = { title: "Not linked", adf: adfOf("Unrelated.") };
    issue.remoteLinks.push(`${access.url}/wiki/spaces/LIB/pages/71/Fee+policy`);
    issue.description = adfOf(
      `The late fee: ${access.url}/wiki/spaces/LIB/pages/404 and https://example.com/wiki/pages/72`,
    );
    return world;
  }

  it("a plan's model reads this site's linked pages, and one that cannot be read is a warning", async () => {
    const { project, service } = await linking();
    const claude = await claudeSaying(replies.submit(feePlan()));
    const run = await reviewing(project, { service, claude });
    expect(claude.requests[0].messages[0].content[0].text).toMatch(
      /<linked_page title="Fee policy"[^]*Rare books have no cap/,
    );
    expect([JSON.stringify(claude.requests).includes("Unrelated."), run.state.warnings]).toEqual([
      false,
      [expect.stringContaining("pages/404")],
    ]);
  });

  it("their criteria are requirements of a QA suite", async () => {
    const { project, service } = await linking();
    const claude = await claudeSaying(replies.refusal("No."));
    await started(project, { service, claude, playbook: qaPlaybook });
    expect(JSON.stringify(claude.requests[0])).toContain("Rare books have no cap. [Fee policy]");
  });
});

it.for([
  ["Ready for Dev", "unstarted"],
  ["Planned", "unstarted"],
  ["Not Ready", "backlog"],
  ["Unplanned", "backlog"],
])("a status named %s counts as %s", ([name, type]) =>
  expect(stateOf({ id: "1", name, statusCategory: { key: "new" } }, [], undefined).type).toBe(type),
);
