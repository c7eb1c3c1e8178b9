import type { RootContent } from "mdast";
import { parseMarkdown, rangeOf, unitsOf } from "../markdown/syntax";
import { readEntry, type Label } from "./entry";
import { planSections, type Part } from "./layout";
import { FILE_CHANGES } from "./schema";
import { fingerprintOf, readStamp } from "./stamp";

const ENTRY_LABELS: Record<Part, readonly Label[]> = {
  goals: ["goal"],
  nonGoals: [],
  background: [],
  steps: FILE_CHANGES,
  tests: ["framework", "types", "command", "test"],
  notes: ["rollback"],
};

/** A body without what we wrote into it: people's text, byte for byte, and the headings. */
export function stripPlan(body: string): string {
  const { children } = parseMarkdown(body);
  const stampBlock = children.findLast(readStamp);
  if (!stampBlock) return body;
  const fingerprints = new Set(readStamp(stampBlock)?.fingerprints);
  const isOurs = (unit: RootContent, part: Part) =>
    fingerprints.has(fingerprintOf(unit)) ||
    ENTRY_LABELS[part].some((label) => label === readEntry(unit)?.label);
  const ours = planSections(children.filter((block) => block !== stampBlock)).flatMap(({ part, blocks }) =>
    part ? unitsOf(blocks).filter((unit) => isOurs(unit, part)) : [],
  );
  // Someone may have typed on directly below the stamp, in the same paragraph.
  const { start } = rangeOf(stampBlock);
  return [...ours.map(rangeOf), { start, end: start + body.slice(start).search(/\r?\n|$/) }]
    .sort((left, right) => right.start - left.start)
    .map(({ start, end }) => ({ start, end: start + body.slice(start, end).trimEnd().length }))
    .reduce((text, { start, end }) => cut(text, start, end), body)
    .trimEnd();
}

/** Removes a range, leaving the wider of the gaps on its two sides. */
function cut(text: string, start: number, end: number): string {
  const before = text.slice(0, start).trimEnd();
  const gapBefore = text.slice(before.length, start).replace(/[^\r\n]/g, "");
  const gapAfter = /^([ \t]*\r?\n)*/.exec(text.slice(end))?.[0] ?? "";
  const gap = gapAfter.length > gapBefore.length ? gapAfter : gapBefore;
  return before + gap + text.slice(end + gapAfter.length);
}
