import type { RunState } from "../pipeline/state";
import { inform, table } from "./output";

const FILES_SHOWN = 5;

/** Tells each new step of a run once, on standard error. */
export function progressReporter(): (state: RunState) => void {
  const told = new Set<string>();
  let lastActivity: string | null = null;
  const tell = (key: string, message: string) => {
    if (!told.has(key)) inform(message);
    told.add(key);
  };
  return ({ ticket, activity, notice, files, stage }) => {
    if (ticket) tell("ticket", `${ticket.identifier} ${ticket.title}`);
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
