// Runs once before all tests, and makes what would be slow to make for each.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { copySample } from "../../scripts/lib/sample.mjs";

export default function prepare({ provide }) {
  const { folder, project } = copySample();
  // One pack is quicker to copy than a file for each object.
  execFileSync("git", ["repack", "-adqn"], { cwd: project });
  provide("shared", { folder, sample: project });
  return () => rmSync(folder, { recursive: true, force: true });
}
