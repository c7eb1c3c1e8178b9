import { expect, it } from "vitest";
import { rankFiles } from "../../src/explore/rank";
import { Repository } from "../../src/explore/repository";
import { diskSource } from "../../src/explore/source";
import { gitRepository, plainFolder, sampleProject } from "../support/folders.mjs";
import { call } from "../support/services.mjs";

async function ranked(project, title, body = "") {
  return rankFiles(await Repository.open(diskSource(project.root), call.signal), { title, body });
}

const first = async (...parameters) => (await ranked(...parameters))[0];

it.for([
  ["Searching the catalogue ignores accents", "src/catalog/search.js"],
  ["lateFee가 휴관일도 셉니다", "src/loans/late-fee.js"],
  ["공휴일에 추석을 추가하기", "src/calendar.js"],
])("%s is in %s", async ([title, path]) => expect((await first(sampleProject(), title)).path).toBe(path));

it("puts a symbol's definition before its callers, and says where it is", async () => {
  const project = plainFolder({
    "a.js": "applyCap(); applyCap();",
    "b.js": "// Fees\n\nexport function applyCap() {\n  return 1;\n}\n",
  });
  expect(await first(project, "applyCap is wrong")).toMatchObject({
    path: "b.js",
    reasons: expect.arrayContaining([{ kind: "defines", words: ["applyCap"] }]),
    definitions: [{ name: "applyCap", start: 3, end: 5 }],
  });
});

it.for([
  'File "/srv/app/shelf/zeta/core.py", line 3',
  "C:\\work\\shelf\\zeta\\core.py",
  "shelf.zeta.core.run fails",
])("follows %s to its file", async (body) => {
  const project = plainFolder({
    "shelf/alpha/core.py": "breaks = 1",
    "shelf/zeta/core.py": "breaks = 1 + other",
  });
  expect(await first(project, "It breaks", body)).toMatchObject({
    path: "shelf/zeta/core.py",
    reasons: expect.arrayContaining([{ kind: "named" }]),
  });
});

it("puts code before the tests and docs that repeat its words", async () => {
  const project = plainFolder({
    "src/z.js": "refund",
    "test/a.test.js": "refund refund",
    "docs/a.md": "refund refund",
  });
  expect((await first(project, "refund")).path).toBe("src/z.js");
});

it("prefers, of two equal files, the one that changes often", async () => {
  const project = gitRepository({ "a.js": "refund 0", "b.js": "refund 0" });
  project.write({ "b.js": "refund 1" });
  project.commit();
  expect((await first(project, "refund")).path).toBe("b.js");
});

it("gives as reasons only words that the file has", async () => {
  const { reasons } = await first(plainFolder({ "a.js": "const body = maxOf(lengths);" }), "maxBodyLength");
  expect(reasons).toEqual([{ kind: "mentions", words: ["body", "maxOf", "lengths"] }]);
});

it("reports the best files so far while it searches a large repository", async () => {
  const project = plainFolder(
    Object.fromEntries(
      Array.from({ length: 300 }, (_, index) => [
        `${100 + index}.js`,
        `refund ${index === 299 ? "receipt" : ""}`,
      ]),
    ),
  );
  const firsts = [];
  const files = await rankFiles(
    await Repository.open(diskSource(project.root), call.signal),
    { title: "refund receipt", body: "" },
    ([best]) => firsts.push(best.path),
  );
  expect([...firsts, files[0].path]).toEqual(["100.js", "399.js"]);
});

it("ignores a template's comments", async () => {
  expect(await ranked(plainFolder({ "a.js": "checklist" }), "Refund", "<!-- checklist -->")).toEqual([]);
});

it("widens the words once if nothing matches", async () => {
  const project = plainFolder({ "a.js": "const config = 1;" });
  expect((await first(project, "Configurability")).path).toBe("a.js");
  expect(await ranked(project, "Zeppelin")).toEqual([]);
});
