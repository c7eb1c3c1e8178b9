import { execFileSync } from "node:child_process";
import {
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import { Disk } from "../../../src/explore/code-index/disk";
import { diskSource } from "../../../src/explore/disk-source";
import { Git } from "../../../src/explore/git";
import { rankFiles } from "../../../src/explore/ranking/rank-files";
import { Repository } from "../../../src/explore/repository";
import { dist, gitRepository, plainFolder } from "../../support/folders.mjs";
import { pathsOf, ranked } from "../../support/ranking.mjs";
import { call } from "../../support/services.mjs";

const FILES = { "a.js": "refund", "b.js": "receipt", "c.js": "hold", "d.js": "loan" };

const stored = (project, places) => diskSource(project.root, { home: project.home, ...places });
const search = async (source, title, signal = call.signal) =>
  rankFiles(await Repository.open(source, signal), { title, body: "" });
const indexFiles = ({ home }) =>
  readdirSync(join(home, "index"), { recursive: true })
    .map((path) => join(home, "index", path))
    .filter((path) => statSync(path).isFile());

/** The files that a new process reads to bring the index up to date. */
async function readsOf(project) {
  project.settle();
  const read = vi.spyOn(Disk.prototype, "read");
  await search(stored(project), "zeppelin");
  const paths = read.mock.calls.flat().sort();
  read.mockRestore();
  return paths;
}

afterEach(() => vi.restoreAllMocks());

describe("between runs", () => {
  it("reads only what has changed", async () => {
    const project = gitRepository(FILES);
    expect(await readsOf(project)).toEqual(["a.js", "b.js", "c.js", "d.js"]);
    expect(await readsOf(project)).toEqual([]);
    project.write({ "a.js": "reward", "e.js": "refund" });
    expect(await readsOf(project)).toEqual(["a.js", "e.js"]);
    expect(pathsOf(await search(stored(project), "refund"))).toEqual(["e.js"]);
  });

  it("follows a switch of branch in its files and its history, and reads only the new commits", async () => {
    const project = gitRepository(FILES);
    const git = (...parameters) => execFileSync("git", parameters, { cwd: project.root, stdio: "pipe" });
    await readsOf(project);
    git("switch", "--create", "topic");
    project.write({ "d.js": "loan 2" });
    project.commit("Add the airship");
    const describeCommits = vi.spyOn(Git.prototype, "describe");
    expect(await readsOf(project)).toEqual(["d.js"]);
    expect(describeCommits.mock.calls.map(([hashes]) => hashes.length)).toEqual([1]);
    expect(pathsOf(await search(stored(project), "airship"))).toEqual(["d.js"]);

    git("switch", "main");
    expect(await readsOf(project)).toEqual(["d.js"]);
    expect(await search(stored(project), "airship")).toEqual([]);
  });

  it("sees a copy that keeps the file's size and date", async () => {
    const project = plainFolder(FILES);
    for (const word of ["refund", "reward"]) {
      await sleep(20);
      project.write({ "a.js": word });
      utimesSync(join(project.root, "a.js"), 1000, 1000);
      expect(pathsOf(await search(stored(project), word))).toEqual(["a.js"]);
    }
  });

  it("does not trust a date so recent that a second write could share it", async () => {
    const project = plainFolder({ "a.js": "refund" });
    utimesSync(join(project.root, "a.js"), 1000, 1000);
    vi.spyOn(Date, "now").mockReturnValue(1001_000);
    await search(stored(project), "zeppelin");
    const read = vi.spyOn(Disk.prototype, "read");
    await search(stored(project), "zeppelin");
    expect(read.mock.calls).toEqual([["a.js"]]);
  });

  it("takes in the history that a shallow clone gains", async () => {
    const origin = plainFolder(FILES);
    origin.commit("Add the airship");
    origin.write({ "e.js": "" });
    origin.commit();
    const project = plainFolder();
    const git = (...parameters) => execFileSync("git", parameters, { cwd: project.root, stdio: "pipe" });
    git("clone", "--depth=1", pathToFileURL(origin.root).href, ".");
    expect(await search(stored(project), "airship")).toEqual([]);
    git("fetch", "--unshallow");
    expect(pathsOf(await search(stored(project), "airship"))).toEqual(Object.keys(FILES));
  });

  it.for([
    ["cut short", (file) => truncateSync(file, 100)],
    ["empty", (file) => truncateSync(file, 0)],
    [
      "changed",
      (file) => writeFileSync(file, readFileSync(file, "latin1").replace("refund", "refunx"), "latin1"),
    ],
  ])("rebuilds an index that is %s", async ([, damage]) => {
    const project = gitRepository(FILES);
    await readsOf(project);
    indexFiles(project).forEach(damage);
    expect(pathsOf(await search(stored(project), "refund"))).toEqual(["a.js"]);
    expect(await readsOf(project)).toEqual([]);
  });

  it("works from memory where nothing can be stored", async () => {
    const project = gitRepository(FILES);
    project.settle();
    writeFileSync(project.home, "a file, not a folder");
    expect(pathsOf(await search(stored(project), "refund"))).toEqual(["a.js"]);
  });

  it("is shared by searches that run at once, and keeps one copy", async () => {
    const project = gitRepository(FILES);
    project.settle();
    const results = await Promise.all([1, 2, 3].map(() => search(stored(project), "refund")));
    expect(results.map(pathsOf)).toEqual([["a.js"], ["a.js"], ["a.js"]]);
    expect([await readsOf(project), indexFiles(project).length]).toEqual([[], 2]);
  });

  it("does not grow with each edit", async () => {
    const project = plainFolder(FILES);
    for (let index = 0; index < 30; index++) {
      project.write({ [`${index}.js`]: "new" });
      await readsOf(project);
    }
    expect(indexFiles(project).length).toBeLessThan(10);
  });

  it("removes an index that has not been used for a month", async () => {
    const [old, current] = [gitRepository(FILES), gitRepository(FILES)];
    await readsOf(old);
    const oldFiles = indexFiles(old);
    for (const file of oldFiles) utimesSync(join(file, ".."), 0, 0);
    await readsOf({ ...current, home: old.home });
    expect(indexFiles(old).map((file) => oldFiles.includes(file))).toEqual([false, false]);
  });
});

it("after any run of changes, ranks as a fresh index does", async () => {
  const path = fc.constantFrom("a.js", "b.py", "src/refund.go", "test/a.test.js", "README.md", "src/d.js");
  const text = fc
    .array(fc.constantFrom("refund", "function lateFee() {}", "연체료", "hold", "\n", "\n".repeat(70)))
    .map((words) => words.join(" "));
  const steps = fc.array(fc.record({ path, text: fc.option(text), isRestart: fc.boolean() }), {
    minLength: 1,
    maxLength: 14,
    size: "max",
  });
  const check = async (changes) => {
    const project = plainFolder();
    let source = stored(project);
    for (const { path, text, isRestart } of changes) {
      if (text === null) rmSync(join(project.root, path), { force: true });
      else project.write({ [path]: text });
      project.settle();
      if (isRestart) source = stored(project);
      expect(await search(source, "lateFee refund 연체료")).toEqual(
        await ranked(project, "lateFee refund 연체료"),
      );
    }
  };
  await fc.assert(fc.asyncProperty(steps, check), {
    seed: 4,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 8),
  });
});

it("searches unsaved text, stores none of it, and goes back to the disk's", async () => {
  const project = plainFolder(FILES);
  project.settle();
  const { index } = stored(project);
  const request = {
    files: Object.keys(FILES),
    ticket: { title: "airship hold", body: "" },
    limit: 5,
    touched: [],
  };
  const unsaved = new Map([
    ["a.js", "airship"],
    ["c.js", ""],
  ]);
  expect(pathsOf(await index.rank({ ...request, unsaved }, call.signal))).toEqual(["a.js"]);
  unsaved.set("a.js", "blimp").set("c.js", "airship");
  expect(pathsOf(await index.rank({ ...request, unsaved }, call.signal))).toEqual(["c.js"]);
  expect(indexFiles(project).filter((file) => readFileSync(file).includes("airship"))).toEqual([]);
  expect(pathsOf(await index.rank(request, call.signal))).toEqual(["c.js"]);
});

it("indexes nothing behind a link", async () => {
  const project = gitRepository({ ...FILES, "lib/e.js": "private" });
  await readsOf(project);
  renameSync(join(project.root, "lib"), project.outside("lib"));

  symlinkSync(project.outside("lib"), join(project.root, "lib"));
  symlinkSync(project.outside("lib/e.js"), join(project.root, "f.js"));
  expect(await search(stored(project), "private")).toEqual([]);
});

describe("with many files", () => {
  function manyFiles() {
    const text = (index) => `function item${index}() {}\n`.repeat(400) + "refund ".repeat(index % 7);
    const project = plainFolder(
      Object.fromEntries(Array.from({ length: 1500 }, (_, index) => [`src/${index}.js`, text(index)])),
    );
    project.settle();
    return project;
  }

  it("two threads build what one does", async () => {
    const project = manyFiles();
    // Without the built helper, the first thread does it all.
    expect(await search(stored(project, { dist }), "refund item1499")).toEqual(
      await ranked(project, "refund item1499"),
    );
    expect(await readsOf(project)).toEqual([]);
  });

  it("a cancelled search keeps what it has indexed", async () => {
    const project = manyFiles();
    const controller = new AbortController();
    const { read } = Disk.prototype;
    let count = 0;
    const spy = vi.spyOn(Disk.prototype, "read").mockImplementation(function (path) {
      if (++count === 100) controller.abort();
      return read.call(this, path);
    });
    await expect(search(stored(project), "refund", controller.signal)).rejects.toThrow("aborted");
    spy.mockRestore();
    expect(await readsOf(project)).toHaveLength(1400);
  });
});
