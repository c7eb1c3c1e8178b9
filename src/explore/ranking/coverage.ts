// How much of a ticket a file accounts for. Scores cannot tell, since the best file has a high one however poor it is.

import { sum } from "../../core/collections";
import { isSource, TAGS } from "../code-index/file-content";
import { rarityAmong } from "./bm25";
import type { IndexedFile, Search } from "./search";

/** The share of the title's words that a file has in its text or its path. Rare and unknown words weigh most. */
export function coverageOf({ id }: IndexedFile, { query, bm25 }: Search): number {
  const words = query.keywords.map((terms) => {
    const holders = terms.flatMap((term) => [bm25.matches(term).ids, bm25.matches(TAGS.pathTerm + term).ids]);
    const frequency = Math.max(...holders.map(({ length }) => length));
    return { weight: rarityAmong(bm25.count, frequency), isHeld: holders.some((ids) => ids.includes(id)) };
  });
  const weightOf = (some: typeof words) => sum(some.map(({ weight }) => weight));
  return words.length === 0 ? 1 : weightOf(words.filter(({ isHeld }) => isHeld)) / weightOf(words);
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
