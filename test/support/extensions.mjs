// The extensions of an editor under test.
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { inject } from "vitest";
import { BUILT_IN_EXTENSIONS, installExtension } from "../../scripts/lib/browser-editor.mjs";
import { root } from "../../scripts/lib/setup.mjs";
import { exclusively } from "../../src/store/lock";

/** The other ninety only slow each start. */
const WANTED = [
  "theme-defaults",
  "theme-seti",
  "javascript",
  "typescript-basics",
  "markdown-basics",
  "python",
  "json",
];

/** The folder in which the `.vsix` is installed, once for all tests. */
export async function installedOnce() {
  const profile = join(inject("shared").folder, "installed");
  const extensions = join(profile, "extensions");
  mkdirSync(profile, { recursive: true });
  return exclusively(profile, async () =>
    existsSync(extensions) ? extensions : installExtension(join(root, "plan-ticket.vsix"), profile),
  );
}

/** A folder of built-in extensions, with those of `test/stand-ins` that are named. */
export function builtInsAt(folder, standIns) {
  mkdirSync(folder, { recursive: true });
  const sources = [
    ...WANTED.map((name) => join(BUILT_IN_EXTENSIONS, name)),
    ...standIns.map((name) => join(root, "test", "stand-ins", name)),
  ];
  for (const source of sources) symlinkSync(source, join(folder, basename(source)));
  return folder;
}
