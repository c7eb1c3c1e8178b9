import { sum, tally } from "../../core/collections";
import type { LineRange } from "../../core/definition";
import { termsOf, wordsIn } from "../../core/terms";
import { withoutKeywords } from "../code-index/file-content";
import { saturated } from "./bm25";
import type { Search } from "./search";

/** Matches a file's actual words against the ticket. The index has only normalized terms, unfit to show. */
export class Matcher {
  private readonly known = new Map<string, string[]>();

  constructor(private readonly search: Search) {}

  /** The ticket's terms that a word has. */
  termsOf(word: string): string[] {
    let terms = this.known.get(word);
    if (!terms) {
      this.known.set(word, (terms = termsOf(word).filter((term) => this.search.query.weights.has(term))));
    }
    return terms;
  }

  score(words: string[]): number {
    const { query, bm25 } = this.search;
    const counts = tally(words.flatMap((word) => this.termsOf(word)));
    return sum(
      counts.map(([term, count]) => (query.weights.get(term) ?? 0) * bm25.rarity(term) * saturated(count)),
    );
  }

  /** By line, the words that match. `ranges` do not overlap, and nothing else of the text is looked at. */
  wordsByLine(path: string, text: string, ranges: LineRange[]): Map<number, string[]> {
    const found = new Map<number, string[]>();
    let [line, offset] = [1, 0];
    const offsetOf = (wanted: number) => {
      for (; line < wanted && offset < text.length; line++) {
        offset = text.indexOf("\n", offset) + 1 || text.length;
      }
      return offset;
    };
    for (const { start, end } of ranges.toSorted((left, right) => left.start - right.start)) {
      const passage = text.slice(offsetOf(start), offsetOf(end + 1));
      const rows = withoutKeywords(path, passage).split("\n");
      for (const [index, row] of rows.entries()) {
        const words = wordsIn(row).filter((word) => this.termsOf(word).length > 0);
        if (words.length > 0) found.set(start + index, words);
      }
    }
    return found;
  }
}
