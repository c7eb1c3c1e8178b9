import { isResumedWithProblems, type Session } from "../../app/control";
import { jobNamed } from "../../app/jobs";
import { blockersOf, findingsOf, jsonOf, type Review, type RunState } from "../../app/view";
import { approvedChanges } from "../../core/changes";
import { problemsIn } from "../../core/checks/finding";
import { Failure, reportOf, type FailureReport } from "../../core/failure";
import { commandLine } from "../../core/identifier";
import { unresolved } from "../../core/merge/conflict";
import type { Answers } from "../../core/questions";
import { isPreview, type Context } from "../context";
import { exitCodeFor, inform, print, printJson, reportFailure, warn } from "../output";
import { confirm } from "../prompts";
import { answerAll } from "./answers";
import { describeReview, describeSummary, describeVerdict } from "./report";
import { nextActions } from "./review-menu";

/**
 * Takes a run to its end, asking in a terminal and never waiting without one. Returns the exit code.
 * `beforeReview` may change what is proposed before the user sees it.
 */
export async function drive(
  run: Session,
  context: Context,
  given: Answers,
  beforeReview: () => Promise<void>,
): Promise<number> {
  let state: RunState;
  try {
    await run.start();
    await answerAll(run, context, given);
    await beforeReview();
    await (context.isInteractive ? reviewInteractively(run, context) : reviewUnattended(run, context));
    state = run.state;
  } catch (error) {
    state = { ...run.state, failure: reportOf(error) };
  }
  return finish(state, context);
}

async function reviewUnattended(run: Session, { options }: Context): Promise<void> {
  if (isResumedWithProblems(run.state)) await run.dispatch({ type: "fixProblems" });
  const hasNoChanges = run.state.review?.changes.length === 0;
  if (options.yes && !options.dryRun && !run.state.failure && !isBlocked(run.state.review) && !hasNoChanges) {
    await run.dispatch({ type: "save" });
  }
}

function isBlocked(review: Review | null): boolean {
  if (!review || review.isApproved) return false;
  return blockersOf(review).length + problemsIn(review.findings).length > 0;
}

async function reviewInteractively(run: Session, { options }: Context): Promise<void> {
  let shown: Review | null = null;
  while (run.state.stage === "review" && run.state.review) {
    if (run.state.failure) {
      if (!(await confirmRetry(run.state.failure))) return;
      await run.dispatch({ type: "retry" });
      continue;
    }
    const { review, language } = run.state;
    const blocks =
      review.text === shown?.text ? describeVerdict(review, language) : describeReview(review, run.state);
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

/** After a conflict or an outdated result, offers to update the review without restarting the command. */
async function confirmRetry(failure: FailureReport): Promise<boolean> {
  if (failure.kind !== "conflict" && failure.kind !== "outdated") return false;
  reportFailure(failure);
  if (await confirm("Take in the change, and review the result?")) return true;
  throw new Failure("cancelled", "Nothing was saved.");
}

function finish(state: RunState, context: Context): number {
  const { options, isInteractive } = context;
  const { review, ticket, outcome, failure, stage } = state;
  const hasProblems = isBlocked(review);
  if (options.json) printJson(jsonOf(state, jobNamed(state.job)));
  else if (review && ticket) {
    const hasSummary = review.changes.length > 0 && (outcome !== null || (!failure && !isInteractive));
    print(
      ...(isInteractive ? [] : describeReview(review, state)),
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
        ? `${outcome.isTextLeftOut ? "Saved, but for the text, which is kept as a draft." : "Saved."}${outcome.canUndo ? ` To take it back: ${commandLine("undo", outcome.undoBy)}` : ""}`
        : "Nothing to save.",
    );
  } else if (stage === "stopped") inform("Stopped. The ticket is unchanged.");
  else if (review && approvedChanges(review).length === 0) inform("Nothing to save.");
  else if (review && unresolved(review).length > 0) {
    inform(
      "Nothing was saved, because of the conflicts. To choose, run this in a terminal without --yes, or use the editor.",
    );
  } else if (hasProblems) inform("Nothing was saved, because of the problems.");
  else {
    inform(
      isKept
        ? "Nothing was saved. The draft is kept."
        : `Nothing was saved. ${options.dryRun ? "This was a dry run." : "Pass --yes to save."}`,
    );
  }
  return hasProblems && !outcome ? 1 : 0;
}
