import { extensionOf } from "../../../core/paths";
import { isSource } from "../../code-index/file-content";
import { changeOf } from "../../code-index/history";
import { freshness } from "../changes";
import { addTo, emptySignal, scaled, type IndexedFile, type Search, type Signal } from "../search";

// Signals from git history: where similar work was done before, and where work is being done now.

/** In commits: the age at which a similar commit, and any commit, counts for half. */
const HALF_AGE = { similar: 200, recent: 3 };
const COMMITS_FOR_LAYER = 50;

/** The commits whose messages are most like the ticket vote for their files. Cubing lets a close match outvote many loose ones. */
export function similarCommits(search: Search): Signal {
  const { values, reasons } = emptySignal(search);
  for (const { change, score } of search.similarChanges) {
    const { commit, fileIds } = change;
    for (const id of fileIds) {
      addTo(values, id, (score ** 3 * freshness(change, HALF_AGE.similar)) / Math.sqrt(fileIds.length));
      if (reasons.has(id)) continue;
      reasons.set(id, { kind: "commit", hash: commit.name.slice(0, 7), subject: changeOf(commit).subject });
    }
  }
  return { values: scaled(values.map(Math.sqrt), search), reasons };
}

/** Work gathers where work has just been done. It only orders the files that match in some other way. */
export function recent(search: Search, scores: Float32Array): Signal {
  const { values } = emptySignal(search);
  for (const change of search.changes) {
    const vote = freshness(change, HALF_AGE.recent) / Math.sqrt(change.fileIds.length);
    for (const id of change.fileIds) if (scores[id]) addTo(values, id, vote);
  }
  return { values: scaled(values.map(Math.sqrt), search) };
}

/**
 * A feature's words are the same in its screen, its handler and its query. The similar commits tell which
 * layer such a ticket is about. It only orders the files that match in some other way.
 */
export function layer(search: Search, scores: Float32Array): Signal {
  const { entries } = search.files.corpus;
  const { values } = emptySignal(search);
  const votes = new Map<string, number>();
  let total = 0;
  for (const { change, score } of search.similarChanges.slice(0, COMMITS_FOR_LAYER)) {
    const vote = score ** 2 / change.fileIds.length;
    for (const name of change.fileIds.flatMap((id) => entries[id] ?? []).map(layerOf)) {
      votes.set(name, (votes.get(name) ?? 0) + vote);
      total += vote;
    }
  }
  for (const file of entries) {
    if (total > 0 && scores[file.id] && isSource(file)) {
      values[file.id] = (votes.get(layerOf(file)) ?? 0) / total;
    }
  }
  return { values };
}

/** A file's top folder and extension, as in `web/.tsx`. */
function layerOf({ name }: IndexedFile): string {
  return name.slice(0, name.indexOf("/") + 1) + extensionOf(name);
}
