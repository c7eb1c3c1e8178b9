import type { Definition } from "../../core/definition";
import type { Evidence, EvidenceRequest } from "../evidence";
import type { TicketText } from "../ranking/query";
import type { RankedFile } from "../ranking/ranked-file";
import type { Tree } from "./file-index";

export interface RankRequest extends Tree {
  ticket: TicketText;
  limit?: number;
}

/** The work of exploring that takes long enough to need a thread of its own in the editor. */
export interface CodeIndex {
  /** Brings the index up to date, then ranks. While a large part is indexed, `onInterim` gets the best so far. */
  rank: (
    request: RankRequest,
    signal: AbortSignal,
    onInterim?: (files: RankedFile[]) => void,
  ) => Promise<RankedFile[]>;

  collect: (request: EvidenceRequest, signal: AbortSignal) => Promise<Evidence>;
  parse(path: string, text: string): Promise<Definition[]>;
}

export interface IndexOptions {
  root: string;
  /** Where the index is kept between runs. Without it, the index lives in memory. */
  home?: string;
  /** Reads the index stored in `home`, but never writes to it. */
  isReadOnly?: boolean;
  /** The editor leaves out files that the terminal lists, so each has an index of its own. */
  owner: "editor" | "terminal";
  /** The folder of our bundles, with the threads' code and the parser's grammars. */
  dist: string;
}
