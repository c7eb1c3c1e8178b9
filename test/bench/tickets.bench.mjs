import { rmSync } from "node:fs";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { expect, it, onTestFinished } from "vitest";
import { root } from "../../scripts/lib/setup.mjs";
import { TicketIndex } from "../../src/core/ticket-index";
import { NO_FILTER } from "../../src/extension/sidebar/filter";
import { childrenOf, sectionsOf } from "../../src/extension/sidebar/nodes";
import { threadedReader } from "../../src/trackers/linear/cache/threaded-reader";
import { LinearBrowser } from "../../src/trackers/linear/browser";
import { startLinearApp } from "../stand-ins/linear-app/app.mjs";
import { openEditor } from "../support/editor.mjs";
import { plainFolder } from "../support/folders.mjs";
import { call } from "../support/services.mjs";
import { measureCli, median, medians, millisecondsFor, report } from "./measure.mjs";

const RUNS = 7;
const SEARCHES = ["login", "cache sync crash", "로그인", "eng-12", "zeppelin"];
const rounded = (milliseconds) => Number(milliseconds.toPrecision(2));

async function cacheOf(count) {
  const app = await startLinearApp({ count });
  onTestFinished(app.close);
  await app.settle();
  await app.quit();
  return app.folder;
}

it.for([10_000, 100_000])("%i issues", async (count) => {
  const [folder, project] = [await cacheOf(count), plainFolder()];
  const options = {
    cwd: project.root,
    environment: { PLAN_TICKET_HOME: project.home, PLAN_TICKET_LINEAR_CACHE: folder },
  };
  const run = (...parameters) =>
    measureCli([...parameters, "--tracker", "linear", "--workspace", "acme", "--json"], options);
  const repeated = (measure) => Array.from({ length: RUNS }, measure);
  const cold = (limit) => () => (
    rmSync(project.home, { recursive: true, force: true }),
    run("list", "--limit", limit)
  );
  const [coldAll, coldPage] = [repeated(cold(String(count))), repeated(cold("50"))];
  expect(coldAll[0].json.tickets).toHaveLength(count);
  report(`${count} issues, whole command, ms and MB`, {
    "list all, cold": medians(coldAll),
    "list all, from the mirror": medians(repeated(() => run("list", "--limit", String(count)))),
    "list 50, cold": medians(coldPage),
    "list 50, from the mirror": medians(repeated(() => run("list"))),
    "show, with its description": medians(repeated(() => run("show", coldAll[0].json.tickets[0].identifier))),
  });

  // As in the editor: the cache is read on a worker, and this thread only lays out the result.
  rmSync(project.home, { recursive: true });
  const appCache = { folder, reader: threadedReader(join(root, "dist", "cache-worker.js")) };
  const stalls = monitorEventLoopDelay({ resolution: 1 });
  stalls.enable();
  const { tickets } = await new LinearBrowser({ home: project.home, appCache, choice: "acme" }).list(call);
  stalls.disable();
  const index = new TicketIndex(tickets);
  const timesOf = async (items, work) => {
    const times = [];
    for (const item of items) times.push(await millisecondsFor(() => work(item)));
    return {
      first: rounded(times[0]),
      median: rounded(median(times)),
      slowestLater: rounded(Math.max(...times.slice(1))),
    };
  };
  const expand = (node) => node.tickets && childrenOf(node).forEach(expand);
  report(
    `${count} issues, in a running process, ms; its thread was held for at most ${rounded(stalls.max / 1e6)} ms while loading`,
    {
      "look-up": await timesOf(tickets.slice(0, 1000), ({ identifier }) => index.find(identifier)),
      "title search": await timesOf(Array(10).fill(SEARCHES).flat(), (text) => index.search(text)),
      "the whole sidebar tree": await timesOf(Array(10).fill(), () =>
        sectionsOf({ index, filter: NO_FILTER, tracker: "linear" }).forEach(expand),
      ),
    },
  );
});

it("the sidebar at 10,000 issues, in the editor", async () => {
  const settings = { "planTicket.linearCache": await cacheOf(10_000) };
  const { page, row, type, command, showSidebar, treeItem } = await openEditor(plainFolder(), { settings });
  await showSidebar();
  await command("Plan Ticket: Connect Linear");
  await row("Use the Linear app's cache").click();
  await row("ACME").click();
  const shows = (text) =>
    page.waitForFunction(
      (wanted) => document.querySelector(".sidebar .monaco-list-row")?.textContent.includes(wanted),
      text,
      { polling: "raf" },
    );
  const cold = await millisecondsFor(() => shows("My tickets"));
  await treeItem(/^[A-Z0-9]+-\d+/).waitFor();

  await command("Plan Ticket: Search Tickets");
  const searches = [];
  for (const text of ["login", "", "cache sync", "", "로그인", "", "fix", ""]) {
    await type("Search tickets", text);
    searches.push(await millisecondsFor(() => shows(text ? "Matches" : "My tickets")));
  }
  expect(searches).toHaveLength(8);
  report("In the editor, ms until drawn", {
    "first fill, cold": Math.round(cold),
    "a search, median": Math.round(median(searches)),
    "a search, slowest": Math.round(Math.max(...searches)),
  });
});
