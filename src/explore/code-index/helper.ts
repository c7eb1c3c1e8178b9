// A second thread for indexing many files. It sends each segment as it is built, and then ends.
import { parentPort, workerData } from "node:worker_threads";
import { Disk } from "./disk";
import { segmentsOf, type IndexBatch } from "./indexing";

async function help({ root, batch }: { root: string; batch: IndexBatch }): Promise<void> {
  const disk = new Disk(root);
  for await (const segment of segmentsOf(batch, "back", (path) => disk.read(path))) {
    parentPort?.postMessage(segment);
  }
  parentPort?.postMessage(undefined);
}

void help(workerData as Parameters<typeof help>[0]);
