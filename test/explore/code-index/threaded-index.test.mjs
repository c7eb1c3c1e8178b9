import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { threadedIndex } from "../../../src/explore/code-index/threaded-index";
import { dist, gitRepository } from "../../support/folders.mjs";
import { pathsOf, ranked } from "../../support/ranking.mjs";
import { call } from "../../support/services.mjs";

const FILES = { "a.kt": "class Loan {\n  fun refund() {}\n}", "b.kt": "val hold = 1" };
const request = { files: Object.keys(FILES), ticket: { title: "refund", body: "" }, limit: 5 };
const indexOf = ({ root }, folder = dist) => threadedIndex({ root, owner: "editor", dist: folder });

it("answers as the index on this thread does, and parses with the grammars that are built", async () => {
  const project = gitRepository(FILES);
  const index = indexOf(project);
  expect(await index.rank(request, call.signal)).toEqual(await ranked(project, "refund"));
  const evidence = await index.collect(
    { ...request, ranking: await ranked(project, "refund"), contextFolders: [] },
    call.signal,
  );
  expect(evidence.files[0]).toMatchObject({ path: "a.kt", text: FILES["a.kt"] });
  expect(await index.parse("a.kt", FILES["a.kt"])).toContainEqual({
    name: "refund",
    owner: "Loan",
    start: 2,
    end: 2,
  });
});

it("a cancelled search still takes in which files were touched", async () => {
  const project = gitRepository(FILES);
  project.settle();
  const index = indexOf(project);
  await index.rank(request, call.signal);
  project.write({ "b.kt": "refund" });
  await expect(index.rank({ ...request, touched: ["b.kt"] }, AbortSignal.abort())).rejects.toThrow(
    "Cancelled",
  );
  expect(pathsOf(await index.rank({ ...request, touched: [] }, call.signal))).toContain("b.kt");
});

it("says why its thread died, and starts another", async () => {
  const project = gitRepository(FILES);
  const folder = project.outside("dist");
  mkdirSync(folder);
  const index = indexOf(project, folder);
  writeFileSync(join(folder, "index-worker.js"), 'throw new Error("out of memory");');
  await expect(index.rank(request, call.signal)).rejects.toThrow(
    "Searching the repository failed: out of memory",
  );
  writeFileSync(
    join(folder, "index-worker.js"),
    `require(${JSON.stringify(join(dist, "index-worker.js"))});`,
  );
  expect(pathsOf(await index.rank(request, call.signal))).toEqual(["a.kt"]);
});

it("a new thread collects evidence by itself, from the texts as they are now", async () => {
  const project = gitRepository({ "a.js": "export function refund() {}", "b.js": "" });
  const unsaved = new Map([["b.js", 'import { refund } from "./a.js";']]);
  const ranking = await ranked(project, "refund");
  const { files } = await indexOf(project).collect(
    { ...request, files: ["a.js", "b.js"], unsaved, ranking, contextFolders: [] },
    call.signal,
  );
  expect(files[0].importers).toEqual(["b.js"]);
});

it("reads the history after a first search that was cancelled", async () => {
  const index = indexOf(gitRepository(FILES));
  const ticket = { title: "First commit", body: "" };
  await index.rank(request, AbortSignal.abort()).catch(() => undefined);
  expect(pathsOf(await index.rank({ ...request, ticket, touched: [] }, call.signal))).toEqual(request.files);
});
