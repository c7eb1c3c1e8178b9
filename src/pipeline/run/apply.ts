import { t } from "@vscode/l10n";
import { reportOf } from "../../core/failure";
import type { Call } from "../../trackers/tracker";
import { saveApproved } from "../../writes/approve";
import { assertCodeUnchanged } from "../draft/basis";
import { outcomeOf, ticketWith } from "../review/outcome";
import type { RunContext } from "./context";

/** Saves the review that is shown. `reviewAgain` is for when git switches to a branch with another version of the ticket. */
export async function apply(run: RunContext, call: Call, reviewAgain: () => Promise<unknown>): Promise<void> {
  const { stage, review, ticket } = run.state;
  if (stage !== "review" || !review || !ticket) return;
  const { tracker, playbook, source } = run.options;
  run.revision = undefined;
  run.draft.update({ edits: run.settledEdits });
  run.show({ activity: t`Saving to ${tracker.name}` });
  const saved = await saveApproved(
    { review, ticket },
    {
      ...run.options,
      call,
      draft: run.draft,
      dependsOnTicketText: playbook.searches,
      assertCodeUnchanged: () => assertCodeUnchanged(run.draft.value.work, source, call.signal),
      async reviewOnBranch() {
        run.forget();
        // The branch's copy of the ticket may have no plan yet. In that case, keep the review that was shown.
        await reviewAgain().catch((error: unknown) => {
          if (reportOf(error).kind !== "no-plan") throw error;
        });
        return { review: run.state.review ?? review, ticket: run.state.ticket ?? ticket };
      },
    },
  );
  run.lastSaveId = saved.id;
  run.show({
    stage: "saved",
    ticket: ticketWith(saved.stored, saved.ticket, saved.review),
    lookalikes: [],
    outcome: outcomeOf(saved, run.phrases),
  });
}
