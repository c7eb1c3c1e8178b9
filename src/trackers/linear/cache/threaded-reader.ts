import { t } from "@vscode/l10n";
import pLimit from "p-limit";
import { Worker } from "node:worker_threads";
import { messageOf } from "../../../core/failure";
import type { CacheReader, ReadResult } from "./reader";
import type { WorkerRequest } from "./worker";

/**
 * Reads on a worker thread, one request at a time. Each request gets a new thread, so that its memory is
 * freed at once and running out of memory kills only that thread.
 */
export function threadedReader(workerFile: string): CacheReader {
  const inTurn = pLimit(1);
  const call = <Value>(request: WorkerRequest) =>
    inTurn(
      () =>
        new Promise<ReadResult<Value>>((resolve) => {
          const worker = new Worker(workerFile);
          worker.once("message", resolve);
          worker.once("error", (error) => resolve({ reason: t`reading it failed (${messageOf(error)}).` }));
          worker.once("exit", () => resolve({ reason: t`its thread was stopped.` }));
          worker.postMessage(request);
        }),
    );
  return {
    accounts: (...parameters) => call({ method: "accounts", parameters }),
    layer: (...parameters) => call({ method: "layer", parameters }),
    details: (...parameters) => call({ method: "details", parameters }),
    descriptions: (...parameters) => call({ method: "descriptions", parameters }),
    entities: (...parameters) => call({ method: "entities", parameters }),
    content: (...parameters) => call({ method: "content", parameters }),
  };
}
