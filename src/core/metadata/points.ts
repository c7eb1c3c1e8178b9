// The arithmetic of estimates. A model supplies hours and steps, and never a total.

import { sum } from "../collections";
import type { Team } from "../ticket";
import { sizeOf, type Scope } from "./tier";

export const DEFAULT_HOURS_PER_POINT = 4;
/** Above this, a ticket should be split. */
export const LARGE = 8;

const FIBONACCI = [1, 2, 3, 5, 8, 13, 21];
const MARGIN_PERCENT = 20;
/** The largest file counts that get 2, 3, 5 and 8 points. */
const FILE_LIMITS = [2, 5, 9, 15];

export interface HoursEstimate {
  hours: number;
  padded: number;
  /** Before rounding. */
  points: number;
  /**
   * Rounded up on the team's scale, or the Fibonacci scale if it has none, and capped at the largest value.
   */
  rounded: Team["estimateScale"][number];
}

export function estimateFromHours(
  tasks: { hours: number }[],
  { estimateScale }: Team,
  hoursPerPoint = DEFAULT_HOURS_PER_POINT,
): HoursEstimate {
  const hours = roundToThousandths(sum(tasks.map((task) => task.hours)));
  const padded = roundToThousandths((hours * (100 + MARGIN_PERCENT)) / 100);
  const points = roundToThousandths(padded / hoursPerPoint);
  const scale =
    estimateScale.length > 0 ? estimateScale : FIBONACCI.map((value) => ({ value, label: String(value) }));
  const rounded = scale.reduceRight((best, step) => (step.value >= points ? step : best));
  return { hours, padded, points, rounded };
}

/** 2, 3, 5, 8 or 13 by the number of files, and one step more for a schema change and for high uncertainty. */
export function storyPoints(
  scope: Scope,
  isUncertain: boolean,
): { points: number; files: number; changesSchema: boolean } {
  const { files, causes } = sizeOf(scope);
  const changesSchema = causes.includes("schemaChange");
  const rank =
    1 + FILE_LIMITS.filter((limit) => files > limit).length + Number(changesSchema) + Number(isUncertain);
  return { points: FIBONACCI[Math.min(rank, 5)] ?? 13, files, changesSchema };
}

/** Converts Fibonacci points to the value at the same position on the team's scale, or to its largest. */
export function onScale(points: number, { estimateScale }: Team): number | undefined {
  return (estimateScale[FIBONACCI.indexOf(points)] ?? estimateScale.at(-1))?.value;
}

/** Rounds away floating-point error, which could otherwise push an estimate up to the next step. */
function roundToThousandths(number: number): number {
  return Number(number.toFixed(3));
}
