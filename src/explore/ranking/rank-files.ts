import type { Repository } from "../repository";
import type { TicketText } from "./query";
import type { RankedFile } from "./ranked-file";

interface Options {
  /** Left out, the result is the shortlist for a plan. */
  limit?: number;
  /** Gets the best so far, while a large repository is being indexed. */
  onInterim?: (files: RankedFile[]) => void;
}

/** The files that a ticket is most likely about, best first. */
export function rankFiles(
  { index, files, signal }: Repository,
  ticket: TicketText,
  { limit, onInterim }: Options = {},
): Promise<RankedFile[]> {
  return index.rank({ files, ticket, limit }, signal, onInterim);
}
