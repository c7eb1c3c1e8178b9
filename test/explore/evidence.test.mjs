import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { diskSource } from "../../src/explore/disk-source";
import { evidenceFor } from "../../src/explore/evidence-for";
import { excerptOf } from "../../src/explore/excerpt";
import { rankFiles } from "../../src/explore/ranking/rank-files";
import { Repository } from "../../src/explore/repository";
import { dist, gitRepository, plainFolder, sampleProject } from "../support/folders.mjs";
import { call } from "../support/services.mjs";

const open = ({ root }) => Repository.open(diskSource(root, { dist }), call.signal);

async function explored(project, title, contextFolders = []) {
  const repository = await open(project);
  const ticket = { title, body: "" };
  return evidenceFor(repository, ticket, await rankFiles(repository, ticket), contextFolders);
}

it("follows the best file's imports, callers and tests", async () => {
  const { files, usages, overview, guides, style } = await explored(
    sampleProject(),
    "lateFee has no upper limit",
  );
  expect(files[0]).toMatchObject({
    path: "src/loans/late-fee.js",
    imports: ["src/calendar.js"],
    importers: ["src/loans/loans.js", "src/notifications/reminders.js", "src/reports/overdue.js"],
    tests: ["test/late-fee.test.js"],
  });
  expect(usages).toContainEqual({
    path: "test/late-fee.test.js",
    line: 8,
    text: expect.stringContaining("lateFee(loan"),
  });
  expect(overview).toMatchObject({
    branch: "main",
    commit: expect.stringMatching(/^\w{40}$/),
    languages: ["JavaScript"],
  });
  expect(guides.map(({ path }) => path)).toEqual(["AGENTS.md"]);
  expect(style).toContain("ES module imports");
});

it("names the files that usually change with the best one, if they are still there", async () => {
  const project = gitRepository({ "refund.js": "refund", "once.js": "", "gone.js": "", "CHANGES.md": "" });
  for (const version of ["1", "2"]) {
    project.write({ "refund.js": `refund ${version}`, "CHANGES.md": version, "gone.js": version });
    project.commit();
  }
  rmSync(join(project.root, "gone.js"));
  expect((await explored(project, "refund")).files[0].companions).toEqual([
    { path: "CHANGES.md", together: 3, of: 3 },
  ]);
});

it("follows a name in the best file to its definition, past the package's index", async () => {
  const project = plainFolder({
    "export-dialog.js":
      'import { EXPORT_SCALES, PAGE_SIZES } from "./common";\n// The dialog offers each scale.',
    "common/index.js": 'export * from "./values";',
    "common/values.js": `${"// Other things.\n".repeat(200)}export const EXPORT_SCALES = [1, 2];\nexport const PAGE_SIZES = [];`,
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}-dialog.js`, "// A dialog to export."])),
  });
  expect((await explored(project, "Offer another scale in the export dialog")).references).toEqual([
    { path: "common/values.js", line: 201, text: "export const EXPORT_SCALES = [1, 2];" },
  ]);
});

it("an excerpt shows a method with its decorator, under the line that names its class", async () => {
  const filler = Array.from(
    { length: 200 },
    (_, index) => `    def other${index}(self):\n        pass\n`,
  ).join("");
  const text = `@frozen\nclass Loan:\n${filler}    @cached\n    def refund(self):\n        pass\n`;
  const { files } = await explored(plainFolder({ "a.py": text }), "refund");
  expect(excerptOf(files[0], 1000)).toMatch(/^2\tclass Loan:\n⋮\n[^]*403\t {4}@cached\n404\t {4}def refund/);
});

describe("the provisional tier sets the depth", () => {
  const project = (strong) =>
    gitRepository({
      "db/migrations/0001_first.sql": "",
      ...Object.fromEntries(
        Array.from({ length: 10 }, (_, index) => [
          `src/${index}.js`,
          index < strong ? "refund receipt column" : "refund",
        ]),
      ),
    });

  it.for([
    [1, "refund receipt", "S", 3, 0, undefined],
    [3, "refund receipt", "M", 5, 1, undefined],
    [3, "Add a column for the refund receipt", "L", 8, 1, ["db/migrations/0001_first.sql"]],
  ])("%i close files for %j", async ([strong, title, ...expected]) => {
    const { tier, files, commits, boundaries } = await explored(project(strong), title);
    expect([tier, files.length, commits.length, boundaries?.migrations]).toEqual(expected);
  });
});

it("reads the guides beside the code and in the configured folders", async () => {
  const project = plainFolder({
    "api/refund.js": "refund",
    "api/AGENTS.md": "",
    "web/AGENTS.md": "",
    "architecture/map.md": "",
    "specs/a.md": "",
    "other/b.md": "",
  });
  expect(
    (await explored(project, "refund", ["architecture", "specs/"])).guides.map(({ path }) => path),
  ).toEqual(["api/AGENTS.md", "architecture/map.md", "specs/a.md"]);
});

it("an excerpt of a long file has the matching function whole, within its budget", async () => {
  const filler = (name) =>
    Array.from({ length: 200 }, (_, index) => `function ${name}${index}() {\n  return ${index};\n}`).join(
      "\n",
    );
  const text = `${filler("before")}\nfunction refund() {\n  return "the needle";\n}\n${filler("after")}`;
  const { files } = await explored(plainFolder({ "a.js": text }), "refund");
  const excerpt = excerptOf(files[0], 3000);
  expect(excerpt).toContain('601\tfunction refund() {\n602\t  return "the needle";\n603\t}');
  expect(excerpt.length).toBeLessThan(3300);
});
