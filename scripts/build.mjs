import { build } from "esbuild";
import { chmodSync, cpSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { copyGrammars } from "./lib/grammars.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Node parses a whole bundle to start it. So each large library gets a file that is only read when it is used. */
const LIBRARY_FILES = {
  "@linear/sdk": "linear-sdk",
  "@octokit/core": "github-sdk",
  "@anthropic-ai/sdk": "anthropic-sdk",
  "@modelcontextprotocol/server": "mcp-server-sdk",
  "@modelcontextprotocol/server/stdio": "mcp-server-sdk",
  "@clack/prompts": "prompts-library",
  "@modelcontextprotocol/client": "mcp-client-sdk",
  "classic-level": "level-library",
  "web-tree-sitter": "parser-library",
  yaml: "yaml-library",
  yjs: "yjs-library",
};

const separateLibraries = {
  name: "separate-libraries",
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${Object.keys(LIBRARY_FILES).join("|")})$`) }, ({ path }) => ({
      path: `./${LIBRARY_FILES[path]}.js`,
      external: true,
    }));
  },
};

/** iconv-lite reads a table only when it is asked for that code page, and we ask for no other of these. */
const withoutOtherCodePages = {
  name: "without-other-code-pages",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\/tables\// }, ({ path }) =>
      path.includes("cp949") ? undefined : { external: true },
    ),
};

/** Two entries of one package share a file, since they must share their classes. */
function exportsOf(file) {
  const modules = Object.keys(LIBRARY_FILES)
    .filter((name) => LIBRARY_FILES[name] === file)
    .map((name) => `require("${name}")`);
  return modules.length === 1 ? modules[0] : `{ ...${modules.join(", ...")} }`;
}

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
  const ours = { ...nodeBuild, plugins: [separateLibraries, withoutOtherCodePages] };
  await Promise.all([
    build({
      ...ours,
      entryPoints: {
        extension: "src/extension/main.ts",
        "cache-worker": "src/linear-cache/worker.ts",
        "index-helper": "src/explore/code-index/helper.ts",
        "index-worker": "src/explore/code-index/worker.ts",
      },
    }),
    build({ ...ours, entryPoints: { cli: "src/cli/main.ts" }, banner: { js: "#!/usr/bin/env node" } }),
    ...[...new Set(Object.values(LIBRARY_FILES))].map((file) =>
      build({
        ...nodeBuild,
        outdir: undefined,
        outfile: `dist/${file}.js`,
        stdin: { contents: `module.exports = ${exportsOf(file)};`, resolveDir: root },
      }),
    ),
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
  copyGrammars(fileURLToPath(new URL("../dist/grammars", import.meta.url)));
  chmodSync(new URL("../dist/cli.js", import.meta.url), 0o755);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildAll();
