import { counted } from "../core/counted";
import { reportOf } from "../core/failure";
import { commandLine } from "../core/identifier";
import { describeUsage } from "../core/usage";
import { Batch } from "../pipeline/batch/batch";
import { jsonOfBatch } from "../pipeline/batch/report";
import type { RunState } from "../pipeline/state";
import { backlogPlaybook } from "../playbooks/backlog";
import { plansFile } from "../playbooks/backlog/plans-file";
import { answerAll } from "./answers";
import type { Context } from "./context";
import { optionsFor } from "./job";
import { colors, exitCodeFor, inform, plain, print, printJson, reportFailure, table, warn } from "./output";
import { batchReporter } from "./progress";
import { choose, chooseMany, confirm } from "./prompts";
import { describeReview } from "./report";
import { nextActions } from "./review-menu";

export interface BacklogOptions {
  label?: string;
  match?: string;
  team?: string;
  file?: boolean;
  fresh?: boolean;
}

export async function backlog(
  context: Context,
  references: string[],
  flags: BacklogOptions,
): Promise<number> {
  const { options, settings, isInteractive, call } = context;
  const batch = new Batch({
    ...(await optionsFor<unknown>(context, backlogPlaybook(flags.file), { isFresh: flags.fresh })),
    selection: {
      references,
      label: flags.label,
      match: flags.match,
      teamKey: flags.team ?? settings.team.team,
    },
    document: flags.file ? plansFile : undefined,
    takesSuggestions: !isInteractive,
    onState: batchReporter(),
  });
  call.signal.addEventListener("abort", () => void batch.dispatch({ type: "cancel" }));
  try {
    await batch.start();
    if (batch.state.notice) inform(`${batch.state.notice} Pass --fresh to start over.`);
    if (batch.state.stage === "quote" && (await isWorthIt(batch.state, context))) {
      await batch.dispatch({ type: "begin" });
    }
    await answerAll(batch, context, {});
    if (isInteractive) await reviewTogether(batch, context);
    else if (options.yes && !options.dryRun && !batch.state.failure) await batch.dispatch({ type: "save" });
  } catch (error) {
    return finish(batch, { ...batch.state, failure: reportOf(error) }, context);
  }
  return finish(batch, batch.state, context);
}

async function isWorthIt({ board, author }: RunState, { isInteractive }: Context): Promise<boolean> {
  if (board?.estimate) {
    inform(
      `${counted(board.rows.length, "ticket")} with ${author}. Estimated: ${describeUsage(board.estimate)}`,
    );
  }
  return !isInteractive || confirm("Go ahead?");
}

async function reviewTogether(batch: Batch, { options }: Context): Promise<void> {
  const show = options.json ? (...blocks: string[]) => inform(blocks.join("\n\n")) : print;
  while (batch.state.stage === "review" && !batch.state.failure && rowsOf(batch.state).length > 0) {
    const rows = rowsOf(batch.state).filter(({ status }) => status === "ready");
    const labels = rows.map(({ id, identifier, title }) => [id, `${identifier} ${title}`] as const);
    const ticked = rows.filter((row) => row.ticked > 0).map(({ id }) => id);
    show(...describeBoard(batch.state));
    const choice = await choose("What next?", {
      ...(ticked.length > 0 && { save: `Save the ${ticked.length} that are ticked` }),
      ...(rows.length > 0 && { look: "Look at one, and choose its changes", tick: "Choose which to save" }),
      quit: "Keep the drafts and quit",
    });
    if (choice === "quit") return;
    if (choice === "save") await batch.dispatch({ type: "save" });
    if (choice === "look") await lookAt(await choose("Which one?", Object.fromEntries(labels)), batch, show);
    if (choice === "tick") {
      const chosen = await chooseMany("Which?", labels, ticked);
      for (const { id } of rows.filter((row) => chosen.includes(row.id) !== ticked.includes(row.id))) {
        await batch.dispatch({ type: "tickRow", id, isTicked: chosen.includes(id) });
      }
    }
  }
}

async function lookAt(id: string, batch: Batch, show: typeof print): Promise<void> {
  await batch.dispatch({ type: "focusRow", id });
  while (batch.state.review) {
    show(...describeReview(batch.state.review, batch.state.language));
    const actions = await nextActions(batch.state.review, batch.state, { quit: "Back to the list" });
    if (actions === "quit") return;
    for (const action of actions) await batch.dispatch(action);
  }
}

function rowsOf({ board }: RunState) {
  return [...(board?.rows ?? []), ...(board?.document ? [board.document] : [])];
}

function describeBoard(state: RunState): string[] {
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

/** Each ticket's triage and all that would be written, for a run with nobody to ask what to look at. */
function describeAll({ roster }: Batch): string[] {
  const tickets = roster.with("ready", "saved").flatMap(({ identifier, title, run: { state } }) => {
    const { review, language } = state;
    const { triage, files = [] } = review ?? {};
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
          ...describeReview(review, language),
        ]
      : [];
  });
  return [...tickets, plain(roster.isDocumentSaved ? "" : (roster.documentReview()?.text ?? ""))];
}

function finish(batch: Batch, state: RunState, { options, isInteractive }: Context): number {
  const { failure, outcome, usage, author } = state;
  const json = jsonOfBatch(state, batch.roster);
  const rows = rowsOf(state);
  if (options.json) printJson(json);
  else if (rows.length > 0 && !isInteractive) print(...describeAll(batch), ...describeBoard(state));
  json.warnings.forEach(warn);
  for (const { ticket, message } of json.problems) inform(`Problem: ${ticket}: ${message}`);
  if (usage.calls > 0) inform(`${author}: ${describeUsage(usage)}`);
  if (failure) {
    reportFailure(failure);
    if (state.stage !== "gather" && (options.yes ?? isInteractive) && !options.dryRun) {
      inform("The drafts are kept. Run the same command again to go on.");
    }
    return exitCodeFor(failure.kind);
  }
  const saved = state.board?.rows.filter(({ status }) => status === "saved") ?? [];
  const undoBy = outcome?.undoBy;
  const things = [counted(saved.length, "ticket"), ...(batch.roster.isDocumentSaved ? [plansFile.path] : [])];
  if (rows.length === 0) inform("No ticket matches.");
  else if (json.saved) {
    inform(
      `Saved ${things.join(" and ")}.${undoBy ? ` To take all of it back: ${commandLine("undo", undoBy)}` : ""}`,
    );
  } else if (outcome ?? json.changes.length + json.problems.length === 0) inform("Nothing to save.");
  else inform(`Nothing was saved.${(options.dryRun ?? isInteractive) ? "" : " Pass --yes to save."}`);
  return json.problems.some(({ ticket }) => !saved.some(({ identifier }) => identifier === ticket)) ? 1 : 0;
}
