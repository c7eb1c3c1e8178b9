import { approvedChanges, isUpdate, labelOf } from "../core/changes";
import { problemsIn } from "../core/checks/finding";
import { reportOf } from "../core/failure";
import { answerText, answerTo, decide, type Answers } from "../core/questions";
import { findingsOf, jsonOf } from "../pipeline/report";
import type { Run } from "../pipeline/run";
import type { Action, Review, RunState } from "../pipeline/state";
import type { Context } from "./context";
import { diffOf, exitCodeFor, inform, print, printJson, reportFailure, warn } from "./output";
import { ask, choose, write } from "./prompts";
import { describeReview, describeSummary } from "./report";

/** Takes a run to its end, asking in a terminal and never waiting without one. Returns the exit code. */
export async function drive<Result>(run: Run<Result>, context: Context, given: Answers): Promise<number> {
  let state: RunState;
  try {
    await run.start();
    await answerAll(run, context, given);
    await (context.isInteractive ? reviewTogether(run, context) : reviewAlone(run, context));
    state = run.state;
  } catch (error) {
    state = { ...run.state, failure: reportOf(error) };
  }
  return finish(state, context);
}

async function answerAll<Result>(
  run: Run<Result>,
  { isInteractive }: Context,
  given: Answers,
): Promise<void> {
  const asked = new Set<string>();
  while (!run.state.failure && run.state.questions.length > 0) {
    const { questions, stage } = run.state;
    let { answers } = run.state;
    for (const question of questions) {
      asked.add(question.header.toLowerCase());
      const known =
        [given, answers].map((source) => answerTo(question, source)).find(({ length }) => length > 0) ?? [];
      answers = {
        ...answers,
        [question.header]: known.length > 0 || !isInteractive ? known : await ask(question, stage === "ask"),
      };
      await run.dispatch({ type: "fillIn", answers });
    }
    for (const decision of questions
      .map((question) => decide(question, answers))
      .filter(({ assumed }) => assumed)) {
      inform(
        `${decision.question.header}: ${decision.question.question}\n  Assumed: ${answerText(decision)}`,
      );
    }
    await run.dispatch({ type: "answer", answers });
  }
  const unused = Object.keys(given).filter((header) => !asked.has(header.toLowerCase()));
  if (unused.length > 0 && asked.size > 0) {
    warn(`No question had the header ${unused.join(", ")}. The headers were: ${[...asked].join(", ")}.`);
  }
}

async function reviewAlone<Result>(run: Run<Result>, { options }: Context): Promise<void> {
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

async function reviewTogether<Result>(run: Run<Result>, { options }: Context): Promise<void> {
  let shown: Review | null = null;
  while (run.state.stage === "review" && run.state.review && !run.state.failure) {
    const { review, language, canRevise } = run.state;
    const blocks = describeReview(review, language).slice(review.text === shown?.text ? 2 : 0);
    if (review !== shown) (options.json ? inform : print)(blocks.filter(Boolean).join("\n\n"));
    if (!shown) findingsOf(run.state).warnings.forEach(warn);
    if (review.changes.length === 0) return;
    shown = review;
    const action = await nextAction(review, canRevise);
    if (action === "quit") return;
    if (action) await run.dispatch(action);
  }
}

async function nextAction(review: Review, canRevise: boolean): Promise<Action | "quit" | undefined> {
  const settable = review.changes.filter(isUpdate).filter(({ choices }) => choices.length > 1);
  const choice = await choose("What next?", {
    save: problemsIn(review.findings).length > 0 ? "Save despite the problems" : "Save",
    ...(review.before !== undefined && { diff: "Show the difference from what the ticket has now" }),
    ...(settable.length > 0 && { set: "Change a field" }),
    ...(canRevise && { revise: "Say what to revise" }),
    quit: "Keep the draft and quit",
  });
  switch (choice) {
    case "save":
      return { type: "save" };
    case "revise":
      return { type: "revise", request: await write("What should change?") };
    case "diff":
      inform(diffOf(review.before ?? "", review.text));
      return undefined;
    case "set": {
      const id = await choose(
        "Which one?",
        Object.fromEntries(
          settable.map((change) => [change.id, `${change.field} (${labelOf(change, change.to)})`]),
        ),
      );
      const choices = settable.find((change) => change.id === id)?.choices ?? [];
      const index = await choose(
        "To what?",
        Object.fromEntries(choices.map(({ label }, position) => [position, label])),
      );
      return { type: "setField", id, value: choices[Number(index)]?.value ?? null };
    }
    case "quit":
      return "quit";
  }
}

function finish(state: RunState, { options, isInteractive }: Context): number {
  const { review, ticket, outcome, failure, stage, language } = state;
  const hasProblems = problemsIn(review?.findings ?? []).length > 0;
  if (options.json) printJson(jsonOf(state));
  else if (review && ticket) {
    const hasSummary = review.changes.length > 0 && (outcome ?? !(failure ?? isInteractive));
    print(
      ...(isInteractive ? [] : describeReview(review, language)),
      hasSummary ? describeSummary(state, review, ticket) : "",
    );
  }
  (isInteractive ? (outcome?.warnings ?? []) : findingsOf(state).warnings).forEach(warn);

  const isKept = ticket && (options.yes ?? isInteractive) && !options.dryRun;
  if (failure) {
    reportFailure(failure);
    if (isKept && stage !== "gather" && !["not-ready", "needs-model"].includes(failure.kind)) {
      inform("Your draft and answers are kept. Run the same command again to go on.");
    }
    return exitCodeFor(failure.kind);
  }
  if (review?.headline) inform(review.headline);
  if (review?.changes.length === 0) return 0;
  if (outcome && review) {
    inform(
      approvedChanges(review).length > 0
        ? `Saved. To take it back: plan-ticket undo ${ticket?.identifier ?? ""}`
        : "Nothing to save.",
    );
  } else if (stage === "stopped") inform("Stopped. The ticket is unchanged.");
  else if (hasProblems) inform("Nothing was saved, because of the problems.");
  else {
    inform(
      isKept
        ? "Nothing was saved. The draft is kept."
        : `Nothing was saved.${options.dryRun ? "" : " Pass --yes to save."}`,
    );
  }
  return hasProblems && !outcome ? 1 : 0;
}
