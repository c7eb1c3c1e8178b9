// A comment of ours that is edited in place, such as a review. Its last line says which of its blocks we wrote.

import { isSameMarkdown } from "../markdown/compare";
import { codeSpan } from "../markdown/syntax";
import type { Phrases } from "../phrases";
import { blocksOf, type Block } from "./blocks";
import type { Resolutions } from "./conflict";
import { mergeRows, type Merged } from "./merge";
import {
  alignWithEarlier,
  assumedAuthorship,
  authorshipAfter,
  blockFingerprintsIn,
  fingerprintOfBlock,
  removedPeoplesText,
} from "./rewrite";

const SEAL_LINE = /^[^>\n]*`comment-v2:(\w*)\/(\w*)`.*(\r?\n)*/m;

interface Rewriting {
  /** The comment's current text, if it exists. */
  earlier: string | undefined;
  incoming: string;
  /** Further seals to record on the comment's last line. */
  seals?: string[];
  /** For an earlier comment that has no seal line: whether a block is known to be ours. */
  isOurs?: (block: Block) => boolean;
  resolutions: Resolutions;
  phrases: Phrases;
}

/** `going` is the text that people wrote and that the user's conflict choices remove. */
export function rewriteComment(rewriting: Rewriting): Merged & { going: string[] } {
  const { earlier = "", seals = [], isOurs, resolutions, phrases } = rewriting;
  const [, ours, theirs = ""] = SEAL_LINE.exec(earlier) ?? [];
  const [current, incoming] = [blocksOf(withoutSeals(earlier)), blocksOf(rewriting.incoming)];
  const written = new Set(incoming.map(({ content }) => content));
  const unchanged = new Set(current.filter(({ content }) => written.has(content)));
  const known =
    ours === undefined
      ? assumedAuthorship(
          current,
          incoming,
          isOurs ?? ((block) => unchanged.has(block)),
          (block, resemblesOurs) => resemblesOurs && (!isOurs || block.entry !== undefined),
        )
      : { ours: blockFingerprintsIn(ours), theirs: blockFingerprintsIn(theirs) };
  const rows = alignWithEarlier(current, incoming, known);
  const merged = mergeRows(rows, "plan", resolutions);
  const authorship = authorshipAfter(rows, known, merged);
  const seal = `comment-v2:${authorship.ours.join("")}/${authorship.theirs.join("")}`;
  return {
    text: `${merged.text}\n\n${phrases.comment.seal} ${[seal, ...seals].map(codeSpan).join(" ")}`,
    conflicts: merged.conflicts,
    going: removedPeoplesText(current, merged.text, (block) =>
      known.ours.includes(fingerprintOfBlock(block)),
    ),
  };
}

export function withoutSeals(comment: string): string {
  return comment.replace(SEAL_LINE, "").trimEnd();
}

export function isSameComment(left: string, right: string): boolean {
  return isSameMarkdown(withoutSeals(left), withoutSeals(right));
}
