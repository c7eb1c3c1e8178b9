import { parentPort, workerData } from "node:worker_threads";
import { messageOf } from "../../core/failure";
import type { IndexOptions } from "./code-index";
import { LocalIndex } from "./local-index";
import type { IndexCommand, Reply } from "./threaded-index";

const index = new LocalIndex(workerData as IndexOptions);
const running = new Map<number, AbortController>();
const reply = (message: Reply) => parentPort?.postMessage(message);

function perform(
  call: Exclude<IndexCommand, { method: "cancel" }>,
  id: number,
  signal: AbortSignal,
): Promise<unknown> {
  switch (call.method) {
    case "rank":
      return index.rank(call.request, signal, (interim) => reply({ id, interim }));
    case "collect":
      return index.collect(call.request, signal);
    case "parse":
      return index.parse(call.path, call.text);
  }
}

parentPort?.on("message", ({ id, ...call }: IndexCommand & { id: number }) => {
  if (call.method === "cancel") return running.get(id)?.abort();
  const controller = new AbortController();
  running.set(id, controller);
  void perform(call, id, controller.signal)
    .then(
      (result) => reply({ id, result }),
      (error: unknown) => reply({ id, error: messageOf(error) }),
    )
    .finally(() => running.delete(id));
});
