import type { Change } from "../core/changes";
import type { Finding } from "../core/checks/finding";
import type { GraphNode } from "../core/graph";
import type { MergeConflict } from "../core/merge/conflict";
import type { ChangedFile } from "../core/plan/changed-file";
import type { Triage } from "../core/triage";
import type { Comparison } from "../explore/revisions";

export interface SummaryRow {
  /** The same in every language. */
  key: string;
  label: string;
  value: string;
}

/** A file in the picture of the scope. Once there is work or drift to show, it has a status. */
export interface ScopeFile extends ChangedFile {
  status?: "done" | "missing" | "unplanned" | "changed" | "unchanged";
  note?: string;
}

/** What a result would change, and how to show that. */
export interface Proposal {
  /** The document that the user reads and may edit. */
  text: string;
  /** What that document replaces, if anything. */
  before?: string;
  /** People's text that saving would remove. */
  going?: string[];
  /** Where someone has edited our earlier text, and the new one changes that too. */
  conflicts?: MergeConflict[];
  isDraft: boolean;
  files: ScopeFile[];
  changes: Change[];
  summary: SummaryRow[];
  /** How things stand, in a sentence. */
  headline?: string;
  /** What is wrong with the ticket or the code. Unlike those of `check`, these are not the author's to mend. */
  findings?: Finding[];
  /** What the files' statuses come from, for showing each one's diff. */
  comparison?: Comparison;
  /** A command that the user may approve and have run. */
  command?: string;
  graph?: GraphNode[];
  /** Why the job cannot go on. Its changes only tell the ticket so. */
  refusal?: string;
  /** In a batch: the verdict that its row shows, and its share of the batch's document by section. */
  row?: { triage: Triage; chapters?: Record<string, string> };
  /** The job's own fields, for programs. */
  report?: Record<string, unknown>;
}
