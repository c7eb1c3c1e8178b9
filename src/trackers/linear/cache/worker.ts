import { getEnvironmentData, parentPort } from "node:worker_threads";
import { config } from "@vscode/l10n";
import { cacheReader, type CacheReader } from "./reader";

export interface WorkerRequest {
  method: keyof CacheReader;
  parameters: unknown[];
}

config({ contents: (getEnvironmentData("planTicket.l10n") as string | undefined) ?? {} });
parentPort?.once("message", ({ method, parameters }: WorkerRequest) => {
  const read = cacheReader[method].bind(cacheReader) as (...all: unknown[]) => Promise<unknown>;
  void read(...parameters).then((reading) => parentPort?.postMessage(reading));
});
