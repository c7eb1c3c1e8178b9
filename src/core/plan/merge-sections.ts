// Merges each section of a new plan with the same section of the description.

import { unique } from "../collections";
import type { Row } from "../merge/align";
import type { Block } from "../merge/blocks";
import type { Resolutions } from "../merge/conflict";
import { includes } from "../merge/matching";
import { mergeRows, type Merged } from "../merge/merge";
import { alignWithEarlier, authorshipAfter, fingerprintOfBlock, type Authorship } from "../merge/rewrite";
import type { Body } from "./body";
import { PART_NAMES, type Part } from "./layout";
import { byPart, type Seal } from "./seal";

interface Section {
  earlier: Authorship;
  rows: Row[];
  /** Blocks that people moved out of the section. They are merged with it, but stay where they were put. */
  moved: Block[];
}

export function mergeSections(
  body: Body,
  incoming: Record<Part, Block[]>,
  resolutions: Resolutions,
): Merged & Pick<Seal, "ours" | "theirs"> {
  const claimed = new Set<Block>();
  const sections = byPart((part) => {
    const section = sectionOf(body, part, incoming[part], claimed);
    for (const block of section.moved) claimed.add(block);
    return section;
  });
  const merged = mergeRows(inPlace(sections, body), "plan", resolutions);
  const after = byPart((part) => authorshipAfter(sections[part].rows, sections[part].earlier, merged));
  return {
    text: merged.text,
    conflicts: merged.conflicts,
    ours: byPart((part) => after[part].ours),
    theirs: unique(PART_NAMES.flatMap((part) => after[part].theirs)),
  };
}

function sectionOf(body: Body, part: Part, incoming: Block[], claimed: Set<Block>): Section {
  const own = body.blocksIn(part);
  const earlier = body.authorshipOf(part, incoming);
  const present = new Set(own.map(fingerprintOfBlock));
  const missing = earlier.ours.filter((fingerprint) => !present.has(fingerprint));
  const absent = incoming.filter((block) => !present.has(fingerprintOfBlock(block)));
  const top = Math.min(...PART_NAMES.map((name) => body.headingOf(name)?.start ?? Infinity));
  const isMoved = (block: Block) =>
    (missing.length > 0 && missing.includes(fingerprintOfBlock(block))) ||
    absent.some((ours) => ours.content === block.content) ||
    // Skip text above the plan: it is the description that the plan came from, so it is often similar.
    (missing.length > 0 && block.start > top && absent.some((ours) => includes(block, ours)));
  const mayHaveMoved = body.hasPlan && missing.length + absent.length > 0;
  const moved = (mayHaveMoved ? body.blocks : []).filter(
    (block) =>
      block.kind !== "heading" &&
      body.partOf(block) !== part &&
      !claimed.has(block) &&
      !body.isOurs(block) &&
      isMoved(block),
  );
  const fingerprints = moved.map(fingerprintOfBlock);
  const theirs = earlier.theirs.filter((fingerprint) => !fingerprints.includes(fingerprint));
  return { earlier, moved, rows: alignWithEarlier([...own, ...moved], incoming, { ...earlier, theirs }) };
}

/**
 * Puts the rows in document order: each section's rows follow its first heading, and other blocks stay put.
 */
function inPlace(sections: Record<Part, Section>, body: Body): Row[] {
  const isMovedOut = (part: Part, { current }: Row) =>
    sections[part].moved.some((block) => block === current);
  // A block that someone moved is kept even if the new plan drops it, so skip rows with no incoming block.
  const movedRows = new Map(
    PART_NAMES.flatMap((part) =>
      sections[part].rows.filter((row) => row.incoming && isMovedOut(part, row)),
    ).map((row) => [row.current, row]),
  );
  const staysPut = ({ base, current, incoming }: Row) =>
    !base && !incoming && current !== undefined && body.isInRepeatedSection(current);
  const staying = new Set(
    PART_NAMES.flatMap((part) => sections[part].rows.filter(staysPut).map(({ current }) => current)),
  );
  return body.blocks
    .flatMap((block): Row[] => {
      const part = PART_NAMES.find((name) => body.headingOf(name) === block);
      const rows = part ? sections[part].rows.filter((row) => !isMovedOut(part, row) && !staysPut(row)) : [];
      return body.partOf(block) && !staying.has(block) ? [] : [{ current: block }, ...rows];
    })
    .map((row) => movedRows.get(row.current) ?? row);
}
