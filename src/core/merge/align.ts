// Aligns the three texts of a merge: which blocks are versions of one another, and in what order they go.

import { diffArrays } from "diff";
import type { Block } from "./blocks";
import { matchAdditions, matchVersions } from "./matching";

/** The versions of one block in the three texts. Any of the texts may lack it. */
export interface Row {
  base?: Block;
  /** In the text that people have edited. */
  current?: Block;
  /** In the text that we have written anew. */
  incoming?: Block;
}

type Side = "current" | "incoming";

export function align(base: Block[], current: Block[], incoming: Block[], pairsProse: boolean): Row[] {
  const baseRows = base.map((block): Row => ({ base: block }));
  const rows = new Map(baseRows.map((row) => [row.base, row]));
  const [ofCurrent, ofIncoming] = [matchVersions(base, current), matchVersions(base, incoming)];
  const shared = matchAdditions(
    current.filter((block) => !ofCurrent.has(block)),
    incoming.filter((block) => !ofIncoming.has(block)),
    pairsProse,
  );
  const rowsOf = (side: Side, blocks: Block[], originOf: (block: Block) => Block | undefined) =>
    blocks.map((block) => {
      const origin = originOf(block);
      const row = (origin && rows.get(origin)) ?? {};
      rows.set(block, row);
      return Object.assign(row, { [side]: block });
    });
  return inOrder(
    baseRows,
    rowsOf("current", current, (block) => ofCurrent.get(block)),
    rowsOf("incoming", incoming, (block) => ofIncoming.get(block) ?? shared.get(block)),
  );
}

/**
 * The base's order, with each added or moved row where its side put it. If both sides placed a row, `current`
 * wins.
 */
function inOrder(base: Row[], current: Row[], incoming: Row[]): Row[] {
  const [theirs, ours] = [placedBefore(base, current), placedBefore(base, incoming)];
  const placedByPeople = new Set([...theirs.values()].flat());
  const placed = new Set([...placedByPeople, ...[...ours.values()].flat()]);
  return [...base, undefined].flatMap((row) => {
    const theirsHere = theirs.get(row) ?? [];
    const isHere = new Set(theirsHere);
    const oursHere = (ours.get(row) ?? []).filter((one) => isHere.has(one) || !placedByPeople.has(one));
    return [...interleaved(theirsHere, oursHere), ...(row && !placed.has(row) ? [row] : [])];
  });
}

/**
 * The rows that a side added or moved, keyed by the unmoved row that follows them, or undefined at the end.
 */
function placedBefore(base: Row[], side: Row[]): Map<Row | undefined, Row[]> {
  const present = new Set(side);
  const unmoved = new Set(
    diffArrays(
      base.filter((row) => present.has(row)),
      side.filter((row) => row.base),
    ).flatMap(({ added, removed, value }) => (added || removed ? [] : value)),
  );
  const places = new Map<Row | undefined, Row[]>();
  let waiting: Row[] = [];
  for (const row of side) {
    if (unmoved.has(row)) {
      places.set(row, waiting);
      waiting = [];
    } else waiting.push(row);
  }
  return places.set(undefined, waiting);
}

/**
 * Interleaves the rows that both sides put at one place. A shared row appears once, between its neighbours.
 */
function interleaved(theirs: Row[], ours: Row[]): Row[] {
  const positions = new Map(ours.map((row, index) => [row, index]));
  const isShared = new Set(theirs);
  const ownBetween = (from: number, to?: number) => ours.slice(from, to).filter((row) => !isShared.has(row));
  const stretches: Row[][] = [];
  let [theirStart, ourStart] = [0, 0];
  for (const [index, row] of theirs.entries()) {
    const position = positions.get(row) ?? -1;
    if (position < ourStart) continue;
    stretches.push(joined(theirs.slice(theirStart, index), ownBetween(ourStart, position)), [row]);
    [theirStart, ourStart] = [index + 1, position + 1];
  }
  return [...stretches.flat(), ...joined(theirs.slice(theirStart), ownBetween(ourStart))];
}

/** People's rows go first, unless that would put ours under a heading of theirs or split our list. */
function joined(theirs: Row[], ours: Row[]): Row[] {
  const first = ours[0]?.incoming;
  const continuesList = first?.kind === "item" && first.previous?.kind === "item";
  const split = (rows: Row[], isBreak: (row: Row) => boolean) => {
    const index = rows.findIndex(isBreak);
    return index < 0 ? [rows, []] : [rows.slice(0, index), rows.slice(index)];
  };
  const [theirHead = [], theirTail = []] = split(theirs, ({ current }) =>
    continuesList ? current?.kind !== "item" : current?.kind === "heading",
  );
  const [ourHead = [], ourTail = []] = split(ours, ({ incoming }) => incoming?.kind === "heading");
  return [...theirHead, ...ourHead, ...theirTail, ...ourTail];
}
