import { ESLint } from "eslint";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { root } from "../scripts/lib/setup.mjs";

// These rules need no types, and loading those takes many seconds.
const eslint = new ESLint({
  ruleFilter: ({ ruleId }) => ruleId.startsWith("no-restricted"),
  overrideConfig: { languageOptions: { parserOptions: { projectService: false } } },
});

it.for([
  ["src/pipeline/run.ts", 'import "vscode";', 1],
  ["src/pipeline/run.ts", 'import "../extension/keys";', 1],
  ["src/core/ticket.ts", 'import "node:fs"; import "fs"; import "../store/files"; void fetch("");', 4],
  ["webview/App.tsx", 'import "@vscode/webview-ui-toolkit/react";', 1],
  ["src/extension/main.ts", 'import "../trackers/jira/tracker";', 1],
  ["webview/App.tsx", "void (<p>Not translated</p>);", 1],
  ["src/extension/main.ts", 'import "vscode";', 0],
])("lint judges, in %s, %s", async ([filePath, code, errors]) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.filter(({ ruleId }) => ruleId?.startsWith("no-restricted"))).toHaveLength(errors);
});

it("no module imports itself by way of others, not even for a type", () => {
  const files = ["src", "webview"]
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((path) => join(root, folder, path)),
    )
    .filter((path) => /\.tsx?$/.test(path));
  const importsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/ from "(\.[^"]*)";/g)]
      .flatMap(([, name]) => [".ts", ".tsx", "/index.ts"].map((ending) => join(path, "..", name + ending)))
      .filter((candidate) => files.includes(candidate));
  const seen = new Set();
  const cyclesFrom = (path, trail) => {
    if (trail.includes(path)) return [[...trail, path].join(" → ")];
    if (seen.has(path)) return [];
    seen.add(path);
    return importsOf(path).flatMap((needed) => cyclesFrom(needed, [...trail, path]));
  };
  expect(files.flatMap((path) => cyclesFrom(path, []))).toEqual([]);
});
