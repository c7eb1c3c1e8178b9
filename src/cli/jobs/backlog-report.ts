// What the terminal prints of a backlog.

import { jsonOfBatch, type Batch } from "../../app/control";
import type { RunState } from "../../app/view";
import { counted } from "../../core/counted";
import { commandLine } from "../../core/identifier";
import { describeUsage } from "../../core/usage";
import { isPreview, type Context } from "../context";
import { colors, exitCodeFor, inform, plain, print, printJson, reportFailure, table, warn } from "../output";
import { describeReview } from "./report";

export function rowsOf({ board }: RunState) {
  return [...(board?.rows ?? []), ...(board?.document ? [board.document] : [])];
}

export function describeBoard(state: RunState): string[] {
  const rows = rowsOf(state).map(({ identifier, title, status, triage, note, ticked, problems }) => [
    ticked > 0 ? "[x]" : "[ ]",
    identifier,
    title.length > 50 ? `${Array.from(title).slice(0, 49).join("")}…` : title,
    status === "ready" || status === "saved"
      ? (triage?.verdict.replace("unjudged", "not judged") ?? "")
      : status,
    problems > 0 ? counted(problems, "problem") : note || "Nothing to change",
  ]);
  const overlaps = (state.board?.overlaps ?? []).map(({ path, identifiers }) => [
    path,
    identifiers.join(", "),
  ]);
  return [table(rows), overlaps.length > 0 ? `Plans that change the same file:\n${table(overlaps)}` : ""];
}

/** Each ticket's triage and everything that would be written, for a non-interactive run. */
function describeAll({ board }: Batch): string[] {
  const tickets = board.withStatus("ready", "saved").flatMap(({ identifier, title, run: { state } }) => {
    const { review } = state;
    const { row: { triage } = {}, files = [] } = review ?? {};
    const evidence =
      triage && files.length > 0
        ? [
            triage.reason,
            ...triage.evidence.map(({ path, line = 1, quote }) => `  ${path}:${line}  ${quote.trim()}`),
          ]
        : [];
    return review
      ? [
          colors.bold(plain(`══ ${identifier} ${title}`)),
          plain(evidence.join("\n")),
          ...describeReview(review, state),
        ]
      : [];
  });
  return [...tickets, plain(board.isDocumentSaved ? "" : (board.documentReview()?.text ?? ""))];
}

export function finish(batch: Batch, state: RunState, context: Context): number {
  const { options, isInteractive } = context;
  const { failure, outcome, usage, author } = state;
  const json = jsonOfBatch(state, batch.board);
  const rows = rowsOf(state);
  if (options.json) printJson(json);
  else if (rows.length > 0 && !isInteractive) print(...describeAll(batch), ...describeBoard(state));
  json.warnings.forEach(warn);
  for (const { ticket, message } of json.problems) inform(`Problem: ${ticket}: ${message}`);
  if (usage.calls > 0) inform(`${author}: ${describeUsage(usage)}`);
  if (failure) {
    reportFailure(failure);
    if (state.stage !== "gather" && !isPreview(context)) {
      inform("The drafts are kept. Run the same command again to go on.");
    }
    return exitCodeFor(failure.kind);
  }
  const saved = state.board?.rows.filter(({ status }) => status === "saved") ?? [];
  const undoBy = outcome?.undoBy;
  const things = [
    counted(saved.length, "ticket"),
    ...(batch.board.isDocumentSaved ? [state.board?.document?.identifier] : []),
  ];
  if (rows.length === 0) inform("No ticket matches.");
  else if (json.saved) {
    inform(
      `Saved ${things.join(" and ")}.${undoBy ? ` To take all of it back: ${commandLine("undo", undoBy)}` : ""}`,
    );
  } else if (outcome !== null || json.changes.length + json.problems.length === 0) inform("Nothing to save.");
  else inform(`Nothing was saved.${options.dryRun === true || isInteractive ? "" : " Pass --yes to save."}`);
  return json.problems.some(({ ticket }) => !saved.some(({ identifier }) => identifier === ticket)) ? 1 : 0;
}
