// What the installed extension costs the real editor, from a profile of its host.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, it } from "vitest";
import { replies } from "../stand-ins/claude/server.mjs";
import { startEditor } from "../support/editor.mjs";
import { sampleProject } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { claudeSaying, linearWithTicket } from "../support/services.mjs";
import { median, report } from "./measure.mjs";

const EACH_RUN = [...Array(Number(process.env.BENCH_RUNS ?? 5)).keys()];
const runs = [];

/** The milliseconds with our code on the stack: in all, and in the one task that had most. */
function costOf({ profile: { nodes, samples, timeDeltas, startTime }, stalls }) {
  const ours = new Set();
  for (const { id, callFrame, children = [] } of nodes) {
    if (callFrame.url.includes("plan-ticket.plan-ticket")) ours.add(id);
    if (ours.has(id)) children.forEach((child) => ours.add(child));
  }
  let time = startTime;
  const spent = samples.map((id, index) => ({
    at: (time += timeDeltas[index]),
    ms: ours.has(id) ? timeDeltas[index] / 1000 : 0,
  }));
  const within = ([from, to]) =>
    spent.reduce((sum, { at, ms }) => (at >= from && at <= to ? sum + ms : sum), 0);
  return { all: within([0, Infinity]), longest: Math.max(0, ...stalls.map(within)) };
}

/** Runs in every frame, and notes each click and each webview's first heading. */
function noteTimes() {
  addEventListener("mouseup", () => window.noteTime("click", Date.now()), true);
  const look = () =>
    document.getElementById("active-frame")?.contentDocument?.querySelector("h1")
      ? window.noteTime("heading", Date.now())
      : setTimeout(look, 4);
  if (location.pathname.endsWith("index.html")) look();
}

/** Times whatever opens a webview, from its last click to the webview's first heading. */
async function stopwatchOn(page) {
  const times = {};
  await page.exposeFunction("noteTime", (name, time) => (times[name] = time));
  await page.addInitScript(noteTimes);
  return async (open) => {
    times.heading = undefined;
    await open();
    await expect.poll(() => times.heading).toBeDefined();
    return times.heading - times.click;
  };
}

it.for(EACH_RUN)("a fresh editor (%i)", async () => {
  const [project, linear, claude] = [
    sampleProject(),
    await linearWithTicket(),
    await claudeSaying(replies.submit(feePlan())),
  ];
  linear.workspace.addIssue({ title: "Export the overdue report" });
  const editor = await startEditor(project, { withProbe: true, linear, claude });
  const { page, command, button, region, treeItem } = editor;
  const [shown, run] = [await stopwatchOn(page), {}];
  let count = 0;
  const profiled = async (work) => {
    await work();
    await sleep(1500);
    await command("Write the Profile");
    const file = join(project.home, `profile-${count++}.json`);
    await expect.poll(() => existsSync(file)).toBe(true);
    await sleep(500);
    return costOf(JSON.parse(readFileSync(file, "utf8")));
  };
  const longest = async (name, work) => (run[`Longest task: ${name}`] = (await profiled(work)).longest);

  run.Activation = (await profiled(() => editor.open({ folder: project.root }).then(() => sleep(9000)))).all;
  await longest("the sidebar", () => editor.showSidebar().then(() => treeItem(/^SHELF-1 Late/).waitFor()));
  await longest("a first draft, to its save", async () => {
    run["Click to ticket, first panel"] = await shown(() => treeItem(/^SHELF-1 Late/).click());
    await button("Use suggestions").click();
    await button("Save").click();
    await region("Saved").waitFor();
  });
  await longest("connecting Linear and Claude", async () => {
    await command("Plan Ticket: Connect Linear");
    await editor.type("Connect Linear", linear.access.apiKey);
    await page.keyboard.press("Enter");
    await treeItem(/^ENG-1/).waitFor();
    await editor.chooseClaude(claude);
  });
  await longest("a plan by Claude, to its save", async () => {
    run["Click to ticket, later panel"] = await shown(() => treeItem(/^ENG-1/).click());
    await button("Save").click();
    await region("Saved").waitFor();
  });
  run["Click to a blank webview"] = await shown(() => command("Open a Blank Panel"));
  runs.push(run);
});

it.for(EACH_RUN)("a window's first webview, with nothing in it (%i)", async (index) => {
  const project = sampleProject();
  const editor = await startEditor(project, { withProbe: true });
  const shown = await stopwatchOn(editor.page);
  await editor.open({ folder: project.root }).then(() => sleep(9000));
  runs[index]["Click to a first blank webview"] = await shown(() => editor.command("Open a Blank Panel"));
});

afterAll(() => {
  const rowOf = (values) => ({
    median: Math.round(median(values)),
    highest: Math.round(Math.max(...values)),
  });
  report(
    "In the editor, ms",
    Object.fromEntries(Object.keys(runs[0]).map((name) => [name, rowOf(runs.map((one) => one[name]))])),
  );
});
