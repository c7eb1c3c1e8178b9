import type { BlockContent, ListItem, RootContent } from "mdast";
import { parseMarkdown } from "../markdown/parse";
import { containedBlocks } from "../markdown/prose";
import { closeOpenBlock, sectionName, substantiveLines } from "../markdown/sections";
import { gistOf, gistOfMarkdown, printMarkdown, rangeOf, unitsOf } from "../markdown/syntax";
import type { Phrases } from "../phrases";
import { planSections, slotsOf, type Slot } from "./layout";
import { parsePlan } from "./parse";
import { renderParts, withItems } from "./render";
import { requirementsIn } from "./requirements";
import type { Plan } from "./schema";
import { fingerprintOf, printStamp, stampOf } from "./stamp";
import { rewordedEntries, stripPlan } from "./strip";
import { keepTickedGoals } from "./ticks";

export type BodyMode = "append" | "overwrite";

export interface Composition {
  plan: Plan;
  /** The ticket's present description. */
  body: string;
  /** `revise` is for a body whose goals and steps, edits and all, the plan was written from. */
  mode: BodyMode | "revise";
  commit: string | undefined;
  uncommitted?: string[];
  phrases: Phrases;
  template?: string;
}

/** Whether a person wrote enough that the user must choose between appending and overwriting. */
export function hasSubstantialBody(body: string): boolean {
  return substantiveLines(body).length > 2 && !stampOf(body);
}

/** Writes a plan into a ticket's body. People's text is spliced around, never reprinted. */
export function composeBody(composition: Composition): string {
  return [...growingBody(composition)].at(-1) ?? "";
}

/** The body after each step of composing it, for a caller that must pause between them. The last is the whole. */
export function* growingBody(composition: Composition): Generator<string> {
  const { body, mode, commit, uncommitted, phrases, template } = composition;
  const previous = parsePlan(body);
  const plan = { ...composition.plan, goals: keepTickedGoals(composition.plan.goals, previous.plan.goals) };
  const slots = slotsOf(template).flatMap((slot) => withText(slot, plan));
  yield body;
  const parts = renderParts(plan, phrases);
  yield body;

  let text = keptText(composition, slots);
  for (const [index, slot] of slots.entries()) {
    yield text;
    text = withSection(text, slot, slots.slice(index + 1));
  }
  if (mode !== "revise") {
    text = withRewordedEntries(
      text,
      body,
      Object.values(parts).flatMap(({ entries }) => entries),
      phrases,
    );
  }
  const fingerprints: string[] = [];
  for (const { part } of slots) {
    yield text;
    const section = planSections(parseMarkdown(text).children).find((candidate) => candidate.part === part);
    if (!part || !section) continue;
    const isBare =
      part === "notes" && section.blocks.length + parts.notes.prose.length + parts.notes.entries.length === 0;
    const prose = isBare
      ? containedBlocks(phrases.noNotes)
      : withoutRepeats(parts[part].prose, section.blocks);
    const addition = printMarkdown(withItems(prose, parts[part].entries, part === "steps"));
    fingerprints.push(...[...unitsOf(prose), ...parts[part].entries].map(fingerprintOf));
    text = insertAt(text, section.end, addition);
  }
  yield `${text.trimEnd()}\n\n${printStamp({ commit, uncommitted, isDraft: plan.isDraft ?? false, fingerprints }, phrases)}`;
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
  const ranges = sections.map(({ heading }) => rangeOf(heading));
  const quoted = ranges.reduce(
    (text, { start, end }, index) =>
      `${text}${theirs.slice(start, end).replace(/^/gm, "> ")}\n${theirs.slice(end, ranges[index + 1]?.start).replace(/^\n\n/, "\n")}`,
    theirs.slice(0, ranges[0]?.start),
  );
  return inBackground(closeOpenBlock(quoted.trim()));
}

/** Code carries the requirements over, so that none depends on the model having noticed it. */
function carriedRequirements(body: string, plan: Plan, phrases: Phrases): string {
  // A draft's goals are worked out from people's text each time, so that text must stay.
  const stated = plan.isDraft
    ? ""
    : [plan.background, ...plan.goals.map(({ behavior }) => behavior), ...plan.nonGoals]
        .map(gistOfMarkdown)
        .join("\n");
  const { wanted, excluded } = requirementsIn(body);
  const carried = (lead: string, texts: string[]) => {
    const missing = texts.filter((text) => !stated.includes(gistOfMarkdown(text)));
    return missing.length > 0
      ? [lead, bulletList(missing.map((text) => printMarkdown(containedBlocks(text))))]
      : [];
  };
  return [
    ...carried(phrases.carriedRequirements, wanted),
    ...carried(phrases.carriedExclusions, excluded),
  ].join("\n\n");
}

/** An entry that a person changed cannot stay among the new ones, so it moves to the Notes, as theirs. */
function withRewordedEntries(text: string, body: string, entries: ListItem[], phrases: Phrases): string {
  const content = (entry: ListItem) => gistOf(entry).replace(/^G\d+/, "");
  const written = new Set(entries.map(content));
  const lost = rewordedEntries(body).filter((entry) => !written.has(content(entry)));
  const notes = planSections(parseMarkdown(text).children).find(({ part }) => part === "notes");
  return insertAt(
    text,
    notes?.end ?? text.length,
    bulletList(lost.map((entry) => `${phrases.reworded} ${printMarkdown(entry.children)}`)),
  );
}

function bulletList(items: string[]): string {
  return items.map((item) => `- ${item.replace(/\n(?=.)/g, "\n  ")}`).join("\n");
}

/** A missing section goes before the next of ours that is there, or else at the end. */
function withSection(text: string, slot: Slot, later: Slot[]): string {
  const sections = planSections(parseMarkdown(text).children);
  const sectionFor = (wanted: Slot) =>
    sections.find(({ name, part }) => name === wanted.name || (part && part === wanted.part));
  const present = sectionFor(slot);
  if (present) {
    return present.blocks.length === 0 && !slot.part ? insertAt(text, present.end, slot.text) : text;
  }
  const parent = slot.part === "tests" ? sections.find(({ part }) => part === "steps") : undefined;
  // A deeper heading belongs to a section of theirs, which ours would cut in two.
  const next = later.map(sectionFor).find((section) => section && section.heading.depth <= 2);
  const offset = parent?.end ?? text.slice(0, next && rangeOf(next.heading).start).trimEnd().length;
  return insertAt(text, offset, printSlot(slot));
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
