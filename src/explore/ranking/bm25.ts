import { sum } from "../../core/collections";
import type { Corpus, CorpusDocument } from "../code-index/corpus";
import { COUNT_BITS, MAX_COUNT, postingsOf } from "../code-index/segment";

const K1 = 1.2;
/** BM25's length normalization. It is weaker for chunks: they vary less, and long ones hold more bugs. */
const DOCUMENT_B = 0.75;
const CHUNK_B = 0.5;

/** Chunk scoring skips terms weaker than this share of the strongest. Such common terms are costly. */
const NEGLIGIBLE_SHARE = 0.01;

export type Weights = ReadonlyMap<string, number>;

/** The documents that hold a term, with how often each does. */
export interface Matches {
  ids: Int32Array;
  counts: Int32Array;
}

/** Okapi BM25 over a corpus, for whole documents and for their chunks. Scores are listed by id. */
export class Bm25<Note> {
  /** The documents that have any words. */
  readonly count: number;
  private readonly meanLength: number;
  private readonly meanChunkLength: number;
  private readonly lengths: Float32Array;
  private readonly known = new Map<string, Matches>();
  private readonly scratch: Matches;

  constructor(private readonly corpus: Corpus<Note>) {
    const { entries } = corpus;
    this.lengths = new Float32Array(entries.map(({ length }) => length));
    this.count = entries.filter(({ length }) => length > 0).length;
    this.scratch = { ids: new Int32Array(entries.length), counts: new Int32Array(entries.length) };
    const total = sum(this.lengths);
    this.meanLength = total / this.count || 1;
    this.meanChunkLength = total / sum(entries.map((entry) => chunkRange(entry).length)) || 1;
  }

  rarity(term: string): number {
    return rarityAmong(this.count, this.matches(term).ids.length);
  }

  matches(term: string): Matches {
    let matches = this.known.get(term);
    if (!matches) this.known.set(term, (matches = this.find(term)));
    return matches;
  }

  scoreDocuments(weights: Weights, b = DOCUMENT_B): Float32Array {
    const scores = new Float32Array(this.lengths.length);
    for (const [term, weight] of weights) {
      const { ids, counts } = this.matches(term);
      const strength = weight * this.rarity(term);
      for (let index = 0; index < ids.length; index++) {
        const id = ids[index] ?? 0;
        const length = (this.lengths[id] ?? 0) / this.meanLength;
        scores[id] = (scores[id] ?? 0) + strength * saturated(counts[index] ?? 0, length, b);
      }
    }
    return scores;
  }

  scoreChunks(weights: Weights): Float32Array {
    const scores = new Float32Array(this.corpus.chunkCount);
    const strengths = [...weights].map(([term, weight]) => ({ term, strength: weight * this.rarity(term) }));
    const least = NEGLIGIBLE_SHARE * strengths.reduce((best, { strength }) => Math.max(best, strength), 0);
    for (const { term, strength } of strengths.filter(({ strength }) => strength >= least)) {
      for (const { segment, firstChunk } of this.corpus.parts) {
        addToChunks(
          scores.subarray(firstChunk),
          postingsOf(segment, term),
          segment.lengths,
          strength,
          this.meanChunkLength,
        );
      }
    }
    return scores;
  }

  private find(term: string): Matches {
    const { ids, counts } = this.scratch;
    let length = 0;
    for (const { segment, ids: idsByPlace } of this.corpus.parts) {
      const postings = postingsOf(segment, term);
      for (let index = 0; index < postings.length; index++) {
        const posting = postings[index] ?? 0;
        const id = idsByPlace[segment.documents[posting >>> COUNT_BITS] ?? 0] ?? -1;
        if (id < 0) continue;
        if (length === 0 || ids[length - 1] !== id) {
          ids[length] = id;
          counts[length++] = 0;
        }
        counts[length - 1] = (counts[length - 1] ?? 0) + (posting & MAX_COUNT);
      }
    }
    return { ids: ids.slice(0, length), counts: counts.slice(0, length) };
  }
}

function addToChunks(
  scores: Float32Array,
  postings: Uint32Array,
  lengths: Uint32Array,
  strength: number,
  meanLength: number,
): void {
  for (let index = 0; index < postings.length; index++) {
    const posting = postings[index] ?? 0;
    const chunk = posting >>> COUNT_BITS;
    scores[chunk] =
      (scores[chunk] ?? 0) +
      strength * saturated(posting & MAX_COUNT, (lengths[chunk] ?? 0) / meanLength, CHUNK_B);
  }
}

export function rarityAmong(count: number, frequency: number): number {
  return Math.log(1 + (Math.max(0, count - frequency) + 0.5) / (frequency + 0.5));
}

/** Where a document's chunks lie in its segment. */
export function chunkRange({ part, place }: CorpusDocument<unknown>): { first: number; length: number } {
  const first = part.segment.firstChunks[place] ?? 0;
  return { first, length: (part.segment.firstChunks[place + 1] ?? 0) - first };
}

/** `length` is relative to the mean. */
export function saturated(count: number, length = 1, b = 0): number {
  return (count * (K1 + 1)) / (count + K1 * (1 - b + b * length));
}
