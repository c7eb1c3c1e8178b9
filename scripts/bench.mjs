// Runs the benchmarks in test/bench whose names hold the argument, as in `npm run bench -- tickets`.
import { join } from "node:path";
import { ensureBrowserEditor } from "./lib/browser-editor.mjs";
import { ensureDependencies, root, run } from "./lib/setup.mjs";

ensureDependencies();
ensureBrowserEditor();
await (await import("./package.mjs")).packageExtension();
process.exitCode = run(process.execPath, [
  join(root, "node_modules", "vitest", "vitest.mjs"),
  "run",
  "--mode=measure",
  ...process.argv.slice(2),
]);
