import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { isSupporting } from "../../core/file-roles";
import { termsIn } from "../../core/terms";
import { VOLATILE_STAMP, type Corpus, type CorpusDocument } from "./corpus";
import { Disk, UNREAD } from "./disk";
import { TAGS, type FileNote } from "./file-content";
import { isWorthReading, searchable } from "./file-kinds";
import { batchOf, close, segmentsOf, type IndexBatch } from "./indexing";
import type { Segment } from "./segment";

/** A repository at one moment. */
export interface Tree {
  files: readonly string[];
  /** Texts that an editor holds in place of what is on disk. */
  unsaved?: ReadonlyMap<string, string>;
  /** From a file watcher: only these files have changed since the last search. */
  touched?: readonly string[];
}

/** With fewer files than this, indexing ends before a second thread could start and warm up. */
const MIN_FILES_FOR_HELPER = 1000;

/** Keeps a corpus in step with a repository's files, reading only those that have changed. */
export class FileIndex {
  /** Replaced whenever a file has changed, so that it can be the key of a cache. */
  version = {};
  private stamps = new Map<string, string>();
  private unsaved: ReadonlyMap<string, string> = new Map();
  private disk: Disk;
  private unsettled: string[] = [];
  /** Whether the corpus matches `stamps`, apart from the `UNSETTLED` files. */
  private isCurrent = false;

  constructor(
    private readonly root: string,
    readonly corpus: Corpus<FileNote>,
    private readonly helperFile: string,
  ) {
    this.disk = new Disk(root);
  }

  /** `onProgress` is called whenever a part can be searched and more is to come. */
  async update(tree: Tree, signal: AbortSignal, onProgress?: () => void): Promise<void> {
    const hadUnsettled = this.unsettled.length > 0;
    this.restamp(tree);
    if (!this.isCurrent || hadUnsettled) this.version = {};
    if (this.isCurrent) this.corpus.dropUnsettled();
    else await this.indexSettled(signal, onProgress);
    this.isCurrent = true;
    await this.index(this.unsettled, signal);
  }

  read(path: string): string | undefined {
    const text = this.unsaved.get(path);
    return text === undefined ? this.disk.read(path) : searchable(path, text);
  }

  definersOf(name: string): CorpusDocument<FileNote>[] {
    return this.corpus.entriesWith(TAGS.definedName + name);
  }

  /**
   * The files that contain all the terms of at least one of the names. Undefined if a name has no searchable
   * term, as with the stop word "in".
   */
  pathsWith(names: string[]): string[] | undefined {
    const termLists = names.map((name) => [...termsIn(name)]);
    if (termLists.some((terms) => terms.length === 0)) return undefined;
    return termLists.flatMap((terms) => {
      const [first = [], ...others] = terms.map((term) => this.corpus.entriesWith(term));
      const sets = others.map((entries) => new Set(entries));
      return first.filter((entry) => sets.every((entries) => entries.has(entry))).map(({ name }) => name);
    });
  }

  /** Notes which version of each file there is now. */
  restamp({ files, unsaved = new Map(), touched }: Tree): void {
    const old = this.stamps;
    const possiblyChanged = touched && new Set([...touched, ...unsaved.keys()]);
    this.stamps = new Map();
    this.unsettled = [];
    this.unsaved = unsaved;
    this.disk = new Disk(this.root);
    this.isCurrent &&= files.length === old.size;
    for (const path of files) {
      const known = old.get(path);
      const isTrusted =
        known !== undefined && known !== VOLATILE_STAMP && possiblyChanged?.has(path) === false;
      const stamp = isTrusted ? known : this.stampOf(path);
      this.stamps.set(path, stamp);
      this.isCurrent &&= stamp === known;
      if (stamp === VOLATILE_STAMP) this.unsettled.push(path);
    }
  }

  private stampOf(path: string): string {
    if (!isWorthReading(path)) return UNREAD;
    const stamp = this.disk.stampOf(path);
    return this.unsaved.has(path) && stamp !== UNREAD ? VOLATILE_STAMP : stamp;
  }

  private async indexSettled(signal: AbortSignal, onProgress?: () => void): Promise<void> {
    const missing = (await this.corpus.keep(this.stamps)).filter(
      (path) => this.stamps.get(path) !== VOLATILE_STAMP,
    );
    // Source comes first, so that the first results of a first run are already worth showing.
    const queue = [...missing.filter((path) => !isSupporting(path)), ...missing.filter(isSupporting)];
    await this.index(
      queue,
      signal,
      onProgress,
      queue.length >= MIN_FILES_FOR_HELPER && availableParallelism() > 1,
    );
    // If the helper thread died, the files that it had taken still need indexing.
    await this.index(
      queue.filter((path) => !this.corpus.get(path)),
      signal,
    );
  }

  private async index(
    paths: string[],
    signal: AbortSignal,
    onProgress?: () => void,
    usesHelper = false,
  ): Promise<void> {
    signal.throwIfAborted();
    const batch = batchOf(
      paths,
      paths.map((path) => this.stamps.get(path) ?? UNREAD),
    );
    const storing: Promise<void>[] = [];
    const take = (segment: Segment<FileNote>) => {
      storing.push(this.corpus.add(segment));
      if (Atomics.load(batch.taken, 0) < paths.length) onProgress?.();
    };
    const cancel = () => close(batch);
    signal.addEventListener("abort", cancel);
    const helping = usesHelper && this.startHelper(batch, take);
    try {
      for await (const segment of segmentsOf(batch, "front", (path) => this.read(path))) take(segment);
    } finally {
      await helping;
      await Promise.all(storing);
      signal.removeEventListener("abort", cancel);
    }
    signal.throwIfAborted();
  }

  /** Resolves when the helper is done, or has failed. */
  private startHelper(batch: IndexBatch, take: (segment: Segment<FileNote>) => void): Promise<unknown> {
    return new Promise((resolve) => {
      new Worker(this.helperFile, { workerData: { root: this.root, batch } })
        .on("message", (segment?: Segment<FileNote>) => (segment ? take(segment) : resolve(undefined)))
        .on("error", () => undefined)
        .on("exit", resolve);
    });
  }
}
