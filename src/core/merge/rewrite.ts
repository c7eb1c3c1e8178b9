// Our new text over our earlier one. Nobody keeps the earlier text, which is the merge's base, but its blocks'
// fingerprints are enough: they tell which blocks people have left alone, and where they have changed one.

import { groupBy, unique } from "../collections";
import { hashesIn, hashOf } from "../hash";
import { wordingIn } from "../markdown/compare";
import { align, type Row } from "./align";
import { blocksOf, type Block } from "./blocks";
import { likeness, REWORDED } from "./matching";
import { nextBaseOf, type MergedRows } from "./merge";

const LENGTH = 5;
/** A long text would swell the seal. A block beyond these is at worst asked about, if one of ours has gone. */
const MAX_THEIRS = 12;
/** Stands for a block of ours whose words are not known. */
export const UNKNOWN_BLOCK = "0".repeat(LENGTH);

/** Who wrote the blocks of a text, as fingerprints. */
export interface Authorship {
  /** In order. */
  ours: string[];
  /** People's own blocks, which are no edit of any of ours. The last few are enough. */
  theirs: string[];
}

/** It is part of the stored format, so it can never change. A goal may be ticked and renumbered, and stays ours. */
export function fingerprintOfBlock({ content, entry, source, node }: Block): string {
  const wording = wordingIn(content);
  if (entry?.label === "goal") {
    // Jira makes one paragraph of a goal that has several blocks, in which their styles run together.
    const plain = source.includes("\n") ? wording.replace(/⟨(strong|emphasis)*⟩/g, "") : wording;
    return hashOf(plain.replace(/^⟨ticked⟩/, ""), LENGTH);
  }
  // Of the structure, only what every tracker keeps: the kind of block, and where its code is and how that is spaced.
  const kind = node.type === "listItem" && typeof node.checked === "boolean" ? "task" : node.type;
  return hashOf([kind, wording, ...(content.match(/⟦code[^⟧]*/g) ?? [])].join(), LENGTH);
}

export function blockFingerprintsIn(text: string): string[] {
  return hashesIn(text, LENGTH);
}

/** The rows of a merge in which the earlier text is the base. */
export function alignOver(current: Block[], incoming: Block[], earlier: Authorship): Row[] {
  return align(baseOf(current, incoming, earlier), current, incoming, false);
}

/** Of the text that came of merging those rows. */
export function authorshipAfter(rows: Row[], earlier: Authorship, merged: MergedRows): Authorship {
  const settled = (row: Row) => merged.adopted.get(row) ?? row;
  const theirs = rows.map(settled).flatMap((row) => {
    if (!row.current || row.current === row.base) return [];
    const fingerprint = fingerprintOfBlock(row.current);
    return !nextBaseOf(row) || earlier.theirs.includes(fingerprint) ? [fingerprint] : [];
  });
  const ours = rows.flatMap((row) => {
    const block = nextBaseOf(settled(row));
    const printed = merged.renumbered.get(row);
    return printed && printed.block.content === block?.content ? blocksOf(printed.source) : (block ?? []);
  });
  return { ours: ours.map(fingerprintOfBlock), theirs: unique(theirs).slice(-MAX_THEIRS) };
}

/** For a text with no full record. A block that `mayBeEdited` from one of ours is replaced only if the user says so. */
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
    const twin = isOurs(block) ? block : absent.find((other) => likeness(block, other) >= REWORDED);
    if (twin && isOurs(twin)) authorship.ours.push(fingerprintOfBlock(twin));
    else if (mayBeEdited(block, twin !== undefined)) authorship.ours.push(UNKNOWN_BLOCK);
    else authorship.theirs.push(fingerprintOfBlock(block));
  }
  return authorship;
}

/** The text that people wrote in `before` and that `after` lacks, as they wrote it. */
export function textGoing(before: Block[], after: string, isOurs: (block: Block) => boolean): string[] {
  const wordings = new Set(blocksOf(after).map(({ content }) => wordingIn(content)));
  // A fence or a comment that was left open has only been closed.
  const isKeptInEffect = ({ source, node }: Block) =>
    ["code", "html"].includes(node.type) && after.includes(source);
  return before
    .filter((block) => block.kind !== "stamp" && !isOurs(block))
    .filter((block) => !wordings.has(wordingIn(block.content)) && !isKeptInEffect(block))
    .map(({ source }) => source);
}

/** Each block that we wrote is in the current text still, or in our new one again, or is known by its edit alone. */
function baseOf(current: Block[], incoming: Block[], { ours, theirs }: Authorship): Block[] {
  const candidates = current.filter((block) => !theirs.includes(fingerprintOfBlock(block)));
  // What has been emptied is written afresh.
  if (candidates.length === 0) return [];
  const byFingerprint = (blocks: Block[]) => groupBy([...blocks].reverse(), fingerprintOfBlock);
  const [inCurrent, inIncoming] = [byFingerprint(current), byFingerprint(incoming)];
  const untouched = ours.map((fingerprint) => inCurrent.get(fingerprint)?.pop());
  const known = ours.map((fingerprint, index) => untouched[index] ?? inIncoming.get(fingerprint)?.pop());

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
    // It differs from every block, and resembles its edit.
    return [{ ...edit, content: `\0${edit.content}`, isUnknown: true }];
  });
}

/** A neighbour in another section says nothing of the place, unless it is a heading. */
function isBetween({ start, heading }: Block, neighbours: (Block | undefined)[]): boolean {
  const [after, before] = neighbours.map((one) =>
    one?.kind === "heading" || one?.heading === heading ? one : undefined,
  );
  return start > (after?.start ?? -1) && start < (before?.start ?? Infinity);
}
