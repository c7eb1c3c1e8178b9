// Matches the blocks of one text to the corresponding blocks of another.

import { toString } from "mdast-util-to-string";
import { groupBy } from "../collections";
import { wordingIn } from "../markdown/compare";
import { FILE_CHANGES } from "../plan/schema";
import type { Block } from "./blocks";

/** From a block of the later text to the one of the earlier that it comes from. */
export type Matches = Map<Block, Block>;

/** A block with this share of another's words is taken for an edit of it. */
export const REWORDED = 0.5;
/** Two blocks that the two sides each added count as one only if they are at least this similar. */
const PARAPHRASED = 0.7;
/** A block with this share of another's words includes it. */
const MOSTLY = 0.6;
/** The fewest shared words for `includes`. Any long paragraph could share fewer by chance. */
const MIN_SHARED = 4;
/** Beyond this, as between two long logs, blocks are not compared by their words. */
const MAX_COMPARISONS = 100_000;

const wordSets = new WeakMap<Block, Set<string>>();

/** Matches identical blocks first, even if moved; then similar blocks; then blocks in the same position. */
export function matchVersions(earlier: Block[], later: Block[]): Matches {
  const matching = new Matching(earlier, later);
  matching.byKey(({ heading, content }) => `${heading?.content ?? ""}\n${content}`);
  matching.byKey(({ content }) => content);
  matching.byLikeness(likeness, REWORDED);
  matching.byPlace();
  return matching.matches;
}

/** Matches the blocks that both sides added. Prose that is only similar matches if `pairsProse` is set. */
export function matchAdditions(ones: Block[], others: Block[], pairsProse: boolean): Matches {
  const matching = new Matching(ones, others);
  matching.byKey(({ content, kind }) => `${String(kind === "heading")} ${wordingIn(content) || content}`);
  const mayPair = (block: Block) => block.kind !== "heading" && (pairsProse || block.entry !== undefined);
  matching.byLikeness(
    (one, other) => (mayPair(one) && mayPair(other) ? likeness(one, other) : 0),
    PARAPHRASED,
  );
  return matching.matches;
}

/** From 0 to 1: the share of their words that two blocks have in common. */
export function likeness(one: Block, other: Block): number {
  if (!mayMatch(one, other)) return 0;
  if (isOnlyOfItsRole(one) && isOnlyOfItsRole(other)) return 1;
  const [words, otherWords] = [wordsOf(one), wordsOf(other)];
  return (2 * wordsShared(one, other)) / Math.max(1, words.size + otherWords.size);
}

/** Whether a block says most of what another does, however much has been added to it. */
export function includes(block: Block, part: Block): boolean {
  return (
    mayMatch(part, block) && wordsShared(part, block) >= Math.max(MIN_SHARED, MOSTLY * wordsOf(part).size)
  );
}

class Matching {
  readonly matches: Matches = new Map();
  private readonly free: Set<Block>;

  constructor(
    private readonly earlier: Block[],
    private readonly later: Block[],
  ) {
    this.free = new Set(earlier);
  }

  byKey(keyOf: (block: Block) => string): void {
    const queues = groupBy([...this.free].reverse(), keyOf);
    for (const block of this.unmatched()) this.pair(block, queues.get(keyOf(block))?.pop());
  }

  byLikeness(scoreOf: (one: Block, other: Block) => number, least: number): void {
    const [origins, blocks] = [[...this.free], this.unmatched()];
    if (origins.length * blocks.length > MAX_COMPARISONS) return;
    const pairs = blocks
      .flatMap((block) => origins.map((origin) => ({ block, origin, score: scoreOf(origin, block) })))
      .filter(({ score }) => score >= least)
      .sort((left, right) => right.score - left.score);
    for (const { block, origin } of pairs) {
      if (this.free.has(origin) && !this.matches.has(block)) this.pair(block, origin);
    }
  }

  /** Matches a completely rewritten block to the unmatched earlier block in the same position. */
  byPlace(): void {
    const positions = new Map(this.earlier.map((block, index) => [block, index]));
    let next = 0;
    for (const block of this.later) {
      if (!this.matches.has(block)) this.pair(block, this.unmatchedOriginAt(block, next));
      const origin = this.matches.get(block);
      if (origin) next = (positions.get(origin) ?? 0) + 1;
    }
  }

  private unmatchedOriginAt(block: Block, from: number): Block | undefined {
    for (let index = from; ; index++) {
      const origin = this.earlier[index];
      if (!origin || !this.free.has(origin)) return undefined;
      if (origin.kind === block.kind && roleOf(origin) === roleOf(block) && !isOtherFile(origin, block)) {
        return origin;
      }
      if (origin.kind === "heading") return undefined;
    }
  }

  private unmatched(): Block[] {
    return this.later.filter((block) => !this.matches.has(block));
  }

  private pair(block: Block, origin: Block | undefined): void {
    if (!origin) return;
    this.matches.set(block, origin);
    this.free.delete(origin);
  }
}

function mayMatch(one: Block, other: Block): boolean {
  const isHeadingOrStamp = ({ kind }: Block) => kind === "heading" || kind === "stamp";
  if (isHeadingOrStamp(one) || isHeadingOrStamp(other)) return one.kind === other.kind;
  // A plan entry that was struck out or mangled no longer parses as one, so plain text may match an entry.
  return !one.entry || !other.entry || (roleOf(one) === roleOf(other) && !isOtherFile(one, other));
}

function roleOf({ entry }: Block): string | undefined {
  return FILE_CHANGES.some((change) => change === entry?.label) ? "step" : entry?.label;
}

/** Whether a plan has only one block of this kind, such as the test command, or the test entry of a file. */
function isOnlyOfItsRole(block: Block): boolean {
  const role = roleOf(block);
  if (["test", "unaffected", "deferred"].includes(role ?? "")) return Boolean(block.entry?.path);
  return block.kind === "stamp" || (role !== undefined && !["goal", "step"].includes(role));
}

function isOtherFile({ entry: one }: Block, { entry: other }: Block): boolean {
  return Boolean(one?.path && other?.path && one.path !== other.path);
}

function wordsShared(one: Block, other: Block): number {
  return [...wordsOf(one)].filter((word) => wordsOf(other).has(word)).length;
}

function wordsOf(block: Block): Set<string> {
  let words = wordSets.get(block);
  if (!words) {
    const text = (block.entry?.body ?? [block.node]).map((node) => toString(node)).join(" ");
    words = new Set(text.toLowerCase().match(/\p{sc=Han}|[\p{L}\p{N}]+/gu));
    wordSets.set(block, words);
  }
  return words;
}
