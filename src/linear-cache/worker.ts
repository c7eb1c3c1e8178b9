import { parentPort } from "node:worker_threads";
import { cacheReader, type CacheReader } from "./reader";

export interface WorkerRequest {
  method: keyof CacheReader;
  parameters: unknown[];
}

parentPort?.once("message", ({ method, parameters }: WorkerRequest) => {
  const read = cacheReader[method].bind(cacheReader) as (...all: unknown[]) => Promise<unknown>;
  void read(...parameters).then((reading) => parentPort?.postMessage(reading));
});
