import type { SourceFile } from "./languages/shared/resolver";

const READS_AT_ONCE = 32;

/** Reads many files in order, holding only a few in memory. Skips those that cannot be read. */
export async function* readEach(
  paths: readonly string[],
  read: (path: string) => Promise<string | undefined>,
): AsyncGenerator<SourceFile> {
  for (let start = 0; start < paths.length; start += READS_AT_ONCE) {
    const batch = paths.slice(start, start + READS_AT_ONCE);
    const files = await Promise.all(batch.map(async (path) => ({ path, text: await read(path) })));
    for (const { path, text } of files) if (text !== undefined) yield { path, text };
  }
}
