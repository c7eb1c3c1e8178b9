import { cruise } from "dependency-cruiser";
import { ESLint } from "eslint";
import { beforeAll, expect, it } from "vitest";
import configuration from "../.dependency-cruiser.cjs";
import { root } from "../scripts/lib/setup.mjs";
import { plainFolder } from "./support/folders.mjs";

// These rules need no types, and loading those takes many seconds.
const eslint = new ESLint({
  ruleFilter: ({ ruleId }) => ruleId.startsWith("no-restricted"),
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
});

it.for([
  ["src/pipeline/state.ts", 'import "vscode";', 1],
  ["src/core/ticket.ts", 'import "node:fs"; import "fs"; void fetch("");', 3],
  ["webview/App.tsx", 'import "@vscode/webview-ui-toolkit/react";', 1],
  ["webview/App.tsx", "void (<p>Not translated</p>);", 1],
  ["src/extension/main.ts", 'import "vscode";', 0],
])("lint judges, in %s, %s", async ([filePath, code, errors]) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.filter(({ ruleId }) => ruleId?.startsWith("no-restricted"))).toHaveLength(errors);
});

async function cruiseOf(baseDir, folders) {
  const { forbidden, options } = configuration;
  const { output } = await cruise(folders, { ...options, baseDir, validate: true, ruleSet: { forbidden } });
  const violations = output.summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} → ${to}`);
  return { modules: output.modules, violations };
}

let source;
beforeAll(async () => {
  source = await cruiseOf(root, ["src", "webview"]);
});

it("every import keeps to the layers", () => {
  expect(source.violations).toEqual([]);
});

it("an import that does not is reported", async () => {
  const wrong = {
    "no-cycle": ["store/a", 'import type { A } from "./b"', "store/b", 'import type { B } from "./a"'],
    "core-stands-alone": ["core/a", 'import "../store/c"', "store/c"],
    "nothing-needs-a-front": ["pipeline/a", 'void import("../extension/b")', "extension/b"],
    "only-fronts-use-app": ["pipeline/b", 'import "../app/a"', "app/a"],
    "fronts-use-the-door": ["cli/a", 'import type { C } from "../pipeline/c"', "pipeline/c"],
    "fronts-build-no-service": ["extension/a", 'import "../trackers/jira/a"', "trackers/jira/a"],
    "only-app-knows-the-jobs": ["pipeline/d", 'import "../playbooks/a"', "playbooks/a"],
    "only-the-pipeline-writes": ["playbooks/b", 'import "../writes/a"', "writes/a"],
    "the-pipeline-drives": ["writes/b", 'import "../pipeline/e"', "pipeline/e"],
  };
  const files = Object.values(wrong).flatMap(([from, code, to, back = ""]) => [
    [`src/${from}.ts`, code],
    [`src/${to}.ts`, back],
  ]);
  const { violations } = await cruiseOf(plainFolder(Object.fromEntries(files)).root, ["src"]);
  expect(violations.map((violation) => violation.split(":")[0]).sort()).toEqual(
    configuration.forbidden.map(({ name }) => name).sort(),
  );
});

const HEAVY = /mdast|micromark|smol-toml|@linear|@anthropic-ai|@octokit|^src\/(pipeline|authoring|writes)\//;

it.for([
  ["src/extension/activation.ts", [HEAVY, /zod/]],
  ["src/explore/code-index/helper.ts", [HEAVY, /zod/]],
  ["src/cli/main.ts", [HEAVY]],
])("%s starts without a job, a service's code or a heavy library", ([entry, unwanted]) => {
  const loaded = new Set([entry]);
  for (const path of loaded) {
    const { dependencies } = source.modules.find((module) => module.source === path);
    for (const { resolved, dynamic, dependencyTypes } of dependencies) {
      if (!dynamic && !dependencyTypes.includes("type-only")) loaded.add(resolved);
    }
  }
  const found = [...loaded].filter((path) => unwanted.some((pattern) => pattern.test(path)));
  expect([loaded.size > 5, found]).toEqual([true, []]);
});
