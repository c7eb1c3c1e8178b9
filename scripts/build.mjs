import { build } from "esbuild";
import { chmodSync, cpSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Each SDK is larger than all of our code, so it gets a file that is only read when it is used. */
const SDK_FILES = { "@linear/sdk": "linear-sdk", "@anthropic-ai/sdk": "anthropic-sdk" };

const separateSdks = {
  name: "separate-sdks",
  setup(bundler) {
    bundler.onResolve({ filter: /^@(linear|anthropic-ai)\/sdk$/ }, ({ path }) => ({
      path: `./${SDK_FILES[path]}.js`,
      external: true,
    }));
  },
};

const common = { absWorkingDir: root, bundle: true, minify: true, outdir: "dist", logLevel: "warning" };
export const nodeBuild = {
  ...common,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  loader: { ".md": "text" },
  supported: { "dynamic-import": false },
};

export async function buildAll() {
  rmSync(new URL("../dist", import.meta.url), { recursive: true, force: true });
  const ours = { ...nodeBuild, plugins: [separateSdks] };
  await Promise.all([
    build({
      ...ours,
      entryPoints: { extension: "src/extension/main.ts", "cache-worker": "src/linear-cache/worker.ts" },
    }),
    build({ ...ours, entryPoints: { cli: "src/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } }),
    build({ ...nodeBuild, entryPoints: Object.entries(SDK_FILES).map(([name, out]) => ({ in: name, out })) }),
    build({
      ...common,
      entryPoints: ["webview/main.tsx"],
      outdir: "dist/webview",
      target: "chrome130",
      loader: { ".ttf": "file" },
    }),
  ]);
  // classic-level looks for its binary beside the bundle that it is in.
  const prebuilds = new URL("../node_modules/classic-level/prebuilds", import.meta.url);
  cpSync(prebuilds, new URL("../dist/prebuilds", import.meta.url), {
    recursive: true,
    filter: (path) => !/android|ia32/.test(path),
  });
  chmodSync(new URL("../dist/cli.js", import.meta.url), 0o755);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildAll();
