import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { NO_USAGE } from "../../src/core/usage";
import { Budget } from "../../src/authoring/budget";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

async function turnSentUnder(signal) {
  const turn = { results: [], texts: ["Megabytes of evidence"] };
  const conversation = { send: async () => ({ usage: NO_USAGE }) };
  await new Budget({ maxModelCalls: 1, maxTokens: 1e6 }).send(conversation, turn, { signal }, () => {});
  return new WeakRef(turn);
}

it("lets go of what it sent, though the batch's signal lives on", async () => {
  const batch = new AbortController();
  const turn = await turnSentUnder(batch.signal);
  await setImmediate();
  collectGarbage();
  expect([turn.deref(), batch.signal.aborted]).toEqual([undefined, false]);
});
