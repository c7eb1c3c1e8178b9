import type { CorpusDocument } from "../code-index/corpus";
import type { FileNote } from "../code-index/file-content";
import type { FileIndex } from "../code-index/file-index";
import type { History } from "../code-index/history";
import type { Bm25 } from "./bm25";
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

const SUPPORTING_FACTOR = 0.45;
/** After its role factor, a supporting file gets at most this value from a scaled signal. */
const SUPPORTING_CEILING = 0.6;

export function roleFactorsOf(files: IndexedFile[]): Float32Array {
  return new Float32Array(files.map(({ note }) => (note.role === "source" ? 1 : SUPPORTING_FACTOR)));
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
  const least = Math.max(values.toSorted().at(-limit) ?? 0, Number.MIN_VALUE);
  const valueOf = ({ id }: CorpusDocument<Note>) => values[id] ?? 0;
  return entries
    .filter((entry) => valueOf(entry) >= least)
    .sort((left, right) => valueOf(right) - valueOf(left) || (left.name < right.name ? -1 : 1))
    .slice(0, limit);
}
