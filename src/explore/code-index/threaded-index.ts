import { t } from "@vscode/l10n";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { Failure, messageOf } from "../../core/failure";
import type { EvidenceRequest } from "../evidence";
import type { RankedFile } from "../ranking/ranked-file";
import type { CodeIndex, IndexOptions, RankRequest } from "./code-index";

export type IndexCommand =
  | { method: "rank"; request: RankRequest }
  | { method: "collect"; request: EvidenceRequest }
  | { method: "parse"; path: string; text: string }
  | { method: "cancel" };

export type Reply = { id: number } & ({ interim: RankedFile[] } | { result: unknown } | { error: string });

/** The index on a thread of its own, which starts with the first call, and again after it has died. */
export function threadedIndex(places: IndexOptions): CodeIndex {
  const thread = new Thread(places);
  return {
    rank: (request, signal, onInterim) => thread.call({ method: "rank", request }, signal, onInterim),
    collect: (request, signal) => thread.call({ method: "collect", request }, signal),
    parse: (path, text) => thread.call({ method: "parse", path, text }),
  };
}

class Thread {
  private worker?: Worker;
  private lastId = 0;
  private readonly waiting = new Map<number, (reply: Reply) => void>();

  constructor(private readonly places: IndexOptions) {}

  call<Result>(
    call: IndexCommand,
    signal?: AbortSignal,
    onInterim?: (files: RankedFile[]) => void,
  ): Promise<Result> {
    const id = ++this.lastId;
    const worker = (this.worker ??= this.start());
    worker.ref();
    return new Promise<Result>((resolve, reject) => {
      const finish = () => {
        this.waiting.delete(id);
        // An idle thread must not keep its process alive.
        if (this.waiting.size === 0) worker.unref();
        signal?.removeEventListener("abort", cancel);
      };
      const cancel = () => {
        finish();
        worker.postMessage({ id, method: "cancel" });
        reject(new Failure("cancelled", t`Cancelled.`));
      };
      this.waiting.set(id, (reply) => {
        if ("interim" in reply) return onInterim?.(reply.interim);
        finish();
        if ("result" in reply) resolve(reply.result as Result);
        else reject(new Failure("failed", t`Searching the repository failed: ${reply.error}`));
      });
      // Even a cancelled search is sent, since its list of touched files may not be sent again.
      worker.postMessage({ id, ...call });
      if (signal?.aborted) cancel();
      else signal?.addEventListener("abort", cancel);
    });
  }

  private start(): Worker {
    const worker = new Worker(join(this.places.dist, "index-worker.js"), { workerData: this.places });
    let cause = t`its thread was stopped.`;
    worker.on("message", (reply: Reply) => this.waiting.get(reply.id)?.(reply));
    worker.on("error", (error) => (cause = messageOf(error)));
    worker.on("exit", () => {
      this.worker = undefined;
      for (const [id, settle] of this.waiting) settle({ id, error: cause });
    });
    return worker;
  }
}
