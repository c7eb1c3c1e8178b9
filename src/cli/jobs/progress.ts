import type { Row, RunState } from "../../app/view";
import { inform, table } from "../output";

const FILES_SHOWN = 5;
const BAR_WIDTH = 24;

/** Tells each new step of a run once, on standard error. */
export function progressReporter(): (state: RunState) => void {
  const told = new Set<string>();
  let lastActivity: string | null = null;
  const tell = (key: string, message: string) => {
    if (!told.has(key)) inform(message);
    told.add(key);
  };
  return ({ ticket, activity, notice, files, stage, lookalikes }) => {
    if (ticket?.title) tell("ticket", `${ticket.identifier} ${ticket.title}`);
    for (const { identifier, title, state } of lookalikes) {
      tell(identifier, `  Looks like ${identifier} ${title} (${state.name})`);
    }
    if (notice) tell(notice, `${notice} Pass --fresh to start over.`);
    // The first order is rough, so wait until the search has moved on.
    if (files.length > 0 && (stage !== "explore" || activity !== lastActivity)) {
      const rows = files
        .slice(0, FILES_SHOWN)
        .map(({ path, line, reasons }) => [`${path}:${line}`, reasons.join("; ").replaceAll("`", "")]);
      tell("files", table(rows).replace(/^/gm, "  "));
    }
    if (activity && activity !== lastActivity && ticket) inform(`${activity}…`);
    lastActivity = activity;
  };
}

/** A bar that a terminal redraws. Anywhere else, a line for each ticket as it ends. */
export function batchReporter(): (state: RunState) => void {
  const told = new Map<string, Row["status"]>();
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
      if (told.get(id) !== status) inform(`${bar} ${identifier} ${status}`);
      told.set(id, status);
    }
  };
}
