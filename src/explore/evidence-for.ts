import type { Evidence, ReadFile } from "./evidence";
import type { TicketText } from "./ranking/query";
import type { RankedFile } from "./ranking/ranked-file";
import type { Repository } from "./repository";

/** Has the index collect the evidence, then adds the symbols that only the editor knows. */
export async function evidenceFor(
  repository: Repository,
  ticket: TicketText,
  ranking: RankedFile[],
  contextFolders: string[],
): Promise<Evidence> {
  const { index, files, signal } = repository;
  const evidence = await index.collect({ files, ticket, ranking, contextFolders }, signal);
  const withSymbols = async (file: ReadFile) => ({
    ...file,
    outline: await repository.withSymbols(file.path, file.outline),
  });
  return { ...evidence, files: await Promise.all(evidence.files.map(withSymbols)) };
}
