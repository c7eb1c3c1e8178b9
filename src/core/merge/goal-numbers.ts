// Each side of a merge numbers its goals independently, and its tests refer to goals by those numbers.

import type { Row } from "./align";
import type { Block, Placed } from "./blocks";

/** A block that a merge has taken, with the row that it is from. */
export interface Taken {
  row: Row;
  block: Block;
}

const REFERENCES = /(?<=: )G\d+(, G\d+)*/;

/** Gives the goals unique numbers, and updates each test so that it still refers to the same goals. */
export function withGoalsNumbered(taken: Taken[]): (Taken & Placed)[] {
  const goals = taken.filter(({ block }) => block.entry?.label === "goal");
  const wanted = goals.map(({ row, block }) => numberOf(row.incoming) ?? numberOf(block));
  const areDistinct = new Set(wanted).size === wanted.length;
  const numbers = new Map(goals.map((goal, index) => [goal, (areDistinct && wanted[index]) || index + 1]));

  const renamed = (name: string, side: "current" | "incoming") => {
    const goal = goals.findLast(({ row }) => `G${String(numberOf(row[side]))}` === name);
    // Drop a reference to a removed goal if the goals were renumbered, since its number may be reused.
    return goal ? [`G${String(numbers.get(goal))}`] : areDistinct ? [name] : [];
  };
  return taken.map((one) => {
    const { row, block } = one;
    const number = numbers.get(one);
    if (number) return { ...one, source: block.source.replace(/G\d+/i, `G${number}`) };
    if (block.entry?.label !== "test") return { ...one, source: block.source };
    const side = block.content === row.incoming?.content ? "incoming" : "current";
    const source = block.source.replace(REFERENCES, (names) =>
      names
        .split(", ")
        .flatMap((name) => renamed(name, side))
        .join(", "),
    );
    return { ...one, source };
  });
}

function numberOf(block: Block | undefined): number | undefined {
  return block?.entry?.label === "goal" ? block.entry.number : undefined;
}
