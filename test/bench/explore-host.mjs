// The part of explore.bench.mjs that runs in the extension host. It takes its job from, and leaves its results in, the home folder.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { evidenceFor } from "../../src/explore/evidence-for";
import { rankFiles } from "../../src/explore/ranking/rank-files";
import { Repository } from "../../src/explore/repository";
import { WatchedSource } from "../../src/extension/files/watched-source";
import { workspaceSource } from "../../src/extension/files/workspace-source";
import { ripgrepPass } from "./ripgrep-pass.mjs";

export async function run() {
  const home = process.env.PLAN_TICKET_HOME;
  const { tickets, ripgrep, dist } = JSON.parse(readFileSync(join(home, "job.json"), "utf8"));
  const root = vscode.workspace.workspaceFolders[0].uri.fsPath;
  const { signal } = new AbortController();
  const watched = new WatchedSource(workspaceSource(root, { home, dist }));
  // The editor has its own scans of a new workspace to finish, and the watcher has to start.
  await sleep(20_000);
  const query = async (ticket) => rankFiles(await Repository.open(watched.source, signal), ticket);

  const results = {};
  async function measure(name, some, work, before = () => {}) {
    results[name] = [];
    for (const ticket of some) {
      const pass = await ripgrepPass(ripgrep, root, ticket);
      const prepared = await before(ticket);
      const stalls = monitorEventLoopDelay({ resolution: 1 });
      stalls.enable();
      await sleep(5);
      const start = performance.now();
      await work(ticket, prepared);
      const wall = performance.now() - start;
      await sleep(5);
      stalls.disable();
      results[name].push({ wall, pass, stall: stalls.max / 1e6 });
    }
  }

  await measure("first query, no index", tickets.slice(0, 1), query);
  await measure("check of every file, as a plan starts", tickets.slice(0, 7), () => watched.catchUp());
  await measure("query", tickets, query, () => watched.catchUp());
  const editor = await vscode.window.showTextDocument(
    vscode.Uri.file(join(root, (await query(tickets[0]))[0].path)),
  );
  const type = () => editor.edit((builder) => builder.insert(new vscode.Position(0, 0), "\n"));
  await measure("query after an unsaved edit", tickets, query, () => watched.catchUp().then(type));
  await vscode.commands.executeCommand("workbench.action.revertAndCloseActiveEditor");
  await measure(
    "evidence for the best files",
    tickets.slice(0, 7),
    async (ticket, ranking) =>
      evidenceFor(await Repository.open(watched.source, signal), ticket, ranking, []),
    query,
  );
  writeFileSync(join(home, "results.json"), JSON.stringify(results));
}
