import { approvedChanges, type Change } from "../core/changes";
import { problemsIn } from "../core/checks/finding";
import { reportOf } from "../core/failure";
import { commandLine } from "../core/identifier";
import type { Answers } from "../core/questions";
import { findingsOf, jsonOf } from "../pipeline/report";
import type { Action, Review, RunState, Session } from "../pipeline/state";
import { answerAll } from "./answers";
import type { Context } from "./context";
import { isPreview } from "./job";
import { exitCodeFor, inform, print, printJson, reportFailure, warn } from "./output";
import { describeReview, describeSummary } from "./report";
import { nextActions } from "./review-menu";

/**
 * Takes a run to its end, asking in a terminal and never waiting without one. Returns the exit code.
 * `adjust` is what the flags say of each proposed change.
 */
export async function drive(
  run: Session,
  context: Context,
  given: Answers,
  adjust: (change: Change) => Action | undefined = () => undefined,
): Promise<number> {
  let state: RunState;
  try {
    await run.start();
    await answerAll(run, context, given);
    for (const action of (run.state.review?.changes ?? []).flatMap((change) => adjust(change) ?? [])) {
      await run.dispatch(action);
    }
    await (context.isInteractive ? reviewTogether(run, context) : reviewAlone(run, context));
    state = run.state;
  } catch (error) {
    state = { ...run.state, failure: reportOf(error) };
  }
  return finish(state, context);
}

async function reviewAlone(run: Session, { options }: Context): Promise<void> {
  const hasProblems = () => problemsIn(run.state.review?.findings ?? []).length > 0;
  // A kept draft that failed its checks would otherwise fail them in the same way on every run.
  if (run.state.notice && run.state.canRevise && !run.state.failure && hasProblems()) {
    await run.dispatch({ type: "revise", request: "" });
  }
  const isIdle = run.state.review?.changes.length === 0;
  if (options.yes && !options.dryRun && !run.state.failure && !hasProblems() && !isIdle) {
    await run.dispatch({ type: "save" });
  }
}

async function reviewTogether(run: Session, { options }: Context): Promise<void> {
  let shown: Review | null = null;
  while (run.state.stage === "review" && run.state.review && !run.state.failure) {
    const { review, language } = run.state;
    const blocks = describeReview(review, language).slice(review.text === shown?.text ? -2 : 0);
    if (review !== shown) (options.json ? inform : print)(blocks.filter(Boolean).join("\n\n"));
    if (!shown) findingsOf(run.state).warnings.forEach(warn);
    if (review.changes.length === 0) return;
    shown = review;
    const actions = await nextActions(review, run.state, {
      save: problemsIn(review.findings).length > 0 ? "Save despite the problems" : "Save",
      quit: "Keep the draft and quit",
    });
    if (actions === "quit") return;
    for (const action of actions) await run.dispatch(action);
  }
}

function finish(state: RunState, context: Context): number {
  const { options, isInteractive } = context;
  const { review, ticket, outcome, failure, stage, language } = state;
  const hasProblems = problemsIn(review?.findings ?? []).length > 0;
  if (options.json) printJson(jsonOf(state));
  else if (review && ticket) {
    const hasSummary = review.changes.length > 0 && (outcome !== null || (!failure && !isInteractive));
    print(
      ...(isInteractive ? [] : describeReview(review, language)),
      hasSummary ? describeSummary(state, review, ticket) : "",
    );
  }
  (isInteractive ? (outcome?.warnings ?? []) : findingsOf(state).warnings).forEach(warn);

  const isKept = ticket && !isPreview(context);
  if (failure) {
    reportFailure(failure);
    if (isKept && stage !== "gather" && !["not-ready", "needs-model"].includes(failure.kind)) {
      inform("Your draft and answers are kept. Run the same command again to go on.");
    }
    return exitCodeFor(failure.kind);
  }
  if (review?.headline) inform(review.headline);
  if (review?.refusal !== undefined) {
    inform(outcome ? "Stopped, and said so in a comment." : "Stopped.");
    return 1;
  }
  if (review?.changes.length === 0) return 0;
  if (outcome && review) {
    inform(
      approvedChanges(review).length > 0
        ? `Saved.${outcome.canUndo ? ` To take it back: ${commandLine("undo", outcome.undoBy)}` : ""}`
        : "Nothing to save.",
    );
  } else if (stage === "stopped") inform("Stopped. The ticket is unchanged.");
  else if (review && approvedChanges(review).length === 0) inform("Nothing to save.");
  else if (hasProblems) inform("Nothing was saved, because of the problems.");
  else {
    inform(
      isKept
        ? "Nothing was saved. The draft is kept."
        : `Nothing was saved. ${options.dryRun ? "This was a dry run." : "Pass --yes to save."}`,
    );
  }
  return hasProblems && !outcome ? 1 : 0;
}
