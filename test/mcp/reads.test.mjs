import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { noteWrite } from "../../src/trackers/linear/last-write";
import { serveAlike, startLinearApp } from "../stand-ins/linear-app/app.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { sampleProject } from "../support/folders.mjs";
import { connectMcp } from "../support/mcp.mjs";
import { linearWithTicket } from "../support/services.mjs";

const KINDS = [
  ["teams", "team", "Team"],
  ["projects", "project", "Project"],
  ["users", "user", "User"],
  ["statuses", "status", "WorkflowState"],
  ["labels", "label", "IssueLabel"],
  ["cycles", "cycle", "Cycle"],
  ["documents", "document", "Document"],
  ["milestones", "milestone", "ProjectMilestone"],
  ["initiatives", "initiative", "Initiative"],
  ["project_updates", "project_update", "ProjectUpdate"],
];

describe("on local tickets", () => {
  it("offers only what they have", async () => {
    const names = await (await connectMcp(sampleProject())).toolNames();
    expect(names.slice(4)).toEqual([
      ...["list_issues", "get_issue", "list_comments"],
      ...["list_projects", "get_project", "list_statuses", "get_status", "list_labels", "get_label"],
    ]);
  });

  it("lists, pages, filters and gets", async () => {
    const project = sampleProject();
    project.write({ ".tickets/comments/SHELF-1/a.md": "---\nauthor: Desk\n---\nThree complaints." });
    const { json, error } = await connectMcp(project);
    const all = await json("list_issues", { includeClosed: true });
    const first = await json("list_issues", { includeClosed: true, limit: 4 });
    const second = await json("list_issues", { includeClosed: true, limit: 4, cursor: first.nextCursor });
    expect([[...first.issues, ...second.issues], all.total, second.nextCursor]).toEqual([
      all.issues,
      7,
      undefined,
    ]);
    expect((await json("list_issues", { query: "price book" })).issues).toEqual([
      { identifier: "SHELF-1", title: "Late fee keeps growing past the price of the book", state: "Backlog" },
    ]);
    expect((await json("get_issue", { id: "shelf-1" })).issue).toMatchObject({
      labels: ["bug"],
      commentCount: 1,
      description: expect.stringContaining("$41"),
    });
    expect((await json("list_comments", { id: "SHELF-1" })).comments).toMatchObject([
      { author: "Desk", body: "Three complaints." },
    ]);
    expect((await json("get_status", { id: "in progress" })).status.type).toBe("started");

    expect(await json("list_issues", { state: "started" })).toMatchObject({ total: 0 });
    expect(await error("list_issues", { state: "Backlgo" })).toMatch(
      /None has the state "Backlgo". Try: Backlog/,
    );
    expect(await error("list_issues", { cursor: "abc" })).toMatch(/nextCursor/);
    expect(await error("list_issues", { limit: 1000 })).toMatch(/limit.*250/);
    expect(await error("get_issue", { identifier: "SHELF-1" })).toMatch(/as `id`/);
    expect(await error("get_label", { id: "bgu" })).toMatch(/nearest are: bug/);
  });
});

describe("on Linear", () => {
  let app;
  beforeAll(async () => (app = await startLinearApp({ count: 120 })));
  afterAll(() => app.close());

  async function scene({ hasKey = true, hasCache = true } = {}) {
    const [records, linear, project] = [await app.records(), await linearWithTicket(), sampleProject()];
    serveAlike(linear, records);
    const mcp = await connectMcp(project, {
      ...(hasKey ? { linear } : { flags: ["--tracker", "linear", "--workspace", "acme"] }),
      environment: hasCache && { PLAN_TICKET_LINEAR_CACHE: app.folder },
    });
    const asked = () => linear.requests.map(({ name }) => name).filter((name) => name !== "Viewer");
    return { ...mcp, records, linear, project, asked };
  }

  it("the cache and the server give the same lists, and each item can be got", async () => {
    const [cached, served] = [await scene({ hasKey: false }), await scene({ hasCache: false })];
    for (const [plural, singular, model] of KINDS) {
      const [ours, theirs] = await Promise.all([cached, served].map(({ json }) => json(`list_${plural}`)));
      expect([ours.source, theirs.source, ours.total]).toEqual([
        "cache",
        "api",
        cached.records[model].length,
      ]);
      // The app's bot has no email, which the API's type does not allow.
      expect(
        ours[plural].map((entity) => ({ ...entity, ...(model === "User" && { email: entity.email ?? "" }) })),
      ).toEqual(theirs[plural]);
      const [item] = theirs[plural];
      expect((await served.json(`get_${singular}`, { id: item.id }))[singular]).toMatchObject(item);
      expect((await cached.json(`get_${singular}`, { id: ours[plural][0].id }))[singular]).toMatchObject(
        ours[plural][0],
      );
    }
  });

  it("with a key too, the server is asked only for what the cache lacks", async () => {
    const { json, records, asked, linear } = await scene();
    for (const [plural] of KINDS) await json(`list_${plural}`);
    const [loaded, unloaded] = [true, false].map((isLoaded) =>
      records.Document.find(
        ({ id }) => records.DocumentContent.some(({ documentId }) => documentId === id) === isLoaded,
      ),
    );
    expect((await json("get_document", { id: loaded.id })).document.content.length).toBeGreaterThan(1000);
    expect(
      (await json("get_project_update", { id: records.ProjectUpdate[0].id })).project_update.content,
    ).toMatch(/\w+ \w+/);
    expect(asked()).toEqual([]);

    expect((await json("get_document", { id: unloaded.id })).document.content).toBe("As the server has it.");
    linear.workspace.labels.push({ id: "new", name: "Just made" });
    expect(await json("get_label", { id: "just made" })).toMatchObject({
      source: "api",
      label: { id: "new" },
    });
    expect(asked()).toEqual(["Content", "Entities"]);
  });

  it("issues are reconciled once, until a refresh or a write", async () => {
    const { json, linear, asked, project } = await scene();
    const rename = (title) =>
      linear.workspace.edit(
        linear.workspace.issues.find(({ state }) => state.type === "started"),
        { title },
      );
    const count = async (query) => (await json("list_issues", { query })).total;
    await json("list_issues");
    const requests = asked().length;
    rename("Zeppelin");
    expect([await count("zeppelin"), asked().length]).toEqual([0, requests]);
    expect(await json("refresh_cache")).toMatchObject({ reconciled: true, issues: 120 });
    expect(await count("zeppelin")).toBe(1);

    rename("Airship");
    await noteWrite(project.home);
    expect([await count("airship"), (await json("list_teams")).source]).toEqual([1, "api"]);
    linear.failNext("Entities", faults.forbidden);
    expect(await json("list_teams")).toMatchObject({
      source: "cache",
      warnings: [expect.stringContaining("refused")],
    });
  });

  it("narrows by team, assignee and state, and names the choices when a name is not enough", async () => {
    const { json, error, records } = await scene({ hasKey: false });
    const [team] = records.Team;
    const me = records.User.find(({ displayName }) => displayName === "person0");
    const total = async (input) => (await json("list_issues", { includeClosed: true, ...input })).total;
    expect(await total({ team: team.key.toLowerCase() })).toBe(
      records.Issue.filter(({ teamId }) => teamId === team.id).length,
    );
    expect(await total({ assignee: "me" })).toBe(
      records.Issue.filter(({ assigneeId }) => assigneeId === me.id).length,
    );
    expect((await json("list_issues", { limit: 250 })).issues.map(({ state }) => state)).not.toContain(
      "Completed",
    );
    expect((await json("list_statuses", { team: team.key })).total).toBe(6);
    expect(await error("list_cycles", { team: "NOPE" })).toContain(team.key);
    expect(await error("get_status", { id: "Backlog" })).toMatch(
      new RegExp(`Give an id: .*\\(${team.key}\\)`),
    );
  });

  it("sees what the app writes while the server runs, and reports its health", async () => {
    const { json, records } = await scene({ hasKey: false });
    await json("list_initiatives");
    await app.write("Initiative", { put: [{ ...records.Initiative[0], name: "Renamed" }] });
    await expect.poll(async () => (await json("list_initiatives")).initiatives[0].name).toBe("Renamed");
    expect(await json("get_cache_health")).toMatchObject({
      appCache: { status: "ok", issues: 120 },
      workspace: "acme",
      hasKey: false,
      warnings: [],
    });
  });
});
