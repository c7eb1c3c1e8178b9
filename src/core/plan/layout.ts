import type { RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { parseMarkdown } from "../markdown/parse";
import { sectionName, sectionsOf, type Section } from "../markdown/sections";
import { rangeOf } from "../markdown/syntax";
import { readPlanItem, type PlanItem } from "./item";
import { FILE_CHANGES } from "./schema";

/** Our sections in their usual order, with the other names that people give them. */
const PARTS = {
  goals: { heading: "## Goals", aliases: ["goal", "목표"] },
  nonGoals: { heading: "## Non-goals", aliases: ["nongoal", "비목표", "제외범위"] },
  background: { heading: "## Background", aliases: ["배경"] },
  steps: { heading: "## Plan", aliases: ["implementationplan", "계획", "구현계획"] },
  tests: { heading: "### Test Strategy", aliases: ["테스트전략"] },
  notes: { heading: "## Notes", aliases: ["note", "참고", "참고사항", "비고"] },
};

export type Part = keyof typeof PARTS;

export interface PlanSection extends Section {
  part: Part | undefined;
}

/** A section to write: one of ours, or one that a team's template adds, with the template's text. */
export interface Slot {
  heading: string;
  title: string;
  name: string;
  part: Part | undefined;
  text: string;
}

export const PART_NAMES = Object.keys(PARTS) as Part[];

const PART_BY_NAME = new Map(
  PART_NAMES.flatMap((part) =>
    [sectionName(PARTS[part].heading), ...PARTS[part].aliases].map((name) => [name, part]),
  ),
);

export function planSections(blocks: readonly RootContent[]): PlanSection[] {
  const sections = sectionsOf(blocks, (name) => PART_BY_NAME.has(name));
  const named = sections.map((section) => Object.assign(section, { part: PART_BY_NAME.get(section.name) }));
  const holds = ({ blocks }: Section, isWanted: (entry: PlanItem) => boolean) =>
    blocks.some(
      (block) =>
        block.type === "list" && block.children.map(readPlanItem).some((entry) => entry && isWanted(entry)),
    );
  if (!named.some((section) => holds(section, ({ label }) => label === "command"))) return named;
  // If someone has renamed a section of the plan, recognise it by its entries.
  for (const part of PART_NAMES.filter((one) => !named.some((section) => section.part === one))) {
    const renamed = named.findLast(
      (section) => !section.part && holds(section, (entry) => partOfEntry(entry) === part),
    );
    if (renamed) renamed.part = part;
  }
  return named;
}

/** The section that an entry belongs in. One with no path, such as "**Test**: on Safari too", has none. */
export function partOfEntry({ label, path }: PlanItem): Part | undefined {
  if (["framework", "types", "command"].includes(label)) return "tests";
  if (!path) return undefined;
  if (label === "goal") return "goals";
  if (label === "deferred") return "nonGoals";
  if (label === "unaffected") return "notes";
  return label === "test" ? "tests" : FILE_CHANGES.some((change) => change === label) ? "steps" : undefined;
}

/** The template's sections in its order, then any of ours that it leaves out. */
export function slotsOf(template = ""): Slot[] {
  const markdown = [template, ...PART_NAMES.map((part) => PARTS[part].heading)].join("\n\n");
  const slots: Slot[] = [];
  for (const { heading, name, blocks, end } of sectionsOf(parseMarkdown(markdown).children, () => true)) {
    const part = PART_BY_NAME.get(name);
    if (slots.some((slot) => slot.name === name || (part && slot.part === part))) continue;
    const range = rangeOf(heading);
    const text = blocks.length > 0 ? markdown.slice(range.end, end).trim() : "";
    slots.push({
      heading: markdown.slice(range.start, range.end),
      title: toString(heading),
      name,
      part,
      text,
    });
  }
  return slots;
}

/** The sections that a template adds and leaves empty, for the plan's author to fill. */
export function openSlots(template: string | undefined): Slot[] {
  return slotsOf(template).filter(({ part, text }) => !part && !text);
}
