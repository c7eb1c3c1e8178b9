import { expect, it } from "vitest";
import { sampleProject } from "../support/folders.mjs";
import { runInHost } from "../support/host.mjs";

it("the host suite passes in the browser editor", async () => {
  const { code, log } = await runInHost(sampleProject());
  expect(code, log).toBe(0);
  expect(log).toMatch(/[1-9]\d* passing/);
});
