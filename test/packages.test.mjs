// The main job, from each package and outside the checkout. The editor tests all run on the installed .vsix too.
import { cpSync, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { root } from "../scripts/lib/setup.mjs";
import { plainFolder } from "./support/folders.mjs";
import { copyOfCheckout, expectToPlan, installed, run } from "./support/packages.mjs";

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
