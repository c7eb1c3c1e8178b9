import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { databaseIn } from "../../../src/trackers/linear/cache/location";
import { MODELS } from "../../../src/trackers/linear/cache/models";
import { cacheReader, reading } from "../../../src/trackers/linear/cache/reader";
import { threadedReader } from "../../../src/trackers/linear/cache/threaded-reader";
import { workspacesIn } from "../../../src/trackers/linear/cache/workspace";
import { root } from "../../../scripts/lib/setup.mjs";
import { startLinearApp } from "../../stand-ins/linear-app/app.mjs";
import { plainFolder } from "../../support/folders.mjs";

// From 3,000 issues on, the records spread over tables as well as the log.
let app, records, acme;
beforeAll(async () => {
  app = await startLinearApp({ count: 3000 });
  await app.settle();
  records = await app.records();
  acme = (await cacheReader.accounts(app.folder)).value.find(({ urlKey }) => urlKey === "acme");
});
afterAll(() => app.close());

const sortedIds = (items) => items.map(({ id }) => id).sort();
const titlesOf = (issues) => Object.fromEntries(issues.map(({ id, title }) => [id, title]));
const listed = async (folder = app.folder) => (await cacheReader.layer(folder, acme)).value?.layer.rows;

/** Every record of every store, in the form in which the page reports them. */
async function readAll(folder) {
  const all = await reading(folder, (indexedDb) => {
    const storesOf = (id) =>
      indexedDb
        .stores(id)
        .map((store) => [
          store.name,
          Object.fromEntries([...indexedDb.records(store)].map(({ key, value }) => [key(), value])),
        ]);
    return Object.fromEntries(
      [...indexedDb.databases()].map(([name, id]) => [name, Object.fromEntries(storesOf(id))]),
    );
  });
  return JSON.parse(JSON.stringify(all));
}

function copyOfCache() {
  const { root: copy } = plainFolder();
  app.copyTo(copy);
  return {
    copy,
    fileLike: (pattern) =>
      readdirSync(databaseIn(copy))
        .filter((name) => pattern.test(name))
        .map((name) => join(databaseIn(copy), name)),
  };
}

describe("while the app runs", () => {
  it("every record is as the page reads it: none missing, stale or resurrected", async () => {
    expect(
      readdirSync(databaseIn(app.folder)).filter((name) => name.endsWith(".ldb")).length,
    ).toBeGreaterThan(1);
    expect(await readAll(app.folder)).toEqual({ value: await app.readAll() });
  });

  it("reading changes nothing on disk", async () => {
    const { copy } = copyOfCache();
    const fingerprint = () =>
      readdirSync(copy, { recursive: true }).map((name) => {
        const status = statSync(join(copy, name));
        return [
          name,
          status.mtimeMs,
          status.isFile() &&
            createHash("sha1")
              .update(readFileSync(join(copy, name)))
              .digest("hex"),
        ];
      });
    const before = fingerprint();
    await readAll(copy);
    expect(fingerprint()).toEqual(before);
  });

  it("each of the sixteen models is found by its shape", async () => {
    const names = {
      state: "WorkflowState",
      content: "DocumentContent",
      label: "IssueLabel",
      relation: "IssueRelation",
      milestone: "ProjectMilestone",
    };
    const pageName = (name) => names[name] ?? name[0].toUpperCase() + name.slice(1);
    const { value } = await reading(app.folder, (indexedDb) => {
      const [workspace] = workspacesIn(indexedDb, acme.userId);
      return Object.fromEntries(
        Object.keys(MODELS).map((name) => [pageName(name), sortedIds(workspace.all(name))]),
      );
    });
    expect(value).toEqual(
      Object.fromEntries(Object.entries(records).map(([name, all]) => [name, sortedIds(all)])),
    );
  });

  it("workspaces stay apart, and one that was signed out of is gone", async () => {
    const { value: accounts } = await cacheReader.accounts(app.folder);
    const counts = await Promise.all(
      accounts.map(async (account) => [
        account.urlKey,
        (await cacheReader.layer(app.folder, account)).value.layer.rows.length,
      ]),
    );
    expect(counts.sort()).toEqual([
      ["acme", 3000],
      ["side", 25],
    ]);
  });

  it("another thread reads the same", async () => {
    expect(await threadedReader(join(root, "dist", "cache-worker.js")).layer(app.folder, acme)).toEqual(
      await cacheReader.layer(app.folder, acme),
    );
  });

  it("comments come whole, from snappy and from blobs", async () => {
    const textOf = ({ bodyData }) => JSON.parse(bodyData).content[0].content[0].text;
    const { issueId } = records.Comment.find(({ bodyData }) => bodyData.length > 500_000);
    const issue = { ...records.Issue[0], id: issueId };
    const isDeleted = !records.Issue.some(({ id }) => id === issueId);
    if (isDeleted) await app.write("Issue", { put: [issue] });
    const { value } = await cacheReader.details(app.folder, acme, issueId);
    if (isDeleted) await app.write("Issue", { remove: [issueId] });

    const letters = (text) => text.replace(/[^\p{L}\p{N}]/gu, "");
    const expected = records.Comment.filter((comment) => comment.issueId === issueId);
    expect(value.comments.map(({ body }) => letters(body)).sort()).toEqual(
      expected.map((comment) => letters(textOf(comment))).sort(),
    );
  });

  it("a description is decoded when it is there, and is null when the app has not loaded it", async () => {
    const described = new Map(
      records.DocumentContent.map(({ issueId, contentState }) => [
        issueId,
        Buffer.from(contentState, "base64").toString(),
      ]),
    );
    const korean = records.Issue.find(({ id }) => described.get(id)?.includes("로그인"));
    const descriptionOf = async ({ id }) =>
      (await cacheReader.details(app.folder, acme, id)).value.description;
    expect(
      described
        .get(korean.id)
        .slice(0, -1)
        .endsWith(await descriptionOf(korean)),
    ).toBe(true);
    expect((await descriptionOf(korean)).split(" ")).toHaveLength(80);
    expect(await descriptionOf(records.Issue.find(({ id }) => !described.has(id)))).toBeNull();
  });
});

describe("a damaged file gives the reason, or the right answer, and never another", () => {
  const flip = (path, offset) => {
    const bytes = readFileSync(path);
    bytes[offset % bytes.length] ^= 0x10;
    writeFileSync(path, bytes);
  };

  it.for([
    ["a missing table", /\.ldb$/, rmSync, /missing/],
    ["a missing log", /\.log$/, rmSync, /log is missing/],
    ["a cut table", /\.ldb$/, (path) => truncateSync(path, 1000), /cut short/],
    ["an empty MANIFEST", /^MANIFEST/, (path) => truncateSync(path, 0), /names no log/],
    ["a flipped bit in the MANIFEST", /^MANIFEST/, (path) => flip(path, 20), /checksum/],
    ["a flipped bit in the log", /\.log$/, (path) => flip(path, 20), /checksum/],
    ["a wrong CURRENT", /^CURRENT/, (path) => writeFileSync(path, "../elsewhere\n"), /names no MANIFEST/],
  ])("%s", async ([, pattern, damage, reason]) => {
    const { copy, fileLike } = copyOfCache();
    damage(fileLike(pattern)[0]);
    expect(await cacheReader.layer(copy, acme)).toEqual({ reason: expect.stringMatching(reason) });
  });

  it("bits flipped all over the tables", async () => {
    const { copy, fileLike } = copyOfCache();
    const outcomes = [];
    for (const [index, path] of fileLike(/\.ldb$/).entries()) {
      for (const share of [0.1, 0.35, 0.6, 0.85, 0.999]) {
        const offset = Math.floor(statSync(path).size * share) + index;
        flip(path, offset);
        const rows = await listed(copy);
        if (rows) expect(titlesOf(rows)).toEqual(titlesOf(records.Issue));
        outcomes.push(rows ? "unaffected" : "refused");
        flip(path, offset);
      }
    }
    expect(outcomes).toContain("refused");
  });
});

describe("an open transaction is not seen", () => {
  /** Changes the issues in a transaction that stays open, and large enough to have reached the disk. */
  async function holdOpen(how) {
    await app.page.evaluate(
      async ([how, issues]) => {
        const { database, storeOf, result } = window.app;
        const transaction = database.transaction(storeOf.Issue, "readwrite");
        const store = transaction.objectStore(storeOf.Issue);
        if (how === "clear") store.clear();
        if (how === "range") store.delete(IDBKeyRange.bound("4", "c"));
        for (const { id } of issues.slice(0, 500)) store.delete(id);
        const puts = issues.slice(500).flatMap((issue) => [issue, { ...issue, id: `${issue.id}-new` }]);
        await Promise.all(
          puts.map((issue) =>
            result(store.put({ ...issue, title: "UNCOMMITTED", padding: "x".repeat(500) })),
          ),
        );
        const aborted = new Promise((resolve) => (transaction.onabort = () => resolve()));
        window.abort = () => (transaction.abort(), aborted);
        const stayBusy = () => (store.get("").onsuccess = stayBusy);
        stayBusy();
      },
      [how, records.Issue],
    );
    onTestFinished(() => app.page.evaluate(() => window.abort()));
  }

  it.for(["edit", "clear", "range"])("%s", async (how) => {
    await holdOpen(how);
    const onDisk = await reading(app.folder, (indexedDb) => indexedDb.undoSteps.length);
    expect(onDisk.value).toBeGreaterThan(100);
    expect(titlesOf(await listed())).toEqual(titlesOf(records.Issue));
  });
});

it("under continuous writes, each read is one committed state, and never an older one than the last", async () => {
  // Each transaction renames the same 1,500 issues, and swaps the last generation's extra issue for its own.
  await app.page.evaluate(
    (issues) => {
      const { database, storeOf } = window.app;
      window.writing = (async () => {
        for (let generation = 1; !window.shouldStop; generation++) {
          const transaction = database.transaction(storeOf.Issue, "readwrite");
          const store = transaction.objectStore(storeOf.Issue);
          store.delete(`extra ${generation - 1}`);
          for (const issue of [...issues, { ...issues[0], id: `extra ${generation}` }]) {
            store.put({ ...issue, title: `generation ${generation}`, padding: "x".repeat(600) });
          }
          await new Promise((resolve) => (transaction.oncomplete = resolve));
          window.committed = generation;
        }
      })();
    },
    records.Issue.slice(0, 1500),
  );
  await app.page.waitForFunction(() => window.committed);

  const seen = new Set();
  while (seen.size < 8) {
    const committed = await app.page.evaluate(() => window.committed);
    const rows = await listed();
    if (!rows) continue;
    const renamed = rows.filter(({ title }) => title.startsWith("generation"));
    const generation = Number(renamed[0].title.split(" ")[1]);
    expect([rows.length, renamed.length, new Set(renamed.map(({ title }) => title)).size]).toEqual([
      3001, 1501, 1,
    ]);
    expect(generation).toBeGreaterThanOrEqual(committed);
    seen.add(generation);
  }
  await app.page.evaluate(() => ((window.shouldStop = true), window.writing));
});

it("once the app has quit, every record is as the page last read it", async () => {
  const expected = await app.readAll();
  await app.quit();
  expect(await readAll(app.folder)).toEqual({ value: expected });
});

it("a cache in SQLite is refused by name", async () => {
  const sqlite = await startLinearApp({ count: 5, backend: "sqlite" });
  onTestFinished(sqlite.close);
  expect(await cacheReader.accounts(sqlite.folder)).toEqual({ reason: expect.stringContaining("SQLite") });
});
