import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { commitAll } from "../../scripts/lib/sample.mjs";
import { checkPlan } from "../../src/core/checks/plan";
import { codeFactsOf } from "../../src/explore/code-facts";
import { diskSource } from "../../src/explore/disk-source";
import { Repository } from "../../src/explore/repository";
import { snapshotAt } from "../../src/explore/snapshot";
import { listByRipgrep } from "../../src/extension/files/ripgrep-listing";
import { cli } from "../support/cli.mjs";
import { dist, gitRepository, plainFolder, sampleProject } from "../support/folders.mjs";
import { connectMcp } from "../support/mcp.mjs";
import { call } from "../support/services.mjs";

const { signal } = call;
const hasRipgrep = spawnSync("rg", ["--version"]).status === 0;

const inTerminal = ({ root }) => Repository.open(diskSource(root, { dist }), signal);

async function inEditor({ root }, excluded = []) {
  const { files, layout, search } = await listByRipgrep("rg", root, excluded, signal);
  return Repository.open({ root, list: async () => files, layout: () => layout, search }, signal);
}

/** The files are committed before `.gitignore` names them. */
function withIgnoredTracked(files) {
  const project = gitRepository(files);
  project.write({ ".gitignore": "lib/\n.env\n", "src/lib/built.ts": "needle" });
  return project;
}

function addClone(project, folder, files) {
  project.write(Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text])));
  commitAll(join(project.root, folder), "First commit");
}

function addAbsentSubmodule(project, folder) {
  mkdirSync(join(project.root, folder), { recursive: true });
  project.git("update-index", "--add", "--cacheinfo", `160000,${"1".repeat(40)},${folder}`);
}

describe.for([["in a terminal", inTerminal], ...(hasRipgrep ? [["in the editor", inEditor]] : [])])(
  "%s",
  ([, open]) => {
    it("lists and searches tracked files that are ignored, but no untracked or secret one", async () => {
      const repository = await open(
        withIgnoredTracked({ "src/lib/money.ts": "needle", "src/lib/date.ts": "", ".env": "needle" }),
      );
      expect(repository.files).toEqual([".gitignore", "src/lib/date.ts", "src/lib/money.ts"]);
      expect(await repository.candidatesFor(["NEEDLE"])).toEqual(["src/lib/money.ts"]);
      expect(await repository.candidatesFor(["needle"], { wholeWords: true })).toEqual(["src/lib/money.ts"]);
    });

    it("searches more of them than a command line holds", async () => {
      const many = Object.fromEntries(
        Array.from({ length: 101 }, (_, index) => [`lib/${index}.js`, `n${index};`]),
      );
      expect(await (await open(withIgnoredTracked(many))).candidatesFor(["n77;"])).toEqual(["lib/77.js"]);
    });

    it("reads a clone inside, but neither an ignored one nor a worktree", async () => {
      const project = gitRepository({ "a.js": "needle", ".gitignore": "cache/" });
      addClone(project, "services/billing", { "fee.js": "needle" });
      addClone(project, "cache", { "old.js": "needle" });
      project.git("worktree", "add", "trees/fix");
      const repository = await open(project);
      expect(repository.files).toEqual([".gitignore", "a.js", "services/billing/fee.js"]);
      expect(await repository.candidatesFor(["needle"])).toEqual(["a.js", "services/billing/fee.js"]);
      expect(repository.warnings).toEqual([]);
    });

    it("sees the tracked files of clones in a plain folder", async () => {
      const project = plainFolder({ "notes.md": "" });
      addClone(project, "api", { "lib/fee.js": "" });
      project.write({ "api/.gitignore": "lib/", "api/lib/built.js": "" });
      expect((await open(project)).files).toEqual(["api/.gitignore", "api/lib/fee.js", "notes.md"]);
    });

    it("says what is not checked out", async () => {
      const project = gitRepository({ "apps/web/a.js": "", "apps/api/src/b.js": "", "apps/api/c.js": "" });
      project.git("sparse-checkout", "set", "apps/web", "vendor");
      addAbsentSubmodule(project, "vendor/ui");
      const repository = await open(project);
      expect(repository.files).toEqual(["apps/web/a.js"]);
      expect(repository.warnings).toEqual([
        expect.stringContaining("sparse checkout was not searched: apps/api."),
        expect.stringContaining("not checked out were not searched: vendor/ui."),
      ]);
    });

    it("reads a file whose local edits git is told to skip", async () => {
      const project = gitRepository({ "config/app.js": "" });
      project.git("update-index", "--skip-worktree", "config/app.js");
      project.write({ "config/app.js": "needle" });
      const repository = await open(project);
      expect([await repository.candidatesFor(["needle"]), repository.warnings]).toEqual([
        ["config/app.js"],
        [],
      ]);
    });
  },
);

it.skipIf(!hasRipgrep)("leaves out tracked files that the editor's settings exclude", async () => {
  const project = withIgnoredTracked({ "lib/a.js": "", "lib/b.gen.js": "", "lib/old/c.js": "" });
  expect((await inEditor(project, ["**/*.gen.js", "lib/old"])).files).toEqual([".gitignore", "lib/a.js"]);
});

it("warns of a gap in `explore`, over MCP and in a run", async () => {
  const project = sampleProject();
  addAbsentSubmodule(project, "vendor/ui");
  const { json } = await connectMcp(project);
  const results = [
    (await cli(project, ["explore", "--json"], { input: "Late fee" })).json,
    await json("explore", { text: "Late fee" }),
    await json("explore", { id: "SHELF-1" }),
  ];
  expect(results.map(({ warnings }) => warnings)).toEqual(
    results.map(() => [expect.stringContaining("vendor/ui")]),
  );
});

it("says that git cannot open a clone", async () => {
  const project = gitRepository({ "a.js": "" });
  addClone(project, "billing", { "fee.js": "" });
  writeFileSync(join(project.root, "billing/.git/index"), "damaged");
  addAbsentSubmodule(project, "ui");
  mkdirSync(join(project.root, "ui/.git"));
  expect((await inTerminal(project)).warnings).toEqual([
    expect.stringContaining("not searched: billing, ui."),
  ]);
});

it("sees a clone's files and uncommitted work beside a commit, and no worktree's", async () => {
  const project = gitRepository({ "a.js": "" });
  addClone(project, "billing", { "fee.js": "", "tax.js": "" });
  project.git("worktree", "add", "fix");
  project.write({ "billing/fee.js": "changed", "fix/a.js": "changed" });
  const repository = await inTerminal(project);
  expect(await repository.revisions.changes({ from: "HEAD" })).toEqual([
    { path: "billing/fee.js", change: "modify" },
  ]);
  expect((await snapshotAt("HEAD", repository)).files).toEqual(["a.js", "billing/fee.js", "billing/tax.js"]);
});

it("calls nothing missing that may only be not checked out", async () => {
  const project = gitRepository({
    "web/page.js": "export function show() {}",
    "api/fee.js": "export function lateFee() {}",
    "api/fee.test.js": "",
  });
  project.git("sparse-checkout", "set", "web", "ui");
  addAbsentSubmodule(project, "ui");
  const step = (path, change, more) => ({ path, change, detail: "Cap it.", expected: "It is 5.", ...more });
  const plan = {
    kind: "bug",
    goals: [{ path: "api/fee.js", symbol: "lateFee", behavior: "It stops at 5." }],
    nonGoals: ["Refunds."],
    background: "`api/fee.js` has no cap.",
    steps: [
      step("api/fee.js", "modify"),
      step("ui/button.js", "modify"),
      step("web/page.js", "modify", { uses: ["lateFee"] }),
      step("api/fee.test.js", "add"),
      step("api/none.js", "modify"),
    ],
    tests: {
      framework: "node",
      command: "node --test",
      types: ["unit"],
      cases: [{ path: "ui/a.test.js", goals: [1] }],
    },
    notes: [],
  };
  const facts = codeFactsOf(await inTerminal(project));
  const findings = await checkPlan(plan, { facts, commit: "abc", required: [], keptText: "" });
  const about = findings
    .filter(({ path }) => path)
    .map(({ severity, kind, path }) => `${severity} ${kind} ${path}`);
  expect(about).toEqual([
    "warning unread-file api/fee.js",
    "warning unread-file ui/button.js",
    "problem file-exists api/fee.test.js",
    "problem missing-file api/none.js",
    "warning missing-symbol web/page.js",
    "warning unread-file ui/a.test.js",
  ]);
});
