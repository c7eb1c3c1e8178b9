import { Mocha } from "mocha";
import { defineSuite } from "./suite.mjs";

/** The entry point that VS Code calls in its extension host, on the desktop and in the browser alike. */
export async function run() {
  const mocha = new Mocha({ timeout: 60_000, color: false });
  mocha.suite.emit("pre-require", globalThis, "suite.mjs", mocha);
  defineSuite();
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} host tests failed.`);
}
