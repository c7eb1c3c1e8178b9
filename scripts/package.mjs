import { createVSIX } from "@vscode/vsce";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildAll } from "./build.mjs";
import { root } from "./lib/setup.mjs";

export const vsix = join(root, "plan-ticket.vsix");

export async function packageExtension() {
  await buildAll();
  // Everything is bundled, and the README's links stay relative until there is a public repository.
  await createVSIX({
    cwd: root,
    packagePath: vsix,
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: false,
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await packageExtension();
