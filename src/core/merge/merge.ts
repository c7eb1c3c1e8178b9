// The three-way merge. It merges the user's edits with a revision or a colleague's edit, and a new plan with
// an old one.

import { toString } from "mdast-util-to-string";
import { hashOf } from "../hash";
import { wordingIn } from "../markdown/compare";
import { sentencesIn } from "../sentences";
import { align, type Row } from "./align";
import { blocksOf, printBlocks, textOf, type Block, type Placed } from "./blocks";
import type { MergeConflict, Resolutions } from "./conflict";
import { withGoalsNumbered, type Taken } from "./goal-numbers";

export interface Merged {
  /** An unresolved conflict appears here in its `current` version. */
  text: string;
  conflicts: MergeConflict[];
}

export interface MergedRows extends Merged {
  /** The goals and tests that had to be printed with other numbers. */
  renumbered: Map<Row, Placed>;
  /**
   * Rows where the user chose our version and it repeats a person's edit, so it still counts as their text.
   */
  adopted: Map<Row, Row>;
}

/** The user's version of a text, and the text of ours that they made it from. */
export interface Edits {
  text: string;
  base: string;
}

/** Rebases the user's edits onto `incoming`. */
export function mergeEdits(
  { text, base }: Edits,
  incoming: string,
  resolutions: Resolutions,
): Merged & Edits {
  if (base === incoming) return { text, base, conflicts: [] };
  const rows = align(blocksOf(base), blocksOf(text), blocksOf(incoming), true);
  const merged = mergeRows(rows, "edit", resolutions);
  return {
    text: merged.text,
    conflicts: merged.conflicts,
    base: textOf(rows.flatMap((row) => nextBaseOf(merged.adopted.get(row) ?? row) ?? [])),
  };
}

export function mergeRows(rows: Row[], kind: MergeConflict["kind"], resolutions: Resolutions): MergedRows {
  const conflicts: MergeConflict[] = [];
  const adopted = new Map<Row, Row>();
  const chosen = rows.map((row) => {
    const { base, current, incoming } = row;
    if (isSame(base, incoming) || isAgreed(row)) return [current];
    if (isSame(base, current) || (incoming ?? current)?.kind === "stamp") return [incoming];
    const id = hashOf(`${current?.content ?? ""}\n${incoming?.content ?? ""}`, 6);
    const resolution = resolutions[id];
    const place = toString((incoming ?? current)?.heading?.node);
    conflicts.push({
      id,
      kind,
      place,
      current: current?.source ?? "",
      incoming: incoming?.source ?? "",
      resolution,
    });
    if (resolution === "incoming" && repeatsEdit(row)) adopted.set(row, { ...row, current: incoming });
    return { current: [current], incoming: [incoming], both: [current, incoming] }[resolution ?? "current"];
  });
  const needed = headingsOfNewText(rows, chosen);
  const taken = rows.flatMap((row, index): Taken[] => {
    const blocks = chosen[index]?.filter((block) => block !== undefined) ?? [];
    const heading = [row.current, row.incoming].filter((block) => block && needed.has(block));
    return (blocks.length > 0 ? blocks : heading).flatMap((block) => (block ? { row, block } : []));
  });
  const placed = withGoalsNumbered(taken);
  const renumbered = placed.filter(({ block, source }) => source !== block.source);
  return {
    text: printBlocks(placed),
    conflicts,
    adopted,
    renumbered: new Map(renumbered.map((one) => [one.row, one])),
  };
}

/**
 * The row's base block for the next merge. Text that a model only repeated from a person stays the person's.
 */
export function nextBaseOf(row: Row): Block | undefined {
  return isAgreed(row) && !isSame(row.base, row.incoming) && row.current ? row.base : row.incoming;
}

/** Whether our new version has a sentence that the person added to their version. */
function repeatsEdit({ base, current, incoming }: Row): boolean {
  const lines =
    current?.source.split("\n").map((line) => sentencesIn(line.replace(/^\s*(\d+\.\s)?/, ""))) ?? [];
  // Where our earlier words were not kept, a line's first sentence is taken for ours.
  const added = base?.isUnknown
    ? lines.flatMap((sentences) => sentences.slice(1))
    : lines.flat().filter((sentence) => !base?.source.includes(sentence));
  return added.some((sentence) => incoming?.source.includes(sentence));
}

function isSame(one: Block | undefined, other: Block | undefined): boolean {
  return one?.content === other?.content;
}

/**
 * Whether both sides have the same result. A block that both added may be a paragraph in one and a bullet in
 * the other.
 */
function isAgreed({ base, current, incoming }: Row): boolean {
  if (base || !current || !incoming) return isSame(current, incoming);
  return wordingIn(current.content) === wordingIn(incoming.content);
}

/**
 * The headings above new or edited text. They are kept even if the other side removed the section, since the
 * text would mean something else under another heading.
 */
function headingsOfNewText(rows: Row[], chosen: (Block | undefined)[][]): Set<Block | undefined> {
  const isNew = (block: Block | undefined, index: number) =>
    block && block.kind !== "stamp" && !isSame(block, rows[index]?.base);
  return new Set(
    chosen.flatMap((blocks, index) =>
      blocks.filter((block) => isNew(block, index)).map((block) => block?.heading),
    ),
  );
}
