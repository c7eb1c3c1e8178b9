// Measures the ranking on real issues: `npm run localisation -- --mirror DIR CASES.jsonl…`
import { join } from "node:path";
import { ensureDependencies, root, run } from "./lib/setup.mjs";

ensureDependencies();
const [{ build }, { buildAll, nodeBuild }] = await Promise.all([import("esbuild"), import("./build.mjs")]);
const outdir = join(root, "test-results", "localisation");
await buildAll();
await build({ ...nodeBuild, entryPoints: ["test/bench/localisation/main.mjs"], outdir, minify: false });
process.exitCode = run(process.execPath, [join(outdir, "main.js"), ...process.argv.slice(2)], {
  // npm runs a script in the package's folder, and the paths are relative to where the user is.
  cwd: process.env.INIT_CWD ?? process.cwd(),
});
