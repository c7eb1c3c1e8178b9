// Writes a plan into a ticket's description. People's text is merged with it, and never reprinted.

import { containedBlocks } from "../markdown/prose";
import { linesFilled, sectionName } from "../markdown/sections";
import { compactTextOf, printMarkdown } from "../markdown/syntax";
import { blocksOf, textOf, type Block } from "../merge/blocks";
import type { Resolutions } from "../merge/conflict";
import type { Merged } from "../merge/merge";
import type { Phrases } from "../phrases";
import { Body, stripPlan } from "./body";
import { slotsOf, type Part, type Slot } from "./layout";
import { mergeSections } from "./merge-sections";
import { overwritten } from "./overwrite";
import { parseGoals } from "./parse";
import { digestOf } from "./provenance";
import { renderParts, withItems } from "./render";
import type { Plan } from "./schema";
import { byPart, type Seal } from "./seal";
import { inBackground, withSection, withTextIn } from "./skeleton";
import { printStamp } from "./stamp";
import { keepTickedGoals } from "./ticks";

export interface Composition {
  plan: Plan;
  /** The ticket's present description, and the seals that its plans have had. */
  body: string;
  seals?: string[];
  /** The description at the time when the user chose to overwrite it. */
  overwrites?: string;
  resolutions?: Resolutions;
  commit: string | undefined;
  uncommitted?: string[];
  phrases: Phrases;
  template?: string;
}

export interface Composed extends Merged {
  seal: Seal;
}

/**
 * Whether people wrote enough that the user must choose between appending and overwriting. Sections that another
 * tool has marked, as Backlog.md does, count too: it would lose them if they were moved into the background.
 */
export function isSubstantial(text: string): boolean {
  return linesFilled(text) > 2 || /^<!-- [\w:]+:BEGIN -->$/m.test(text);
}

export function compose(composition: Composition): Composed {
  const steps = composing(composition);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** Yields between its steps, for a caller that must not hold its thread for long. */
export function* composing(composition: Composition): Generator<undefined, Composed> {
  const { seals, resolutions = {}, commit, uncommitted = [], phrases, template } = composition;
  const present = new Body(composition.body, seals);
  const plan = { ...composition.plan, goals: keepTickedGoals(composition.plan.goals, ourGoalsIn(present)) };
  const slots = slotsOf(template).flatMap((slot) => withText(slot, plan));
  yield;

  const { kept, carried } = isOverwritten(present, composition)
    ? overwritten(present, composition.overwrites, plan, phrases)
    : { kept: withoutStamp(composition.body, present), carried: undefined };
  let text = inBackground(kept, slots, isSubstantial(kept));
  for (const [index, slot] of slots.entries()) {
    yield;
    text = withSection(text, slot, slots.slice(index + 1));
  }
  const body =
    carried === undefined
      ? new Body(text, present.provenance)
      : new Body(withTextIn(text, "background", carried));
  yield;

  const rendered = renderedBlocks(plan, body, phrases);
  yield;
  const { ours, theirs, ...merged } = mergeSections(body, rendered, resolutions);
  const digest = digestOf(ours);
  const stamp = printStamp(
    { isDraft: plan.isDraft ?? false, code: `v2:${digest}`, commit, uncommitted },
    phrases,
  );
  return {
    conflicts: merged.conflicts,
    text: `${merged.text}\n\n${stamp}`,
    seal: { digest, ours, theirs, uncommitted },
  };
}

/** Even if the user chose to overwrite, a short description is kept, and so is a plan saved since then. */
function isOverwritten(
  present: Body,
  composition: Composition,
): composition is Composition & { overwrites: string } {
  const { overwrites, seals } = composition;
  if (overwrites === undefined || (present.hasPlan && !new Body(overwrites, seals).hasPlan)) return false;
  return isSubstantial(stripPlan(overwrites, seals));
}

function withoutStamp(text: string, { provenance, blocks }: Body): string {
  return provenance.stamp ? textOf(blocks.filter(({ kind }) => kind !== "stamp")) : text;
}

function ourGoalsIn({ blocks, provenance }: Body): Plan["goals"] {
  const goals = blocks.filter((block) => block.entry && provenance.isOurs(block, "goals"));
  return parseGoals(`## Goals\n\n${textOf(goals)}`);
}

/** A team's extra section takes the plan's text for it, and is left out if there is none. */
function withText(slot: Slot, { sections = [] }: Plan): Slot[] {
  if (slot.part || slot.text) return [slot];
  const text = sections.find(({ heading }) => sectionName(heading) === slot.name)?.text.trim();
  return text ? [{ ...slot, text: printMarkdown(containedBlocks(text)) }] : [];
}

/** Each section's blocks, without the prose that people have already written there. */
function renderedBlocks(plan: Plan, body: Body, phrases: Phrases): Record<Part, Block[]> {
  const parts = renderParts(plan, phrases);
  const wording = ({ node }: Block) =>
    compactTextOf(node)
      .toLowerCase()
      .replace(/[.。]$/, "");
  return byPart((part) => {
    const { prose, entries } = parts[part];
    const theirs = body.blocksIn(part).filter((block) => block.kind !== "heading" && !body.isOurs(block));
    const isBare = part === "notes" && prose.length + entries.length + theirs.length === 0;
    const markdown = isBare ? phrases.noNotes : printMarkdown(withItems(prose, entries, part === "steps"));
    const said = new Set(theirs.map(wording));
    // Keep a block that we wrote first: theirs is an edit of it, such as a strike-through, and the merge
    // needs both.
    return blocksOf(markdown)
      .filter((block) => block.entry ?? (!said.has(wording(block)) || body.provenance.isOurs(block, part)))
      .map((block) => Object.assign(block, { heading: body.headingOf(part) }));
  });
}
