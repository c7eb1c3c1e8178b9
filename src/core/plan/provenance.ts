// Works out who wrote each block of a plan, from the best record available: the plan's own seal, else the
// digests in its stamp, else an older seal or a version 1 stamp. A block that none proves ours is a person's.

import { fingerprintOf, fingerprintsIn } from "../fingerprints";
import { hashOf } from "../hash";
import type { Block } from "../merge/blocks";
import { assumedAuthorship, fingerprintOfBlock, type Authorship } from "../merge/rewrite";
import { PART_NAMES, type Part } from "./layout";
import { byPart, readSeal, type Seal } from "./seal";
import type { Stamp } from "./stamp";

const DIGEST_LENGTH = 4;
/**
 * Each subset of blocks tried against a digest could match by chance, so longer sections try only all or
 * none.
 */
const MAX_BLOCKS_GUESSED = 16;

/** A digest of our blocks in each section, for the stamp. */
export function digestOf(ours: Seal["ours"]): string {
  return PART_NAMES.map((part) => digestOfSection(ours[part])).join("");
}

export class Provenance {
  /** The seal of this exact plan, if there is one. */
  readonly seal: Seal | undefined;
  /** Whether anything shows that we have written here. */
  readonly isKnown: boolean;
  private readonly proven: Record<Part, Authorship | undefined>;
  private readonly older: ((block: Block) => boolean) | undefined;

  constructor(
    readonly stamp: Stamp | undefined,
    seals: string[],
    sections: Record<Part, Block[]>,
  ) {
    const entries = Object.values(sections).flatMap((blocks) => blocks.filter(({ entry }) => entry));
    // Pick the record that recognises the most entries. On a tie, the later one wins.
    const [closest] = (stamp?.code.startsWith("v1:") ? [stamp.code] : seals)
      .map((record) => ({ record, found: entries.filter(recogniserFor(record)).length }))
      .filter(({ found }) => stamp ?? found > 0)
      .reverse()
      .sort((left, right) => right.found - left.found);
    const digest = /^v2:(.*)/.exec(stamp?.code ?? "")?.[1];
    const seal = stamp
      ? seals.map(readSeal).findLast((one) => one && one.digest === digest)
      : readSeal(closest?.record ?? "");
    this.seal = seal;
    this.isKnown = Boolean(stamp ?? closest);
    this.older = closest && recogniserFor(closest.record);
    this.proven = byPart((part) => {
      if (seal) return { ours: seal.ours[part], theirs: seal.theirs };
      const start = PART_NAMES.indexOf(part) * DIGEST_LENGTH;
      return digest ? provenBy(digest.slice(start, start + DIGEST_LENGTH), sections[part]) : undefined;
    });
  }

  /** Whether every block of ours can be identified, so that the rest were certainly written by people. */
  get isComplete(): boolean {
    return this.stamp?.code.startsWith("v1:") === true || Object.values(this.proven).every(Boolean);
  }

  isOurs(block: Block, part: Part): boolean {
    return this.proven[part]?.ours.includes(fingerprintOfBlock(block)) ?? this.older?.(block) ?? false;
  }

  /**
   * The authorship of one section, for merging with `incoming`. `mayBeEdited` is used if no record proves it.
   */
  authorshipOf(
    part: Part,
    [current, incoming]: [Block[], Block[]],
    mayBeEdited: Parameters<typeof assumedAuthorship>[3],
  ): Authorship {
    return (
      this.proven[part] ??
      assumedAuthorship(current, incoming, (block) => this.isOurs(block, part), mayBeEdited)
    );
  }
}

/** `record` is a seal, or the code of a stamp of version 1. */
function recogniserFor(record: string): (block: Block) => boolean {
  const seal = readSeal(record);
  const ours = new Set(seal ? Object.values(seal.ours).flat() : fingerprintsIn(record.slice("v1:".length)));
  if (seal) return (block) => ours.has(fingerprintOfBlock(block));
  return ({ node, entry }) =>
    ours.has(fingerprintOf(entry && node.type === "listItem" ? { ...node, checked: null } : node));
}

/**
 * Finds which blocks match a section's digest. This works if people have only added blocks: any number before
 * or after ours, or a single one among them.
 */
function provenBy(digest: string, blocks: Block[]): Authorship | undefined {
  const all = blocks.map(fingerprintOfBlock);
  const places = all.length <= MAX_BLOCKS_GUESSED ? [...all.keys()] : [];
  const guesses = [
    all,
    [],
    ...places.flatMap((start) => places.slice(start).map((last) => all.slice(start, last + 1))),
    ...places.map((left) => all.filter((_, index) => index !== left)),
  ];
  const ours = guesses.find((guess) => digestOfSection(guess) === digest);
  return ours && { ours, theirs: all.filter((fingerprint) => !ours.includes(fingerprint)) };
}

function digestOfSection(fingerprints: string[]): string {
  return hashOf(fingerprints.join(""), DIGEST_LENGTH);
}
