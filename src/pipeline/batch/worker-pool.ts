import pLimit from "p-limit";
import { Failure, type FailureKind } from "../../core/failure";
import type { Run } from "../run/run";
import type { SelectedTicket } from "./selection";

const CONCURRENCY = 3;
/** Failures that every other ticket would hit too, so they stop the batch. */
const SHARED_FAILURES: FailureKind[] = ["tracker-key", "model-key", "rate-limit", "setup"];

export interface TicketRun extends SelectedTicket {
  run: Run;
}

/** Works through runs a few at a time. A failed run stops the rest only if they would fail the same way. */
export class WorkerPool {
  private readonly working = new Set<TicketRun>();
  private stopped?: Failure;

  /** With `warmUp`, the first ticket runs alone until that promise resolves or the ticket finishes. */
  async each(
    tickets: TicketRun[],
    work: (ticket: TicketRun) => Promise<unknown>,
    signal: AbortSignal,
    warmUp?: Promise<void>,
  ): Promise<void> {
    this.stopped = undefined;
    const cancel = () => this.working.forEach(({ run }) => void run.dispatch({ type: "cancel" }));
    signal.addEventListener("abort", cancel);
    const limit = pLimit(CONCURRENCY);
    const start = (ticket: TicketRun) =>
      limit(() => (signal.aborted || this.stopped ? undefined : this.runOne(ticket, work)));
    const first = tickets.slice(0, 1).map(start);
    if (warmUp) await Promise.race([warmUp, Promise.all(first)]);
    await Promise.all([...first, ...tickets.slice(1).map(start)]);
    signal.removeEventListener("abort", cancel);
    signal.throwIfAborted();
    this.throwIfStopped();
  }

  private async runOne(ticket: TicketRun, work: (ticket: TicketRun) => Promise<unknown>): Promise<void> {
    this.working.add(ticket);
    await work(ticket).finally(() => this.working.delete(ticket));
    ticket.run.release();
    const { failure } = ticket.run.state;
    if (failure && SHARED_FAILURES.includes(failure.kind)) {
      this.stopped = new Failure(failure.kind, failure.message);
    }
  }

  private throwIfStopped(): void {
    if (this.stopped) throw this.stopped;
  }
}
