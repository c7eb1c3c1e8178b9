import { expect, it } from "vitest";
import { runApproved } from "../../src/pipeline/run/command";
import { plainFolder } from "../support/folders.mjs";
import { call } from "../support/services.mjs";

it("keeps no half of a key where long output is cut", async () => {
  const key = `ghp_${"aB3dE5".repeat(6)}`;
  const { root } = plainFolder({ "test.js": `console.log("${key} " + ".".repeat(5975))` });
  const { output } = await runApproved("node test.js", root, call.signal, { secretVariables: [] });
  expect([output.length > 5975, output.includes(key.slice(-12))]).toEqual([true, false]);
});
