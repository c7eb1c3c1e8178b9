import type { Row, RunState } from "../../app/view";
import { inform, table } from "../output";

const FILES_SHOWN = 5;
const BAR_WIDTH = 24;

/** Prints each new step of a run once, on standard error. */
export function progressReporter(): (state: RunState) => void {
  const printed = new Set<string>();
  let lastActivity: string | null = null;
  const printOnce = (key: string, message: string) => {
    if (!printed.has(key)) inform(message);
    printed.add(key);
  };
  return ({ ticket, activity, notice, files, stage, lookalikes }) => {
    if (ticket?.title) printOnce("ticket", `${ticket.identifier} ${ticket.title}`);
    for (const { identifier, title, state } of lookalikes) {
      printOnce(identifier, `  Looks like ${identifier} ${title} (${state.name})`);
    }
    if (notice) printOnce(notice, `${notice} Pass --fresh to start over.`);
    // The first ranking is provisional, so wait until the search has finished.
    if (files.length > 0 && (stage !== "explore" || activity !== lastActivity)) {
      const rows = files
        .slice(0, FILES_SHOWN)
        .map(({ path, line, reasons }) => [`${path}:${line}`, reasons.join("; ").replaceAll("`", "")]);
      const doubt = files[0]?.isGuess ? "No file matches the ticket well. The nearest:\n" : "";
      printOnce("files", doubt + table(rows).replace(/^/gm, "  "));
    }
    if (activity && activity !== lastActivity && ticket) inform(`${activity}…`);
    lastActivity = activity;
  };
}

/** Shows a progress bar in a terminal. Otherwise, prints a line for each ticket as it finishes. */
export function batchReporter(): (state: RunState) => void {
  const printed = new Map<string, Row["status"]>();
  let [lastActivity, lastBar]: [string | null, string] = [null, ""];
  const draw = (bar: string) => {
    if (process.stderr.isTTY && bar !== lastBar) process.stderr.write(`\r\x1b[K${bar}`);
    lastBar = bar;
  };
  return ({ board, activity, stage }) => {
    const rows = board?.rows ?? [];
    const isSaving = stage === "review" && activity !== null;
    const counted = isSaving ? rows.filter(({ ticked, status }) => ticked > 0 || status === "working") : rows;
    const ended = counted.filter(({ status }) =>
      isSaving ? status === "saved" : status !== "waiting" && status !== "working",
    );
    const filled = Math.floor((BAR_WIDTH * ended.length) / Math.max(1, counted.length));
    const bar = `[${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)}] ${ended.length}/${counted.length}`;
    if (activity !== lastActivity) {
      draw("");
      if (activity) inform(`${activity}…`);
    }
    lastActivity = activity;
    if (activity === null || (stage !== "draft" && !isSaving)) return;
    draw(bar);
    for (const { id, identifier, status } of process.stderr.isTTY ? [] : ended) {
      if (printed.get(id) !== status) inform(`${bar} ${identifier} ${status}`);
      printed.set(id, status);
    }
  };
}
