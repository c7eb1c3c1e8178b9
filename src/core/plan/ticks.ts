import { sharedTerms, termsIn } from "../terms";
import type { Goal } from "./schema";

/** Carries ticks over to a new plan's goals. A ticked goal with no successor stays, after the others. */
export function keepTickedGoals(goals: Goal[], previous: Goal[]): Goal[] {
  const kept = [...goals];
  const open = new Set(goals.keys());
  for (const ticked of previous.filter(({ done }) => done)) {
    const [successor] = goals
      .map((goal, index) => ({ goal, index, likeness: likeness(goal, ticked) }))
      .filter(({ index, likeness }) => open.has(index) && likeness >= 0.6)
      .sort((left, right) => right.likeness - left.likeness);
    if (successor) {
      kept[successor.index] = { ...successor.goal, done: true };
      open.delete(successor.index);
    } else {
      kept.push(ticked);
    }
  }
  return kept;
}

/** From 0 to 1. A tick must not move to another behaviour of the same function. */
function likeness(goal: Goal, ticked: Goal): number {
  if (ticked.path && (goal.path !== ticked.path || goal.symbol !== ticked.symbol)) return 0;
  if (goal.behavior === ticked.behavior) return 1;
  const numbersIn = ({ behavior }: Goal) => String(behavior.match(/\d+/g));
  if (numbersIn(goal) !== numbersIn(ticked)) return 0;
  const [left, right] = [termsIn(goal.behavior), termsIn(ticked.behavior)];
  return sharedTerms(left, right).length / Math.max(left.size, right.size, 1);
}
