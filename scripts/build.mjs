import { build, transform } from "esbuild";
import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { copyGrammars } from "./lib/grammars.mjs";
import { noticesFor } from "./lib/notices.mjs";
import { withoutCodePages, withoutLinearsQueries } from "./lib/plugins.mjs";
import { root } from "./lib/setup.mjs";

const dist = join(root, "dist");

/** Each front is split by itself, since sharing files with the others would cut both into many more. */
const FRONTS = [
  { extension: "src/extension/main.ts" },
  { cli: "src/cli/main.ts" },
  {
    "cache-worker": "src/trackers/linear/cache/worker.ts",
    "index-helper": "src/explore/code-index/helper.ts",
    "index-worker": "src/explore/code-index/worker.ts",
  },
];

const style = process.argv.includes("--debug") ? { sourcemap: "inline" } : { minify: true };
const common = { ...style, absWorkingDir: root, bundle: true, outdir: "dist", logLevel: "warning" };
const asCommonJs = { format: "cjs", target: "node20", supported: { "dynamic-import": false } };
export const nodeBuild = {
  ...common,
  ...asCommonJs,
  platform: "node",
  external: ["vscode"],
  loader: { ".md": "text" },
  // Its default entry is UMD, whose own requires cannot be bundled.
  alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js" },
};

/**
 * Node parses a whole file to start it, so what is behind an `import()` gets files of its own. esbuild
 * splits only ES modules, which are then turned into the CommonJS that every extension host loads.
 */
async function buildForNode(entryPoints) {
  const { outputFiles, metafile } = await build({
    ...nodeBuild,
    entryPoints,
    chunkNames: `${Object.keys(entryPoints)[0]}.[name]-[hash]`,
    format: "esm",
    supported: {},
    splitting: true,
    write: false,
    metafile: true,
    plugins: [withoutCodePages, withoutLinearsQueries],
  });
  const loaded = (text) =>
    text.replace(/\bimport\("\.\/([\w.-]+\.js)"\)/g, (_, name) => {
      const files = [...filesOf(`dist/${name}`, metafile)].map((path) => `"./${basename(path)}"`);
      return `require("./load.cjs")(${files})`;
    });
  await Promise.all(
    outputFiles.map(async ({ path, text }) =>
      writeFileSync(
        path,
        (await transform(withEditorApiRequired(loaded(text)), { ...asCommonJs, ...style })).code,
      ),
    ),
  );
  return metafile;
}

/** As an import, its several hundred members would be copied for each of our modules, which slows activation. */
function withEditorApiRequired(text) {
  return text.replace(/\bimport ?\* ?as ([\w$]+) from ?"vscode"/g, 'var $1 = require("vscode")');
}

/** An output file after all that it needs. */
function filesOf(path, metafile, found = new Set()) {
  for (const needed of metafile.outputs[path].imports) {
    if (needed.kind === "import-statement" && !needed.external && !found.has(needed.path)) {
      filesOf(needed.path, metafile, found);
    }
  }
  return found.add(path);
}

async function buildPanel() {
  const { metafile } = await build({
    ...common,
    entryPoints: ["webview/main.tsx"],
    outdir: "dist/webview",
    target: "chrome130",
    loader: { ".ttf": "file" },
    metafile: true,
  });
  return metafile;
}

export async function buildAll() {
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  const metafiles = await Promise.all([...FRONTS.map(buildForNode), buildPanel()]);
  // classic-level looks for its binary beside the file that it is in.
  cpSync(join(root, "node_modules", "classic-level", "prebuilds"), join(dist, "prebuilds"), {
    recursive: true,
    filter: (path) => !/android|ia32/.test(path),
  });
  cpSync(join(root, "node_modules/iconv-lite/encodings/tables/cp949.json"), join(dist, "tables/cp949.json"));
  cpSync(join(root, "scripts/lib/load.cjs"), join(dist, "load.cjs"));
  copyGrammars(join(dist, "grammars"));
  writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), noticesFor(metafiles));
  chmodSync(join(dist, "cli.js"), 0o755);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildAll();
