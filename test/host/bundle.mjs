import { build } from "esbuild";
import { join } from "node:path";
import { nodeBuild } from "../../scripts/build.mjs";
import { root } from "../../scripts/lib/setup.mjs";

/** Returns the file to hand to VS Code. It must lie under the extension's folder to be given the extension's API. */
export async function bundleHostSuite(entry = "test/host/main.mjs") {
  const outdir = join(root, "test-results", "host");
  await build({
    ...nodeBuild,
    entryPoints: { main: entry },
    outdir,
    minify: false,
    external: ["vscode", "mocha"],
  });
  return join(outdir, "main.js");
}
