// Splits a ticket's description into blocks, and tells which we wrote and which people wrote.

import { readMarkdown } from "../markdown/parse";
import { rangeOf } from "../markdown/syntax";
import { rememberingLast } from "../memo";
import { blocksOf, textOf, type Block } from "../merge/blocks";
import type { Authorship } from "../merge/rewrite";
import type { Ticket } from "../ticket";
import { partOfEntry, planSections, type Part } from "./layout";
import { Provenance } from "./provenance";
import { byPart, sealsOf } from "./seal";
import { stampOf } from "./stamp";

type Described = Pick<Ticket, "description" | "comments" | "journalledSeals">;

/** Each step of a run asks who wrote what in the same description. */
const blocksOfDescription = rememberingLast(2, blocksOf);

export class Body {
  readonly blocks: Block[];
  readonly provenance: Provenance;
  readonly hasPlan: boolean;
  private readonly parts = new Map<Block, Part>();
  private readonly headings = new Map<Part, Block>();
  private readonly repeated = new Set<Block>();

  /**
   * `origin` is the seals of the ticket's plans, or the provenance of the text that `text` was derived from.
   */
  constructor(text: string, origin: string[] | Provenance = []) {
    this.blocks = blocksOfDescription(text);
    for (const { part, heading, end } of planSections(readMarkdown(text))) {
      if (!part) continue;
      const [title, ...inside] = this.blocks.slice(
        firstIndexWhere(this.blocks, ({ node }) => rangeOf(node).end >= rangeOf(heading).end),
        firstIndexWhere(this.blocks, ({ start }) => start >= end),
      );
      if (this.headings.has(part)) for (const block of inside) this.repeated.add(block);
      else if (title) this.headings.set(part, title);
      for (const block of inside.filter(({ kind }) => kind !== "stamp")) this.parts.set(block, part);
    }
    const sections = byPart((part) => this.blocksIn(part));
    this.provenance = origin instanceof Provenance ? origin : new Provenance(stampOf(text), origin, sections);
    this.hasPlan = this.provenance.isKnown || sections.tests.some(({ entry }) => entry?.label === "command");
  }

  partOf(block: Block): Part | undefined {
    return this.parts.get(block);
  }

  headingOf(part: Part): Block | undefined {
    return this.headings.get(part);
  }

  /** Whether the block is under a heading that came before, as when each feature has its own "Notes". */
  isInRepeatedSection(block: Block): boolean {
    return this.repeated.has(block);
  }

  blocksIn(part: Part): Block[] {
    return this.blocks.filter((block) => this.parts.get(block) === part);
  }

  /**
   * Whether we wrote the block and it is unchanged. A block moved out of our sections counts as a person's.
   */
  readonly isOurs = (block: Block): boolean => {
    const part = this.parts.get(block);
    return part !== undefined && this.provenance.isOurs(block, part);
  };

  /**
   * Whether the block is a goal, a step or a test, whoever wrote it. Only in a draft may a goal lack a file.
   */
  isPlanEntry(block: Block): boolean {
    const [{ entry }, part] = [block, this.parts.get(block)];
    if (!entry || !part) return false;
    return partOfEntry(entry) === part || (entry.label === "goal" && this.provenance.stamp?.isDraft === true);
  }

  /**
   * With no stamp or seal, any block may be ours, so the user is asked before it is removed or duplicated.
   */
  authorshipOf(part: Part, incoming: Block[]): Authorship {
    const mayBeEdited = (block: Block, resemblesOurs: boolean) =>
      this.hasPlan && (resemblesOurs || this.isPlanEntry(block) || !this.provenance.isKnown);
    return this.provenance.authorshipOf(part, [this.blocksIn(part), incoming], mayBeEdited);
  }
}

/** A binary search: `holds` must be false of the first blocks and true of the rest. */
function firstIndexWhere(blocks: Block[], holds: (block: Block) => boolean): number {
  let [low, high] = [0, blocks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const block = blocks[middle];
    if (block && holds(block)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function bodyOf(ticket: Described): Body {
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

export function peoplesText(ticket: Described): string {
  return stripPlan(ticket.description, sealsOf(ticket));
}
