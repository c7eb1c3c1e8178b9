import { join } from "node:path";
import { ensureDependencies, root, run } from "./setup.mjs";

/** Runs `test/bench/NAME/main.mjs` on the built product, with this script's arguments. */
export async function runBenchmark(name) {
  ensureDependencies();
  const [{ build }, { buildAll, nodeBuild }] = await Promise.all([import("esbuild"), import("../build.mjs")]);
  const outdir = join(root, "test-results", name);
  await buildAll();
  await build({ ...nodeBuild, entryPoints: [`test/bench/${name}/main.mjs`], outdir, minify: false });
  process.exitCode = run(process.execPath, [join(outdir, "main.js"), ...process.argv.slice(2)], {
    // npm runs a script in the package's folder, and the paths are relative to where the user is.
    cwd: process.env.INIT_CWD ?? process.cwd(),
  });
}
