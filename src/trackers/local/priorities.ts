import { ALL_PHRASES } from "../../core/phrases";
import { squeezed } from "../../core/spelling";

/** How a tracker writes Urgent, High, Medium and Low. Null is a priority that it does not have. */
export type PriorityScale = readonly (string | number | null)[];

export const NUMBERS: PriorityScale = [1, 2, 3, 4];
export const WORDS: PriorityScale = ["urgent", "high", "medium", "low"];

const SCALES: PriorityScale[] = [
  NUMBERS,
  WORDS,
  ...ALL_PHRASES.map(({ priorities }) => priorities.slice(1)),
  ["P0", "P1", "P2", "P3"],
  ["critical", "high", "normal", "low"],
  ["highest", "high", "medium", "lowest"],
  ["blocker", "major", "normal", "minor"],
];

const PRIORITY_OF_WORD = new Map<string, number>([
  ...SCALES.flatMap((scale) => scale.map((word, index) => [squeezed(String(word)), index + 1] as const)),
  ...["0", "none", ...ALL_PHRASES.map(({ priorities }) => priorities[0] ?? "")].map(
    (word) => [squeezed(word), 0] as const,
  ),
  ...["p4", "trivial", "deferred"].map((word) => [word, 4] as const),
]);

/** 0 for none, then 1 (urgent) to 4 (low). Undefined for a word whose meaning we do not know. */
export function priorityNamed(word: string): number | undefined {
  // Squeezing would make -1 into 1.
  return /^[^\p{L}]{2,}$/u.test(word) ? undefined : PRIORITY_OF_WORD.get(squeezed(word));
}

/** The scale that a word is from, in the word's own case. */
export function scaleOf(word: string): PriorityScale | undefined {
  const scale = SCALES.find((words) => words.some((other) => squeezed(String(other)) === squeezed(word)));
  return scale?.map((other) => (typeof other === "string" ? inCaseOf(word, other) : other));
}

export function inCaseOf(model: string, word: string): string {
  if (model === model.toLowerCase()) return word.toLowerCase();
  return model === model.toUpperCase() ? word.toUpperCase() : word.charAt(0).toUpperCase() + word.slice(1);
}
