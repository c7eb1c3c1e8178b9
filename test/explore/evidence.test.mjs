import { describe, expect, it } from "vitest";
import { collectEvidence } from "../../src/explore/evidence";
import { excerptOf } from "../../src/explore/excerpt";
import { ImportGraph } from "../../src/explore/imports";
import { rankFiles } from "../../src/explore/rank";
import { Repository } from "../../src/explore/repository";
import { diskSource } from "../../src/explore/source";
import { testSetupFor } from "../../src/explore/test-setup";
import { gitRepository, plainFolder, sampleProject } from "../support/folders.mjs";
import { call } from "../support/services.mjs";

const open = ({ root }) => Repository.open(diskSource(root), call.signal);

async function evidenceFor(project, title, contextFolders = []) {
  const repository = await open(project);
  const ticket = { title, body: "" };
  return collectEvidence(repository, ticket, await rankFiles(repository, ticket), contextFolders);
}

it("follows the best file's imports, callers and tests", async () => {
  const { files, usages, overview, guides, style } = await evidenceFor(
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
    const { tier, files, commits, boundaries } = await evidenceFor(project(strong), title);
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
  expect((await evidenceFor(project, "refund", ["specs/"])).guides.map(({ path }) => path)).toEqual([
    "api/AGENTS.md",
    "architecture/map.md",
    "specs/a.md",
  ]);
});

it.for([
  [
    "web/a.ts",
    "import x from './lib';\nimport y from '@/deep/b.js';\nimport z from 'react';",
    ["web/lib/index.ts", "src/deep/b.ts"],
  ],
  [
    "app/views.py",
    "from . import models\nfrom app.forms import Form\nimport os",
    ["app/models.py", "app/forms.py"],
  ],
])("resolves the imports of %s", async ([path, text, imports]) => {
  const files = ["web/lib/index.ts", "src/deep/b.ts", "src/react.ts", "app/models.py", "app/forms.py"];
  const graph = new ImportGraph(await open(plainFolder(Object.fromEntries(files.map((file) => [file, ""])))));
  expect(graph.importsOf(path, text)).toEqual(imports);
});

describe("finds how each package is tested", () => {
  const files = {
    "pnpm-lock.yaml": "",
    "package.json": JSON.stringify({ scripts: { test: "turbo test" }, devDependencies: { jest: "1" } }),
    "__tests__/a.js": "",
    "web/package.json": JSON.stringify({ scripts: { "test:unit": "vitest run" } }),
    "web/src/a.test.ts": "",
    "api/pyproject.toml": "[tool.pytest]",
    "api/tests/test_a.py": "",
    "worker/go.mod": "",
    "worker/a_test.go": "",
  };

  it.for([
    ["lib/a.js", "jest", "pnpm test", ["__tests__", "web/src"]],
    ["web/src/a.ts", "vitest", "cd web && pnpm run test:unit", ["web/src"]],
    ["api/app/a.py", "pytest", "cd api && pytest", ["api/tests"]],
    ["worker/a.go", "go test", "cd worker && go test ./...", ["worker"]],
  ])("%s", async ([path, framework, command, locations]) => {
    expect(await testSetupFor(path, await open(plainFolder(files)))).toMatchObject({
      framework,
      command,
      locations,
    });
  });
});

it("an excerpt of a long file has the matching function whole, within its budget", async () => {
  const filler = (name) =>
    Array.from({ length: 200 }, (_, index) => `function ${name}${index}() {\n  return ${index};\n}`).join(
      "\n",
    );
  const text = `${filler("before")}\nfunction refund() {\n  return "the needle";\n}\n${filler("after")}`;
  const [file] = await rankFiles(await open(plainFolder({ "a.js": text })), { title: "refund", body: "" });
  const excerpt = excerptOf(file, text, 3000);
  expect(excerpt).toContain('601\tfunction refund() {\n602\t  return "the needle";\n603\t}');
  expect(excerpt.length).toBeLessThan(3300);
});
