import type { RootContent } from "mdast";
import { parseMarkdown } from "../markdown/parse";
import { gistOf, gistOfMarkdown, printUnit, sourceOf, unitsOf } from "../markdown/syntax";
import { ALL_PHRASES } from "../phrases";
import { planSections } from "./layout";
import { parsePlan } from "./parse";
import type { PlanText } from "./schema";
import { readStamp } from "./stamp";
import { isEntryOf, stripPlan } from "./strip";

const PROSE_PARTS = ["nonGoals", "background", "notes"];

/**
 * The plan in a text that the user has edited, less what that text quotes from the description.
 * Whatever they typed that is no goal, step or test joins the notes, so that laying the plan out anew loses none of it.
 */
export function planInEditedText(text: string, description: string): PlanText {
  const { plan } = parsePlan(text);
  const quoted = new Set(unitsIn(stripPlan(description)).map(gistOf));
  const isOwn = (unit: RootContent) => !quoted.has(gistOf(unit));
  const own = (markdown: string) =>
    unitsIn(markdown)
      .filter(isOwn)
      .map((unit) => sourceOf(unit, markdown))
      .join("\n\n");

  const { children } = parseMarkdown(text);
  const read = new Set(
    planSections(children).flatMap(({ part, blocks }) =>
      unitsOf(blocks).filter((unit) => part && (PROSE_PARTS.includes(part) || isEntryOf(part, unit))),
    ),
  );
  const banners = ALL_PHRASES.flatMap(({ draft }) => [draft.banner, draft.nothingMatched]).map(
    gistOfMarkdown,
  );
  const stray = unitsOf(children).filter(
    (unit) =>
      !read.has(unit) && unit.type !== "heading" && !readStamp(unit) && !banners.includes(gistOf(unit)),
  );
  return {
    ...plan,
    nonGoals: plan.nonGoals.map(own).filter(Boolean),
    background: own(plan.background),
    notes: [...plan.notes.map(own).filter(Boolean), ...stray.filter(isOwn).map(printUnit)],
  };
}

function unitsIn(markdown: string): RootContent[] {
  return unitsOf(parseMarkdown(markdown).children);
}
