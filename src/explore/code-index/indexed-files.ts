import { unique } from "../../core/collections";
import { ImportGraph } from "../import-graph";
import type { ReadableFiles, SourceFile } from "../languages/shared/resolver";
import { readEach } from "../read-each";
import type { FileIndex } from "./file-index";

/**
 * One version of the indexed files, for work that reads hundreds of them and quotes few. It skips the
 * masking that `Repository` does, so whatever is quoted must go through `maskKeys`.
 */
export class IndexedFiles implements ReadableFiles {
  readonly files: readonly string[];
  /** It remembers what each file imports, which the tickets of a batch all ask. */
  readonly graph = new ImportGraph(this);

  constructor(private readonly index: FileIndex) {
    this.files = index.corpus.entries.map(({ name }) => name).sort();
  }

  has(path: string): boolean {
    return this.index.corpus.get(path) !== undefined;
  }

  read(path: string): Promise<string | undefined> {
    return Promise.resolve(this.has(path) ? this.index.read(path)?.replaceAll("\r\n", "\n") : undefined);
  }

  readEach(paths: readonly string[]): AsyncGenerator<SourceFile> {
    return readEach(paths, (path) => this.read(path));
  }

  candidatesFor(words: string[]): Promise<string[]> {
    return Promise.resolve(unique(this.index.pathsWith(words) ?? this.files).sort());
  }
}

const known = new WeakMap<object, IndexedFiles>();

export function indexedFilesOf(index: FileIndex): IndexedFiles {
  const files = known.get(index.version) ?? new IndexedFiles(index);
  known.set(index.version, files);
  return files;
}
