import type { Definition, LineRange } from "../../core/definition";
import type { Reason } from "./reasons";

export interface Passage extends LineRange {
  score: number;
}

export interface RankedFile {
  path: string;
  score: number;
  reasons: Reason[];
  /** The parts that match the ticket, best first. */
  passages: Passage[];
  definitions: Definition[];
}

/** A file that the search did not find. */
export function unranked(path: string): RankedFile {
  return { path, score: 0, reasons: [], passages: [], definitions: [] };
}
