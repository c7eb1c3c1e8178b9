// What the user can do between the steps. Each action changes the draft, and most then run the steps again.

import { t } from "@vscode/l10n";
import { isOptional } from "../../core/changes";
import type { Answers } from "../../core/questions";
import { isPending } from "../../core/ticket";
import type { Call } from "../../trackers/tracker";
import { undo, undoGroup } from "../../writes/undo";
import { describeUndone } from "../../writes/undone";
import type { Edit } from "../action";
import { edited } from "../draft/edits";
import { outcomeOfOpening } from "./ask";
import { runApproved } from "./command";
import type { RevisionRequest, RunContext } from "./context";
import { untickedIn } from "./review";
import { advance } from "./steps";

export async function answer(run: RunContext, answers: Answers, call: Call): Promise<void> {
  const { ticketContext, state } = run;
  if (state.stage === "ask") {
    fillIn(run, answers, { isSubmitted: true });
    run.show({ stage: "draft", questions: [], activity: t`Drafting` });
  } else if (state.stage === "existing" && ticketContext) {
    const outcome = outcomeOfOpening(run, ticketContext.ticket, answers);
    if (outcome === "stop") {
      run.show({ stage: "stopped", questions: [] });
      return;
    }
    run.updateJobState(ticketContext.ticket, outcome);
  } else {
    return;
  }
  await advance(run, "write", call);
}

export function fillIn(run: RunContext, answers: Answers, { isSubmitted = false } = {}): void {
  const { interview } = run.draft.value;
  if (run.state.stage !== "ask" || !interview) return;
  run.draft.update({ interview: { ...interview, answers, isSubmitted } });
  run.show({ answers });
}

/** Leaves the checking to the caller, since more edits may be waiting. */
export function applyEdit(run: RunContext, edit: Edit): void {
  const { ticketContext, edits } = run;
  const { stage, review } = run.state;
  if (!ticketContext || stage === "saved" || stage === "stopped") return;
  if (edit.type === "editText" && !run.options.playbook.isEditable) return;
  run.revision = undefined;
  run.draft.update(edited(run.draft.value, edit, { ticket: ticketContext.ticket, edits }));
  // A tick needs no new check, except on an optional change, which other changes may depend on.
  if (
    review &&
    edit.type === "tick" &&
    !review.changes.some((change) => change.id === edit.id && isOptional(change))
  ) {
    run.show({ review: { ...review, unticked: untickedIn(review.changes, run.draft.value) } });
  } else {
    run.hasUncheckedEdits = true;
  }
}

export async function revise(run: RunContext, request: RevisionRequest, call: Call): Promise<void> {
  const { stage, review, canRevise } = run.state;
  if (stage !== "review" || !review || !canRevise) return;
  const text = request.kind === "change" ? request.text : undefined;
  run.draft.update({ revision: text, approved: undefined, edits: run.settledEdits });
  run.revision = request;
  if (review.outdated.length > 0) run.explorer.forget();
  await advance(run, "write", call);
}

/** `approved` is the command as the user saw it, so that no other can run in its place. */
export async function runCommand(run: RunContext, approved: string, call: Call): Promise<void> {
  if (run.state.stage !== "review" || approved !== run.state.review?.command) return;
  // Re-read the code, so that the command's result is recorded against its current state.
  run.explorer.forget();
  await advance(run, "show", call);
  run.show({ activity: t`Running ${approved}` });
  run.draft.update({
    commandRun: await runApproved(approved, run.options.source.root, call.signal, run.options),
  });
  await advance(run, "write", call);
}

/** Undoes the save and returns to the review, so that the draft is not lost. */
export async function undoSave(
  run: RunContext,
  sparesEdited: boolean | undefined,
  call: Call,
): Promise<void> {
  const { stage, ticket } = run.state;
  const { lastSaveId: saveId } = run;
  if (stage !== "saved" || !ticket || !saveId) return;
  run.show({ activity: t`Undoing` });
  const writer = { ...run.options, call };
  // A job may save documents without having a ticket, and then the save is undone by its group.
  const undone = await (isPending(ticket)
    ? undoGroup(saveId, writer, { sparesEdited })
    : undo(ticket, writer, { saveId, sparesEdited }));
  run.forget();
  run.show({ outcome: null, notice: describeUndone(undone) });
  await advance(run, "show", call);
}

export async function startOver(run: RunContext, call: Call): Promise<void> {
  await run.draft.flush();
  run.discardDraft();
  run.forget();
  run.show({ files: [], review: null, outcome: null });
  await advance(run, "write", call);
}
