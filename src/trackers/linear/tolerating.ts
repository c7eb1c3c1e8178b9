import { Failure, messageOf } from "../../core/failure";
import type { Call } from "../tracker";

/**
 * `attempt` records a failure in `problems` and gives undefined, so that another source can be tried. Only
 * cancellation is rethrown.
 */
export function tolerating({ signal }: Call) {
  const problems: Failure[] = [];
  const attempt = <Value>(work: () => Promise<Value>) =>
    work().catch((error: unknown) => {
      signal.throwIfAborted();
      problems.push(error instanceof Failure ? error : new Failure("failed", messageOf(error)));
      return undefined;
    });
  return { attempt, problems };
}
