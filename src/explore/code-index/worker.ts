import { parentPort, workerData } from "node:worker_threads";
import { messageOf } from "../../core/failure";
import type { IndexPlaces } from "./code-index";
import { LocalIndex } from "./local-index";
import type { Call, Reply } from "./threaded-index";

const index = new LocalIndex(workerData as IndexPlaces);
const searches = new Map<number, AbortController>();
const reply = (message: Reply) => parentPort?.postMessage(message);

function perform(call: Exclude<Call, { method: "cancel" }>, id: number): Promise<unknown> {
  switch (call.method) {
    case "rank": {
      const controller = new AbortController();
      searches.set(id, controller);
      return index
        .rank(call.request, controller.signal, (interim) => reply({ id, interim }))
        .finally(() => searches.delete(id));
    }
    case "companionsOf":
      return index.companionsOf(call.path);
    case "parse":
      return index.parse(call.path, call.text);
  }
}

parentPort?.on("message", ({ id, ...call }: Call & { id: number }) => {
  if (call.method === "cancel") return searches.get(id)?.abort();
  perform(call, id).then(
    (result) => reply({ id, result }),
    (error: unknown) => reply({ id, error: messageOf(error) }),
  );
});
