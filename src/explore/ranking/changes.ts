import { groupBy } from "../../core/collections";
import { nameOf } from "../../core/paths";
import type { Corpus, CorpusDocument } from "../code-index/corpus";
import { isSource, type FileNote } from "../code-index/file-content";
import { changeOf, type CommitNote, type History } from "../code-index/history";

/** A commit, as far as it touched source files that are still there. */
export interface Change {
  commit: CorpusDocument<CommitNote>;
  /** How many commits have come since. */
  age: number;
  fileIds: number[];
}

/** By the commit's id. A file that has moved keeps its history, if no other file has its name. */
export function changesOf(history: History, files: Corpus<FileNote>): Change[] {
  const byName = groupBy(files.entries.filter(isSource), ({ name }) => nameOf(name));
  const idOf = (path: string) => {
    const namesakes = byName.get(nameOf(path));
    const file = files.get(path) ?? (namesakes?.length === 1 ? namesakes[0] : undefined);
    return file && isSource(file) ? file.id : -1;
  };
  return history.corpus.entries.map((commit) => ({
    commit,
    age: history.ageOf(commit),
    fileIds: changeOf(commit)
      .paths.map(idOf)
      .filter((id, index, ids) => id >= 0 && ids.indexOf(id) === index),
  }));
}

/** 1 for the latest commit, and a half for one that is `halfAge` commits old. */
export function freshness({ age }: Change, halfAge: number): number {
  return 1 / (1 + age / halfAge);
}
