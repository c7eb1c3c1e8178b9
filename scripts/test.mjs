// Lint, types, then every test. Arguments narrow the tests, as in `npm test -- test/core`, and skip lint and types.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { EDITORS_NODE, ensureBrowserEditor } from "./lib/browser-editor.mjs";
import { ensureDependencies, fail, findChromium, findProgram, root } from "./lib/setup.mjs";

const filters = process.argv.slice(2);
async function tool(script, ...parameters) {
  // It is the Node that the extension runs on, and much quicker than the oldest that the command supports.
  const node = script.startsWith("vitest") && existsSync(EDITORS_NODE) ? EDITORS_NODE : process.execPath;
  const child = spawn(node, [join(root, "node_modules", script), ...parameters], {
    cwd: root,
    stdio: "inherit",
  });
  return (await once(child, "exit"))[0] === 0;
}

ensureDependencies();
if (!findProgram("git")) fail("The tests need git: sudo apt-get install git");
const checks = {
  ESLint: ["eslint/bin/eslint.js", "."],
  Prettier: ["prettier/bin/prettier.cjs", "--check", "--log-level=warn", "."],
  tsc: ["typescript/bin/tsc"],
};
const names = Object.keys(filters.length === 0 ? checks : {});
// They run while the editor is installed.
const checking = Promise.all(names.map((name) => tool(...checks[name])));
if (filters.length === 0 || filters.some((filter) => /editor|cache|browser/.test(filter))) {
  if (!findChromium()) {
    fail(
      "The editor and cache tests need Chromium: sudo apt-get install chromium (or set CHROMIUM to its path)",
    );
  }
  ensureBrowserEditor();
}

const verdicts = await checking;
const failedChecks = names.filter((_, index) => !verdicts[index]);

await (await import("./package.mjs")).packageExtension();
const report = join(root, "test-results", "report.json");
rmSync(report, { force: true });
const isGreen = await tool(
  "vitest/vitest.mjs",
  "run",
  "--reporter=default",
  "--reporter=json",
  `--outputFile=${report}`,
  ...filters,
);

const {
  numPassedTests: passed,
  numFailedTests,
  numPendingTests: skipped,
} = JSON.parse(readFileSync(report, "utf8"));
// A test file that cannot load fails the run without failing any test.
const failed = failedChecks.length + (isGreen ? 0 : Math.max(1, numFailedTests));
for (const name of failedChecks) console.log(`${name} found problems; see above.`);
console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
process.exitCode = failed > 0 ? 1 : 0;
