import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { NO_TICKET } from "../../src/core/request";
import { componentsOf } from "../../src/explore/survey/components";
import { architecturePlaybook } from "../../src/playbooks/architecture";
import { lastTurnOf } from "../stand-ins/claude/server.mjs";
import { account } from "../support/documents.mjs";
import { gitRepository, sampleProject } from "../support/folders.mjs";
import { problemsOf, saved, started, warningsOf } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";

const PAGE = "architecture/architecture.md";
const mapping = (claude, since) => ({ playbook: architecturePlaybook(since), reference: NO_TICKET, claude });

it("with no model, writes what code can measure", async () => {
  const project = sampleProject();
  await saved(project, mapping());
  await expect(project.read(PAGE)).toMatchFileSnapshot("snapshots/architecture.md");
});

it.for([
  [
    "Python",
    {
      "shop/api/views.py": "from shop.db import models\n",
      "shop/db/models.py": "import os\n",
      "shop/db/__init__.py": "",
    },
  ],
  [
    "Go",
    {
      "go.mod": "module example.com/shop\n",
      "api/views.go": 'package api\nimport "example.com/shop/db"\n',
      "db/models.go": "package db\n",
    },
  ],
  [
    "Java",
    {
      "src/shop/api/Views.java": "package shop.api;\nimport shop.db.Models;\n",
      "src/shop/db/Models.java": "package shop.db;\n",
    },
  ],
])("the map follows imports in %s", async ([, files]) => {
  const { components } = (await started(gitRepository(files), mapping())).state.review.report;
  expect(components).toMatchObject([
    { name: expect.stringContaining("api/"), imports: [components[1].name] },
    { imports: [] },
  ]);
});

it("a wide tree is cut into at most twenty parts, which hold every file once", () => {
  const paths = Array.from({ length: 900 }, (_, index) => `packages/p${index % 60}/src/f${index}.ts`);
  const parts = componentsOf(paths);
  expect([parts.length, parts.flatMap(({ files }) => files).sort()]).toEqual([20, paths.toSorted()]);
});

it.for([
  [
    "a part that is not there",
    { roles: [{ part: "src/billing/", role: "Bills." }] },
    /no part `src.billing.`/,
  ],
  ["a part left out", { roles: [] }, /have no role: .*`src.loans.`/],
  [
    "an import that no file makes",
    { roles: [{ part: "src/catalog/", role: "Searches.", imports: ["src/loans/"] }] },
    /No file of `src.catalog.` imports `src.loans.`/,
  ],
  ["a file that is not there", { overview: "It starts in `src/main.js`." }, /src.main.js/],
])("%s is sent back, and mended", async ([, fault, message]) => {
  const claude = await claudeSaying(account(fault), account());
  const run = await started(sampleProject(), mapping(claude));
  expect([lastTurnOf(claude.requests[1]), problemsOf(run)]).toEqual([expect.stringMatching(message), []]);
});

it("people's text stays, inside our blocks and around them, and so does a model's in a run without one", async () => {
  const project = sampleProject();
  await saved(project, mapping(await claudeSaying(account())));
  const theirs = project
    .read(PAGE)
    .replace("## Component Map\n", "$&\nAsk us about holds.\n")
    .replace("source files in", "fine files in");
  project.write({ [PAGE]: theirs, "src/fines/fines.js": 'import "../loans/late-fee.js";\n' });
  const run = await saved(project, mapping());
  expect(project.read(PAGE)).toMatch(
    /fine files in[^]*A request goes from[^]*Ask us about holds[^]*`src.fines.`[^]*Does its one job/,
  );
  expect(warningsOf(run)).toContain("edited-by-hand");
});

it("--since changes only the sections that the diff touches, and pays no model if there are none", async () => {
  const project = sampleProject();
  await saved(project, mapping(await claudeSaying(account())));
  project.commit();
  const claude = await claudeSaying(account({ overview: "Rewritten.", sensitive: [] }, "Has a new job."));
  await started(project, mapping(claude, "HEAD"));
  expect(claude.requests).toEqual([]);
  project.write({
    "src/holds/holds.js": `${project.read("src/holds/holds.js")}export const HOLD_DAYS = 7;\n`,
  });
  await saved(project, mapping(claude, "HEAD"));
  expect(project.git("diff", "-U0", PAGE).match(/^\+[^+[].*/gm)).toEqual(["+- `src/holds/`: Has a new job."]);
});

it("older notes move in only when that is ticked, and back on undo", async () => {
  const project = sampleProject();
  project.write({ "ARCHITECTURE.md": "# Old notes\n\nHolds queue by date.\n" });
  const run = await started(project, mapping());
  expect(run.state.review.text).toContain("[Old notes](../ARCHITECTURE.md)");
  await run.dispatch({ type: "tick", id: "move ARCHITECTURE.md", isTicked: true });
  await run.dispatch({ type: "save" });
  const isAtRoot = () => existsSync(join(project.root, "ARCHITECTURE.md"));
  expect([isAtRoot(), project.read(PAGE)]).toEqual([
    false,
    expect.stringContaining("[Old notes](docs/architecture.md)"),
  ]);
  await run.dispatch({ type: "undo" });
  expect(project.git("status", "--short")).toBe("?? ARCHITECTURE.md");
});

it("what it writes is in the first request of a later plan, from whichever folder", async () => {
  const [project, team] = [sampleProject(), { architectureFolder: "handbook" }];
  await saved(project, { ...mapping(await claudeSaying(account())), team });
  const claude = await claudeSaying();
  await started(project, { claude, team, reference: "SHELF-5" });
  expect(lastTurnOf(claude.requests[0])).toMatch(
    /<guide path="handbook.architecture.md">[^]*Members pay what it says/,
  );
});

it("notes of one name both survive a move, with their links mended", async () => {
  const project = sampleProject();
  project.write({
    "ARCHITECTURE.md": "First.\n",
    "docs/architecture.md": "[![a](a.png)](../src/routes.js) `x[0](y)` [b](#b)\n",
  });
  const run = await started(project, mapping());
  for (const id of run.state.review.unticked.filter((name) => name.startsWith("move"))) {
    await run.dispatch({ type: "tick", id, isTicked: true });
  }
  await run.dispatch({ type: "save" });
  expect(["", "-2"].map((suffix) => project.read(`architecture/docs/architecture${suffix}.md`))).toEqual([
    "First.\n",
    "[![a](../../docs/a.png)](../../src/routes.js) `x[0](y)` [b](#b)\n",
  ]);
});

it("an edit after the preview is a conflict, even if the review is laid out again", async () => {
  const project = sampleProject();
  const run = await started(project, mapping());
  project.write({ [PAGE]: "Mine.\n" });
  await run.dispatch({ type: "tick", id: "commit", isTicked: false });
  await run.dispatch({ type: "save" });
  expect([run.state.failure?.kind, project.read(PAGE)]).toEqual(["conflict", "Mine.\n"]);
});
