import { realpathSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import pLimit from "p-limit";
import type { Definition } from "../../core/definition";
import { keyHash } from "../../store/files";
import { parseDefinitions } from "../definitions/parse";
import type { Evidence, EvidenceRequest } from "../evidence";
import { Git } from "../git";
import { rank } from "../ranking/rank";
import type { RankedFile } from "../ranking/ranked-file";
import { Repository } from "../repository";
import type { FileSource } from "../source";
import type { CodeIndex, IndexOptions, RankRequest } from "./code-index";
import { Corpus } from "./corpus";
import { FileIndex, type Tree } from "./file-index";
import { History } from "./history";
import { SegmentStore } from "./segment-store";

/** Raise it with any change to a segment, or to how a file or a commit becomes one. Older indexes are not read. */
const FORMAT_VERSION = "4";
const INTERIM_LIMIT = 8;
const MAX_PARSED = 100;

/** The index on the caller's own thread. */
export class LocalIndex implements CodeIndex {
  private readonly files: FileIndex;
  private readonly history: History;
  private readonly inTurn = pLimit(1);
  /** The evidence, the checks and the next ticket of a batch ask for the same files. */
  private readonly parsed = new Map<string, { text: string; definitions: Promise<Definition[]> }>();
  private early?: { history: Promise<void>; stamps: Promise<void> };

  constructor(private readonly places: IndexOptions) {
    const { home, owner, isReadOnly = false } = places;
    const root = realpathSync.native(places.root);
    const corpusOf = <Note>(kind: string) => {
      const folder = home && join(home, "index", keyHash(root, owner, kind, FORMAT_VERSION));
      return new Corpus(folder ? new SegmentStore<Note>(folder, isReadOnly) : undefined);
    };
    this.files = new FileIndex(root, corpusOf("files"), join(places.dist, "index-helper.js"));
    this.history = new History(new Git(root), corpusOf("commits"));
  }

  /** Starts loading the index and the history for a search, while the files are still being listed. */
  prepare(signal: AbortSignal): void {
    const { files, history } = this;
    this.early = {
      history: history.update(signal),
      stamps: files.corpus
        .segments()
        .then((segments) => files.restamp({ files: segments.flatMap(({ names }) => names) })),
    };
    // The search awaits this and reports any error. If the listing fails first, nothing would handle it.
    this.early.history.catch(() => undefined);
  }

  rank(
    request: RankRequest,
    signal: AbortSignal,
    onInterim?: (files: RankedFile[]) => void,
  ): Promise<RankedFile[]> {
    const { files, history } = this;
    const showInterim =
      onInterim && (() => onInterim(rank({ ...request, limit: INTERIM_LIMIT }, files, history)));
    return this.inTurn(async () => {
      await this.update(request, signal, showInterim);
      return rank(request, files, history);
    });
  }

  collect(request: EvidenceRequest, signal: AbortSignal): Promise<Evidence> {
    const { files, history } = this;
    const source: FileSource = {
      root: this.places.root,
      engine: "the index",
      index: this,
      list: () => Promise.resolve(request.files),
      read: (path) => Promise.resolve(files.read(path) ?? ""),
      search: (words) => Promise.resolve(files.pathsWith(words)),
    };
    return this.inTurn(async () => {
      // Ranking has just checked for changed files. A restarted thread has no stamps, so it checks them all.
      await this.update({ ...request, touched: [] }, signal);
      const { collectEvidence } = await import("../collect-evidence");
      return collectEvidence(request, await Repository.open(source, signal), files, history);
    });
  }

  parse(path: string, text: string): Promise<Definition[]> {
    // V8 takes seconds to optimise a grammar's WebAssembly, and the process could not exit until it finished.
    if (this.places.owner === "terminal") setFlagsFromString("--liftoff-only");
    const known = this.parsed.get(path);
    if (known?.text === text) return known.definitions;
    const definitions = parseDefinitions(path, text, join(this.places.dist, "grammars"));
    if (this.parsed.size === MAX_PARSED) this.parsed.clear();
    this.parsed.set(path, { text, definitions });
    return definitions;
  }

  private async update(tree: Tree, signal: AbortSignal, onProgress?: () => void): Promise<void> {
    const { files, history, early } = this;
    this.early = undefined;
    await early?.stamps;
    const mayHaveCommitted = !history.isLoaded || tree.touched?.length !== 0;
    // Both updates must end before the next queued request starts, even if one is cancelled.
    const updates = await Promise.allSettled([
      early?.history ?? (mayHaveCommitted ? history.update(signal) : undefined),
      files.update(early ? { ...tree, touched: [] } : tree, signal, onProgress),
    ]);
    for (const update of updates) if (update.status === "rejected") throw update.reason;
  }
}
