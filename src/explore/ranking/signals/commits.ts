import { isTest } from "../../../core/file-roles";
import { changeOf } from "../../code-index/history";
import { Bm25 } from "../bm25";
import { addTo, bestOf, emptySignal, scaled, type IndexedFile, type Search, type Signal } from "../search";

// Signals from git history: where similar work was done before, and which files change together.

const SIMILAR_COMMITS = 200;
/** BM25's length normalization for commit messages. */
const MESSAGE_B = 0.5;
const LEADING_TESTS = 10;
/** Tests are looked for among this many of the best files. */
const LEADING_FILES = 400;
/** Added to a test's commit count, so that one shared commit does not look like a strong link. */
const COMMIT_COUNT_SMOOTHING = 3;

/** The commits whose messages are most like the ticket vote for their files. Cubing lets a close match outvote many loose ones. */
export function similarCommits(search: Search): Signal {
  const { query, history } = search;
  const { values, reasons } = emptySignal(search);
  const scores = new Bm25(history.corpus).scoreDocuments(query.proseWeights, MESSAGE_B);
  for (const commit of bestOf(history.corpus.entries, scores, SIMILAR_COMMITS)) {
    const { subject, paths } = changeOf(commit);
    const sources = paths.flatMap((path) => sourceAt(path, search) ?? []);
    for (const source of sources) {
      addTo(values, source.id, (scores[commit.id] ?? 0) ** 3 / Math.sqrt(sources.length));
      if (!reasons.has(source.id)) {
        reasons.set(source.id, { kind: "commit", hash: commit.name.slice(0, 7), subject });
      }
    }
  }
  return { values: scaled(values.map(Math.sqrt), search), reasons };
}

/** Tests are written in a ticket's terms more often than code is. The best ones vote for the source that changes with them. */
export function tests(search: Search, scores: Float32Array): Signal {
  const { values, reasons } = emptySignal(search);
  const leaders = bestOf(search.files.corpus.entries, scores, LEADING_FILES).filter(({ name }) =>
    isTest(name),
  );
  for (const [place, { name }] of leaders.slice(0, LEADING_TESTS).entries()) {
    for (const { path, together, of } of search.history.companionsOf(name)) {
      const source = sourceAt(path, search);
      if (!source) continue;
      addTo(values, source.id, together / (of + COMMIT_COUNT_SMOOTHING) / (1 + place / 2));
      if (together > 1 && !reasons.has(source.id)) reasons.set(source.id, { kind: "test", path: name });
    }
  }
  return { values: scaled(values.map(Math.sqrt), search), reasons };
}

/** Lock files, pictures and links are never read, and change with everything. */
function sourceAt(path: string, { files }: Search): IndexedFile | undefined {
  const file = files.corpus.get(path);
  return file?.note.role === "source" && file.length > 0 ? file : undefined;
}
