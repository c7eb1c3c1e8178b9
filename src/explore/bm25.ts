import { sum } from "../core/collections";
import { wordsIn } from "../core/terms";
import type { LineRange } from "../core/definition";
import type { Query } from "./query";

const K1 = 1.2;
const B = 0.75;
const WINDOW_LINES = 40;

/** How often a text holds each of the query's terms, and its length in words. */
export interface TermCounts {
  counts: Map<string, number>;
  length: number;
}

export interface Passage extends LineRange {
  score: number;
}

export function countTerms(words: string[], { match }: Query): TermCounts {
  const counts = new Map<string, number>();
  for (const word of words) for (const term of match(word)) counts.set(term, (counts.get(term) ?? 0) + 1);
  return { counts, length: words.length };
}

/** Okapi BM25 for one query over one set of documents. */
export class Bm25 {
  private readonly frequencies = new Map<string, number>();
  private readonly meanLength: number;

  constructor(
    private readonly query: Query,
    private readonly documents: TermCounts[],
  ) {
    for (const { counts } of documents) {
      for (const term of counts.keys()) this.frequencies.set(term, (this.frequencies.get(term) ?? 0) + 1);
    }
    this.meanLength = sum(documents.map(({ length }) => length)) / documents.length;
  }

  rarity(term: string): number {
    const frequency = this.frequencies.get(term) ?? 0;
    return Math.log(1 + (this.documents.length - frequency + 0.5) / (frequency + 0.5));
  }

  score({ counts, length }: TermCounts): number {
    return this.scoreCounts(counts, 1 - B + (B * length) / this.meanLength);
  }

  /** Lines that are scored together have no length to normalise. */
  scoreLines(lines: readonly string[]): number {
    return this.scoreCounts(countTerms(wordsIn(lines.join("\n")), this.query).counts, 1);
  }

  /** The best runs of 40 lines that do not overlap, best first. */
  bestPassages(lines: readonly string[], limit: number): Passage[] {
    const passages: Passage[] = [];
    for (let start = 0; start < lines.length; start += WINDOW_LINES / 2) {
      const end = Math.min(start + WINDOW_LINES, lines.length);
      passages.push({ start: start + 1, end, score: this.scoreLines(lines.slice(start, end)) });
    }
    const best: Passage[] = [];
    for (const passage of passages
      .filter(({ score }) => score > 0)
      .sort((left, right) => right.score - left.score)) {
      if (best.length < limit && best.every(({ start, end }) => passage.end < start || passage.start > end)) {
        best.push(passage);
      }
    }
    return best;
  }

  /** The terms that weigh most in a document's score. */
  strongestTerms({ counts }: TermCounts): string[] {
    const strength = ([term, count]: [string, number]) => this.scoreCounts(new Map([[term, count]]), 1);
    return [...counts].sort((left, right) => strength(right) - strength(left)).map(([term]) => term);
  }

  private scoreCounts(counts: Map<string, number>, lengthFactor: number): number {
    let score = 0;
    for (const [term, count] of counts) {
      score +=
        ((this.query.weights.get(term) ?? 0) * this.rarity(term) * count * (K1 + 1)) /
        (count + K1 * lengthFactor);
    }
    return score;
  }
}
