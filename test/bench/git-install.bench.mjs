// Apart from test/packages.test.mjs, since it installs every development dependency again.
import { pathToFileURL } from "node:url";
import { it } from "vitest";
import { copyOfCheckout, expectToPlan, installed } from "../support/packages.mjs";

it("the main job runs from a git URL", async () => {
  const copy = await copyOfCheckout();
  copy.commit();
  await expectToPlan(await installed(`git+${pathToFileURL(copy.root)}`));
});
