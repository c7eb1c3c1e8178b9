// How much of a ticket a file accounts for. Scores cannot tell, since the best file has a high one however poor it is.

import { sum } from "../../core/collections";
import { isSource, TAGS } from "../code-index/file-content";
import type { Keywords } from "./query";
import type { IndexedFile, Search } from "./search";

/** A word in a file's path says what the file is about, and counts this many times as much as one in its text. */
const PATH_WORTH = 2;
/** Added to each word's rarity, since an application's own nouns are in most of its files. */
const BASE_WEIGHT = 2;
const MIN_COVERAGE = 0.4;

/** Whether a file has a fair share of the title's words, or of one line of a description under a vague title. */
export function coversTicket(file: IndexedFile, search: Search): boolean {
  return search.query.keywords.some(
    (words) => words.length > 0 && coverageOf(words, file, search) >= MIN_COVERAGE,
  );
}

/** Rare and unknown words weigh most. */
function coverageOf(keywords: Keywords, { id }: IndexedFile, { bm25 }: Search): number {
  const has = (term: string) => bm25.matches(term).ids.includes(id);
  const words = keywords.map((terms) => ({
    weight: BASE_WEIGHT + Math.min(...terms.map((term) => bm25.rarity(term))),
    worth: terms.some((term) => has(TAGS.pathTerm + term)) ? PATH_WORTH : Number(terms.some(has)),
  }));
  return sum(words.map(({ weight, worth }) => weight * worth)) / sum(words.map(({ weight }) => weight));
}

/**
 * Tests and docs are long and have many ordinary words. Those that share only one with the ticket, and not in
 * their path, are there by chance, provided that some source file shares more.
 */
export function chanceMatches({ query, bm25, files }: Search): IndexedFile[] {
  const { entries } = files.corpus;
  const shared = new Uint16Array(entries.length);
  const count = (term: string, worth: number) => {
    for (const id of bm25.matches(term).ids) shared[id] = (shared[id] ?? 0) + worth;
  };
  for (const term of [...query.weights.keys()].filter((term) => !query.requestTerms.has(term))) {
    count(term, 1);
    count(TAGS.pathTerm + term, 2);
  }
  const best = Math.min(
    2,
    entries.reduce((most, file) => Math.max(most, isSource(file) ? (shared[file.id] ?? 0) : 0), 0),
  );
  return entries.filter((file) => !isSource(file) && (shared[file.id] ?? 0) < best);
}
