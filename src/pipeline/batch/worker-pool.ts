import pLimit from "p-limit";
import { Failure, type FailureKind } from "../../core/failure";
import type { Run } from "../run/run";
import type { SelectedTicket } from "./selection";

const AT_ONCE = 3;
/** Every other ticket would meet these too. */
const SHARED_FAILURES: FailureKind[] = ["tracker-key", "model-key", "rate-limit", "setup"];

export interface TicketRun extends SelectedTicket {
  run: Run;
}

/** Works through runs a few at a time. One's failure spares the rest, unless they would all share it. */
export class WorkerPool {
  private readonly working = new Set<TicketRun>();
  private stopped?: Failure;

  /** With `lead`, only the first works until that resolves or it ends. */
  async each(
    tickets: TicketRun[],
    work: (ticket: TicketRun) => Promise<unknown>,
    signal: AbortSignal,
    lead?: Promise<void>,
  ): Promise<void> {
    this.stopped = undefined;
    const cancel = () => this.working.forEach(({ run }) => void run.dispatch({ type: "cancel" }));
    signal.addEventListener("abort", cancel);
    const inTurn = pLimit(AT_ONCE);
    const start = (ticket: TicketRun) =>
      inTurn(() => (signal.aborted || this.stopped ? undefined : this.runOne(ticket, work)));
    const first = tickets.slice(0, 1).map(start);
    if (lead) await Promise.race([lead, Promise.all(first)]);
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
