import { execFile } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { root } from "../../scripts/lib/setup.mjs";
import { cli } from "./cli.mjs";
import { plainFolder, sampleProject } from "./folders.mjs";

export const run = async (cwd, program, ...parameters) =>
  (await promisify(execFile)(program, parameters, { cwd })).stdout.trim();

export async function installed(source) {
  const { root: folder } = plainFolder({ "package.json": "{}" });
  await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  return join(folder, "node_modules", ".bin", "plan-ticket");
}

/** Without what git ignores, and with what is not committed yet. */
export async function copyOfCheckout() {
  const copy = plainFolder();
  const paths = (await run(root, "git", "ls-files", "-zco", "--exclude-standard")).split("\0");
  for (const path of paths.filter((one) => one && existsSync(join(root, one)))) {
    cpSync(join(root, path), join(copy.root, path));
  }
  return copy;
}

export async function expectToPlan(program) {
  const { json } = await cli(sampleProject(), ["plan", "SHELF-1", "--yes", "--json"], { program });
  expect(json).toMatchObject({ saved: true, body: expect.stringContaining("`lateFee` (lines 12–15)") });
}
