import type { Scope, Tier } from "../core/metadata/tier";
import type { Tree } from "./code-index/file-index";
import type { Companion } from "./code-index/history";
import type { OpenedFile } from "./excerpt";
import type { Commit } from "./git";
import type { TicketText } from "./ranking/query";
import type { RankedFile } from "./ranking/ranked-file";

export interface Document {
  path: string;
  text: string;
}

export interface Overview {
  branch: string | undefined;
  commit: string | undefined;
  fileCount: number;
  languages: string[];
  /** With the number of files in each. */
  folders: [string, number][];
}

export interface SymbolUse {
  path: string;
  line: number;
  text: string;
}

export interface TestSetup {
  /** The package's folder; empty at the root. */
  folder: string;
  framework: string;
  /** Runs from the repository's root. */
  command: string;
  /** What the package's own test scripts run, for whoever needs a narrower command. */
  scripts: string[];
  /** Folders of tests, or a source file with inline tests. */
  locations: string[];
  /** Folders of tests that the command does not run. */
  skipped?: string[];
}

export interface ReadFile extends OpenedFile {
  imports: string[];
  importers: string[];
  /** Most relevant first. */
  tests: string[];
  /** Files that usually change with it, most often first. */
  companions: Companion[];
}

/** Schemas, migrations, packages and the latest tag. Collected only for tier L. */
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
  /** Files to show briefly: the next-best sources, those defining names in the ticket, and the best doc. */
  runnersUp: OpenedFile[];
  /** Where the best definitions are called from. */
  usages: SymbolUse[];
  /** Where the names that the best files use are defined. */
  references: SymbolUse[];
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
  runnersUp: [],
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
