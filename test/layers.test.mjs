import { build } from "esbuild";
import { ESLint } from "eslint";
import { expect, it } from "vitest";
import { nodeBuild } from "../scripts/build.mjs";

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

it("no module needs itself to load", async () => {
  const { metafile } = await build({
    ...nodeBuild,
    entryPoints: ["src/**/*.ts", "webview/App.tsx"],
    packages: "external",
    write: false,
    metafile: true,
  });
  const cleared = new Set();
  const cyclesFrom = (path, trail = []) => {
    if (trail.includes(path)) return [[...trail, path].join(" → ")];
    if (cleared.has(path)) return [];
    cleared.add(path);
    return metafile.inputs[path].imports
      .filter(({ kind, external }) => kind === "import-statement" && !external)
      .flatMap((needed) => cyclesFrom(needed.path, [...trail, path]));
  };
  expect(Object.keys(metafile.inputs).flatMap((path) => cyclesFrom(path))).toEqual([]);
});
