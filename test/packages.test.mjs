// The main job, from each package and outside the checkout. The editor tests all run on the installed .vsix too.
import { execFile } from "node:child_process";
import { cpSync, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { root } from "../scripts/lib/setup.mjs";
import { cli } from "./support/cli.mjs";
import { plainFolder, sampleProject } from "./support/folders.mjs";

const run = async (cwd, program, ...parameters) =>
  (await promisify(execFile)(program, parameters, { cwd })).stdout.trim();

async function installed(source) {
  const { root: folder } = plainFolder({ "package.json": "{}" });
  await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  return join(folder, "node_modules", ".bin", "plan-ticket");
}

/** Without what git ignores, and with what is not committed yet. */
async function copyOfCheckout() {
  const copy = plainFolder();
  const paths = (await run(root, "git", "ls-files", "-zco", "--exclude-standard")).split("\0");
  for (const path of paths.filter((one) => one && existsSync(join(root, one))))
    cpSync(join(root, path), join(copy.root, path));
  return copy;
}

async function expectToPlan(program) {
  const { json } = await cli(sampleProject(), ["plan", "SHELF-1", "--yes", "--json"], { program });
  expect(json).toMatchObject({ saved: true, body: expect.stringContaining("`lateFee` (lines 12–15)") });
}

it("from the .vsix, which is under 10 MB and holds no source", async () => {
  const [vsix, { root: folder }] = [join(root, "plan-ticket.vsix"), plainFolder()];
  await run(folder, "python3", "-m", "zipfile", "-e", vsix, ".");
  await expectToPlan(join(folder, "extension", "dist", "cli.js"));
  const extras = ["src", "test", "node_modules", "docs"].filter((name) =>
    existsSync(join(folder, "extension", name)),
  );
  expect([statSync(vsix).size < 10e6, extras]).toEqual([true, []]);
  expect(readFileSync(join(folder, "extension/dist/THIRD-PARTY-NOTICES.txt"), "utf8")).toMatch(
    /^react [^]*^LevelDB/m,
  );
});

it("from a tarball", async () => {
  // In a copy, since packing builds again and other tests are running the build.
  const { root: copy } = await copyOfCheckout();
  cpSync(join(root, "dist"), join(copy, "dist"), { recursive: true });
  const tarball = await run(copy, "npm", "pack", "--silent", "--ignore-scripts");
  await expectToPlan(await installed(join(copy, tarball)));
});

it("from a git URL", async () => {
  const copy = await copyOfCheckout();
  copy.commit();
  await expectToPlan(await installed(`git+${pathToFileURL(copy.root)}`));
});
