import type { PlanMark } from "../listing";
import { ALL_PHRASES } from "../phrases";

/** Words that every stamp has, in each language, for a tracker to search by. */
export const STAMP_WORDS = "Plan Ticket";

/** Whether a description holds a plan or a draft, by its stamp alone: lists cannot afford to parse each body. */
export function planMarkOf(description: string): PlanMark | undefined {
  const lead = [...description.matchAll(/^(.{1,40}) `v\d+:/gm)].at(-1)?.[1];
  if (ALL_PHRASES.some(({ stamp }) => stamp.plan === lead)) return "plan";
  return ALL_PHRASES.some(({ stamp }) => stamp.draft === lead) ? "draft" : undefined;
}
