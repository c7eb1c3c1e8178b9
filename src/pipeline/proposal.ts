import type { Change } from "../core/changes";
import type { Finding } from "../core/checks/finding";
import type { Impact, TracedRequirement } from "../core/checks/traced";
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

/** A file in the scope view. It has a status when the plan is compared with work done or later changes. */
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
  /** Places where both a person and the new result have changed the previously generated text. */
  conflicts?: MergeConflict[];
  isDraft: boolean;
  files: ScopeFile[];
  changes: Change[];
  summary: SummaryRow[];
  /** How things stand, in a sentence. */
  headline?: string;
  /** Findings about the ticket or the code. Unlike those of `check`, the author is not asked to fix them. */
  findings?: Finding[];
  /** The revisions that were compared to get the files' statuses, for showing each file's diff. */
  comparison?: Comparison;
  /** A command that the user may approve and have run. */
  command?: string;
  graph?: GraphNode[];
  /** For a plan: the goals that cover each of the ticket's requirements, and who uses the code that it changes. */
  requirements?: TracedRequirement[];
  impact?: Impact[];
  /** Why the job cannot go on. When set, `changes` only report that reason on the ticket. */
  refusal?: string;
  /** In a batch: the verdict that its row shows, and its share of the batch's document by section. */
  row?: { triage: Triage; chapters?: Record<string, string> };
  /** Job-specific fields for the JSON output and the MCP server's replies. */
  report?: Record<string, unknown>;
}
