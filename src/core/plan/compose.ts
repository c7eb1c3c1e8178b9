import type { BlockContent, RootContent } from "mdast";
import { containedBlocks } from "../markdown/prose";
import { closeOpenBlock, sectionName, substantiveLines } from "../markdown/sections";
import { gistOf, parseMarkdown, printMarkdown, unitsOf } from "../markdown/syntax";
import type { Phrases } from "../phrases";
import { planSections, slotsOf, type Slot } from "./layout";
import { parsePlan } from "./parse";
import { renderParts, withItems } from "./render";
import { requirementsIn } from "./requirements";
import type { Plan } from "./schema";
import { fingerprintOf, printStamp } from "./stamp";
import { stripPlan } from "./strip";
import { keepTickedGoals } from "./ticks";

export type BodyMode = "append" | "overwrite";

export interface Composition {
  plan: Plan;
  /** The ticket's present description. */
  body: string;
  mode: BodyMode;
  commit: string | undefined;
  phrases: Phrases;
  template?: string;
}

/** Whether a person wrote enough that the user must choose between appending and overwriting. */
export function hasSubstantialBody(body: string): boolean {
  return substantiveLines(body).length > 2 && !parsePlan(body).stamp;
}

/** Writes a plan into a ticket's body. People's text is spliced around, never reprinted. */
export function composeBody(composition: Composition): string {
  const { body, commit, phrases, template } = composition;
  const previous = parsePlan(body);
  const plan = { ...composition.plan, goals: keepTickedGoals(composition.plan.goals, previous.plan.goals) };
  const slots = slotsOf(template).flatMap((slot) => withText(slot, plan));
  const parts = renderParts(plan, phrases);

  let text = addMissingSections(keptText(composition, slots), slots);
  const fingerprints: string[] = [];
  for (const { part } of slots) {
    const section = planSections(parseMarkdown(text).children).find((candidate) => candidate.part === part);
    if (!part || !section) continue;
    const isBare =
      part === "notes" && section.blocks.length + parts.notes.prose.length + parts.notes.entries.length === 0;
    const prose = isBare
      ? containedBlocks(phrases.noNotes)
      : withoutRepeats(parts[part].prose, section.blocks);
    const addition = printMarkdown(withItems(prose, parts[part].entries, part === "steps"));
    fingerprints.push(...unitsOf(prose).map(fingerprintOf));
    text = insertAt(text, section.end, addition);
  }
  return `${text.trimEnd()}\n\n${printStamp({ commit, isDraft: plan.isDraft ?? false, fingerprints }, phrases)}`;
}

/** A team's extra section takes the plan's text for it, and is left out if there is none. */
function withText(slot: Slot, { sections = [] }: Plan): Slot[] {
  if (slot.part || slot.text) return [slot];
  const text = sections.find(({ heading }) => sectionName(heading) === slot.name)?.text.trim();
  return text ? [{ ...slot, text: printMarkdown(containedBlocks(text)) }] : [];
}

/** What remains of the present body, before any of the plan goes in. */
function keptText({ plan, body, mode, phrases }: Composition, slots: Slot[]): string {
  const theirs = stripPlan(body);
  const inBackground = (kept: string) =>
    slots
      .map((slot) =>
        printSlot(slot.part === "background" ? { ...slot, text: `${slot.text}\n\n${kept}`.trim() } : slot),
      )
      .join("\n\n");
  const isShort = substantiveLines(theirs).length <= 2;
  if (mode === "overwrite" && !isShort) return inBackground(carriedRequirements(theirs, plan, phrases));

  const sections = planSections(parseMarkdown(theirs).children);
  if (!isShort || sections.some(({ part }) => part)) return closeOpenBlock(theirs);
  // A quotation keeps a heading in the text from ending the Background.
  return inBackground(
    sections.length > 0 ? theirs.trim().replace(/^/gm, "> ") : closeOpenBlock(theirs.trim()),
  );
}

/** Code carries the requirements over, so that none depends on the model having noticed it. */
function carriedRequirements(body: string, plan: Plan, phrases: Phrases): string {
  const gist = (markdown: string) => gistOf(parseMarkdown(markdown));
  const stated = [plan.background, ...plan.goals.map(({ behavior }) => behavior), ...plan.nonGoals]
    .map(gist)
    .join("\n");
  const { wanted, excluded } = requirementsIn(body);
  const carried = (lead: string, texts: string[]) => {
    const missing = texts.filter((text) => !stated.includes(gist(text)));
    return missing.length > 0 ? [lead, missing.map((text) => `- ${text}`).join("\n")] : [];
  };
  return [
    ...carried(phrases.carriedRequirements, wanted),
    ...carried(phrases.carriedExclusions, excluded),
  ].join("\n\n");
}

function addMissingSections(body: string, slots: Slot[]): string {
  return slots.reduce((text, slot) => {
    const sections = planSections(parseMarkdown(text).children);
    const present = sections.find(({ name, part }) => name === slot.name || (part && part === slot.part));
    if (present) {
      return present.blocks.length === 0 && !slot.part ? insertAt(text, present.end, slot.text) : text;
    }
    const parent = slot.part === "tests" ? sections.find(({ part }) => part === "steps") : undefined;
    return insertAt(text, parent?.end ?? text.trimEnd().length, printSlot(slot));
  }, body);
}

function withoutRepeats(ours: BlockContent[], theirs: RootContent[]): BlockContent[] {
  const wording = (unit: RootContent) =>
    gistOf(unit)
      .toLowerCase()
      .replace(/[.。]$/, "");
  const said = new Set(unitsOf(theirs).map(wording));
  return ours.flatMap((block): BlockContent[] => {
    if (block.type !== "list") return said.has(wording(block)) ? [] : [block];
    const children = block.children.filter((listItem) => !said.has(wording(listItem)));
    return children.length > 0 ? [{ ...block, children }] : [];
  });
}

function printSlot({ heading, text }: Slot): string {
  return text ? `${heading}\n\n${text}` : heading;
}

function insertAt(text: string, offset: number, addition: string): string {
  if (!addition) return text;
  const after = text.slice(offset).replace(/^([ \t]*\r?\n)+/, "");
  return [text.slice(0, offset), addition, after].filter((piece) => piece.trim()).join("\n\n");
}
