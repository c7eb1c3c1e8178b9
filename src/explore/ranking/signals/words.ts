import { isSource, TAGS } from "../../code-index/file-content";
import { chunkRange, rarityAmong, type Weights } from "../bm25";
import { weighedByHistory } from "../relevance";
import { addTo, emptySignal, scaled, sourceIdsWith, type Search, type Signal } from "../search";

// Signals that match the ticket's words against a file's text and path.

/** Weaker than BM25's usual length normalization, since long files do change more often. */
const CONTENT_B = 0.5;

export function content(search: Search): Signal {
  const weights = weighedByHistory(search);
  return { values: scaled(search.bm25.scoreDocuments(weights, CONTENT_B), search) };
}

/** A file's best chunk: words that stand together say more than the same words spread out. */
export function passage(search: Search): Signal {
  const { values } = emptySignal(search);
  for (const file of search.files.corpus.entries) {
    const { first, length } = chunkRange(file);
    const start = file.part.firstChunk + first;
    let best = 0;
    for (let chunk = start; chunk < start + length; chunk++) {
      best = Math.max(best, search.chunkScores[chunk] ?? 0);
    }
    values[file.id] = best;
  }
  return { values: scaled(values, search) };
}

/** Matches against paths. The words in a link count only here, and only for source files that match already. */
export function path(search: Search, scores: Float32Array): Signal {
  const { query, bm25, files, sourceCount } = search;
  const { entries } = files.corpus;
  const { values } = emptySignal(search);
  const match = (weights: Weights, counts: (id: number) => boolean) => {
    for (const [term, weight] of weights) {
      const { ids, counts: repeats } = bm25.matches(TAGS.pathTerm + term);
      // Rarity is among source files only, since tests and docs repeat their names.
      const strength = weight * rarityAmong(sourceCount, sourceIdsWith(TAGS.pathTerm + term, search).length);
      ids.forEach((id, index) => {
        const share = (repeats[index] ?? 0) / (1 + (entries[id]?.note.pathLength ?? 0));
        if (counts(id)) addTo(values, id, strength * Math.sqrt(share));
      });
    }
  };
  match(query.weights, () => true);
  match(query.linkWeights, (id) => isSource(entries[id]) && (scores[id] ?? 0) > 0);
  return { values: scaled(values, search) };
}
