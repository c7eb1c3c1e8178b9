import type { CorpusDocument } from "../code-index/corpus";
import { isSource, type FileNote } from "../code-index/file-content";
import type { FileIndex } from "../code-index/file-index";
import type { CommitNote, History } from "../code-index/history";
import { Bm25 } from "./bm25";
import { changesOf, type Change } from "./changes";
import type { Query } from "./query";
import type { Reason } from "./reasons";

export type IndexedFile = CorpusDocument<FileNote>;

/** What the signals of one search share. */
export interface Search {
  query: Query;
  paths: readonly string[];
  files: FileIndex;
  history: History;
  bm25: Bm25<FileNote>;
  sourceCount: number;
  commitBm25: Bm25<CommitNote>;
  /** By the commit's id. */
  changes: Change[];
  /** The changes whose messages are most like the ticket, best first. */
  similarChanges: { change: Change; score: number }[];
  /** Each chunk's BM25 score for the ticket's prose. */
  chunkScores: Float32Array;
  /** By file id, the multiplier for its role: 1 for source, and less for supporting files. */
  roleFactors: Float32Array;
}

/** One kind of evidence about every file. */
export interface Signal {
  /** By the file's id. About 1 for the best. */
  values: Float32Array;
  /** By file id, the reason to show the user, where there is one. */
  reasons?: Map<number, Reason>;
}

const SUPPORTING_FACTOR = 0.4;
/** After its role factor, a supporting file gets at most this value from a scaled signal. */
const SUPPORTING_CEILING = 0.6;

const SIMILAR_COMMITS = 200;
/** BM25's length normalization for commit messages. */
const MESSAGE_B = 0.5;
const MAX_READS = 40;

export function searchFor(
  query: Query,
  paths: readonly string[],
  files: FileIndex,
  history: History,
): Search {
  const { entries } = files.corpus;
  const [bm25, commitBm25] = [new Bm25(files.corpus), new Bm25(history.corpus)];
  const changes = changesOf(history, files.corpus);
  const subject = new Map([...query.proseWeights].filter(([term]) => !query.requestTerms.has(term)));
  const likeness = commitBm25.scoreDocuments(subject, MESSAGE_B);
  return {
    query,
    paths,
    files,
    history,
    bm25,
    sourceCount: entries.filter(isSource).length,
    commitBm25,
    changes,
    similarChanges: bestOf(history.corpus.entries, likeness, SIMILAR_COMMITS).flatMap(({ id }) =>
      changes[id] ? [{ change: changes[id], score: likeness[id] ?? 0 }] : [],
    ),
    chunkScores: bm25.scoreChunks(query.proseWeights),
    roleFactors: new Float32Array(
      entries.map(({ note }) => (note.role === "source" ? 1 : SUPPORTING_FACTOR)),
    ),
  };
}

export function sourceIdsWith(term: string, { bm25, files }: Search): Int32Array {
  return bm25.matches(term).ids.filter((id) => isSource(files.corpus.entries[id]));
}

/** Reads the source files that have all the terms of `words`. Where there are many, the best so far. */
export function sourcesWith(
  words: string,
  { files }: Search,
  scores: Float32Array,
): { file: IndexedFile; text: string }[] {
  return (files.pathsWith([words]) ?? [])
    .flatMap((path) => files.corpus.get(path) ?? [])
    .filter(isSource)
    .sort((left, right) => (scores[right.id] ?? 0) - (scores[left.id] ?? 0))
    .slice(0, MAX_READS)
    .map((file) => ({ file, text: files.read(file.name) ?? "" }));
}

export function emptySignal({ files }: Search): Required<Signal> {
  return { values: new Float32Array(files.corpus.entries.length), reasons: new Map() };
}

/** Scales values, in place, so that the best source file has 1, unless a supporting file outdoes it by far. */
export function scaled(values: Float32Array, { roleFactors }: Search): Float32Array {
  let best = Number.MIN_VALUE;
  for (let id = 0; id < values.length; id++) {
    best = Math.max(best, (values[id] ?? 0) * Math.min(1, (roleFactors[id] ?? 0) / SUPPORTING_CEILING));
  }
  for (let id = 0; id < values.length; id++) values[id] = (values[id] ?? 0) / best;
  return values;
}

export function addTo(values: Float32Array, id: number, gain: number): void {
  values[id] = (values[id] ?? 0) + gain;
}

/** The `limit` entries with the highest values above zero, best first. Ties go by name. */
export function bestOf<Note>(
  entries: CorpusDocument<Note>[],
  values: Float32Array,
  limit: number,
): CorpusDocument<Note>[] {
  // Sorting the bare numbers is far quicker than sorting the entries, and tells which few are worth it.
  const valueOf = ({ id }: CorpusDocument<Note>) => values[id] ?? 0;
  const least = Math.max(new Float32Array(entries.map(valueOf)).sort().at(-limit) ?? 0, Number.MIN_VALUE);
  return entries
    .filter((entry) => valueOf(entry) >= least)
    .sort((left, right) => valueOf(right) - valueOf(left) || (left.name < right.name ? -1 : 1))
    .slice(0, limit);
}
