// Adds the headings that a plan needs to a description. It edits by offsets, leaving the rest unchanged.

import { readMarkdown } from "../markdown/parse";
import { closeOpenBlock } from "../markdown/sections";
import { rangeOf } from "../markdown/syntax";
import { planSections, type Part, type Slot } from "./layout";

/** A short text with no section of ours becomes the start of the Background. Any other stays as it is. */
export function inBackground(text: string, slots: Slot[], isSubstantial: boolean): string {
  const sections = planSections(readMarkdown(text));
  if (isSubstantial || sections.some(({ part }) => part)) return closeOpenBlock(text);
  // Turn the text's headings into block quotes, so that they do not end the Background section.
  const ranges = sections.map(({ heading }) => rangeOf(heading));
  const quoted = ranges.reduce(
    (before, { start, end }, index) =>
      `${before}${text.slice(start, end).replace(/^/gm, "> ")}\n${text.slice(end, ranges[index + 1]?.start).replace(/^\n\n/, "\n")}`,
    text.slice(0, ranges[0]?.start),
  );
  const withText = (slot: Slot) => ({
    ...slot,
    text: `${slot.text}\n\n${closeOpenBlock(quoted.trim())}`.trim(),
  });
  return slots.map((slot) => printSlot(slot.part === "background" ? withText(slot) : slot)).join("\n\n");
}

/**
 * Adds a section if it is missing: before the first of the `later` sections that exists, or else at the end.
 */
export function withSection(text: string, slot: Slot, later: Slot[]): string {
  const sections = planSections(readMarkdown(text));
  const sectionFor = (wanted: Slot) =>
    sections.find(({ name, part }) => name === wanted.name || (part && part === wanted.part));
  const present = sectionFor(slot);
  if (present) {
    return present.blocks.length === 0 && !slot.part ? insertAt(text, present.end, slot.text) : text;
  }
  const parent = slot.part === "tests" ? sections.find(({ part }) => part === "steps") : undefined;
  // A deeper heading is inside a section that people wrote, and inserting ours there would split it.
  const next = later.map(sectionFor).find((section) => section && section.heading.depth <= 2);
  const offset = parent?.end ?? text.slice(0, next && rangeOf(next.heading).start).trimEnd().length;
  return insertAt(text, offset, printSlot(slot));
}

export function withTextIn(text: string, part: Part, addition: string): string {
  const section = planSections(readMarkdown(text)).find((candidate) => candidate.part === part);
  return insertAt(text, section?.end ?? text.length, addition);
}

function printSlot({ heading, text }: Slot): string {
  return text ? `${heading}\n\n${text}` : heading;
}

function insertAt(text: string, offset: number, addition: string): string {
  if (!addition) return text;
  const after = text.slice(offset).replace(/^([ \t]*\r?\n)+/, "");
  return [text.slice(0, offset), addition, after].filter((piece) => piece.trim()).join("\n\n");
}
