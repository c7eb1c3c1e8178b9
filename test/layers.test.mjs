import { ESLint } from "eslint";
import { expect, it } from "vitest";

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
  ["src/extension/main.ts", 'import "vscode";', 0],
])("lint judges, in %s, %s", async ([filePath, code, errors]) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.filter(({ ruleId }) => ruleId?.startsWith("no-restricted"))).toHaveLength(errors);
});
