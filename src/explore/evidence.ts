import type { Scope, Tier } from "../core/metadata/tier";
import type { Tree } from "./code-index/file-index";
import type { Companion } from "./code-index/history";
import type { Document, Overview } from "./conventions";
import type { OpenedFile } from "./excerpt";
import type { Commit } from "./git";
import type { TicketText } from "./ranking/query";
import type { RankedFile } from "./ranking/ranked-file";
import type { Repository } from "./repository";
import type { TestSetup } from "./test-setup";
import type { Usage } from "./usages";

export interface ReadFile extends OpenedFile {
  imports: string[];
  importers: string[];
  /** Most relevant first. */
  tests: string[];
  /** Files that usually change with it, most often first. */
  companions: Companion[];
}

/** What only large work needs. */
export interface Boundaries {
  schemas: string[];
  migrations: string[];
  packages: string[];
  latestTag: string | undefined;
}

/** All that code can find out about a ticket before a model sees it. */
export interface Evidence {
  overview: Overview;
  ranking: RankedFile[];
  scope: Scope;
  tier: Tier;
  files: ReadFile[];
  tests: OpenedFile[];
  /** The runners-up, the files that define the ticket's names, and the best page of docs: worth a glance each. */
  glances: OpenedFile[];
  /** Where the best definitions are called from. */
  usages: Usage[];
  /** Where the names that the best files use are defined. */
  references: Usage[];
  testSetups: TestSetup[];
  style: string[];
  guides: Document[];
  commits: Commit[];
  boundaries: Boundaries | undefined;
}

/** For a job that does not search. */
export const NO_EVIDENCE: Evidence = {
  overview: { branch: undefined, commit: undefined, fileCount: 0, languages: [], folders: [] },
  ranking: [],
  scope: { steps: [] },
  tier: "S",
  files: [],
  tests: [],
  glances: [],
  usages: [],
  references: [],
  testSetups: [],
  style: [],
  guides: [],
  commits: [],
  boundaries: undefined,
};

export interface EvidenceRequest extends Tree {
  ticket: TicketText;
  /** With the user's choices applied. */
  ranking: RankedFile[];
  contextFolders: string[];
}

/** Has the index collect it, on whichever thread that is, and adds what only the editor knows. */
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
