import type { ListItem, RootContent } from "mdast";
import { parseMarkdown } from "../markdown/parse";
import { rangeOf, unitsOf } from "../markdown/syntax";
import { readEntry, type Label } from "./entry";
import { planSections, type Part } from "./layout";
import { FILE_CHANGES } from "./schema";
import { findStamp, fingerprintOf } from "./stamp";

/** The entries that make up the plan proper. Two plans' worth of them cannot stand side by side. */
const ENTRY_LABELS: Partial<Record<Part, readonly Label[]>> = {
  goals: ["goal"],
  steps: FILE_CHANGES,
  tests: ["framework", "types", "command", "test"],
};

/** A body without the plan in it: people's text, byte for byte, and the headings. */
export function stripPlan(body: string): string {
  const { stampBlock, untouched, reworded } = ourUnits(body);
  if (!stampBlock) return body;
  // Someone may have typed on directly below the stamp, in the same paragraph.
  const { start } = rangeOf(stampBlock);
  return [
    ...[...untouched, ...reworded].map(rangeOf),
    { start, end: start + body.slice(start).search(/\r?\n|$/) },
  ]
    .sort((left, right) => right.start - left.start)
    .map(({ start, end }) => ({ start, end: start + body.slice(start, end).trimEnd().length }))
    .reduce((text, { start, end }) => cut(text, start, end), body)
    .trimEnd();
}

/** The goals, steps and tests that a person has added to or reworded since we wrote them. */
export function rewordedEntries(body: string): ListItem[] {
  return ourUnits(body).reworded;
}

function ourUnits(body: string): {
  stampBlock?: RootContent;
  untouched: RootContent[];
  reworded: ListItem[];
} {
  const { children } = parseMarkdown(body);
  const { stamp, stampBlock } = findStamp(children);
  if (!stamp) return { untouched: [], reworded: [] };
  const fingerprints = new Set(stamp.fingerprints);
  const units = planSections(children.filter((block) => block !== stampBlock)).flatMap(({ part, blocks }) =>
    part
      ? unitsOf(blocks).map((unit) => ({ unit, part, isUntouched: fingerprints.has(fingerprintOf(unit)) }))
      : [],
  );
  return {
    stampBlock,
    untouched: units.filter(({ isUntouched }) => isUntouched).map(({ unit }) => unit),
    reworded: units.flatMap(({ unit, part, isUntouched }) =>
      !isUntouched && isEntryOf(part, unit) ? [unit] : [],
    ),
  };
}

export function isEntryOf(part: Part, unit: RootContent): unit is ListItem {
  const entry = readEntry(unit);
  // "**Test**: on Safari too" is a person's remark.
  if (!entry || (entry.label === "test" && !entry.path)) return false;
  return ENTRY_LABELS[part]?.includes(entry.label) ?? false;
}

/** Removes a range, leaving the wider of the gaps on its two sides. */
function cut(text: string, start: number, end: number): string {
  const before = text.slice(0, start).trimEnd();
  const gapBefore = text.slice(before.length, start).replace(/[^\r\n]/g, "");
  const gapAfter = /^([ \t]*\r?\n)*/.exec(text.slice(end))?.[0] ?? "";
  const gap = gapAfter.length > gapBefore.length ? gapAfter : gapBefore;
  return before + gap + text.slice(end + gapAfter.length);
}
