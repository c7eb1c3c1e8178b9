import { TAGS } from "../../code-index/file-content";
import { chunkRange, rarityAmong } from "../bm25";
import { addTo, emptySignal, scaled, type Search, type Signal } from "../search";

// Signals that match the ticket's words against a file's text and path.

export function content(search: Search): Signal {
  return { values: scaled(search.bm25.scoreDocuments(search.query.weights), search) };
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

/** Matches against paths. Rarity is among source files only, since tests and docs repeat their names. */
export function path(search: Search): Signal {
  const { query, bm25, files } = search;
  const { entries } = files.corpus;
  const { values } = emptySignal(search);
  const isSource = (id: number) => entries[id]?.note.role === "source";
  const sourceCount = entries.filter(({ id, length }) => length > 0 && isSource(id)).length;
  for (const [term, weight] of query.weights) {
    const { ids, counts } = bm25.matches(TAGS.pathTerm + term);
    const strength = weight * rarityAmong(sourceCount, ids.filter(isSource).length);
    ids.forEach((id, index) => {
      addTo(
        values,
        id,
        (strength * (counts[index] ?? 0)) / Math.sqrt(1 + (entries[id]?.note.pathLength ?? 0)),
      );
    });
  }
  return { values: scaled(values, search) };
}
