// Merges our new text over text that we wrote earlier. That earlier text, the merge's base, is not stored,
// but its blocks' fingerprints tell which blocks people left alone and which they changed.

import { groupBy, unique } from "../collections";
import { hashesIn, hashOf } from "../hash";
import { wordingIn } from "../markdown/compare";
import { align, type Row } from "./align";
import { blocksOf, type Block } from "./blocks";
import { likeness, REWORDED } from "./matching";
import { nextBaseOf, type MergedRows } from "./merge";

const LENGTH = 5;
/**
 * Limits the seal's size. At worst, an unrecorded block is mistaken for an edit of one of ours that is
 * missing, and the user is asked about it.
 */
const MAX_THEIRS = 12;
/** Stands for a block of ours whose words are not known. */
export const UNKNOWN_BLOCK = "0".repeat(LENGTH);

/** Who wrote the blocks of a text, as fingerprints. */
export interface Authorship {
  /** The blocks that we wrote, in order. */
  ours: string[];
  /** People's own blocks, which are no edit of any of ours. The last few are enough. */
  theirs: string[];
}

const fingerprints = new WeakMap<Block, string>();

/** Part of the stored format, so it must never change. Ticking or renumbering a goal does not affect it. */
export function fingerprintOfBlock(block: Block): string {
  const fingerprint = fingerprints.get(block) ?? hashOfBlock(block);
  fingerprints.set(block, fingerprint);
  return fingerprint;
}

function hashOfBlock({ content, entry, source, node }: Block): string {
  const wording = wordingIn(content);
  if (entry?.label === "goal") {
    // Jira makes one paragraph of a goal that has several blocks, in which their styles run together.
    const plain = source.includes("\n") ? wording.replace(/⟨(strong|emphasis)*⟩/g, "") : wording;
    return hashOf(plain.replace(/^⟨ticked⟩/, ""), LENGTH);
  }
  // Hash only the structure that every tracker keeps: the block's type, and its code's position and spacing.
  const kind = node.type === "listItem" && typeof node.checked === "boolean" ? "task" : node.type;
  return hashOf([kind, wording, ...(content.match(/⟦code[^⟧]*/g) ?? [])].join(), LENGTH);
}

export function blockFingerprintsIn(text: string): string[] {
  return hashesIn(text, LENGTH);
}

/** The rows of a merge in which the earlier text is the base. */
export function alignWithEarlier(current: Block[], incoming: Block[], earlier: Authorship): Row[] {
  return align(baseOf(current, incoming, earlier), current, incoming, false);
}

/** The authorship of the text that results from merging `rows`. */
export function authorshipAfter(rows: Row[], earlier: Authorship, merged: MergedRows): Authorship {
  const settled = (row: Row) => merged.adopted.get(row) ?? row;
  const wasTheirs = new Set(earlier.theirs);
  const theirs = rows.map(settled).flatMap((row) => {
    if (!row.current || row.current === row.base) return [];
    const fingerprint = fingerprintOfBlock(row.current);
    return !nextBaseOf(row) || wasTheirs.has(fingerprint) ? [fingerprint] : [];
  });
  const ours = rows.flatMap((row) => {
    const block = nextBaseOf(settled(row));
    const printed = merged.renumbered.get(row);
    return printed && printed.block.content === block?.content ? blocksOf(printed.source) : (block ?? []);
  });
  return { ours: ours.map(fingerprintOfBlock), theirs: unique(theirs).slice(-MAX_THEIRS) };
}

/**
 * Guesses authorship where the record is incomplete. If `mayBeEdited` says that a block may be an edit of one
 * of ours, it is replaced only with the user's consent.
 */
export function assumedAuthorship(
  current: Block[],
  incoming: Block[],
  isOurs: (block: Block) => boolean,
  mayBeEdited: (block: Block, resemblesOurs: boolean) => boolean,
): Authorship {
  const present = new Set(current.map(fingerprintOfBlock));
  const absent = incoming.filter((block) => !present.has(fingerprintOfBlock(block)));
  const authorship: Authorship = { ours: [], theirs: [] };
  for (const block of current) {
    const counterpart = isOurs(block) ? block : absent.find((other) => likeness(block, other) >= REWORDED);
    if (counterpart && isOurs(counterpart)) authorship.ours.push(fingerprintOfBlock(counterpart));
    else if (mayBeEdited(block, counterpart !== undefined)) authorship.ours.push(UNKNOWN_BLOCK);
    else authorship.theirs.push(fingerprintOfBlock(block));
  }
  return authorship;
}

/** The text that people wrote in `before` and that `after` lacks, as they wrote it. */
export function removedPeoplesText(
  before: Block[],
  after: string,
  isOurs: (block: Block) => boolean,
): string[] {
  const contents = new Set(blocksOf(after).map(({ content }) => content));
  const changed = before.filter((block) => !contents.has(block.content));
  const wordings = new Set(changed.length > 0 ? [...contents].map(wordingIn) : []);
  // A fence or a comment that was left open has only been closed.
  const isKeptInEffect = ({ source, node }: Block) =>
    ["code", "html"].includes(node.type) && after.includes(source);
  return changed
    .filter((block) => block.kind !== "stamp" && !isOurs(block))
    .filter((block) => !wordings.has(wordingIn(block.content)) && !isKeptInEffect(block))
    .map(({ source }) => source);
}

/**
 * Rebuilds the merge's base. Each block that we wrote is found by fingerprint in the current or the incoming
 * text; failing that, a placeholder is made from the block that looks like a person's edit of it.
 */
function baseOf(current: Block[], incoming: Block[], { ours, theirs }: Authorship): Block[] {
  const isTheirs = new Set(theirs);
  const candidates = current.filter((block) => !isTheirs.has(fingerprintOfBlock(block)));
  // If all that we wrote was deleted, use an empty base, so that it is written again.
  if (candidates.length === 0) return [];
  const byFingerprint = (blocks: Block[]) => groupBy([...blocks].reverse(), fingerprintOfBlock);
  const [inCurrent, inIncoming] = [byFingerprint(current), byFingerprint(incoming)];
  const untouched = ours.map((fingerprint) => inCurrent.get(fingerprint)?.pop());
  const known = ours.map((fingerprint, index) => untouched[index] ?? inIncoming.get(fingerprint)?.pop());
  if (known.every(Boolean)) return known.filter((block) => block !== undefined);

  const kinds = new Set([...incoming, ...known].map((block) => block?.kind));
  const edits = new Set(
    candidates.filter(
      (block) =>
        block.kind !== "heading" &&
        kinds.has(block.kind) &&
        !known.some(
          (other, index) =>
            other && (untouched[index] ? other === block : likeness(other, block) >= REWORDED),
        ),
    ),
  );
  const closeness = (block: Block) => Math.max(0, ...incoming.map((other) => likeness(block, other)));
  return known.flatMap((block, index) => {
    if (block) return [block];
    const neighbours = [untouched.slice(0, index).findLast(Boolean), untouched.slice(index).find(Boolean)];
    const [edit] = [...edits]
      .filter((candidate) => isBetween(candidate, neighbours))
      .map((candidate) => ({ candidate, score: closeness(candidate) }))
      .sort((left, right) => right.score - left.score || right.candidate.start - left.candidate.start)
      .map(({ candidate }) => candidate);
    if (!edit) return [];
    edits.delete(edit);
    // The `\0` makes the placeholder unequal to every block, while its words still match the edited one.
    return [{ ...edit, content: `\0${edit.content}`, isUnknown: true }];
  });
}

/**
 * Whether a block lies between two others. A neighbour in another section is ignored, unless it is a heading.
 */
function isBetween({ start, heading }: Block, neighbours: (Block | undefined)[]): boolean {
  const [after, before] = neighbours.map((one) =>
    one?.kind === "heading" || one?.heading === heading ? one : undefined,
  );
  return start > (after?.start ?? -1) && start < (before?.start ?? Infinity);
}
