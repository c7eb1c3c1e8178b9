import { afterEach, expect, it, vi } from "vitest";
import { Budget } from "../../src/authoring/budget";
import { exclusively } from "../../src/store/lock";
import { retrying } from "../../src/trackers/retry";
import { plainFolder } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { reviewing } from "../support/runs.mjs";
import { call } from "../support/services.mjs";
import { SERVICES, worldOf } from "../support/worlds.mjs";

const never = () => new Promise(() => {});

function askDeafModel(signal) {
  const allowance = new Budget({ maxModelCalls: 1, maxTokens: 1e6 }, 1e6);
  return allowance.send({ send: never }, { results: [], texts: ["Hello"] }, { signal }, () => {});
}

afterEach(() => vi.useRealTimers());

it("a model that never finishes is given up", async () => {
  vi.useFakeTimers();
  const asking = askDeafModel(call.signal).catch(({ message }) => message);
  await vi.advanceTimersByTimeAsync(15 * 60_000);
  expect(await asking).toContain("did not finish its reply in 15 minutes");
});

it("a tracker that never answers is tried three times, and named", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const attempt = vi.fn((signal) => {
    const aborted = new Promise((_, reject) => signal.addEventListener("abort", reject));
    vi.advanceTimersByTime(30_000);
    return aborted;
  });
  await expect(retrying({ service: "Jira", secrets: [], attempt }, call)).rejects.toThrow(
    "Could not reach Jira: no answer in 30 seconds",
  );
  expect(attempt).toHaveBeenCalledTimes(3);
});

it("Cancel does not wait for a model that ignores it", async () => {
  const controller = new AbortController();
  const asking = askDeafModel(controller.signal);
  controller.abort(new Error("Cancelled"));
  await expect(asking).rejects.toThrow("Cancelled");
});

it("nor for a lock that another window holds", async () => {
  const [{ home }, controller] = [plainFolder(), new AbortController()];
  await exclusively(home, async () => {
    const waiting = exclusively(home, never, controller.signal);
    controller.abort();
    await expect(waiting).rejects.toMatchObject({ name: "AbortError" });
  });
});

it.for(SERVICES)("nor for %s, and the save can then be finished", async (name) => {
  const { project, service, ticket } = await worldOf(name);
  const run = await reviewing(project, { service, plan: feePlan() });
  service.intercept(({ isWrite }) => isWrite && (() => void run.dispatch({ type: "cancel" })));
  await run.dispatch({ type: "save" });
  expect(run.state.failure.kind).toBe("cancelled");
  service.intercept(undefined);
  await run.dispatch({ type: "retry" });
  expect((await ticket()).description).toContain("## Goals");
});
