import { TAGS } from "../code-index/file-content";
import type { Weights } from "./bm25";
import { sourceIdsWith, type Search } from "./search";

/** Before any commit is counted: the chance that the file to change has a ticket's word, beyond luck. */
const PRIOR = { inFileNames: 0.4, other: 0.2 };
/** The prior counts as this many commits. */
const PRIOR_COMMITS = 4;

/**
 * Weighs each word of the title by how well it has pointed at files in this repository. Commits that say "replay"
 * changed files that say it too; those that say "prevent" did not. This is the Robertson–Spärck Jones
 * weight, with history as the relevance judgements, and takes the place of BM25's rarity.
 */
export function weighedByHistory(search: Search): Weights {
  const { query, bm25, commitBm25, changes, sourceCount } = search;
  const hasTerm = new Uint8Array(search.files.corpus.entries.length);

  const relevanceOf = (term: string) => {
    const holders = sourceIdsWith(term, search);
    hasTerm.fill(0);
    for (const id of holders) hasTerm[id] = 1;
    const byLuck = (holders.length + 0.5) / (sourceCount + 1);
    const prior = sourceIdsWith(TAGS.pathTerm + term, search).length > 0 ? PRIOR.inFileNames : PRIOR.other;
    let [hits, commits] = [PRIOR_COMMITS * (byLuck + (1 - byLuck) * prior), PRIOR_COMMITS];
    for (const commitId of commitBm25.matches(term).ids) {
      const fileIds = changes[commitId]?.fileIds ?? [];
      for (const id of fileIds) hits += (hasTerm[id] ?? 0) / fileIds.length;
      if (fileIds.length > 0) commits++;
    }
    return Math.max(0, Math.log(oddsOf(hits / commits) / oddsOf(byLuck)));
  };
  return new Map(
    [...query.weights].map(([term, weight]) => [
      term,
      query.titleTerms.has(term) ? (weight * relevanceOf(term)) / bm25.rarity(term) : weight,
    ]),
  );
}

function oddsOf(chance: number): number {
  return chance / (1 - chance);
}
