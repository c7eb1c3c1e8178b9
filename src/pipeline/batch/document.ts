import type { DocumentChange } from "../../core/changes";
import type { Phrases } from "../../core/phrases";
import type { Overlap, Review } from "../state";

/** One file that a batch writes from all its results. */
export interface BatchDocument {
  path: string;
  /** Given the text of the existing file, throws if that file must not be replaced. */
  assertReplaceable(text: string): void;
  print(chapters: Record<string, string>[], overlaps: Overlap[], phrases: Phrases): string;
}

/** What a playbook that runs on many tickets may add. */
export interface BatchPlaybook {
  document?: BatchDocument;
}

export function documentReview(change: DocumentChange, isTicked: boolean): Review {
  return {
    text: change.after ?? "",
    before: change.before ?? undefined,
    changes: [change],
    unticked: isTicked ? [] : [change.id],
    isDraft: false,
    files: [],
    summary: [],
    findings: [],
    conflicts: [],
    outdated: [],
    canEdit: false,
  };
}
