// The three-way merge. It lays a revision or a colleague's edit under the user's edits, and a new plan over an old one.

import { toString } from "mdast-util-to-string";
import { hashOf } from "../hash";
import { wordingIn } from "../markdown/compare";
import { sentencesIn } from "../sentences";
import { align, type Row } from "./align";
import { blocksOf, printBlocks, textOf, type Block, type Placed } from "./blocks";
import type { MergeConflict, Resolutions } from "./conflict";
import { withGoalsNumbered, type Taken } from "./goal-numbers";

export interface Merged {
  /** Where a conflict is still open, it has people's version. */
  text: string;
  conflicts: MergeConflict[];
}

export interface MergedRows extends Merged {
  /** The goals and tests that had to be printed with other numbers. */
  renumbered: Map<Row, Placed>;
  /** Rows in which the user chose our version, but that repeats their words, so it counts as their edit. */
  adopted: Map<Row, Row>;
}

/** The user's version of a text, and the text of ours that they made it from. */
export interface Edits {
  text: string;
  base: string;
}

/** The same edits, made on `incoming` instead. */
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

/** What the next merge is to take for ours. A model that repeats a person's words does not make them its own. */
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

/** Whether both sides have made the same of it. What both added may be a paragraph in one and a bullet in the other. */
function isAgreed({ base, current, incoming }: Row): boolean {
  if (base || !current || !incoming) return isSame(current, incoming);
  return wordingIn(current.content) === wordingIn(incoming.content);
}

/** One side may have removed a section in which the other wrote. Under another heading that would mean something else. */
function headingsOfNewText(rows: Row[], chosen: (Block | undefined)[][]): Set<Block | undefined> {
  const isNew = (block: Block | undefined, index: number) =>
    block && block.kind !== "stamp" && !isSame(block, rows[index]?.base);
  return new Set(
    chosen.flatMap((blocks, index) =>
      blocks.filter((block) => isNew(block, index)).map((block) => block?.heading),
    ),
  );
}
