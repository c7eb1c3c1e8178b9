import { t } from "@vscode/l10n";
import pLimit from "p-limit";
import { Failure, reportOf, type FailureReport } from "../core/failure";
import type { Call } from "../trackers/tracker";
import type { Action } from "./action";

/** Runs a session's actions one at a time, and lets the user cancel the current one. */
export class ActionQueue {
  /** The last thing that the user asked for, which "retry" repeats. */
  lastAction?: Action["type"];
  private readonly serialize = pLimit(1);
  private controller = new AbortController();

  constructor(private readonly onWait: (activity: string) => void) {}

  add<Value>(work: () => Value | Promise<Value>): Promise<Value> {
    return this.serialize(work);
  }

  addAction(action: Action["type"] | undefined, work: () => Promise<void>): Promise<void> {
    return this.add(() => {
      this.lastAction = action;
      return work();
    });
  }

  /** Does work that can be cancelled. Never rejects: it resolves to the failure, if there was one. */
  async failureOf(
    work: (call: Call) => Promise<unknown>,
    cancelledMessage = t`Cancelled.`,
  ): Promise<FailureReport | undefined> {
    const { signal } = (this.controller = new AbortController());
    try {
      await work({ signal, onWait: this.onWait });
      return undefined;
    } catch (error) {
      return reportOf(signal.aborted ? new Failure("cancelled", cancelledMessage) : error);
    }
  }

  cancel(): void {
    this.controller.abort();
  }

  /** Closing a panel must not break off a save or an undo that the user has approved. */
  cancelUnlessWriting(): void {
    if (this.lastAction !== "save" && this.lastAction !== "undo") this.cancel();
  }
}
