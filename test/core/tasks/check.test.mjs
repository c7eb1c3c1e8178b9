import { expect, it } from "vitest";
import { checkTasks } from "../../../src/core/tasks/check";
import { factsOf } from "../../support/checks.mjs";
import { FEE_FILE, FEE_TEST, feePlan, step } from "../../support/plans.mjs";
import { capTask } from "../../support/shaping.mjs";

const FILES = {
  "package.json": '{ "scripts": { "test": "node --test" } }',
  [FEE_FILE]: "const lateFee = (days) => days * FEE_PER_DAY_CENTS;",
  [FEE_TEST]: "",
};
const repository = factsOf(FILES);
const editing = (changes) => capTask({ edits: [{ ...capTask().edits[0], ...changes }] });
const kindsIn = async (tasks, plan = feePlan()) =>
  (await checkTasks(tasks, { noun: "goal", count: 1, files: plan.steps }, repository)).map(
    ({ kind }) => kind,
  );

it.for([
  ["a sound task", [capTask()], []],
  ["an edit of what an earlier task wrote", [capTask(), editing({ find: "Math.min", code: "Math.max" })], []],
  ["text that is not there", [editing({ find: "days * RATE" })], ["false-edit"]],
  ["text that occurs twice", [editing({ find: "days" })], ["false-edit"]],
  ["a file that the plan lacks", [editing({ path: "src/cap.js", change: "add" })], ["file-map", "file-map"]],
  ["a goal with no task", [capTask({ goals: [] })], ["uncovered"]],
  ["code with no failing test", [capTask({ tests: [] })], ["file-map", "untested-goal"]],
  ["no expected output", [capTask({ fails: "" })], ["no-output"]],
  ["a command that would not run", [capTask({ command: "npm run check" })], ["test-command"]],
  ["code left out", [editing({ code: "// ... rest of the function" })], ["placeholder"]],
  ["an outside call", [editing({ code: "await fetch(url)" })], ["no-safeguard"]],
  ["a route", [editing({ code: 'app.get("/fees", list)' })], ["no-safeguard"]],
  ["two writes", [editing({ code: "loan.save(); member.save()" })], ["no-safeguard"]],
  [
    "a guarded call",
    [{ ...editing({ code: "await fetch(url)" }), safeguards: { timeout: "5 s", errors: "It throws." } }],
    [],
  ],
])("%s", async ([, tasks, kinds]) => expect(await kindsIn(tasks)).toEqual(kinds));

it("names agree: what the plan creates is defined, and not used before", async () => {
  const plan = feePlan({ steps: [step(FEE_FILE, "modify", { creates: ["capOf"] }), step(FEE_TEST)] });
  const testing = capTask({ tests: [{ path: FEE_TEST, change: "modify", code: "capOf(loan)" }] });
  expect(await kindsIn([testing], plan)).toEqual(["step-order", "missing-symbol"]);
  expect(await kindsIn([{ ...testing, edits: editing({ code: "capOf(days)" }).edits }], plan)).toEqual([]);
});
