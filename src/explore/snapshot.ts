import type { RepositoryFacts } from "../core/checks/facts";
import { isCode } from "../core/file-roles";
import { isUnder } from "../core/paths";
import { maxBytesOf } from "./limits";
import { isReadable, readableText, type Repository } from "./repository";

/** The repository as it was at a commit, under the same guards. */
export async function snapshotAt(commit: string, repository: Repository): Promise<RepositoryFacts> {
  const { revisions, index, innerCheckouts, gaps } = repository;
  const sizes = await revisions.filesAt(commit);
  // A commit holds none of the files of a submodule or a clone, so they are taken as they are now.
  const innerFiles = new Set(
    repository.files.filter(
      (path) => !sizes.has(path) && innerCheckouts.some((folder) => isUnder(folder, path)),
    ),
  );
  const files = [...sizes.keys(), ...innerFiles].filter(isReadable).sort();
  const read = async (path: string) => {
    if (innerFiles.has(path)) return repository.read(path);
    if (!isReadable(path) || (sizes.get(path) ?? Infinity) > maxBytesOf(path)) return undefined;
    const text = await revisions.textAt(commit, path);
    return text && readableText(path, text);
  };
  return {
    files,
    gaps: { ...gaps, sparse: [] },
    read,
    // No commit holds an untracked file, so for those the disk has to answer.
    exists: async (path) =>
      sizes.has(path) ||
      files.some((file) => isUnder(path, file)) ||
      (!repository.has(path) && repository.exists(path)),
    async definitionsIn(path) {
      const text = isCode(path) ? await read(path) : undefined;
      return text === undefined ? [] : index.parse(path, text);
    },
    candidatesFor: async (words) =>
      words.length === 0
        ? []
        : ((await revisions.filesContaining(commit, words))?.filter(isReadable).concat([...innerFiles]) ??
          files),
  };
}
