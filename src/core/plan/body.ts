// A description as our blocks and people's.

import { fingerprintOf, fingerprintsIn } from "../fingerprints";
import { parseMarkdown } from "../markdown/parse";
import { rangeOf } from "../markdown/syntax";
import { blocksOf, textOf, type Block } from "../merge/blocks";
import { assumedAuthorship, digestOf, fingerprintOfBlock, type Authorship } from "../merge/rewrite";
import type { Ticket } from "../ticket";
import type { Label } from "./entry";
import { PART_NAMES, planSections, type Part } from "./layout";
import { FILE_CHANGES } from "./schema";
import { byPart, readSeal, sealsOf, type Seal } from "./seal";
import { stampOf, type Stamp } from "./stamp";

/** The entries that make up the plan proper. Two plans' worth of them cannot stand side by side. */
const ENTRY_LABELS: Partial<Record<Part, readonly Label[]>> = {
  goals: ["goal"],
  steps: FILE_CHANGES,
  tests: ["framework", "types", "command", "test"],
};
/** How many blocks of people's are allowed for at the start of the Background, when only a stamp tells. */
const MAX_LEADING_BLOCKS = 12;

export class Body {
  readonly blocks: Block[];
  /** Set if it records this very plan. */
  readonly seal: Seal | undefined;
  readonly hasPlan: boolean;
  private readonly parts = new Map<Block, Part>();
  private readonly headings = new Map<Part, Block>();
  /** What the record that fits best calls ours. */
  private readonly record: Fingerprints;

  /** `stamp` is given if it has been cut out of the text. */
  constructor(
    text: string,
    seals: string[] = [],
    readonly stamp: Stamp | undefined = stampOf(text),
  ) {
    this.blocks = blocksOf(text);
    for (const { part, heading, end } of planSections(parseMarkdown(text).children)) {
      if (!part) continue;
      const from = rangeOf(heading).end;
      const [title, ...inside] = this.blocks.filter(
        ({ start, node }) => rangeOf(node).end >= from && start < end,
      );
      if (title && !this.headings.has(part)) this.headings.set(part, title);
      for (const block of inside.filter(({ kind }) => kind !== "stamp")) this.parts.set(block, part);
    }

    const sealed = seals.flatMap((printed) => readSeal(printed) ?? []);
    const digest = stamp?.code.replace(/^v2:/, "");
    const own = sealed.findLast((seal) => seal.digest === digest) ?? this.sealWithDigest(digest);
    const records = own
      ? [own]
      : stamp?.code.startsWith("v1:")
        ? [stamp.code]
        : seals.map((printed) => readSeal(printed) ?? printed);
    const entries = this.blocks.filter(({ entry }) => entry);
    const [best] = records
      .map((record) => new Fingerprints(record))
      .map((record) => ({ record, found: entries.filter((block) => record.has(block)).length }))
      .filter(({ found }) => stamp ?? found > 0)
      .reverse()
      .sort((left, right) => right.found - left.found);
    this.record = best?.record ?? new Fingerprints("");
    this.seal = own ?? (stamp ? undefined : this.record.seal);
    this.hasPlan =
      Boolean(stamp ?? best) || this.blocksIn("tests").some(({ entry }) => entry?.label === "command");
  }

  partOf(block: Block): Part | undefined {
    return this.parts.get(block);
  }

  headingOf(part: Part): Block | undefined {
    return this.headings.get(part);
  }

  blocksIn(part: Part): Block[] {
    return this.blocks.filter((block) => this.parts.get(block) === part);
  }

  /** Whether it is as we wrote it. Prose that someone has moved to a section of their own is theirs. */
  readonly isOurs = (block: Block): boolean =>
    (this.parts.has(block) || block.entry !== undefined) && this.record.has(block);

  /** A goal, a step or a test, whoever wrote it. "**Test**: on Safari too" is only a remark. */
  isPlanEntry(block: Block): boolean {
    const [{ entry }, part] = [block, this.parts.get(block)];
    if (!entry || !part || !ENTRY_LABELS[part]?.includes(entry.label)) return false;
    const needsPath =
      entry.label === "goal" ? !this.stamp?.isDraft : part === "steps" || entry.label === "test";
    return entry.path !== "" || !needsPath;
  }

  /** Of one section, over which `incoming` is to be laid. */
  authorshipOf(part: Part, incoming: Block[]): Authorship {
    if (this.seal) return { ours: this.seal.ours[part], theirs: this.seal.theirs };
    const isAllThere = this.record.size > 0 && this.blocks.filter(this.isOurs).length >= this.record.size;
    return assumedAuthorship(
      this.blocksIn(part),
      incoming,
      (block) => this.record.has(block),
      (block, resemblesOurs) => this.hasPlan && !isAllThere && (resemblesOurs || this.isPlanEntry(block)),
    );
  }

  /** With no seal at hand, the stamp's digest still proves a plan that nobody has touched. */
  private sealWithDigest(digest: string | undefined): Seal | undefined {
    if (!digest) return undefined;
    const end = this.blocks.find(({ kind }) => kind === "stamp")?.start ?? Infinity;
    const all = byPart((part) =>
      this.blocksIn(part)
        .filter(({ start }) => start < end)
        .map(fingerprintOfBlock),
    );
    for (let count = 0; count <= MAX_LEADING_BLOCKS; count++) {
      const ours = { ...all, background: all.background.slice(count) };
      if (digestOf(PART_NAMES.flatMap((part) => ours[part])) === digest) {
        return { digest, ours, theirs: all.background.slice(0, count), uncommitted: [] };
      }
    }
    return undefined;
  }
}

export function bodyOf(ticket: Pick<Ticket, "description" | "comments" | "journalledSeals">): Body {
  return new Body(ticket.description, sealsOf(ticket));
}

/** A body without the plan in it: people's text, and the headings. */
export function stripPlan(text: string, seals: string[] = []): string {
  // Most descriptions have no plan, and need not be parsed.
  const body = /\*\*|`v\d:/.test(text) ? new Body(text, seals) : undefined;
  if (!body?.hasPlan) return text;
  return textOf(
    body.blocks.filter((block) => block.kind !== "stamp" && !body.isOurs(block) && !body.isPlanEntry(block)),
  );
}

export function peoplesText(ticket: Pick<Ticket, "description" | "comments" | "journalledSeals">): string {
  return stripPlan(ticket.description, sealsOf(ticket));
}

/** Our blocks by a seal, or by the code of a stamp of version 1. */
class Fingerprints {
  readonly seal: Seal | undefined;
  readonly size: number;
  private readonly all: Set<string>;

  constructor(record: Seal | string) {
    this.seal = typeof record === "string" ? undefined : record;
    const all =
      typeof record === "string"
        ? fingerprintsIn(record.slice("v1:".length))
        : Object.values(record.ours).flat();
    [this.all, this.size] = [new Set(all), all.length];
  }

  has(block: Block): boolean {
    if (this.size === 0) return false;
    if (this.seal) return this.all.has(fingerprintOfBlock(block));
    const { node, entry } = block;
    return this.all.has(fingerprintOf(entry && node.type === "listItem" ? { ...node, checked: null } : node));
  }
}
