import type { Batch } from "../../app/control";
import type { RunState } from "../../app/view";
import { counted } from "../../core/counted";
import { reportOf } from "../../core/failure";
import { describeUsage } from "../../core/usage";
import { isPreview, projectOf, type Context } from "../context";
import { inform, print } from "../output";
import { choose, chooseMany, confirm } from "../prompts";
import { answerAll } from "./answers";
import { describeBoard, finish, rowsOf } from "./backlog-report";
import { cancelOnInterrupt, type Invocation } from "./open";
import { batchReporter } from "./progress";
import { describeReview } from "./report";
import { nextActions } from "./review-menu";

export async function runBatch(
  context: Context,
  {
    job,
    words,
    options: flags,
  }: Invocation<{ label?: string; match?: string; team?: string; fresh?: boolean }>,
): Promise<number> {
  const { options, isInteractive } = context;
  const batch = await context.app.openBatch({
    ...(await projectOf(context)),
    job,
    options: flags,
    selection: { references: words, label: flags.label, match: flags.match, teamKey: flags.team },
    drafts: { isFresh: flags.fresh === true, isPreview: isPreview(context) },
    takesSuggestions: !isInteractive,
    onState: batchReporter(),
  });
  cancelOnInterrupt(batch, context);
  try {
    await batch.start();
    if (batch.state.notice) inform(`${batch.state.notice} Pass --fresh to start over.`);
    if (batch.state.stage === "quote" && (await confirmCost(batch.state, context))) {
      await batch.dispatch({ type: "begin" });
    }
    await answerAll(batch, context, {});
    if (isInteractive) await reviewInteractively(batch, context);
    else if (options.yes && !options.dryRun && !batch.state.failure) await batch.dispatch({ type: "save" });
  } catch (error) {
    return finish(batch, { ...batch.state, failure: reportOf(error) }, context);
  }
  return finish(batch, batch.state, context);
}

async function confirmCost({ board, author }: RunState, { isInteractive }: Context): Promise<boolean> {
  if (board?.estimate) {
    inform(
      `${counted(board.rows.length, "ticket")} with ${author}. Estimated: ${describeUsage(board.estimate)}`,
    );
  }
  return !isInteractive || confirm("Go ahead?");
}

async function reviewInteractively(batch: Batch, { options }: Context): Promise<void> {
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
    if (choice === "look") {
      await reviewRow(await choose("Which one?", Object.fromEntries(labels)), batch, show);
    }
    if (choice === "tick") {
      const chosen = await chooseMany("Which?", labels, ticked);
      for (const { id } of rows.filter((row) => chosen.includes(row.id) !== ticked.includes(row.id))) {
        await batch.dispatch({ type: "tickRow", id, isTicked: chosen.includes(id) });
      }
    }
  }
}

async function reviewRow(id: string, batch: Batch, show: typeof print): Promise<void> {
  await batch.dispatch({ type: "focusRow", id });
  while (batch.state.review) {
    show(...describeReview(batch.state.review, batch.state));
    const actions = await nextActions(batch.state.review, batch.state, { quit: "Back to the list" });
    if (actions === "quit") return;
    for (const action of actions) await batch.dispatch(action);
  }
}
