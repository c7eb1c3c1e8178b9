import { ClassicLevel } from "classic-level";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { databaseIn } from "../../src/trackers/linear/cache/location";
import { cacheReader } from "../../src/trackers/linear/cache/reader";
import { LinearBrowser } from "../../src/trackers/linear/browser";
import { LinearTracker } from "../../src/trackers/linear/tracker";
import { serveAlike, startLinearApp } from "../stand-ins/linear-app/app.mjs";
import { faults } from "../stand-ins/linear/server.mjs";
import { cli } from "../support/cli.mjs";
import { plainFolder, sampleProject } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { saved } from "../support/runs.mjs";
import { call, linearWithTicket } from "../support/services.mjs";

const COUNT = 300;
let app;
beforeAll(async () => (app = await startLinearApp({ count: COUNT })));
afterAll(() => app.close());

const titleOf = ({ tickets }, id) => tickets.find((ticket) => ticket.id === id)?.title;
const identifierOf = (records, { teamId, number }) =>
  `${records.Team.find(({ id }) => id === teamId).key}-${number}`;

/** The app, a server with the same workspace, and a way to start a browser anew, as after a restart. */
async function scene() {
  const [records, linear, { home }] = [await app.records(), await linearWithTicket(), plainFolder()];
  serveAlike(linear, records);
  const reads = vi.fn(cacheReader.layer);
  const appCache = { folder: app.folder, reader: { ...cacheReader, layer: reads } };
  const described = records.Issue.find(({ id }) =>
    records.DocumentContent.some(({ issueId }) => issueId === id),
  );
  return {
    ...linear,
    records,
    home,
    reads,
    described: { ...described, identifier: identifierOf(records, described) },
    browser: (sources) => new LinearBrowser({ home, access: linear.access, appCache, ...sources }),
    keyless: (sources) => new LinearBrowser({ home, appCache, choice: "acme", ...sources }),
  };
}

function brokenCache() {
  const { root } = plainFolder();
  app.copyTo(root);
  writeFileSync(join(databaseIn(root), "CURRENT"), "");
  return { folder: root, reader: cacheReader };
}

describe("with no key", () => {
  it("lists from the cache, newest first, and says where from and how old", async () => {
    const { keyless, records } = await scene();
    const listing = await keyless().list(call);
    const newest = records.Issue.toSorted((left, right) => right.updatedAt.localeCompare(left.updatedAt))[0];
    expect(listing).toMatchObject({
      source: "cache",
      workspace: "acme",
      asOf: expect.stringMatching(/^2026-01/),
      isReconciled: false,
      warnings: [],
    });
    expect([listing.tickets.length, listing.tickets[0].identifier]).toEqual([
      records.Issue.length,
      identifierOf(records, newest),
    ]);

    const me = records.User.find(({ displayName }) => displayName === "person0").id;
    const current = records.Cycle.filter(({ endsAt }) => endsAt.startsWith("2999")).map(({ id }) => id);
    const counted = (items, test) => items.filter(test).length;
    expect([
      counted(listing.tickets, ({ isMine }) => isMine),
      counted(listing.tickets, ({ isInCurrentCycle }) => isInCurrentCycle),
    ]).toEqual([
      counted(records.Issue, ({ assigneeId }) => assigneeId === me),
      counted(records.Issue, ({ cycleId }) => current.includes(cycleId)),
    ]);
  });

  it("has the user choose a workspace, by its key or with the account", async () => {
    const { keyless } = await scene();
    await expect(keyless({ choice: undefined }).list(call)).rejects.toThrow(
      /Choose one of .*side\/person0@example.test/,
    );
    await expect(keyless({ choice: "person0@example.test" }).list(call)).rejects.toThrow("Choose one of");
    await expect(keyless({ choice: "gone" }).list(call)).rejects.toThrow("not signed in to gone");
    expect((await keyless({ choice: "SIDE/person0@example.test" }).list(call)).tickets).toHaveLength(25);
  });

  it("reads the cache again only when its files have changed, and then follows edits and deletes", async () => {
    const { keyless, reads, records } = await scene();
    await app.settle();
    await keyless().list(call);
    await keyless().list(call);
    expect(reads).toHaveBeenCalledTimes(1);

    const [edited, deleted, trashed] = records.Issue;
    await app.write("Issue", {
      put: [
        { ...edited, title: "Edited" },
        { ...trashed, trashed: true },
      ],
      remove: [deleted.id],
    });
    onTestFinished(() => app.write("Issue", { put: [edited, deleted, trashed] }));
    const listing = await keyless().list(call);
    expect([edited, deleted, trashed].map(({ id }) => titleOf(listing, id))).toEqual([
      "Edited",
      undefined,
      undefined,
    ]);
  });

  it("falls back on the mirror, with the reason, when the cache breaks", async () => {
    const { keyless } = await scene();
    await expect(keyless({ appCache: brokenCache() }).list(call)).rejects.toThrow(/damaged[^]*no API key/);
    await keyless().list(call);
    expect(await keyless({ appCache: brokenCache() }).list(call)).toMatchObject({
      source: "mirror",
      tickets: { length: COUNT },
      warnings: [expect.stringContaining("damaged")],
    });
  });

  it("says when a ticket, or only its description, is not in the cache", async () => {
    const { keyless, records } = await scene();
    const bare = records.Issue.find(
      ({ id }) => !records.DocumentContent.some(({ issueId }) => issueId === id),
    );
    expect((await keyless().lookUp(identifierOf(records, bare), call)).warnings).toEqual([
      expect.stringContaining("has not loaded the description"),
    ]);
    await expect(keyless().lookUp("ENG-9999", call)).rejects.toMatchObject({ kind: "not-found" });
  });
});

describe("with a key and the app", () => {
  it("paints from the key's own workspace in the cache, then reconciles with the server", async () => {
    const { browser, workspace } = await scene();
    const [edited, archived] = workspace.issues;
    workspace.edit(edited, { title: "Edited on the server" });
    workspace.edit(archived, { archivedAt: "2027" });
    const added = workspace.addIssue({ title: "Never loaded by the app", team: edited.team });

    const paints = [];
    const listing = await browser().list(call, {
      onListing: ({ source, tickets }) => paints.push([source, tickets.length]),
    });
    expect(paints).toEqual([["cache", COUNT]]);
    expect([edited, archived, added].map(({ id }) => titleOf(listing, id))).toEqual([
      "Edited on the server",
      undefined,
      "Never loaded by the app",
    ]);
    expect(listing).toMatchObject({ source: "cache", isReconciled: true });
  });

  it("does not bring back the app's newest issue once the server has trashed it", async () => {
    const { browser, workspace } = await scene();
    const [newest] = workspace.issues.toSorted((left, right) =>
      right.updatedAt.localeCompare(left.updatedAt),
    );
    workspace.edit(newest, { trashed: true, archivedAt: "2027" });
    expect(titleOf(await browser().list(call), newest.id)).toBeUndefined();
  });

  it("asks the server about an issue that the app drops", async () => {
    const { browser, workspace, records } = await scene();
    const tickets = browser();
    await tickets.list(call);
    const [archived, unloaded] = records.Issue;
    workspace.edit(
      workspace.issues.find(({ id }) => id === archived.id),
      { archivedAt: "2027" },
    );
    await app.write("Issue", { remove: [archived.id, unloaded.id] });
    onTestFinished(() => app.write("Issue", { put: [archived, unloaded] }));
    const listing = await tickets.list(call, { isLocalOnly: true });
    expect([archived, unloaded].map(({ id }) => titleOf(listing, id))).toEqual([undefined, unloaded.title]);
  });

  it("takes a change that the app has heard of first, without asking the server", async () => {
    const { browser, records, requests } = await scene();
    const tickets = browser();
    await tickets.list(call);
    const [issue] = records.Issue;
    await app.write("Issue", {
      put: [{ ...issue, title: "Just edited", updatedAt: "2028-01-01T00:00:00.000Z" }],
    });
    onTestFinished(() => app.write("Issue", { put: [issue] }));
    requests.length = 0;
    expect([titleOf(await tickets.list(call, { isLocalOnly: true }), issue.id), requests]).toEqual([
      "Just edited",
      [],
    ]);
  });

  it("looks up in the cache first, and on the server after a miss", async () => {
    const { browser, workspace, described, requests } = await scene();
    expect((await browser().lookUp(described.identifier.toLowerCase(), call)).source).toBe("cache");
    expect(requests.map(({ name }) => name)).toEqual(["Viewer"]);
    const { identifier } = workspace.addIssue({ title: "Only on the server", identifier: "ENG-9999" });
    expect(await browser().lookUp(identifier, call)).toMatchObject({
      source: "api",
      ticket: { title: "Only on the server" },
    });
  });

  it("asks the server for 30 seconds after our own write, in any process", async () => {
    const { browser, access, home, described } = await scene();
    const tracker = new LinearTracker(access, home);
    await tracker.update(await tracker.get(described.id, call), { description: "Just saved." }, call);
    expect(await browser().lookUp(described.identifier, call)).toMatchObject({
      source: "api",
      ticket: { description: "Just saved." },
    });

    const earlier = new Date(Date.now() - 31_000);
    utimesSync(join(home, "linear-last-write"), earlier, earlier);
    expect((await browser().lookUp(described.identifier, call)).source).toBe("cache");
  });

  it("asks the server for a ticket that it knows the cache is behind on", async () => {
    const { browser, workspace, described } = await scene();
    workspace.edit(
      workspace.issues.find(({ id }) => id === described.id),
      { description: "Newer." },
    );
    await browser().list(call);
    expect((await browser().lookUp(described.identifier, call)).ticket.description).toBe("Newer.");
  });

  it("falls back on the server, with the reason, when the cache is unhealthy", async () => {
    const { browser, described } = await scene();
    const warnings = [expect.stringContaining("Linear's cache was not used: it is damaged")];
    expect(await browser({ appCache: brokenCache() }).list(call)).toMatchObject({
      source: "api",
      tickets: { length: COUNT },
      warnings,
    });
    expect(await browser({ appCache: brokenCache() }).lookUp(described.identifier, call)).toMatchObject({
      source: "api",
      warnings,
    });
  });

  it("works with no network, and says so", async () => {
    const { browser, close } = await scene();
    await browser().list(call);
    await close();
    expect(await browser().list(call)).toMatchObject({
      source: "cache",
      isReconciled: false,
      warnings: [expect.stringContaining("Could not reach Linear")],
    });
  });

  it("does not use the key for another workspace's ENG-1", async () => {
    const { browser, requests } = await scene();
    expect(await browser({ choice: "side" }).list(call)).toMatchObject({
      workspace: "side",
      tickets: { length: 25 },
      isReconciled: false,
    });
    expect(requests.map(({ name }) => name)).toEqual(["Viewer"]);
    await expect(browser({ choice: "side" }).assertKeyFits(call)).rejects.toThrow(
      'belongs to the workspace "acme", not "side"',
    );
  });
});

describe("the mirror, with no app", () => {
  const serverOnly = async () => {
    const all = await scene();
    return { ...all, browser: () => all.browser({ appCache: undefined }) };
  };

  it("is there at once after a restart, and is brought up to date in one request", async () => {
    const { browser, requests } = await serverOnly();
    await browser().list(call);
    expect(requests.map(({ name }) => name)).toEqual(["Viewer", "Changes", "Changes", "Planned"]);
    requests.length = 0;
    const paints = [];
    await browser().list(call, {
      onListing: ({ source, tickets }) => paints.push([source, tickets.length, requests.length]),
    });
    expect([paints, requests.length]).toEqual([[["mirror", COUNT, 0]], 1]);
  });

  it("follows edits and archiving by updatedAt, and a purge within a day", async () => {
    const { browser, workspace } = await serverOnly();
    await browser().list(call);
    const [edited, archived, purged] = workspace.issues;
    workspace.edit(edited, { title: "Edited" });
    workspace.edit(archived, { archivedAt: "2027" });
    workspace.issues = workspace.issues.filter((issue) => issue !== purged);
    const titles = async () =>
      Promise.resolve(browser().list(call)).then((listing) =>
        [edited, archived, purged].map(({ id }) => titleOf(listing, id)),
      );
    expect(await titles()).toEqual(["Edited", undefined, purged.title]);

    vi.setSystemTime(Date.now() + 25 * 3_600_000);
    onTestFinished(() => vi.useRealTimers());
    expect(await titles()).toEqual(["Edited", undefined, undefined]);
  });

  it("keeps nothing of a sync that failed halfway", async () => {
    const { browser, failNext } = await serverOnly();
    failNext("Changes", async (response, perform) =>
      response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(await perform())),
    );
    failNext("Changes", faults.forbidden);
    await expect(browser().list(call)).rejects.toThrow("Linear refused");
    expect((await browser().list(call)).tickets).toHaveLength(COUNT);
  });

  it("keeps the list when only the marks could not be fetched, and fetches them next time", async () => {
    const { browser, failNext, requests } = await serverOnly();
    failNext("Planned", faults.forbidden);
    expect((await browser().list(call)).tickets).toHaveLength(COUNT);
    await browser().list(call);
    expect(requests.filter(({ name }) => name === "Planned")).toHaveLength(2);
  });

  it("marks planned tickets, until the plan is undone", async () => {
    const [project, linear] = [sampleProject(), await linearWithTicket()];
    const mark = async () =>
      (await new LinearBrowser({ home: project.home, access: linear.access }).list(call)).tickets[0].plan;
    const marks = [await mark()];
    await saved(project, { linear });
    marks.push(await mark());
    const run = await saved(project, { linear, plan: feePlan(), user: { language: "ko" } });
    marks.push(await mark());
    await run.dispatch({ type: "undo" });
    expect([...marks, await mark()]).toEqual([undefined, "draft", "plan", "draft"]);
  });

  it("runs from memory while another window holds its lock", async () => {
    const { browser, home } = await serverOnly();
    const other = new ClassicLevel(join(home, "mirror"));
    await other.open();
    onTestFinished(() => other.close());
    expect((await browser().list(call)).tickets).toHaveLength(COUNT);
  });

  it.for([/\.ldb$/, /^MANIFEST/])("is rebuilt when %s is damaged", async (pattern) => {
    const { browser, home } = await serverOnly();
    const { tickets } = await browser().list(call);
    for (const name of readdirSync(join(home, "mirror")).filter((file) => pattern.test(file))) {
      const bytes = readFileSync(join(home, "mirror", name));
      writeFileSync(join(home, "mirror", name), bytes.fill("7", bytes.length >> 1, (bytes.length >> 1) + 8));
    }
    expect((await browser().list(call)).tickets).toEqual(tickets);
    const paints = [];
    await browser().list(call, { onListing: ({ source }) => paints.push(source) });
    expect(paints).toEqual(["mirror"]);
  });
});

describe("in the terminal", () => {
  const withApp = (project, ...parameters) =>
    cli(project, [...parameters, "--tracker", "linear", "--json"], {
      environment: { PLAN_TICKET_LINEAR_CACHE: app.folder },
    });

  it("list and show need no key, and sign-out erases the mirror", async () => {
    const [project, { described }] = [plainFolder(), await scene()];
    const { json, stderr } = await withApp(
      project,
      "list",
      "--workspace",
      "acme",
      "--team",
      "web3",
      "--limit",
      "3",
    );
    expect(json).toMatchObject({
      source: "cache",
      tickets: Array(3).fill({ identifier: expect.stringMatching(/^WEB3-/) }),
    });
    expect(stderr).toMatch(/From the Linear app's cache \(acme\), as of .*/);
    expect((await withApp(project, "show", described.identifier, "--workspace", "acme")).json).toMatchObject({
      source: "cache",
      ticket: { title: described.title },
    });

    expect(existsSync(join(project.home, "mirror", "CURRENT"))).toBe(true);
    await withApp(project, "sign-out");
    expect(existsSync(join(project.home, "mirror"))).toBe(false);
  });

  it("list works where no binary of the mirror fits", async () => {
    const project = plainFolder();
    cpSync(new URL("../../dist", import.meta.url), project.outside("dist"), { recursive: true });
    rmSync(project.outside("dist/prebuilds"), { recursive: true });
    const options = {
      environment: { PLAN_TICKET_LINEAR_CACHE: app.folder },
      program: project.outside("dist/cli.js"),
    };
    expect(
      (await cli(project, ["list", "--tracker", "linear", "--workspace", "side", "--json"], options)).json
        .total,
    ).toBe(25);
  });

  it("doctor reports on each workspace, and on the missing key", async () => {
    const { json, code } = await withApp(sampleProject(), "doctor");
    expect([code, ...json.checks.slice(0, 2)]).toEqual([
      1,
      {
        name: "cache",
        status: "ok",
        detail: expect.stringContaining(`acme/person0@example.test: ${COUNT} issues`),
      },
      { name: "tracker", status: "failed", detail: expect.stringContaining("LINEAR_API_KEY") },
    ]);
  });
});

it("gets many descriptions from the cache, and the rest in one request", async () => {
  const { browser, records, requests, described, workspace } = await scene();
  const edited = workspace.issues.find(
    ({ id }) => id !== described.id && records.DocumentContent.some(({ issueId }) => issueId === id),
  );
  workspace.edit(edited, { description: "Edited" });
  const opened = browser();
  const { tickets } = await opened.list(call);
  const before = requests.length;
  const descriptions = await opened.descriptionsOf(tickets, call);
  expect([descriptions.size, descriptions.get(edited.id), requests.length - before]).toEqual([
    COUNT,
    "Edited",
    1,
  ]);
  expect(descriptions.get(described.id)).toBe(
    (await opened.lookUp(described.identifier, call)).ticket.description,
  );
  expect(requests.at(-1).variables.filter.id.in).not.toContain(described.id);
});
