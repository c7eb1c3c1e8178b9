import { Failure, messageOf } from "../../core/failure";
import type { Call } from "../tracker";

/** One source's failure is noted and the next is tried. Only cancelling ends it all. */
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
