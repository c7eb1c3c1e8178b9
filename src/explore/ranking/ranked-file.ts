import type { Definition, LineRange } from "../../core/definition";
import type { Reason } from "./reasons";

export interface Passage extends LineRange {
  score: number;
}

export interface RankedFile {
  path: string;
  score: number;
  reasons: Reason[];
  /** Whether it has little of what the ticket says, and is listed only for want of better. */
  isWeak?: boolean;
  /** The parts that match the ticket, best first. */
  passages: Passage[];
  definitions: Definition[];
}

const FILES_JUDGED = 5;

/** Whether any of the best files is worth more than a guess. */
export function matchesWell(ranking: Pick<RankedFile, "isWeak">[]): boolean {
  return ranking.slice(0, FILES_JUDGED).some(({ isWeak }) => !isWeak);
}

/** What to tell a person or a model who is about to trust the list. */
export function doubtsAbout(ranking: Pick<RankedFile, "isWeak">[]): string[] {
  if (ranking.length === 0) return ["No file matches the ticket's words."];
  return matchesWell(ranking)
    ? []
    : [
        "No file matches the ticket well. Those listed have only a few of its words, and may be beside the point.",
      ];
}

/** A file that the search did not find. */
export function unranked(path: string): RankedFile {
  return { path, score: 0, reasons: [], passages: [], definitions: [] };
}
