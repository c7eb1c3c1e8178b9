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

/** By the commit's id. */
export function changesOf(history: History, files: Corpus<FileNote>): Change[] {
  const idOf = sourceFinder(files);
  return history.corpus.entries.map((commit) => ({
    commit,
    age: history.ageOf(commit),
    fileIds: changeOf(commit)
      .paths.map(idOf)
      .filter((id, index, ids) => id >= 0 && ids.indexOf(id) === index),
  }));
}

/** Gives a source file's id, or -1. A file that has moved is found if no other file has its name. */
function sourceFinder(files: Corpus<FileNote>): (path: string) => number {
  const byName = groupBy(files.entries.filter(isSource), ({ name }) => nameOf(name));
  const movedFrom = (path: string) => {
    const namesakes = byName.get(nameOf(path));
    return namesakes?.length === 1 ? namesakes[0] : undefined;
  };
  return (path) => {
    const file = files.get(path) ?? movedFrom(path);
    return file && isSource(file) ? file.id : -1;
  };
}

/** 1 for the latest commit, and a half for one that is `halfAge` commits old. */
export function freshness({ age }: Change, halfAge: number): number {
  return 1 / (1 + age / halfAge);
}
