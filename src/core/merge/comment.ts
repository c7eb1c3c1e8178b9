// A comment of ours that is edited in place, such as a review. Its last line says which of its blocks we wrote.

import { isSameMarkdown } from "../markdown/compare";
import { codeSpan } from "../markdown/syntax";
import type { Phrases } from "../phrases";
import { blocksOf, type Block } from "./blocks";
import type { Resolutions } from "./conflict";
import { mergeRows, type Merged } from "./merge";
import { alignOver, assumedAuthorship, blockFingerprintsIn, fingerprintOfBlock, textGoing } from "./rewrite";

const SEAL_LINE = /^[^>\n]*`comment-v2:(\w*)\/(\w*)`.*(\r?\n)*/m;

interface Rewriting {
  /** As it stands, if there is one. */
  earlier: string | undefined;
  incoming: string;
  /** More for the last line to record. */
  seals?: string[];
  /** For an earlier comment with no such line: the blocks that are known to be people's. */
  isTheirs?: (block: Block) => boolean;
  resolutions: Resolutions;
  phrases: Phrases;
}

/** `going` is the text that this would remove and that a person may have written. */
export function rewriteComment(rewriting: Rewriting): Merged & { going: string[] } {
  const { earlier = "", seals = [], isTheirs = () => false, resolutions, phrases } = rewriting;
  const [, ours, theirs = ""] = SEAL_LINE.exec(earlier) ?? [];
  const [current, incoming] = [blocksOf(withoutSeals(earlier)), blocksOf(rewriting.incoming)];
  const known =
    ours === undefined
      ? assumedAuthorship(
          current,
          incoming,
          (block) => !isTheirs(block),
          (_, resemblesOurs) => resemblesOurs,
        )
      : { ours: blockFingerprintsIn(ours), theirs: blockFingerprintsIn(theirs) };
  const { rows, authorship } = alignOver(current, incoming, known);
  const { text, conflicts } = mergeRows(rows, "plan", resolutions);
  const seal = `comment-v2:${authorship.ours.join("")}/${authorship.theirs.join("")}`;
  const isOurs = (block: Block) => ours !== undefined && known.ours.includes(fingerprintOfBlock(block));
  return {
    text: `${text}\n\n${phrases.comment.seal} ${[seal, ...seals].map(codeSpan).join(" ")}`,
    conflicts,
    going: textGoing(current, text, isOurs),
  };
}

export function withoutSeals(comment: string): string {
  return comment.replace(SEAL_LINE, "").trimEnd();
}

export function isSameComment(left: string, right: string): boolean {
  return isSameMarkdown(withoutSeals(left), withoutSeals(right));
}
